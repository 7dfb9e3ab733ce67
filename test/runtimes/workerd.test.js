/** The package and its modules in Cloudflare's own runtime, which makes no code and compiles no Wasm during a request. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { compile } from "tungsten-json";
import { expect, onTestFinished, test } from "vitest";
import { startWorker } from "../../tools/workerd.mjs";

const SQL = "get_json_object(_raw, '$.a') AS a";
const INPUT = '{"a":"é"}\n{"a":[1, 2.50]}\n';
const OUTPUT = '{"a":"é"}\n{"a":"[1,2.5]"}\n';
/** Before this compatibility date, a worker could make no code even while it started. */
const STRICT_DATE = "2025-01-01";

async function start(files, date) {
  const worker = await startWorker(files, date);
  onTestFinished(worker.stop);
  const post = (body, path = "/") => fetch(worker.url + path, { method: "POST", body });
  return { ...worker, post, ask: async (body = INPUT) => (await post(body)).json() };
}

/** Exact evaluators make a string of each line, and the scanner makes none, so `decoded` tells which of them ran. */
const MODULE_WORKER = `
  import { noScannerReason, runBytes } from "./query.mjs";
  let decoded = 0;
  for (const [owner, name] of [[TextDecoder.prototype, "decode"], [globalThis.Buffer?.prototype ?? {}, "toString"]]) {
    const decode = owner[name];
    owner[name] = function (...given) {
      const text = decode.apply(this, given);
      if (text.includes('{"a":"é"}')) decoded++;
      return text;
    };
  }
  export default {
    async fetch(request) {
      const output = await new Response(runBytes(new Uint8Array(await request.arrayBuffer()))).text();
      return Response.json({ output: output.slice(-100), noScannerReason, isScanned: decoded === 0 });
    },
  };`;

test("a module loads its scanner while the worker starts", async () => {
  const { ask } = await start({ "worker.mjs": MODULE_WORKER, "query.mjs": compile(SQL).toModule() });
  expect(await ask()).toEqual({ output: OUTPUT, isScanned: true });
});

test("where no Wasm may be compiled, a module gives the same answers and says that it lost the scanner", async () => {
  const { ask } = await start({ "worker.mjs": MODULE_WORKER, "query.mjs": compile(SQL).toModule() }, STRICT_DATE);
  expect(await ask()).toEqual({ output: OUTPUT, isScanned: false, noScannerReason: expect.stringContaining("Wasm") });
});

test("there it keeps the scanner by importing a .wasm file, even after a huge row has used up its memory", async () => {
  const query = compile(SQL);
  const files = { "query.mjs": query.toModule({ wasm: "./query.wasm" }), "query.wasm": query.toWasm() };
  const { ask } = await start({ "worker.mjs": MODULE_WORKER, ...files }, STRICT_DATE);
  expect(await ask()).toEqual({ output: OUTPUT, isScanned: true });
  expect((await ask(`{"a":"${"x".repeat(19e6)}"}`)).output).toMatch(/x"}\n$/);
  expect(await ask()).toEqual({ output: OUTPUT, isScanned: true });
});

function libraryWorker() {
  const contents = `import { compile } from "tungsten-json";
    const atStart = compile(${JSON.stringify(SQL)});
    function report(query, bytes) {
      const cursor = query.open("ndjson", "rows");
      const { length: rows } = cursor.push(bytes);
      const output = new TextDecoder().decode(query.runBytes(bytes));
      return { output, rows, slowRows: cursor.counts.slowRows, backend: query.backend, reason: query.fallbackReason };
    }
    export default {
      async fetch(request) {
        const bytes = new Uint8Array(await request.arrayBuffer());
        return Response.json({ atStart: report(atStart, bytes), inRequest: report(compile(${JSON.stringify(SQL)}), bytes) });
      },
    };`;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, format: "esm", write: false });
  return { "worker.mjs": outputFiles[0].text };
}

test("the library runs generated code if it compiles at the start, and says when it interprets", async () => {
  const fast = { output: OUTPUT, rows: 2, slowRows: 0, backend: "codegen" };
  const slow = { ...fast, slowRows: 2, backend: "interpreted", reason: "this environment forbids new Function" };
  const files = libraryWorker();
  expect(await (await start(files)).ask()).toEqual({ atStart: fast, inRequest: slow });
  expect(await (await start(files, STRICT_DATE)).ask()).toEqual({ atStart: slow, inRequest: slow });
});

test("the example worker, built by its own script, filters a stream by a parameter and logs a bad line", async () => {
  const project = mkdtempSync(join(tmpdir(), "tungsten-json-edge-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  mkdirSync(join(project, "node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("dist/cli.js"), join(project, "node_modules/.bin/tungsten-json"));
  execFileSync("sh", [resolve("examples/edge/build.sh")], { cwd: project });
  const built = ["query.mjs", "query.wasm"].map((name) => [name, readFileSync(join(project, name))]);
  const { post, stop } = await start({ "worker.mjs": readFileSync("examples/edge/worker.mjs"), ...Object.fromEntries(built) });

  const events = readFileSync("examples/events.ndjson");
  const lines = async (body, path) => (await (await post(body, path)).text()).split("\n").slice(0, -1);
  expect((await lines(events))[0]).toBe('{"id":912345678901234501,"buyer":"gus","amount":187.77}');
  const clicks = await lines(Buffer.concat([Buffer.of(0xff, 10), ...Array(200).fill(events)]), "/?type=click");
  expect(clicks).toHaveLength(200 * String(events).match(/"type":"click"/g).length);
  expect(await lines(events, `/?type=${encodeURIComponent("' OR true --")}`)).toEqual([]);
  const log = await stop();
  expect(log).toContain("INVALID_UTF8 on line 1");
  expect(log).not.toContain("slowly");
});
