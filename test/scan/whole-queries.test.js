import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { line, query, SCHEMA } from "../support/queries.js";

const RUNS = Number(process.env.QUERY_RUNS ?? 200);
const SEED = Number(process.env.QUERY_SEED ?? 11);

const settings = fc.record({
  ansi: fc.boolean(),
  dialect: fc.constantFrom("spark", "extended"),
  timeZone: fc.constantFrom("UTC", "America/New_York", "Asia/Kolkata"),
});

/** The output of all the lines in one batch, with the error of each that fails. */
function outcome(sql, options, to, lines) {
  const errors = [];
  const onRowError = ({ code, inputLine }) => errors.push([inputLine, code]);
  const cursor = compile(sql, { schema: SCHEMA, timestamp: "string", onRowError, ...options }).open("ndjson", to);
  const output = cursor.push(Buffer.from(lines.join("\n")));
  return { errors, output: to === "ndjson" ? Buffer.from(output).toString("latin1").split("\n") : output, counts: cursor.counts };
}

test("generated code gives the interpreter's rows and errors for whole queries", () => {
  const seen = { read: 0, slow: 0, written: 0, failed: 0 };
  const pool = fc.sample(line, { seed: SEED, numRuns: 2000 });
  const check = (sql, options, first) => {
    const lines = pool.slice(first, first + 40);
    for (const to of ["ndjson", "rows"]) {
      const { counts, ...generated } = outcome(sql, { ...options, backend: "codegen" }, to, lines);
      const { errors, output } = outcome(sql, { ...options, backend: "interpreted" }, to, lines);
      expect(generated).toEqual({ errors, output });
      seen.read += counts.rowsRead;
      seen.slow += counts.slowRows;
      seen.written += counts.rowsWritten;
      seen.failed += errors.length;
    }
  };
  fc.assert(fc.property(query, settings, fc.noBias(fc.nat(pool.length - 40)), check), {
    seed: SEED,
    numRuns: RUNS,
    endOnFailure: true,
  });
  // It proves little unless most rows take the fast loop and come out, and some do neither.
  expect(seen.slow / seen.read).toSatisfy((share) => share > 0.05 && share < 0.4);
  expect(seen.failed / seen.read).toSatisfy((share) => share > 0.01 && share < 0.3);
  expect(seen.written / seen.read).toBeGreaterThan(0.5);
});
