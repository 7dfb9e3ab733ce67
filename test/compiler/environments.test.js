import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const SQL = "get_json_object(_raw, '$.a') AS a, to_json(from_json(_raw, 'b ARRAY<DOUBLE>')) AS b";
const TEXTS = ['{"a":"é🚀\\n","b":[1,2.50]}', '{"a":"\ud83d"}', '{"a":', '{"a":"\ufeff"}'];

/** Runs the built package in a Node that lacks something. */
function runWithout(flags, removed) {
  const script = `
    const encoder = new TextEncoder();
    for (const name of ${JSON.stringify(removed)}) delete globalThis[name];
    const { compile } = await import("tungsten-json");
    const query = compile(${JSON.stringify(SQL)});
    const texts = ${JSON.stringify(TEXTS)};
    const cursor = query.open("rows", "rows");
    const rows = cursor.push(texts.map((_raw) => ({ _raw })));
    const lines = new TextDecoder().decode(query.runBytes(encoder.encode(texts.join("\\n"))));
    console.log(JSON.stringify({ backend: query.backend, reason: query.fallbackReason, noScanner: query.noScannerReason, warnings: query.warnings, slowRows: cursor.counts.slowRows, answers: { rows, lines } }));`;
  return JSON.parse(execFileSync(process.execPath, [...flags, "--input-type=module", "-e", script], { encoding: "utf8" }));
}

const usual = runWithout([], []);

test("with everything, generated code and the scanner run", () => {
  expect(usual).toMatchObject({ backend: "codegen", slowRows: 2 });
  expect(usual.answers.rows[0]).toEqual({ a: "é🚀\n", b: '{"b":[1.0,2.5]}' });
});

test("without Wasm, generated code calls the exact evaluators and says so", () => {
  expect(runWithout([], ["WebAssembly"])).toEqual({
    ...usual,
    slowRows: TEXTS.length,
    noScanner: "this environment has no WebAssembly",
    warnings: [expect.stringContaining("without the scanner")],
  });
});

test("without Node's Buffer, the scanner still runs", () => {
  expect(runWithout([], ["Buffer"])).toEqual(usual);
});

test("without new Function, the interpreter runs and says why", () => {
  const reason = "this environment forbids new Function";
  expect(runWithout(["--disallow-code-generation-from-strings"], [])).toEqual({
    ...usual,
    backend: "interpreted",
    reason,
    slowRows: TEXTS.length,
  });
});
