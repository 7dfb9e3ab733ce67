// What the many functions cost those who don't use them. These read dist/, as a user's bundler does.
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { runLines, standalone } from "../support/ways.js";

const ONE_PATH = "get_json_object(_raw, '$.a') AS a";
const SQL = `${ONE_PATH}, md5(_raw) AS m, xxhash64(_raw) AS x, regexp_replace(_raw, r'(\\w+\\s?)*!', '') AS r, to_date('2024-01-31') AS d`;
const LINES = ['{"a": [1.50]}', "{'a': 'é'}"];

function bundle(options, from = "tungsten-json") {
  const stdin = { contents: `export * from "${from}";`, resolveDir: process.cwd() };
  return buildSync({ stdin, bundle: true, minify: true, platform: "browser", globalName: "library", write: false, ...options })
    .outputFiles[0].text;
}

const loaded = (text) => runInNewContext(`${text}; library`, { TextEncoder, TextDecoder, atob });

test("a one-path module is under 45 KB gzipped, and holds no function that it does not call", () => {
  const text = compile(ONE_PATH).toModule();
  expect(gzipSync(text).length).toBeLessThan(45_000);
  for (const mark of ["INVALID_URL", "USERINFO", "digestInto", "utf-16be"]) expect(text).not.toContain(mark);
  expect(compile("parse_url(_raw, 'HOST'), md5(_raw), encode(_raw, _raw)").toModule()).toMatch(
    /^(?=.*INVALID_URL)(?=.*USERINFO)(?=.*digestInto)(?=.*utf-16be)/s,
  );
});

test("the whole library, bundled for a browser, is under 300 KB gzipped", () => {
  expect(gzipSync(bundle()).length).toBeLessThan(300_000);
});

describe("a bundle for a browser has the runtime only once, and still makes modules", () => {
  test.each([{}, { minify: false }, { keepNames: true }])("with %o", async (options) => {
    const library = loaded(bundle(options));
    expect(runLines(await standalone(library.compile(SQL)), LINES)).toEqual(runLines(compile(SQL), LINES));
    expect(gzipSync(library.compile(ONE_PATH).toModule()).length).toBeLessThan(45_000);
  });

  test("one rewritten for older browsers runs queries, and names the entry that makes modules there", async () => {
    const query = loaded(bundle({ target: "es2020" })).compile(ONE_PATH);
    expect(query.evaluate({ _raw: LINES[0] }).a).toBe("[1.5]");
    expect(() => query.toModule()).toThrow('import from "tungsten-json/full"');
    const full = loaded(bundle({ target: "es2020" }, "tungsten-json/full"));
    expect(full.compile(ONE_PATH).toModule()).toBe(compile(ONE_PATH).toModule());
  });
});
