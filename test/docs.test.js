/** Runs the code blocks of the docs against the built package. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { compile } from "../src/index.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const squeezed = (text) => text.replace(/\s+/g, " ").trim();
const run = (command, args, input) => execFileSync(command, args, { input, encoding: "utf8", stdio: "pipe" });
const runModule = (code) => run(process.execPath, ["--input-type=module"], code);

/** In a project of its own that depends on this one. */
function typeCheck(code) {
  const project = mkdtempSync(join(tmpdir(), "tungsten-json-docs-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  mkdirSync(join(project, "node_modules"));
  symlinkSync(resolve("."), join(project, "node_modules/tungsten-json"), "junction");
  writeFileSync(join(project, "block.mts"), code);
  const compilerOptions = { strict: true, module: "NodeNext", noEmit: true, types: [] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  run("node_modules/.bin/tsc", ["-p", project]);
}

/** By the words after a block's opening fence. */
const CHECKS = {
  /** A comment after a `console.log` is what it prints. */
  js(code) {
    const printed = squeezed(runModule(code));
    for (const [, promised] of code.matchAll(/^ *console\.log\(.*\); \/\/ (.*)$/gm))
      expect(printed).toContain(squeezed(promised));
  },
  /** What the block before it prints, but where `// …` stands. */
  "js generated"(code, before) {
    const printed = squeezed(runModule(before));
    for (const part of code.split(/^ *\/\/ ….*$/m)) expect(printed).toContain(squeezed(part));
  },
  ts: typeCheck,
  "ts from": (code, _, file) => expect(readFileSync(file, "utf8")).toContain(code),
  sh: (code) => run("bash", ["-e", "-o", "pipefail", "-c", code], ""),
  sql: (code) => code.split(/^(?=SELECT )/m).map((sql) => compile(sql).run([{}])),
};

/** A diagram; commands that install or need Spark, which `.ci/run` covers; and Python, which the Spark tests run. */
const RUN_ELSEWHERE = ["text", "sh setup", "python"];

describe.each(PAGES)("%s", (page) => {
  const text = readFileSync(page, "utf8");
  const blocks = [...text.matchAll(/^```(\S*(?: \S+)?) ?(.*)\n([\s\S]*?)^```$/gm)];

  blocks.forEach(({ 1: kind, 2: argument, 3: code, index }, position) => {
    if (RUN_ELSEWHERE.includes(kind)) return;
    test(`the block on line ${text.slice(0, index).split("\n").length}`, () => {
      expect(Object.keys(CHECKS)).toContain(kind);
      CHECKS[kind](code, blocks[position - 1]?.[3], argument);
    });
  });

  test("its links lead somewhere", () => {
    const prose = text.replace(/```[\s\S]*?```|`[^`\n]*`/g, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
