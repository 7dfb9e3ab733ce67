/** Reads the patterns of Java's `DecimalFormat`, such as `#,##0.00;(#)`, with the symbols of the United States. */
import { invalidFormat } from "../../../errors/formats.js";

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 2 for a percentage and 3 for a per mille. */
  readonly shift: number;
  readonly fewestWhole: number;
  /** Counts only with an exponent. */
  readonly mostWhole: number;
  readonly fewestDecimals: number;
  readonly mostDecimals: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysHasPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

type Affixes = readonly [prefix: string, suffix: string];

const AFFIX_PARTS = /'((?:[^']|'')*)'|¤¤?|[%‰]/g;
const SYMBOLS: Readonly<Record<string, string>> = { "''": "'", "¤": "$", "¤¤": "USD" };
// As in Java, a pattern's digits may go on after its suffix has begun.
const PIECES = /('(?:[^']|'')*'|[^#0,.;'])|([#0,.]+)(E0*)?|./gs;

interface Half {
  affixes: [string, string];
  number: string;
  exponent: string;
}

function halvesOf(pattern: string): Half[] {
  const halves: Half[] = [{ affixes: ["", ""], number: "", exponent: "" }];
  for (const [piece, affix, number, exponent] of pattern.matchAll(PIECES)) {
    const half = halves[halves.length - 1];
    if (affix) half.affixes[half.number ? 1 : 0] += affix;
    else if (number && !(exponent && half.exponent)) {
      half.number += number;
      half.exponent ||= exponent ?? "";
    } else if (piece === ";" && half.number && halves.length === 1) halves.push({ affixes: ["", ""], number: "", exponent: "" });
    else throw invalidFormat("format_number", pattern, `a stray ${piece}`);
  }
  return pattern.endsWith(";") ? halves.slice(0, 1) : halves;
}

function expand({ affixes }: Half, pattern: string): { affixes: Affixes; shift: number } {
  let shift = 0;
  const [prefix, suffix] = affixes.map((affix) =>
    affix.replace(AFFIX_PARTS, (part, quoted: string | undefined) => {
      if (part !== "%" && part !== "‰") return SYMBOLS[part] ?? quoted?.replaceAll("''", "'");
      if (shift > 0) throw invalidFormat("format_number", pattern, "more than one % or ‰");
      shift = part === "%" ? 2 : 3;
      return part;
    }),
  );
  return { affixes: [prefix, suffix], shift };
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const [first, second] = halvesOf(pattern);
  const { affixes: positive, shift } = expand(first, pattern);
  const given = second && expand(second, pattern).affixes;
  const hasOwnNegative = given && (given[0] !== positive[0] || given[1] !== positive[1]);

  const places = /^(#*)(0*)(?:\.(0*)(#*))?$/.exec(first.number.replaceAll(",", ""));
  const groupSize = /,([#0]*)(?:\.|$)[^,]*$/.exec(first.number)?.[1].length;
  const isEmpty = !/[#0]/.test(first.number);
  if (!places || groupSize === 0 || /\..*,/.test(first.number) || first.exponent === "E" || (first.exponent && isEmpty))
    throw invalidFormat("format_number", pattern, "its #, 0, commas, point or exponent out of order");
  const [optional, required, fixed, loose] = places.slice(1).map((run) => run?.length ?? 0);
  const hasPoint = places[3] !== undefined;
  // With a point and no 0, the # nearest to the point counts as one.
  const lacksZero = hasPoint && !isEmpty && required + fixed === 0;
  return {
    positive,
    negative: hasOwnNegative ? given : [`-${positive[0]}`, positive[1]],
    shift,
    fewestWhole: lacksZero && optional > 0 ? 1 : required,
    mostWhole: optional + required,
    fewestDecimals: lacksZero && optional === 0 ? 1 : fixed,
    mostDecimals: fixed + loose,
    groupSize: groupSize ?? 0,
    alwaysHasPoint: hasPoint && (optional + required === 0 || fixed + loose === 0),
    exponentDigits: Math.max(first.exponent.length - 1, 0),
  };
}
