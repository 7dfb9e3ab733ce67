/** Functions that find one item in an array or a map. */

import { unexpectedInputType } from "../../errors/arguments.js";
import { notExtractable, soughtTypeMismatch, untypedNullArgument } from "../../errors/collections.js";
import { apply, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { comparator } from "../../runtime/casts/compare.js";
import { arrayContains, arrayElementAt, arrayItem, mapItem } from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, type DataType, IntegerType, MapType, NullType } from "../../types/data-type.js";
import { innerTypes, isFloating } from "../../types/kinds.js";
import { mayGiveNull } from "../casts/allowed.js";
import { convert } from "../casts/cast.js";
import { coerce, expectType } from "../casts/coercion.js";
import { tightestType, widerType } from "../casts/wider-types.js";
import { declare } from "../declare.js";
import { checkComparable, isPrimitive } from "../logic/comparison.js";
import { ANY, asLiteral, elementOf } from "../signature.js";
import { TYPED_ARRAY } from "./parameters.js";
import { containsByWalk, elementByWalk, valueByWalk } from "./walked-look-ups.js";

/** A search for the second operand, which needs a comparator only where `===` won't do. */
function search(dataType: DataType, operands: readonly Expression[], plain: ValueFunction, call: Call): Expression {
  const whole = operands[0].dataType as ArrayType | MapType;
  const run = {
    run: plain,
    neverFails: true,
    walksNull: true,
    overOperands: whole.kind === "map" ? valueByWalk(whole) : containsByWalk(whole),
  };
  const sought = operands[1].dataType;
  for (const operand of [innerTypes(operands[0].dataType)[0], sought]) checkComparable(operand, call.name);
  if (isPrimitive(sought) && !isFloating(sought)) return apply(call.name, dataType, operands, run);
  return apply(call.name, dataType, operands, run, instance("compare", comparator, sought));
}

function indexed(name: string, [array, index]: readonly Expression[], base: 0 | 1, failsOutside: boolean): Expression {
  const type = array.dataType as ArrayType;
  const twins = {
    run: base === 0 ? arrayItem : arrayElementAt,
    overOperands: elementByWalk(type, base, failsOutside),
    walksNull: true,
    neverFails: !failsOutside && (base === 0 || Boolean(index.operator.value)),
  };
  return apply(name, type.elementType, [array, index], twins, failsOutside);
}

function subscript(args: readonly Expression[], call: Call): Expression {
  const type = args[0].dataType;
  if (type.kind === "void") return literal(null, NullType());
  if (type.kind === "map") return search(type.valueType, [args[0], coerce(args, 1, type.keyType, call)], mapItem, call);
  if (type.kind !== "array") throw notExtractable(type);
  // Spark keeps the low 32 bits of a BIGINT index, even in ANSI mode.
  const index = convert(expectType(args, 1, ["int", "tinyint", "smallint", "bigint"], call), IntegerType(), {
    ...call,
    ansi: false,
  });
  return indexed("[]", [args[0], index], 0, call.ansi);
}

function elementAt(args: readonly Expression[], call: Call, failsOutside: boolean): Expression {
  const [collection, key] = args;
  const type = collection.dataType;
  if (type.kind === "map") {
    const keyType = tightestType(type.keyType, key.dataType, { ...call, ansi: false });
    if (!keyType || (!call.ansi && mayGiveNull(type.keyType, keyType)))
      throw soughtTypeMismatch(call.name, "MAP", type.keyType, key.dataType);
    const operands = [convert(collection, MapType(keyType, type.valueType), call), convert(key, keyType, call)];
    return search(type.valueType, operands, mapItem, call);
  }
  if (type.kind !== "array") throw unexpectedInputType(call.name, 1, "an ARRAY or a MAP", type);
  if (!["tinyint", "smallint", "int"].includes(key.dataType.kind))
    throw unexpectedInputType(call.name, 2, "an INT", key.dataType);
  return indexed(call.name, args, 1, failsOutside);
}

/** The common type of two, where no string has to become a number or the reverse. */
function typeToCompare(a: DataType, b: DataType, call: Call): DataType | undefined {
  if (a.kind === "array" && b.kind === "array") {
    const element = typeToCompare(a.elementType, b.elementType, call);
    return element && ArrayType(element);
  }
  const settings = { ...call, ansi: false };
  return a.kind === "string" || b.kind === "string" ? tightestType(a, b, settings) : widerType(a, b, settings);
}

function contains(args: readonly Expression[], call: Call): Expression {
  if (args.some(({ dataType }) => dataType.kind === "void")) throw untypedNullArgument(call.name);
  const { elementType } = expectType(args, 0, ["array"], call).dataType as ArrayType;
  const common = typeToCompare(elementType, args[1].dataType, call);
  if (!common) throw soughtTypeMismatch(call.name, "ARRAY", elementType, args[1].dataType);
  return search(BooleanType(), [convert(args[0], ArrayType(common), call), convert(args[1], common, call)], arrayContains, call);
}

export const lookUpFunctions: readonly FunctionDefinition[] = [
  {
    name: "[]",
    usage: "array[index], map[key]",
    isOperator: true,
    columnName: ([base, key]) => `${base}[${key}]`,
    summary: "An element, from 0, or a key's value. A missing key is NULL; an index out of range is an error in ANSI mode.",
    arity: [2, 2],
    examples: [
      ["array('a', 'b')[1]", '"b"'],
      ["map('a', 1)['b']", "null"],
    ],
    resolve: subscript,
  },
  declare({
    name: "get",
    parameters: { array: TYPED_ARRAY, index: IntegerType() },
    returns: elementOf("array"),
    summary: "An element, from 0, or NULL if the index is out of range.",
    examples: [["get(array(1, 2), 2)", "null"]],
    build: (args) => indexed("get", args, 0, false),
  }),
  declare({
    name: "element_at",
    usage: "element_at(array, index), element_at(map, key)",
    parameters: { collection: ANY, key: asLiteral(ANY) },
    returns: elementOf("collection"),
    summary: "An element, from 1 or back from -1, or a key's value. An index out of range is an error in ANSI mode.",
    examples: [["element_at(array('a', 'b', 'c'), -1)", '"c"']],
    build: (args, call) => elementAt(args, call, call.ansi),
  }),
  declare({
    name: "try_element_at",
    usage: "try_element_at(array, index), try_element_at(map, key)",
    parameters: { collection: ANY, key: ANY },
    returns: elementOf("collection"),
    summary: "As `element_at`, with NULL for an index out of range.",
    examples: [["try_element_at(array('a'), 2)", "null"]],
    build: (args, call) => elementAt(args, call, false),
  }),
  declare({
    name: "array_contains",
    parameters: { array: ANY, value: asLiteral(ANY) },
    returns: BooleanType(),
    summary: "Whether the array has the value. It is NULL if it does not, but has a NULL.",
    examples: [["array_contains(array(1, 2), 2)", "true"]],
    build: contains,
  }),
];
