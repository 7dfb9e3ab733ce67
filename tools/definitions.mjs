// Loads the function definitions straight from their source, for the tools that run before the build or apart from it.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

let loading;

export function loadRegistry() {
  loading ??= bundleRegistry();
  return loading;
}

async function bundleRegistry() {
  const registry = fileURLToPath(new URL("../src/expressions/registry.ts", import.meta.url));
  const { outputFiles } = await build({ entryPoints: [registry], bundle: true, format: "esm", write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}
