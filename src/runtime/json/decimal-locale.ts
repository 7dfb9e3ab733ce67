import { type DecimalParts, decimalParts } from "../numbers/decimal.js";

/** Reads a decimal that JSON holds as a string, such as "1,234.5", or "1.234,5" in German. */
export function decimalReader(locale: string): (text: string) => DecimalParts | null {
  if (locale.toLowerCase() === "en-us") return (text) => decimalParts(text.replaceAll(",", ""));
  const { minus, group, point } = symbolsOf(locale);
  return (text) => {
    const isNegative = text.startsWith(minus);
    const [mantissa, ...exponent] = text.slice(isNegative ? minus.length : 0).split("E");
    const [whole, ...fraction] = mantissa.split(point);
    // Java's DecimalFormat lets group separators stand anywhere before the point, so long as a digit comes later.
    if (whole.endsWith(group) && !fraction[0]) return null;
    const digits = [whole.replaceAll(group, ""), ...fraction];
    const power = exponent.map((part) => part.replace(minus, "-"));
    const isPlain = digits.every((part) => /^\p{Nd}*$/u.test(part)) && power.every((part) => /^-?\p{Nd}+$/u.test(part));
    return isPlain ? decimalParts([(isNegative ? "-" : "") + digits.join("."), ...power].join("E")) : null;
  };
}

function symbolsOf(locale: string): { minus: string; group: string; point: string } {
  const parts = numberFormatOf(locale).formatToParts(-1_234_567.5);
  const symbol = (type: string): string => parts.find((part) => part.type === type)?.value ?? ",";
  return { minus: symbol("minusSign"), group: symbol("group"), point: symbol("decimal") };
}

// Java takes a tag that it cannot read, or does not know, as the root locale, whose symbols are those of English.
function numberFormatOf(locale: string): Intl.NumberFormat {
  try {
    return new Intl.NumberFormat([locale, "en"]);
  } catch {
    return new Intl.NumberFormat("en");
  }
}
