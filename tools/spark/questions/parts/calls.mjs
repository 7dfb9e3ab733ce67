// The two shapes of question that suit any group of functions.
import { typedLiteral } from "./operands.mjs";

export const text = (random, longest, pieces) => random.list(0, longest, () => random.pick(pieces)).join("");

/** A small integer, or now and then one of the extremes. */
export function smallInteger(random, reach = 6) {
  return random.chance(0.06) ? random.pick([2147483647, -2147483648]) : random.integer(-reach, reach);
}

/**
 * Calls over a table. `columns` has each column's maker of values, by its DDL. Some rows fail in the `fallible` calls, and since
 * each such row costs Spark several queries, they get few rows.
 */
export function overRows(random, columns, calls, fallible = []) {
  const mayFail = fallible.length > 0 && random.chance(0.25);
  const count = mayFail ? 4 : 40;
  const rows = random.list(count, count, () => Object.values(columns).map((make) => (random.chance(0.06) ? null : make())));
  const chosen = mayFail ? [random.pick(fallible)] : random.list(4, 4, () => random.pick(calls));
  return {
    sql: `SELECT ${chosen.map((call, index) => `${call} AS c${index}`).join(", ")} FROM t`,
    table: { schema: Object.keys(columns).join(", "), rows },
  };
}

/**
 * One of `calls` on literals. Each `{…}` in it holds an argument that suits, and one or two of them give way to a literal of any
 * type, so that the implicit casts are tried and not only the first refusal.
 */
export function withOtherTypes(random, calls, literal = typedLiteral) {
  const call = random.pick(calls);
  const count = call.split("{").length - 1;
  const changed = random.list(1, 2, () => random.integer(0, count - 1));
  let index = 0;
  const sql = call.replace(/\{(.*?)\}/g, (_, suits) => (changed.includes(index++) ? literal(random) : suits));
  // As text, since the recorder cannot carry an array or a map of untyped NULLs.
  return { sql: `SELECT typeof(v) AS type, string(v) AS text FROM (SELECT ${sql} AS v)` };
}
