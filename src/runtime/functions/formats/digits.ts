/** A number's decimal digits, as Java's formatters round them. */

/** The size is `0.digits` times ten to the `point`. The digits have no zero at either end, so zero has none. */
export interface Digits {
  readonly digits: string;
  readonly point: number;
}

function trimmed(digits: string, point: number): Digits {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end), point: end === 0 ? 0 : point };
}

export function digitsOfDecimal(unscaled: bigint, scale: number): Digits {
  const digits = `${unscaled < 0n ? -unscaled : unscaled}`;
  return trimmed(digits, digits.length - scale);
}

/** The shortest digits that read back as a finite double, or else its exact value to `decimals` more digits than one. */
export function digitsOfDouble(value: number, decimals?: number): Digits {
  const [mantissa, exponent] = Math.abs(value).toExponential(decimals).split("e");
  return trimmed(mantissa.replace(".", ""), Number(exponent) + 1);
}

/** Keeps the first `count` digits. `roundsHalfUp` decides an exact half, given the digits that are kept. */
export function roundedDigits(number: Digits, count: number, roundsHalfUp: (kept: string) => boolean): Digits {
  const { digits, point } = number;
  if (count >= digits.length) return number;
  if (count < 0) return trimmed("", 0);
  const [kept, dropped] = [digits.slice(0, count), digits.slice(count)];
  if (dropped === "5" ? !roundsHalfUp(kept) : dropped < "5") return trimmed(kept, point);
  const raised = `${BigInt(kept) + 1n}`;
  return trimmed(raised, point + raised.length - count);
}

/** The digits before the point, with no zero to lead them, and those after it, with none to end them. */
export function aroundPoint({ digits, point }: Digits): [whole: string, fraction: string] {
  return point > 0 ? [digits.slice(0, point).padEnd(point, "0"), digits.slice(point)] : ["", "0".repeat(-point) + digits];
}

export function withCommas(whole: string, groupSize: number): string {
  let grouped = whole.slice(0, whole.length % groupSize || groupSize);
  for (let at = grouped.length; at < whole.length; at += groupSize) grouped += `,${whole.slice(at, at + groupSize)}`;
  return grouped;
}
