import { unsupportedFeature } from "../../errors/arguments.js";

const FAMILIES: readonly (readonly [what: string, hint: string, names: RegExp])[] = [
  [
    "window",
    "queries run row by row, so do this on the result",
    /^(?:row_number|(?:dense_|percent_)?rank|cume_dist|ntile|lag|lead|nth_value|(?:session_)?window)$/,
  ],
  ["TIME", "keep times of day as STRING", /^(?:(?:try_)?(?:to|make)_time|current_time|time(?:_\w+)?)$/],
];

/** Throws for a function of Spark's that belongs to something we leave out, so that the error names the cause. */
export function refuseKnownFunction(name: string): void {
  for (const [what, hint, names] of FAMILIES) {
    if (names.test(name)) throw unsupportedFeature(`the ${what} function ${name.toUpperCase()}`, hint);
  }
}
