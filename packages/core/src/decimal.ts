/** The exact number `digits` × 10^−`scale`, with `scale` ≥ 0. */
export interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;
// Keeps every product of two values inside the range of a float.
const MOST_DIGITS = 70;

/** Reads `14.10` or `8e2`. Undefined for anything else. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole = "", fraction = "", exponent = "0"] = match;
  if (whole + fraction === "") return undefined;
  const scale = fraction.length - Number(exponent);
  if (scale > MOST_DIGITS || whole.length + Number(exponent) > MOST_DIGITS) return undefined;
  const digits = BigInt(sign + whole + fraction);
  return scale >= 0 ? { digits, scale } : { digits: digits * 10n ** BigInt(-scale), scale: 0 };
}

/** The shortest spelling: no exponent and no trailing zeros. */
export function formatDecimal({ digits, scale }: Decimal): string {
  if (digits < 0n) return `-${formatDecimal({ digits: -digits, scale })}`;
  const text = digits.toString().padStart(scale + 1, "0");
  const fraction = text.slice(text.length - scale).replace(/0+$/, "");
  return text.slice(0, text.length - scale) + (fraction && `.${fraction}`);
}

/** `value` as a count of 10^−`scale`, rounded toward zero. */
export function atScale(value: Decimal, scale: number): bigint {
  return scale >= value.scale
    ? value.digits * 10n ** BigInt(scale - value.scale)
    : value.digits / 10n ** BigInt(value.scale - scale);
}

export function addDecimals(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { digits: atScale(a, scale) + atScale(b, scale), scale };
}

export function multiplyDecimals(a: Decimal, b: Decimal): Decimal {
  return { digits: a.digits * b.digits, scale: a.scale + b.scale };
}

/** The nearest float. */
export const toNumber = (value: Decimal): number => Number(formatDecimal(value));
