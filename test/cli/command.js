import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

export const CLI = resolve("dist/cli.js");
export const EVENTS = resolve("examples/events.ndjson");

export function fixture(name) {
  return resolve("test/fixtures/files", name);
}

/** Makes folders of files, given as `{ name: content }`, which are removed after the calling file's tests. */
export function useFolders() {
  const root = mkdtempSync(join(tmpdir(), "tungsten-json-test-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files = {}) => {
    const folder = mkdtempSync(join(root, "case-"));
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return folder;
  };
}

/** The built command as a child process, with its standard input left open. */
export function start(args, { nodeFlags = [], ...options } = {}) {
  return watch(spawn(process.execPath, [...nodeFlags, CLI, ...args], options));
}

export function command(args, { input, ...options } = {}) {
  const { child, ended } = start(args, options);
  child.stdin?.end(input);
  return ended;
}

/** A line of shell, in which `tj` is the built command. */
export function shell(line, cwd) {
  const script = `tj() { "${process.execPath}" "${CLI}" "$@"; }; ${line}`;
  return watch(spawn("bash", ["-o", "pipefail", "-c", script], { cwd, stdio: ["ignore", "pipe", "pipe"] })).ended;
}

function watch(child) {
  const [out, err] = [[], []];
  child.stdin?.on("error", () => {});
  child.stdout.on("data", (chunk) => out.push(chunk));
  child.stderr.on("data", (chunk) => err.push(chunk));
  const ended = new Promise((done) =>
    child.on("close", (status, signal) => {
      const bytes = Buffer.concat(out);
      done({ status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    }),
  );
  return { child, ended, output: () => Buffer.concat(out).toString() };
}

/** The output of a run that must succeed with nothing to say. */
export async function cleanOutput(args, options) {
  const { status, stdout, stderr } = await command(args, options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

/** A failure of data or a file is one line, never a stack trace. */
export function expectFailure({ status, stderr }, pattern) {
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(pattern);
  expect(status).toBe(1);
}

export function ndjson(...records) {
  return records.map((record) => `${typeof record === "string" ? record : JSON.stringify(record)}\n`).join("");
}

/** About 110 bytes a line. `unusual` gives the text of some lines, by their number. */
export function manyLines(count, unusual = {}) {
  const line = (id) => `{"id":${id},"user":{"name":"user ${id}"},"padding":"${"x".repeat(56)}"}`;
  return Array.from({ length: count }, (_, index) => `${unusual[index + 1] ?? line(index + 1)}\n`).join("");
}
