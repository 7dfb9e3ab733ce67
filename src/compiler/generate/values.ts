/** Emits the conversions between JavaScript's values and the backends'. `../interpret/values.ts` has the same shape. */
import { type Code, js, literal, object, statements } from "../../../codegen/index.js";
import { INNER_PARTS, type Parts } from "../../expressions/write/generated-writer.js";
import { inputArray, inputMap, inputStruct, ownValue } from "../../runtime/values/input.js";
import type { ArrayType, DataType, StructType } from "../../types/data-type.js";
import { type Conversion, fieldKeys, inputConversion, isInherited, isScalar, keyReading, outputConversion } from "../boundary.js";
import type { Options } from "../options.js";
import type { CodeEmitter } from "./code-emitter.js";
import type { ValueForm } from "./scan/schema-decoder.js";

function call(code: CodeEmitter, [run, ...constants]: Conversion, value: Code): Code {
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

/** As `emitInput`, but a struct or an array stays JavaScript's own, and its parts are checked as they are taken. */
export function emitShallowInput(
  code: CodeEmitter,
  value: Code,
  type: DataType,
  column: string,
  options: Options,
): [Code, Parts] {
  if (type.kind !== "struct" && type.kind !== "array") return [emitInput(code, value, type, column, options), INNER_PARTS];
  const keys = type.kind === "struct" ? fieldKeys(type) : [];
  const inner = (part: Code, partType: DataType, path: string): [Code, Parts] =>
    emitShallowInput(code, part, partType, column + path, options);
  const parts: Parts = {
    key: column,
    field: (struct, ordinal) =>
      inner(emitProperty(code, struct, keys[ordinal]), (type as StructType).fields[ordinal].dataType, `.${keys[ordinal]}`),
    element: (array, index) => inner(js`${array}[${index}]`, (type as ArrayType).elementType, "[]"),
  };
  return [call(code, [type.kind === "struct" ? inputStruct : inputArray, column], value), parts];
}

/** JavaScript's form of one output column's values. */
export function outputForm(code: CodeEmitter, column: string, options: Options): ValueForm {
  return {
    key: [column],
    scalar(value, type) {
      const conversion = outputConversion(type, column, options);
      if (!conversion) return value;
      const name = code.name("value", value);
      return js`${name} === null ? null : ${call(code, conversion, name)}`;
    },
    struct: (fields, type) => object(fieldKeys(type).map((key, ordinal) => [key, fields[ordinal]])),
    map: (keys, values) => js`new Map(${keys}.map((key, index) => [key, ${values}[index]]))`,
  };
}

export function emitOutput(code: CodeEmitter, value: Code, type: DataType, form: ValueForm): Code {
  if (isScalar(type)) return form.scalar(value, type);
  const each = (prefix: string, array: Code, itemType: DataType): Code =>
    mapArray(code, prefix, array, (item) => emitOutput(code, item, itemType, form));
  const builder = code.helper("buildOutput", [type, form.key], [type.kind], (own) => {
    code.add(statements`if (${own} === null) return null;`);
    if (type.kind === "array") return each("elements", own, type.elementType);
    if (type.kind === "map")
      return form.map(each("keys", js`${own}.keys`, type.keyType), each("values", js`${own}.values`, type.valueType));
    const field = (dataType: DataType, ordinal: number): Code =>
      emitOutput(code, js`${own}[${literal(ordinal)}]`, dataType, form);
    return form.struct(
      type.fields.map(({ dataType }, ordinal) => code.define("field", field(dataType, ordinal))),
      type,
    );
  });
  return js`${builder}(${value})`;
}
