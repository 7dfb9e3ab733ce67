/** The newest Bun, Deno and Node, each installed for the test. It needs the npm registry. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

// Without what `npm run` adds, which would lead npm back to this project, and with no call home.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
};
const run = (command, args) => execFileSync(command, args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

function fromNpm(name, folder) {
  run("npm", ["install", "--prefix", folder, `${name}@latest`]);
  return join(folder, "node_modules/.bin", name);
}

/** Node's makers publish nothing on npm, so conda-forge's build comes first. */
function newestNode(name, folder) {
  if (spawnSync("micromamba", ["--version"]).status !== 0) return fromNpm(name, folder);
  run("micromamba", ["create", "-y", "-p", join(folder, "node"), "-c", "conda-forge", "nodejs"]);
  return join(folder, "node/bin/node");
}

test.each([
  ["bun", fromNpm, ["--no-install"]],
  ["deno", fromNpm, ["run", "--no-lock", "--allow-read", "--allow-write", "--allow-env"]],
  ["node", newestNode, []],
])("the library and a module run in %s", (name, install, flags) => {
  const folder = mkdtempSync(join(tmpdir(), "tungsten-json-runtime-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const runtime = install(name, folder);
  console.log(name, run(runtime, ["--version"]).split("\n")[0]);
  expect(run(runtime, [...flags, "test/runtimes/short-check.mjs"])).toBe("All is well.\n");
});
