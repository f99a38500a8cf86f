import { grouped } from "@skirental/core/internal";

/** A ratio to hindsight, as in `1.25×`. */
export function times(ratio: number | null): string {
  return ratio === null ? "unbounded" : `${grouped(ratio.toFixed(ratio < 100 ? 2 : 0))}×`;
}

export function percent(share: number): string {
  const value = 100 * share;
  return `${grouped(Math.abs(value) >= 10 ? value.toFixed(0) : Number(value.toPrecision(2)))}%`;
}

/** An amount for reading. Prices stay exact; an average is rounded to cents, or to three digits. */
export function money(
  amount: string | null,
  currency: string | null = null,
  isAverage = false,
): string {
  if (amount === null) return "without limit";
  const value = Number(amount);
  const digits =
    !isAverage || Math.abs(value) > 1e15
      ? amount
      : Math.abs(value) >= 1
        ? value.toFixed(2)
        : String(Number(value.toPrecision(3)));
  const text = grouped(digits.replace(/\.00$/, "").replace(/\.\d$/, "$&0"));
  if (currency === null) return text;
  return /^\p{Sc}$/u.test(currency) ? currency + text : `${text} ${currency}`;
}

const SECONDS_IN = {
  year: 31_536_000,
  month: 2_628_000,
  day: 86_400,
  hour: 3600,
  minute: 60,
  second: 1,
};

/** The unit in which a span of time reads best, for an axis. */
export function axisUnit(seconds: number): { name: string; seconds: number } {
  const [name, size] = Object.entries(SECONDS_IN).find(([, size]) => seconds >= 5 * size) ?? [
    "second",
    1,
  ];
  return { name: `${name}s`, seconds: size };
}
