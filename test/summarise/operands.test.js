import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { line, query, SCHEMA } from "../support/queries.js";

const RUNS = Number(process.env.QUERY_RUNS ?? 50);
const SEED = Number(process.env.QUERY_SEED ?? 16);

/** Each takes a random query's column `c1` to a sink, which so meets spans, compact numbers, walks and plain values. */
const KEEPING = [
  "SELECT collect_list(c1) FROM #",
  "SELECT first(c1), last(c1, true), max_by(c1, 1), count(c1) FROM #",
  "SELECT c1 FROM # ORDER BY 'same' LIMIT 7",
];
const COMPARING = [
  "SELECT c1, count(*) FROM # GROUP BY c1",
  "SELECT DISTINCT struct(c1, array(c1)) FROM #",
  "SELECT min(c1) FROM #",
  "SELECT collect_set(c1) FILTER (WHERE c1 IS NOT NULL) FROM #",
  "SELECT max(c1), min_by(c1, c1), mode(c1), approx_count_distinct(c1) FROM #",
  "SELECT * FROM # ORDER BY c1 DESC",
];

function summaryOf(inner, choice) {
  const { type } = compile(inner, { schema: SCHEMA, backend: "interpreted" }).columns.find(({ name }) => name === "c1");
  const sinks = /map<|variant|interval(?! [a-z])/.test(type) ? KEEPING : [...KEEPING, ...COMPARING];
  return sinks[choice % sinks.length].replace("#", () => `(${inner})`);
}

function outcome(sql, backend, lines) {
  const errors = [];
  const onRowError = ({ code, inputLine }) => errors.push([inputLine, code]);
  const output = compile(sql, { schema: SCHEMA, onRowError, backend }).runBytes(Buffer.from(lines.join("\n")));
  return { errors, output: Buffer.from(output).toString("latin1").split("\n") };
}

test("generated sinks give the interpreter's rows and errors for any form of operand", () => {
  const pool = fc.sample(line, { seed: SEED, numRuns: 120 });
  let failed = 0;
  const check = (inner, choice, first) => {
    const [sql, lines] = [summaryOf(inner, choice), pool.slice(first, first + 30)];
    const expected = outcome(sql, "interpreted", lines);
    expect(outcome(sql, "codegen", lines), sql).toEqual(expected);
    failed += expected.errors.length;
  };
  const property = fc.property(query, fc.noBias(fc.nat()), fc.noBias(fc.nat(pool.length - 30)), check);
  fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
  // It proves little unless some rows fail, and most do not.
  expect(failed / (30 * RUNS)).toSatisfy((share) => share > 0.005 && share < 0.3);
});
