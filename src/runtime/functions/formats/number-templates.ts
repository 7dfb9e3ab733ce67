/** The templates of `to_number` and `to_char`, such as `S$999,990.00`. */
import { decimalOutOfRange } from "../../../errors/casts.js";
import { invalidNumberTemplate, textUnlikeTemplate } from "../../../errors/formats.js";
import { decimalParts, partsToDecimal } from "../../numbers/decimal.js";
import { JAVA_SPACES } from "./binary-text.js";
import { aroundPoint, digitsOfDecimal } from "./digits.js";

export interface NumberTemplate {
  readonly text: string;
  /** In order: `<`, a sign, `$`, the whole digits, `.`, the decimals, and a sign or `PR`. Any may be absent. */
  readonly parts: readonly string[];
  readonly wholeDigits: number;
  readonly scale: number;
}

const TEMPLATE = /^(MI|S)?(\$)?([09]+(?:,[09]+)*)?(?:(\.)([09]+)?)?(MI|S|PR)?$/;

export function numberTemplate(given: string): NumberTemplate {
  const text = given.toUpperCase();
  const match = TEMPLATE.exec(text.replaceAll("G", ",").replaceAll("D", "."));
  if (!match) throw invalidNumberTemplate(given);
  const [, sign, , whole = "", , decimals = "", signAfter] = match;
  if (whole + decimals === "" || (sign && sign === signAfter)) throw invalidNumberTemplate(given);
  const parts = [signAfter === "PR" && "<", ...match.slice(1)].filter((part): part is string => Boolean(part));
  return { text, parts, wholeDigits: whole.replaceAll(",", "").length, scale: decimals.length };
}

const isDigits = (part: string): boolean => part[0] === "0" || part[0] === "9";

/** A group that begins with 0 needs all its digits, unless it comes after the point. */
function fitsGroups(digits: string, part: string, isWhole: boolean): boolean {
  const given = digits.split(",").reverse();
  const groups = part.split(",").reverse();
  const fits = (group: string, { length } = ""): boolean =>
    isWhole && group[0] === "0" ? length === group.length : length <= group.length;
  return given.length <= groups.length && groups.every((group, index) => fits(group, given[index]));
}

function readNumber(text: string, { parts, wholeDigits, scale }: NumberTemplate): bigint | null {
  let rest = text.replace(JAVA_SPACES, " ");
  const take = (symbol: string): boolean => {
    const isThere = rest.startsWith(symbol);
    if (isThere) rest = rest.slice(1);
    return isThere;
  };
  let isNegative = false;
  let isBracketOpen = false;
  let number = "";
  for (const [index, part] of parts.entries()) {
    if (isDigits(part)) {
      const [run] = /^[\p{Nd}, ]*/u.exec(rest) as RegExpExecArray;
      const digits = run.replaceAll(" ", "");
      if (!fitsGroups(digits, part, parts[index - 1] !== ".")) return null;
      number += digits.replaceAll(",", "");
      rest = rest.slice(run.length);
    } else if (part === ".") number += take(".") ? "." : "";
    else if (part === "<") isBracketOpen = take("<");
    else if (part === "$") {
      if (!take("$")) return null;
    } else if (part === "PR") {
      if (take(">") !== isBracketOpen) return null;
      isNegative = isNegative !== isBracketOpen;
    } else if (take("-")) isNegative = !isNegative;
    else if (part === "S") take("+");
  }
  const read = rest === "" ? decimalParts(`${isNegative ? "-" : ""}${number}`) : null;
  if (read === null) return null;
  // Only digits with no point before them, read by a format with none before its point, can be too many.
  const unscaled = partsToDecimal(read, wholeDigits + scale, scale);
  if (unscaled === null) throw decimalOutOfRange(number, `decimal(${wholeDigits + scale},${scale})`);
  return unscaled;
}

export function numberByTemplate(text: string, template: NumberTemplate, fails: boolean): bigint | null {
  const number = readNumber(text, template);
  if (number === null && fails) throw textUnlikeTemplate(text, template.text);
  return number;
}

/** A sign goes before the spaces that the text ends in. */
function withSign(text: string, sign: string): string {
  return `${text.trimEnd()}${sign}`.padEnd(text.length + 1);
}

/** A space goes before the signs that the text ends in, so that they stay beside the digits. */
function withSpace(text: string): string {
  return text.replace(/[-+<]*$/, " $&");
}

function withoutLonePoint(text: string): string {
  return text.replace(/\.(?= |$)/, " ");
}

function withWholeDigits(before: string, part: string, digits: string): string {
  let text = before;
  let next = 0;
  for (const [index, group] of part.split(",").entries()) {
    if (index > 0) text = /\d$/.test(text) ? `${text},` : withSpace(text);
    for (const digit of digits.slice(next, next + group.length)) {
      text = digit !== " " ? text + digit : group[0] === "0" ? `${text}0` : withSpace(text);
    }
    next += group.length;
  }
  return text;
}

/** A number that does not fit, on either side of the point, has # for each digit. */
export function textByTemplate(unscaled: bigint, template: NumberTemplate, scale: number): string {
  const [before, after] = aroundPoint(digitsOfDecimal(unscaled, scale));
  const fits = before.length <= template.wholeDigits && after.length <= template.scale;
  const whole = fits ? before.padStart(template.wholeDigits) : "#".repeat(template.wholeDigits);
  const fraction = fits ? after.padEnd(template.scale, "0") : "#".repeat(template.scale);
  const isNegative = unscaled < 0n;
  let text = "";
  for (const [index, part] of template.parts.entries()) {
    if (isDigits(part)) text = template.parts[index - 1] === "." ? text + fraction : withWholeDigits(text, part, whole);
    else if (part === ".") text = `${text.replace(/ $/, "0")}.`;
    else if (part === "$") text += "$";
    else if (part === "<") text += isNegative ? "<" : "";
    else if (isNegative) text = withSign(withoutLonePoint(text), part === "PR" ? ">" : "-");
    else if (part === "S") text = withSign(withoutLonePoint(text), "+");
    else text = part === "PR" ? `${withoutLonePoint(text)}  ` : `${text} `;
  }
  return withoutLonePoint(text);
}
