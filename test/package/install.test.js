/** The package as users get it. It needs the npm registry, and takes the last commit for the git install and the clone. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

const scratch = mkdtempSync(join(tmpdir(), "tungsten-json-package-"));
afterAll(() => rmSync(scratch, { recursive: true }));

// Without what `npm run` adds, which would lead npm back to this project.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const tool = (name) => resolve("node_modules/.bin", name);

const SQL = "get_json_object(_raw, '$.user.id') AS id";
const RECORD = '{"user":{"id":912345678901234501}}';
const ANSWER = '{"id":"912345678901234501"}\n';
const MAIN_JOB = `console.log(JSON.stringify(compile(${JSON.stringify(SQL)}, { backend: "codegen" }).evaluate({ _raw: ${JSON.stringify(RECORD)} })));`;

let packed;
beforeAll(() => {
  const output = run(".", "npm", "pack", "--json", "--foreground-scripts=false", "--pack-destination", scratch);
  [packed] = Object.values(JSON.parse(output));
});
const tarball = () => join(scratch, packed.filename);

test("the tarball holds only what users need", () => {
  const isNeeded = (path) =>
    /^(dist\/[\w-]+\.js|dist\/command\.cache|dist\/types\/.*\.d\.ts|README\.md|LICENSE|package\.json)$/.test(path);
  expect(packed.files.map(({ path }) => path).filter((path) => !isNeeded(path))).toEqual([]);
});

test("publint and are-the-types-wrong find nothing", () => {
  expect(run(".", tool("publint"), "run", tarball(), "--strict")).toContain("All good");
  expect(run(".", tool("attw"), tarball(), "--profile", "esm-only")).toContain("node16 (from ESM)");
});

test("no run-time dependency has an install script", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  expect(Object.keys(packages).filter((path) => path && packages[path].hasInstallScript && !packages[path].dev)).toEqual([]);
});

describe.each([
  ["a tarball", tarball],
  ["a git URL", () => `git+${pathToFileURL(resolve("."))}`],
])("installed from %s", (name, source) => {
  const folder = join(scratch, name.replaceAll(" ", "-"));
  const write = (file, text) => writeFileSync(join(folder, file), text);

  beforeAll(() => {
    mkdirSync(folder);
    write("package.json", '{ "private": true }');
    write("input.ndjson", RECORD);
    run(folder, "npm", "install", source());
  });

  test("the command runs, and reads back the Parquet that it writes", () => {
    const command = join(folder, "node_modules/.bin/tungsten-json");
    expect(run(folder, command, SQL, "input.ndjson")).toBe(ANSWER);
    run(folder, command, SQL, "input.ndjson", "-o", "output.parquet");
    expect(run(folder, command, "*", "output.parquet")).toBe(ANSWER);
  });

  test.each([
    ["main.mjs", 'import { compile } from "tungsten-json"; import "tungsten-json/node";'],
    ["main.cjs", 'const { compile } = require("tungsten-json"); require("tungsten-json/node");'],
  ])("the library runs from %s", (file, imports) => {
    write(file, imports + MAIN_JOB);
    expect(run(folder, process.execPath, file)).toBe(ANSWER);
  });

  test("strict NodeNext TypeScript accepts the library and a built module, and refuses a wrong use", () => {
    run(folder, join(folder, "node_modules/.bin/tungsten-json"), "build", SQL, "-o", "built.mjs");
    write(
      "typed.mts",
      `import { col, compile, get_json_object } from "tungsten-json";
      import { evaluate } from "./built.mjs";
      export const live: string | null | undefined = compile([get_json_object(col("j"), "$.a").as("a")]).evaluate({ j: "{}" })?.a;
      export const built: string | null | undefined = evaluate({ _raw: "{}" })?.id;
      // @ts-expect-error
      compile("1", { dialect: "hive" });
      // @ts-expect-error
      evaluate({ _raw: "{}" })?.name;`,
    );
    write(
      "tsconfig.json",
      JSON.stringify({ compilerOptions: { strict: true, module: "NodeNext", noEmit: true, types: [] }, files: ["typed.mts"] }),
    );
    expect(run(folder, tool("tsc"))).toBe("");
  });

  test("strict TypeScript accepts tungsten-json/node, given Node's types", () => {
    write(
      "files.mts",
      `import { runFiles } from "tungsten-json/node";
      // @ts-expect-error
      await runFiles("1", "input.ndjson", { output: "-", outputFormat: "xml" });`,
    );
    const compilerOptions = {
      strict: true,
      module: "NodeNext",
      noEmit: true,
      types: ["node"],
      typeRoots: [resolve("node_modules/@types")],
    };
    write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["files.mts"] }));
    expect(run(folder, tool("tsc"))).toBe("");
  });

  test("a bundle for the browser runs with nothing of Node's", () => {
    const stdin = { contents: `import { compile } from "tungsten-json"; ${MAIN_JOB}`, resolveDir: folder };
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, platform: "browser", write: false });
    const printed = [];
    runInNewContext(outputFiles[0].text, {
      TextEncoder,
      TextDecoder,
      atob,
      console: { log: (line) => printed.push(`${line}\n`) },
    });
    expect(printed).toEqual([ANSWER]);
  });
});

test("the README's first command works in a fresh clone", () => {
  const clone = join(scratch, "clone");
  run(".", "git", "clone", "--quiet", ".", clone);
  const [, command] = /```sh.*\n([^`]*)```/.exec(readFileSync(join(clone, "README.md"), "utf8"));
  expect(run(clone, "bash", "-ec", command)).toContain('{"id":912345678901234501,"kind":"PURCHASE","who":"gus"}');
});
