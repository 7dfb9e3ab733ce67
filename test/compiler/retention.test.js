import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** Keeps one row in 500 of some 15 MB, and prints how many there are and the bytes that go when they are dropped. */
const PROGRAM = `
  import { compile } from "./dist/index.js";
  const [backend, from, sql] = process.argv.slice(1);
  const query = compile(sql, { backend, schema: from === "ndjson" ? "id STRING, msg STRING" : undefined });
  const lineOf = (n) => JSON.stringify({ id: "request-number-" + n, msg: (n % 500 ? "INFO " : "ERROR ") + n + " x".repeat(200) });
  function results() {
    const cursor = query.open(from, "rows");
    return Array.from({ length: 60 }, (_, batch) => {
      const lines = Array.from({ length: 500 }, (_, n) => lineOf(batch * 500 + n));
      return cursor.push(from === "ndjson" ? Buffer.from(lines.join("\\n")) : lines.map((_raw) => ({ _raw })));
    }).flat();
  }
  const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
  const kept = results();
  const [rows, before] = [kept.length, used()];
  kept.length = 0;
  console.log(JSON.stringify({ rows, bytes: before - used() }));
`;

/** On threads of its own, V8 frees or makes up to 200 KB of code between the two readings. */
const FLAGS = ["--single-threaded", "--expose-gc", "--input-type=module"];

const CASES = [
  ["ndjson", "id WHERE msg LIKE 'ERROR%'"],
  ["ndjson", "regexp_extract(msg, '(\\\\d+.{20})') AS part WHERE msg RLIKE '^E'"],
  ["rows", "get_json_object(_raw, '$.id') AS id WHERE get_json_object(_raw, '$.msg') LIKE 'ERROR%'"],
];

test.each(["interpreted", "codegen"].flatMap((backend) => CASES.map((rest) => [backend, ...rest])))(
  "%s, from %s: kept results of %s hold little but themselves",
  (...args) => {
    const printed = execFileSync(process.execPath, [...FLAGS, "-e", PROGRAM, ...args]);
    const { rows, bytes } = JSON.parse(printed);
    expect(rows).toBe(60);
    // One window of input for each row would be megabytes.
    expect(bytes).toBeLessThan(200_000);
  },
);
