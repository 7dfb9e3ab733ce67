/** Only the build for browsers uses this. tools/build/browser.mjs says why. */
import { moduleOfFunction } from "../../codegen/index.js";
import { unsupportedFeature } from "../errors/arguments.js";

/** The runtime as a module's text. `parts` are what `makeRuntime` returned, and `runtime` has their names. */
export function recoveredRuntime(makeRuntime: () => unknown[], parts: readonly unknown[], runtime: object): string {
  const places = new Map(Object.entries(runtime).map(([name, part]) => [name, parts.indexOf(part)]));
  const text = moduleOfFunction(String(makeRuntime), places);
  if (text !== undefined) return text;
  throw unsupportedFeature(
    "toModule in a bundle that was rewritten for older browsers",
    'bundle for ES2022 or later, or import from "tungsten-json/full"',
  );
}
