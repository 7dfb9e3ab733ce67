// Builds the command as one script with its bytecode. src/cli/load-command.ts says why.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { build } from "esbuild";

/** Every run needs these, so they go inside the script. */
const INLINED = ["acorn", "astring", "commander", "@noble/hashes"];
const WARM_UP = [
  "id, user.name, json_tuple(_raw, 'type'), get_json_object(_raw, '$.geo') WHERE amount > 0",
  "examples/events.ndjson",
];

/** A script cannot import, so each import becomes a call of the `require` or `load` that it is given, made when first needed. */
const importsAsCalls = {
  name: "imports-as-calls",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
      if (path === "node:child_process" && importer.includes("commander")) return { path, namespace: "unused" };
      if (kind === "entry-point" || INLINED.some((name) => `${path}/`.startsWith(`${name}/`))) return undefined;
      return kind === "require-call" ? { path, external: true } : { path, namespace: "outside" };
    });
    // commander asks for it at once, though only for a feature that we don't use, and Node takes milliseconds to load it.
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    onLoad({ filter: /./, namespace: "outside" }, async ({ path }) => {
      if (isBuiltin(path)) return { contents: `module.exports = require("${path}");` };
      const names = Object.keys(await import(path)).filter((name) => name !== "default");
      return { contents: `const all = await load("${path}"); export const { ${names} } = all; export default all.default;` };
    });
  },
};

export async function buildCommand(common) {
  const licences = INLINED.map((name) => `/*! ${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/\n`).join("");
  const { outputFiles } = await build({
    ...common,
    write: false,
    entryPoints: { command: "src/cli/main.ts" },
    outdir: "dist",
    platform: "node",
    minify: true,
    plugins: [importsAsCalls],
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: `${licences}(async (require, load, scriptUrl) => {"use strict";` },
    footer: { js: "})" },
  });
  // esbuild escapes what is past ASCII everywhere but in regular expressions and tagged templates.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/command.js", outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
  await build({ ...common, entryPoints: { cli: "src/cli/launch.ts" }, outdir: "dist", platform: "node" });
  chmodSync("dist/cli.js", 0o755);

  // V8 compiles a function when it is first called, so the cache is taken after a typical run.
  const contents = `import { writeFileSync } from "node:fs";
    import { CACHE_NAME, loadCommand } from "./src/cli/load-command.ts";
    const folder = new URL("./", import.meta.url);
    const command = loadCommand(folder);
    await command.run();
    writeFileSync(new URL(CACHE_NAME, folder), command.script.createCachedData());`;
  await build({ ...common, stdin: { contents, resolveDir: "." }, outfile: "dist/warm-up.js", platform: "node" });
  execFileSync(process.execPath, ["dist/warm-up.js", ...WARM_UP]);
  rmSync("dist/warm-up.js");
}
