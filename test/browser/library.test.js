import { build } from "esbuild";
import { compile } from "tungsten-json";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "./support/chromium.js";
import { serveFiles } from "./support/static-server.js";
import { exercise, OPTIONS, ROWS, SQL } from "./support/workload.js";

const NO_EVAL = "script-src 'self'";
const ONLY_WASM = "script-src 'self' 'wasm-unsafe-eval'";

const expected = await exercise(compile(SQL, { ...OPTIONS, backend: "interpreted" }));
const standalone = compile(SQL, OPTIONS).toModule();
const imported = (text) => import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Bundles a script for the browser, which fails on any import of Node's, runs it under a policy, and returns its report. */
async function reportOf(script, policy) {
  const { outputFiles } = await build({
    entryPoints: [`test/browser/support/${script}`],
    external: ["./query.js"],
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
    logLevel: "warning",
  });
  const files = {
    "/index.html": '<!doctype html><script type="module" src="main.js"></script>',
    "/main.js": outputFiles[0].text,
    "/query.js": standalone,
  };
  const server = await serveFiles(files, policy ? { "Content-Security-Policy": policy } : {});
  const page = await browser.newPage();
  onTestFinished(() => page.close().finally(server.close));
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(server.origin);
  await expect.poll(async () => errors.length > 0 || page.evaluate(() => "report" in globalThis)).toBe(true);
  expect(errors).toEqual([]);
  return JSON.parse(await page.evaluate(() => JSON.stringify(globalThis.report)));
}

describe("the library, bundled with no Node shims", () => {
  test("generates code, scans every row, and gives Node's answers", async () => {
    const report = await reportOf("library-page.js");
    expect(report.answers.one).toMatchObject({ name: "Zoë", parsed: { n: 0.125, tags: ["Ada"] } });
    expect(report.answers).toEqual(expected);
    expect(report.backend).toBe("codegen");
    expect(report.counts).toMatchObject({ rowsRead: ROWS.length, slowRows: 0 });
  });

  test.each([NO_EVAL, ONLY_WASM])("falls back to the interpreter under %s, and says why", async (policy) => {
    const report = await reportOf("library-page.js", policy);
    expect(report.answers).toEqual(expected);
    expect(report).toMatchObject({ backend: "interpreted", fallbackReason: "this environment forbids new Function" });
    expect(report.refusal).toContain("forbids new Function");
    expect(await exercise(await imported(report.module))).toEqual(expected);
  });
});

describe("a standalone module", () => {
  test.each([
    [NO_EVAL, false],
    [ONLY_WASM, true],
  ])("gives the same answers under %s", async (policy, usedWasm) => {
    expect(await reportOf("module-page.js", policy)).toEqual({ answers: expected, usedWasm });
  });
});
