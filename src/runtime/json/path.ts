import type { PathStep } from "../../types/json.js";

// Spark's grammar skips space before each of its literals and patterns, but not before a lone character.
const EVERY_KEY = /[ \t-\r]*(?:\.\*|\['\*'\])/y;
const KEY = /\.[ \t-\r]*([^.[ \t-\r][^.[]*)|[ \t-\r]*\['[ \t-\r]*([^' \t-\r][^']*)'\]/y;
const SUBSCRIPT = /\[(?:\*|[ \t-\r]*(\d+))\]/y;
const END = /[ \t-\r]*$/y;
const MAX_INDEX = "9223372036854775807";

/** The steps of a `get_json_object` path, or null if it is malformed. */
export function parsePath(text: string): PathStep[] | null {
  if (!text.startsWith("$")) return null;
  const steps: PathStep[] = [];
  let position = 1;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match;
  };
  const takeStep = (): PathStep | undefined => {
    if (take(EVERY_KEY)) return { every: "key" };
    const key = take(KEY);
    if (key) return key[1] ?? key[2];
    const subscript = take(SUBSCRIPT);
    if (!subscript) return undefined;
    return subscript[1] === undefined ? { every: "element" } : indexOf(subscript[1]);
  };
  while (!take(END)) {
    const step = takeStep();
    if (step === undefined) return null;
    steps.push(step);
  }
  return steps;
}

function indexOf(digits: string): number | undefined {
  const significant = digits.replace(/^0+/, "").padStart(MAX_INDEX.length, "0");
  return significant.length === MAX_INDEX.length && significant <= MAX_INDEX ? Number(significant) : undefined;
}

export function isWildcard(step: PathStep | undefined, over: "element" | "key"): boolean {
  return typeof step === "object" && step.every === over;
}
