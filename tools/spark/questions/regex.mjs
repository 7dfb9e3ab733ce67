import { sqlString } from "../random.mjs";
import { javaPattern, regexSubject } from "./parts/java-patterns.mjs";

// Spark would take a named group's dollar and brace in a query's text for a variable, so they are joined when it runs.
const REPLACEMENTS = [...["", "-", "<$0>", "<$1>", "<$1>", "$10", "\\$\\\\"].map(sqlString), "'$' || '{first}'"];
const SEPARATORS = [",", "a", "\\.", "", " ", "ab", "\\s*", "\\b", "|"];

export default function question(random) {
  const pattern = sqlString(javaPattern(random));
  const columns = [
    `s RLIKE ${pattern}`,
    `regexp_extract(s, ${pattern}, ${random.integer(0, 1)})`,
    `regexp_replace(s, ${pattern}, ${random.pick(REPLACEMENTS)}, ${random.pick([1, 1, 1, 2, 4])})`,
    `split(s, ${random.chance(0.8) ? pattern : sqlString(random.pick(SEPARATORS))}, ${random.pick([-1, -1, 0, 1, 2, 3])})`,
  ];
  const rows = random.list(20, 20, () => [regexSubject(random)]);
  return { sql: `SELECT ${columns.join(", ")} FROM t`, table: { schema: "s STRING", rows } };
}
