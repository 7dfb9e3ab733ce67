// Builds dist/browser.js. Elsewhere the runtime is there twice: as code, and as text for toModule. That would be a third of a page's
// download, so here it is one function, and toModule reads that function's source.
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "acorn";
import { build, transform } from "esbuild";
import { withConstants } from "./constants.mjs";
import { withoutDocumentation } from "./undocumented.mjs";

const OUTSIDE = ["acorn", "astring"];
const INLINED = "@noble/hashes";

function readingOwnSource(version) {
  const contents = `import * as runtime from "../runtime/index.js";
    import { recoveredRuntime } from "./recovered-runtime.js";
    export const VERSION = ${JSON.stringify(version)};
    export const runtimeText = () => recoveredRuntime(makeRuntime, runtimeParts, runtime);`;
  return {
    name: "reading-own-source",
    setup: ({ onLoad }) => onLoad({ filter: /runtime-text\.generated\.ts$/ }, () => ({ contents })),
  };
}

/** The library, and as a chunk of its own all that it has in common with the runtime. */
async function splitAtRuntime(common, version) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: { library: "src/index.ts" },
    stdin: { contents: readFileSync("src/runtime/index.ts", "utf8"), loader: "ts", resolveDir: "src/runtime" },
    outdir: "dist",
    chunkNames: "runtime",
    splitting: true,
    legalComments: "none",
    external: OUTSIDE,
    plugins: [readingOwnSource(version)],
    write: false,
  });
  return ["library.js", "runtime.js"].map((name) => outputFiles.find(({ path }) => path.endsWith(name)).text);
}

/** The text without its one statement that passes the test, and that statement's specifiers. */
function takeOut(text, isWanted) {
  const { start, end, specifiers } = parse(text, { ecmaVersion: 2022, sourceType: "module" }).body.find(isWanted);
  return [text.slice(0, start) + text.slice(end), specifiers];
}

export async function buildForBrowsers(common, version) {
  const [library, runtime] = await splitAtRuntime(common, version);
  const [declarations, exported] = takeOut(runtime, ({ type }) => type === "ExportNamedDeclaration");
  const [rest, imported] = takeOut(await withoutDocumentation(library), ({ source }) => source?.value === "./runtime.js");
  const innerNames = new Map(exported.map((specifier) => [specifier.exported.name, specifier.local.name]));
  const whole = `/*! ${INLINED}\n\n${readFileSync(`node_modules/${INLINED}/LICENSE`, "utf8")}*/
    function makeRuntime() {
      ${withConstants(declarations)}
      return [${imported.map((specifier) => innerNames.get(specifier.imported.name))}];
    }
    const runtimeParts = makeRuntime();
    const [${imported.map(({ local }) => local.name)}] = runtimeParts;
    ${rest}`;
  // Minified here, so that modules are small whether or not the user's bundler minifies.
  writeFileSync("dist/browser.js", (await transform(whole, { format: "esm", target: common.target, minify: true })).code);
}
