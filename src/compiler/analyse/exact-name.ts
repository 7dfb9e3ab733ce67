import type { Dialect } from "../../types/dialect.js";

/** Of things whose names match in some letter case, the extended dialect takes those spelled exactly so, if there are any. */
export function preferExact<Item>(
  name: string,
  matches: readonly Item[],
  nameOf: (item: Item) => string,
  dialect: Dialect,
): readonly Item[] {
  if (matches.length < 2 || dialect === "spark") return matches;
  const exact = matches.filter((item) => nameOf(item) === name);
  return exact.length > 0 ? exact : matches;
}
