import { js } from "../../../codegen/index.js";
import { invalidMapKeyType, mapPartsDiffer } from "../../errors/constructors.js";
import { apply } from "../../ir/apply.js";
import { type Expression, node, type Operator } from "../../ir/expression.js";
import type { Call, ScalarFunction } from "../../ir/function.js";
import { type Instance, instance } from "../../ir/instance.js";
import { isLiteral } from "../../ir/leaves.js";
import { type KeyCheck, makeMap, mapKeyCheck } from "../../runtime/constructors/map.js";
import { type ArrayType, type DataType, MapType, NullType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";
import { commonType, expectType, widen } from "../casts/coercion.js";
import { requireBinaryCollation } from "../casts/collation.js";
import { expectPairs, unzip } from "./struct.js";

export const map: ScalarFunction = {
  name: "map",
  usage: "map(key, value, …)",
  summary: "A map. A key that is `NULL` or repeated is an error.",
  arity: [0, Number.POSITIVE_INFINITY],
  examples: [["map('a', 1, 'b', 2)", '{"a":1,"b":2}']],
  resolve(args, call) {
    expectPairs(args, call, map.usage);
    const [givenKeys, givenValues] = unzip(args);
    const keys = widenPart(givenKeys, "key", call);
    const values = widenPart(givenValues, "value", call);
    const type = MapType(keys[0]?.dataType ?? NullType(), values[0]?.dataType ?? NullType());
    if (keys.length > 1) requireBinaryCollation(type.keyType, call.name);
    const pairs = keys.flatMap((key, index) => [key, values[index]]);
    return node(type, pairs, mapOfPairs(keyCheck(type.keyType)), false);
  },
};

export const mapFromArrays: ScalarFunction = {
  name: "map_from_arrays",
  usage: "map_from_arrays(keys, values)",
  summary: "A map, from two arrays of one length. The extended dialect also takes `MAP(ARRAY[key, …], ARRAY[value, …])`.",
  arity: [2, 2],
  examples: [["map_from_arrays(array('a', 'b'), array(1, 2))", '{"a":1,"b":2}']],
  resolve(args, call) {
    const arrays = args.map((_, index) => expectType(args, index, ["array"], call));
    const [keyType, valueType] = arrays.map(({ dataType }) => (dataType as ArrayType).elementType);
    requireBinaryCollation(keyType, call.name);
    return apply(call.name, MapType(keyType, valueType), arrays, makeMap, keyCheck(keyType));
  },
};

function widenPart(expressions: readonly Expression[], part: "key" | "value", call: Call): Expression[] {
  const types = expressions.map(({ dataType }) => dataType);
  if (!commonType(types, call)) throw mapPartsDiffer(part);
  return widen(expressions, call);
}

export function keyCheck(keyType: DataType): Instance<KeyCheck> {
  if (findType(keyType, ({ kind }) => kind === "map" || kind === "variant")) throw invalidMapKeyType(keyType);
  return instance("checkKeys", mapKeyCheck, keyType);
}

function mapOfPairs(check: Instance<KeyCheck>): Operator {
  return {
    name: "map",
    interpret: (children) => () => makeMap(...unzip(children.map((child) => child())), check.value),
    emit(children, code) {
      const [keys, values] = unzip(children.map((child) => code.value(child)));
      const names = distinctStrings(unzip(children)[0]);
      if (names) return js`{ keys: ${code.constant(names, "keys")}, values: [${values}] }`;
      return js`${code.use(makeMap)}([${keys}], [${values}], ${code.constant(check)})`;
    },
  };
}

/** The usual keys, which need no check for each row. */
function distinctStrings(keys: readonly Expression[]): string[] | undefined {
  const strings = keys.map((key) => isLiteral(key) && key.operator.value).filter((value) => typeof value === "string");
  return new Set(strings).size === keys.length ? strings : undefined;
}
