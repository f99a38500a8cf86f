import { unitNamed, withDigits } from "@skirental/core/support";
import { plainWords } from "../cells/header.ts";
import { inEnglish } from "../cells/languages.ts";
import { withoutMarks } from "../cells/markup.ts";
import { withRateWords } from "../cells/price.ts";
import { termsInName, type Term } from "../cells/term.ts";

/** What a heading says that its column is. The cells have to agree before it is believed. */
export type Kind =
  /** What an option costs: in all, or as it is billed, or for the term that the heading names. */
  | "total"
  | "price"
  | "timed"
  | "upfront"
  /** Money that is no option's price, and numbers that are no money. */
  | "extra"
  | "figure"
  /** The commitment itself, some period, and how often a bill comes. */
  | "term"
  | "period"
  | "billing"
  | "count"
  | "name"
  | "item"
  | "currency"
  | "unknown";

export interface Heading {
  readonly kind: Kind;
  /** Of two headings of one kind, the lower rank is the plainer claim. */
  readonly rank: number;
  /** "Meeting room hours" has a unit, but is the term only if nothing else can be. */
  readonly isLoose?: boolean;
  /** Longest first. */
  readonly terms: readonly Term[];
}

const words = (list: string) => new RegExp(`\\b(${list})s?\\b`);

const PRICE = words(
  "cost|price|pricing|rate|fare|rent|rental|hire|tariff|preis|kosten|miete|prix|tarif|precio|prezzo|preco|prijs|pris|cena",
);
const PAYMENT = words("amount|fee|charge|payment|dues|gebuhr|beitrag");
const EXTRA = words(
  "joining|join|sign ?up|set ?up|start ?up|activation|enrol+ment|initiation|registration|admin|administration|booking|deposit|bond|kaution|delivery|shipping|collection|pick ?up|transport|install|installation|cleaning|fuel|maintenance|support|service|insurance|waiver|damage|late|overage|overtime|cancell?ation|exit|termination|renewal|tax|vat|gst|surcharge|extra|additional",
);
const DERIVED = words(
  "effective|equivalent|average|works out|save|saving|discount|off|was|old|previous|regular|original|rrp|msrp|break even|first|intro|introductory|trial",
);
/** "Price incl. VAT" is a price, and not the tax. */
const QUALIFIER = /\b(inc|incl|including|ex|excl|excluding|with|without|before|after|plus|no) \w+/g;

const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ["name", /^name$/],
  ["price", /^cost$/],
  ["term", /^duration$/],
  ["upfront", /^up ?front\b|^due (now|today)$|^(down|initial) payment$/],
  ["currency", /^(currency|currency code|ccy|wahrung|devise)$/],
  [
    "figure",
    /^(|no|nr|row|line|index|rank)$|\b(id|sku|code|ref|stock|seats?|users?|devices?|gb|tb|vcpus?|cores?|memory|weight|kg|zones?)$/,
  ],
  [
    "period",
    /^((duration|term|period|time|price|rate|billing) )?(units?|uom|basis)$|^(charged )?per$/,
  ],
  ["count", /^(qty|quantity|count|number|anzahl|interval count)$/],
  ["name", words("name")],
  ["name", /^payment (option|plan|method|type)$/],
  [
    "billing",
    /^(billing|billed|payment|pay|renewal|renews|abrechnung)( (period|cycle|frequency|interval|schedule|terms?))?$/,
  ],
  ["total", /\b(total|overall|in all|gesamt\w*|billed amount|amount billed|you pay)\b/],
  ["extra", EXTRA],
  ["extra", DERIVED],
  ["price", PRICE],
  ["price", PAYMENT],
  [
    "term",
    words(
      "duration|term|length|validity|valid|lasts|contract|commitment|minimum|lock in|dauer|laufzeit|gultigkeit|duree|validite|engagement|duracion|validez|durata|validita|duracao|validade|duur|looptijd|varighet|varighed|doba|platnost|waznosc",
    ),
  ],
  ["period", words("period|zeitraum|periode|periodo|okres|time")],
  ["billing", words("billing|interval|cycle|frequency")],
  ["name", words("option|plan|ticket|pass|tier|offer|package|membership|licen[cs]e|subscription")],
  [
    "item",
    words(
      "product|item|equipment|machine|model|vehicle|car|tool|instance|category|size|room|location|club|zone",
    ),
  ],
  ["name", words("label|title|type|description|bezeichnung|nom|nombre|nazev")],
];

/** Headings in which a price word only says what the time is of: "Rental period", "Hire length". */
const TIME_OF =
  /\b(rental|hire|rate|price|fare|service|support) (period|term|length|duration|time|days|weeks|months)\b|\b(period|term|length|duration) of (?:rental|hire|service)\b/;

const ONLY_A_UNIT = /^((number|no|nr|num|of|total|in|covered|count) ?)*\w+( (covered|count))?$/;

function englishWords(heading: string): string {
  const spaced = withoutMarks(heading).replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2");
  return plainWords(withDigits(withRateWords(inEnglish(spaced))));
}

/** The unit of a column of bare numbers, as in `Term (months)` or `Tage`. */
export function unitInHeading(heading: string): string | undefined {
  return englishWords(heading)
    .replace(/^min (?=[a-z])/, "")
    .split(" ")
    .find((word) => ["m", "ms"].includes(word) || (unitNamed(word) && !word.endsWith("ly")));
}

export function readHeading(heading: string): Heading {
  if (heading === "") return { kind: "unknown", rank: PATTERNS.length, terms: [] };
  const plain = englishWords(heading);
  const text = plain.replace(QUALIFIER, "").replace(TIME_OF, "$2$3").trim();
  const at = PATTERNS.findIndex(([, pattern]) =>
    pattern.test(text.replace(/ per (user|seat|device)/, "")),
  );
  const [kind, rank] = at < 0 ? ["unknown" as const, PATTERNS.length] : [PATTERNS[at]![0], at];
  const terms = termsInName(
    withRateWords(
      inEnglish(
        withoutMarks(heading)
          .replaceAll("_", " ")
          .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2"),
      ),
    ),
  );
  const isPluralUnit = /(?<!\d ?)\b(second|minute|hour|day|night|week|month|year)s\b/.test(text);
  if (isPluralUnit && ["unknown", "total", "count", "name", "item", "figure"].includes(kind)) {
    return { kind: "period", rank, terms: [], isLoose: !ONLY_A_UNIT.test(text) };
  }
  const isMoney =
    ["price", "unknown", "name", "item"].includes(kind) || (kind === "term" && /\d/.test(text));
  if (terms.length > 0 && isMoney) return { kind: "timed", rank, terms };
  if (kind === "unknown" && unitInHeading(heading)) return { kind: "period", rank, terms: [] };
  return { kind, rank, terms };
}

/** Whether a heading names a price in so many words, whatever else it says. */
export function mentionsPrice(heading: string): boolean {
  const text = englishWords(heading);
  return PRICE.test(text) || PAYMENT.test(text);
}

/** Whether a row's name is that of a charge on top of any option. */
export function isFee(name: string): boolean {
  const text = plainWords(name);
  return (
    /^(deposit|delivery|insurance|set ?up|damage waiver)$/.test(text) ||
    (EXTRA.test(text) && /\b(fee|deposit|charge)s?$/.test(text))
  );
}
