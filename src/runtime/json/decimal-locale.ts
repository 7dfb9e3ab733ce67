import { type DecimalParts, decimalParts } from "../numbers/decimal.js";
import { numberSymbolsOf } from "./number-symbols.js";

/** Reads a decimal that JSON holds as a string, such as "1,234.5", or "1.234,5" in German. */
export function decimalReader(locale: string): (text: string) => DecimalParts | null {
  if (locale.toLowerCase() === "en-us") return (text) => decimalParts(text.replaceAll(",", ""));
  const [minus, group, point, exponentMark] = numberSymbolsOf(locale);
  const signed = (text: string): [sign: string, rest: string] =>
    text.startsWith(minus) ? ["-", text.slice(minus.length)] : ["", text];
  return (text) => {
    const [sign, unsigned] = signed(text);
    const [mantissa, ...exponent] = unsigned.split(exponentMark);
    const [whole, ...fraction] = mantissa.split(point);
    // Java's DecimalFormat lets group separators stand anywhere before the point, so long as a digit comes later.
    if (whole.endsWith(group) && !fraction[0]) return null;
    const digits = [whole.replaceAll(group, ""), ...fraction];
    const power = exponent.map(signed);
    const isPlain = digits.every((part) => /^\p{Nd}*$/u.test(part)) && power.every(([, part]) => /^\p{Nd}+$/u.test(part));
    return isPlain ? decimalParts([sign + digits.join("."), ...power.map((part) => part.join(""))].join("E")) : null;
  };
}
