// tables.txt holds made-up tables in the shapes of real pricing pages and exports. After each come
// its readings: settings if any, then the options, or "asks" and the setting, or "refused". Cards
// are listed first, and clauses in brackets. After a "!" come words that a doubt must have; without
// one, there must be no doubt.
import { pickFinePrint } from "@skirental/core/internal";
import { expect, it } from "vitest";
import { readPriceList } from "../src/index.ts";
import { casesIn } from "./reading.ts";

const clausesOf = (option) =>
  Object.entries(pickFinePrint(option))
    .map(([key, value]) => ` [${key} ${value}]`)
    .join("");

async function readingOf(text, settings, expected) {
  try {
    const list = await readPriceList(text, settings);
    const terms = expected
      .replace(/ !.*| \[.*?\]/g, "")
      .split("; ")
      .map((option) => option.split(" for ")[1]);
    const ticksOf = (duration) => (/use| in /.test(duration) ? duration : list.toTicks(duration));
    const termOf = ({ duration }, at) =>
      terms[at] && ticksOf(terms[at]) === ticksOf(duration) ? terms[at] : duration;
    const [, doubted] = expected.split(" ! ");
    const doubts = list.doubts.join(" ");
    return (
      list
        .toJSON()
        .options.map((option, at) => `${option.cost} for ${termOf(option, at)}${clausesOf(option)}`)
        .join("; ") + (doubts && ` ! ${doubted && doubts.includes(doubted) ? doubted : doubts}`)
    );
  } catch (error) {
    if (error.name !== "SkirentalError") throw error;
    const verdict = error.setting ? `asks ${error.setting}` : "refused";
    return verdict === expected ? verdict : error.message;
  }
}

it.each(casesIn("tables.txt"))("%s, with %s", async (_, settings, text, expected) => {
  expect(await readingOf(text, JSON.parse(settings), expected)).toBe(expected);
});
