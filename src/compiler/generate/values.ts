/** Emits the conversions between JavaScript's values and the backends'. `../interpret/values.ts` has the same shape. */

import { type Code, js, literal, object, statements } from "../../../codegen/index.js";
import type { Building } from "../../ir/built.js";
import type { Emitter } from "../../ir/emitter.js";
import { plainOperand } from "../../ir/forms.js";
import type { Items, Operand } from "../../ir/operand.js";
import { outputVariantAt } from "../../runtime/scan/variants.js";
import { inputArray, inputMap, inputStruct, ownValue } from "../../runtime/values/input.js";
import { outputMap, outputObject } from "../../runtime/values/output.js";
import type { DataType } from "../../types/data-type.js";
import { ArrayType, NullType } from "../../types/data-type.js";
import { type Conversion, fieldKeys, inputConversion, isInherited, isScalar, keyReading, outputConversion } from "../boundary.js";
import type { Options } from "../options.js";
import type { CodeEmitter } from "./code-emitter.js";

function call(code: Emitter, [run, ...constants]: Conversion, value: Code): Code {
  return js`${code.use(run)}(${[value, ...constants.map((constant) => code.constant(constant))]})`;
}

/** Emits a loop that maps an array. Unlike `map` it visits holes, and makes no closure. */
function mapArray(code: CodeEmitter, prefix: string, array: Code, convert: (element: Code) => Code): Code {
  const result = code.define(prefix, js`new Array(${array}.length)`);
  const body = code.block(() => code.add(js`${result}[index] = ${convert(js`${array}[index]`)}`));
  code.add(statements`for (let index = 0; index < ${array}.length; index++) { ${body}; }`);
  return result;
}

export function emitProperty(code: CodeEmitter, owner: Code, name: string): Code {
  return isInherited(name) ? js`${code.use(ownValue)}(${owner}, ${literal(name)})` : js`${owner}[${literal(name)}]`;
}

export function emitInput(code: CodeEmitter, value: Code, type: DataType, column: string, options: Options): Code {
  if (isScalar(type)) return call(code, inputConversion(type, column, options), value);
  const inner = (part: Code, partType: DataType, path: string): Code => emitInput(code, part, partType, column + path, options);
  const checks = { array: [inputArray, column], struct: [inputStruct, column] } as const;
  const check: Conversion = type.kind === "map" ? [inputMap, column, keyReading(type.keyType)] : checks[type.kind];
  const reader = code.helper("readInput", [type, column], ["value"], (given) => {
    const checked = code.define(type.kind === "map" ? "entries" : type.kind, call(code, check, given));
    code.add(statements`if (${checked} === null) return null;`);
    if (type.kind === "array") return mapArray(code, "elements", checked, (element) => inner(element, type.elementType, "[]"));
    if (type.kind === "map") {
      const keys = mapArray(code, "keys", checked, (entry) => inner(js`${entry}[0]`, type.keyType, " (key)"));
      const values = mapArray(code, "values", checked, (entry) => inner(js`${entry}[1]`, type.valueType, "[]"));
      return js`{ keys: ${keys}, values: ${values} }`;
    }
    const field = (key: string, ordinal: number): Code =>
      inner(emitProperty(code, checked, key), type.fields[ordinal].dataType, `.${key}`);
    return js`[${fieldKeys(type).map((key, ordinal) => code.define("field", field(key, ordinal)))}]`;
  });
  return js`${reader}(${value})`;
}

/** A caller's own struct or array, taken apart where it lies. Copying it first would take a fifth of `to_json`'s time. */
export function givenOperand(code: CodeEmitter, value: Code, type: DataType, column: string, options: Options): Operand {
  if (type.kind !== "struct" && type.kind !== "array")
    return plainOperand(code.define("part", emitInput(code, value, type, column, options)), type, code, { isDetached: true });

  // Only a consumer of every part is given one, and that asks for parts only where there is a whole.
  const over = (whole: Code): Operand => {
    const operand: Operand = {
      isNull: () => js`${whole} === null`,
      value: () => emitInput(code, whole, type, column, options),
      handle: { code: whole, key: ["given", column], reopen: over },
    };
    if (type.kind === "struct") {
      const keys = fieldKeys(type);
      const field = (ordinal: number): Operand =>
        givenOperand(
          code,
          emitProperty(code, whole, keys[ordinal]),
          type.fields[ordinal].dataType,
          `${column}.${keys[ordinal]}`,
          options,
        );
      return { ...operand, field };
    }
    const elements = plainOperand(whole, ArrayType(NullType()), code, { nullable: false }).items as Items;
    const each: Items["each"] = (visit) =>
      elements.each(([element], position) =>
        visit([givenOperand(code, element.value(), type.elementType, `${column}[]`, options)], position),
      );
    return { ...operand, items: { size: elements.size, each } };
  };
  return over(code.define(type.kind, call(code, [type.kind === "struct" ? inputStruct : inputArray, column], value)));
}

/** How one output column's values are built for a caller. */
export function callersValues(column: string, options: Options): Building {
  return {
    key: [column],
    scalar(operand, type, code) {
      if (type.kind === "string" && operand.isDetached) return code.materialise(operand);
      const conversion = outputConversion(type, column, options);
      if (operand.variant && conversion) return call(code, [outputVariantAt, conversion[1]], operand.variant.slot());
      const value = code.materialise(operand);
      return conversion ? js`${value} === null ? null : ${call(code, conversion, value)}` : value;
    },
    struct: (fields, type) => object(fieldKeys(type).map((key, ordinal) => [key, fields[ordinal]])),
    map: (keys, values, _, code) => js`${code.use(options.map === "object" ? outputObject : outputMap)}(${keys}, ${values})`,
  };
}
