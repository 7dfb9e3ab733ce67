// Bundles the worker and the built compiler into the Python package. Runs in the folder above.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const TARGET = "src/tungsten_json_spark/js";

function licenceIn(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `== ${name} (${license}) ==\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
}

rmSync(TARGET, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["worker/main.ts"],
  outdir: TARGET,
  outExtension: { ".js": ".mjs" },
  bundle: true,
  // Every task starts a process, which should not have to parse the readers that it never calls.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
  metafile: true,
  logLevel: "warning",
  logOverride: { "ignored-bare-import": "silent" },
});

const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
writeFileSync(`${TARGET}/LICENSES.txt`, [...new Set(["../..", ...packages])].map(licenceIn).join("\n"));
