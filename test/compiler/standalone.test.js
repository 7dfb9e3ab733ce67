import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import { afterAll, describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { runLines, standalone, toNdjson } from "../support/ways.js";

const SQL = "get_json_object(_raw, '$.user.id') AS id, get_json_object(_raw, '$.tags') AS tags";
const RECORD = '{"user": {"id": 7}, "tags": ["é", 1.50]}';
const scratch = mkdtempSync(join(tmpdir(), "tungsten-json-module-"));
afterAll(() => rmSync(scratch, { recursive: true }));

test("a module imports nothing, evaluates nothing, and holds only the runtime that it needs", () => {
  const text = compile(SQL).toModule();
  const { body } = parse(text, { ecmaVersion: 2022, sourceType: "module" });
  expect(body.filter((node) => node.source)).toEqual([]);
  expect(text).not.toMatch(/\bimport\(|\brequire\(|\bFunction\(|\beval\(|PARSE_SYNTAX_ERROR|DateTimeFormat/);
});

test("its header names the query and the version, and its code is the live query's", async () => {
  const query = compile(`${SQL} -- */ \u2028`);
  const { builtFrom, columns } = await standalone(query);
  expect(query.toModule()).toMatch(/^\/\/ Built by tungsten-json \d+\.\d+\.\d+/);
  expect(builtFrom.query).toBe(`${SQL} -- */ \u2028`);
  expect(columns.map(({ name, type }) => `${name} ${type}`)).toEqual(["id string", "tags string"]);
  expect(query.toModule()).toContain(query.source);
});

test.each(["", "delete globalThis.WebAssembly;"])("it runs where new Function is forbidden, after `%s`", (before) => {
  const file = join(scratch, "query.mjs");
  writeFileSync(file, compile(SQL).toModule());
  const script = `${before} const { runBytes } = await import("${pathToFileURL(file)}"); process.stdout.write(runBytes(Buffer.from('${RECORD}')));`;
  const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script]);
  expect(JSON.parse(output)).toEqual({ id: "7", tags: '["é",1.5]' });
});

// Never build these again: each is what a release gave its users.
describe.each(readdirSync("test/fixtures/modules"))("the stored module %s", (name) => {
  const stored = () => import(/* @vite-ignore */ pathToFileURL(`test/fixtures/modules/${name}`).href);

  test("has no export that today lacks, and gives today's answers for its query", async () => {
    const module = await stored();
    const query = compile(module.builtFrom.query, { dialect: module.builtFrom.dialect });
    const texts = [RECORD, "{'user':{'id':8}}", "{"];
    const rows = texts.map((_raw) => ({ _raw }));
    expect(Object.keys(await standalone(query))).toEqual(expect.arrayContaining(Object.keys(module)));
    expect(module.run(rows)).toEqual(query.run(rows));
    expect(module.evaluate(rows[0])).toMatchObject({ id: "7" });
    expect(module.runColumns({ _raw: texts })).toEqual(query.runColumns({ _raw: texts }));
    expect(runLines(module, texts)).toEqual(runLines(query, texts));
    const streamed = await new Response(ReadableStream.from([toNdjson(texts)]).pipeThrough(module.stream())).text();
    expect(streamed).toBe(`${runLines(query, texts).join("\n")}\n`);
  });
});
