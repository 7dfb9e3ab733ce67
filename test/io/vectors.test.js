import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { line, query, SCHEMA } from "../support/queries.js";
import { COMPILERS, toNdjson } from "../support/ways.js";

const RUNS = Number(process.env.QUERY_RUNS ?? 30);
const text = (bytes) => Buffer.from(bytes).toString();
const schemaOf = (columns) => columns.map(({ name, type }) => `\`${name}\` ${type}`).join(", ");

/** One query's result as the input of another. */
function inputFor({ inputColumns }, result) {
  return { vectors: inputColumns.map(({ name }) => result[name]), length: Object.values(result)[0].length };
}

function asLines(columns, result) {
  const copy = compile("*", { schema: schemaOf(columns), backend: "interpreted" });
  return text(copy.open("vectors", "ndjson").push(inputFor(copy, result)));
}

test("whole queries give the same rows and errors from packed columns, and into them, as for NDJSON", () => {
  const pool = fc.sample(line, { seed: 3, numRuns: 500 });
  const table = compile("*, _raw", { schema: SCHEMA });
  let rows = 0;
  const check = (sql, first) => {
    const lines = toNdjson(pool.slice(first, first + 40));
    const run = (schema, backend, from, to) => {
      const errors = [];
      const compiled = compile(sql, { schema, backend, onRowError: ({ code }) => errors.push(code) });
      const input = from === "ndjson" ? lines : inputFor(compiled, table.open("ndjson", "vectors").push(lines));
      const output = compiled.open(from, to).push(input);
      return { errors, lines: to === "ndjson" ? text(output) : asLines(compiled.columns, output) };
    };
    const expected = run(SCHEMA, "interpreted", "ndjson", "ndjson");
    expect(run(SCHEMA, "codegen", "ndjson", "vectors")).toEqual(expected);
    expect(run(schemaOf(table.columns), "codegen", "vectors", "ndjson")).toEqual(expected);
    expect(run(schemaOf(table.columns), "codegen", "vectors", "vectors")).toEqual(expected);
    rows += expected.lines.split("\n").length - 1;
  };
  fc.assert(fc.property(query, fc.noBias(fc.nat(pool.length - 40)), check), { seed: 5, numRuns: RUNS, endOnFailure: true });
  expect(rows).toBeGreaterThan(10 * RUNS);
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  const EVERY_TYPE = `n, n > 0 AS yes, tinyint(n % 100) AS tiny, float(n / 4) AS single, n / 3 AS third, n * 9007199254740993 AS big,
    cast(n AS DECIMAL(30, 2)) AS wide, cast(n AS DECIMAL(9, 2)) AS narrow, 'é' || n AS word, binary(string(n)) AS bytes,
    date(timestamp_seconds(n * 99999)) AS day, timestamp_micros(n) AS at, NULL AS nothing, parse_json('[' || n || ', 1.50]') AS v,
    cast(n AS INTERVAL DAY) AS days, cast(n AS INTERVAL MONTH) AS months, cast(n || ' months 1 day 2 seconds' AS INTERVAL) AS span,
    if(n > 0, map(n, array(named_struct('v', parse_json(string(n)), 'w', string(n)), NULL)), NULL) AS deep`;
  const lines = toNdjson(Array.from({ length: 300 }, (_, n) => JSON.stringify(n % 7 ? { n: n - 150 } : {})));

  test("every type passes through packed columns", () => {
    const made = compile(EVERY_TYPE, { schema: "n BIGINT" });
    const copy = compile("*", { schema: schemaOf(made.columns) });
    const copied = copy.open("vectors", "vectors").push(inputFor(copy, made.open("ndjson", "vectors").push(lines)));
    expect(asLines(made.columns, copied)).toBe(text(made.runBytes(lines)));
  });

  test("a summary comes out as packed columns", () => {
    const summary = compile("SELECT n > 0 AS k, count(*) AS c, max(string(n)) AS m FROM t GROUP BY 1 ORDER BY 1", {
      schema: "n INT",
    });
    const cursor = summary.open("ndjson", "vectors");
    cursor.push(lines);
    expect(asLines(summary.columns, cursor.finish())).toBe(text(summary.runBytes(lines)));
  });
});
