import { js, literal, print, statements } from "../../../codegen/index.js";
import type { Options } from "../options.js";
import { CodeEmitter } from "./code-emitter.js";
import type { Unit } from "./index.js";
import { emitInput } from "./values.js";

/** A module's `makeParameters`, which gives `bind` the name and the reader of each. */
export function generateParameters(options: Options): Unit {
  const code = new CodeEmitter(new Map());
  const parameters = options.parameters.map(({ name, expression: { dataType } }) => {
    const read = code.helper("readParameter", name, ["given"], (given) => emitInput(code, given, dataType, name, options));
    return js`{ name: ${literal(name)}, read: ${read} }`;
  });
  const unit = statements`function makeParameters() { ${code.scope.preamble}; return [${parameters}]; }`;
  return { source: print(unit), references: code.scope.references };
}
