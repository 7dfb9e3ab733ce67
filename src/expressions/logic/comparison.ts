import { type Code, js } from "../../../codegen/index.js";
import { notOrderable } from "../../errors/casts.js";
import { nullIntolerant } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, Example, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { isLiteral } from "../../ir/leaves.js";
import type { Operand } from "../../ir/operand.js";
import { shared } from "../../ir/shared.js";
import { suitsUnboxed, type UnboxedForm, unboxedArguments } from "../../ir/unboxed.js";
import { comparator, compareDoubles, compareStrings } from "../../runtime/casts/compare.js";
import { heapConstant } from "../../runtime/memory/spans.js";
import { compareSpans, spansEqual } from "../../runtime/spans/compare.js";
import { BooleanType, type DataType, DoubleType } from "../../types/data-type.js";
import { findType, isAtomic, isFloating, isHeldAsBigInt, isIntegral, isNumeric } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import { commonStringType, requireBinaryCollation } from "../casts/collation.js";
import { widerDecimal } from "../casts/decimal-types.js";
import { bothAs, type Operands, promoteDecimal, promoteString, typeBesideString, unify } from "../casts/operands.js";
import { asCall, asInfix } from "../column-names.js";
import { connect } from "./connectives.js";

/** A comparison, as a test of a comparator's result and as JavaScript's own operator. */
interface Relation {
  readonly holds: (order: number) => boolean;
  readonly emit: (left: Code, right: Code) => Code;
}

const RELATIONS = {
  "=": { holds: (order) => order === 0, emit: (a, b) => js`${a} === ${b}` },
  "!=": { holds: (order) => order !== 0, emit: (a, b) => js`${a} !== ${b}` },
  "<": { holds: (order) => order < 0, emit: (a, b) => js`${a} < ${b}` },
  "<=": { holds: (order) => order <= 0, emit: (a, b) => js`${a} <= ${b}` },
  ">": { holds: (order) => order > 0, emit: (a, b) => js`${a} > ${b}` },
  ">=": { holds: (order) => order >= 0, emit: (a, b) => js`${a} >= ${b}` },
} satisfies Record<string, Relation>;

type RelationName = keyof typeof RELATIONS;

const isEquality = (name: RelationName): boolean => name === "=" || name === "!=";

/** Refuses a type whose values have no order, or none that we know. */
export function checkComparable(type: DataType, name: string): void {
  if (findType(type, ({ kind }) => kind === "map" || kind === "interval" || kind === "variant")) throw notOrderable(name, type);
  requireBinaryCollation(type, name);
}

/** Whether values are JavaScript primitives. */
export function isPrimitive(type: DataType): boolean {
  return type.kind === "void" || (isAtomic(type) && !["binary", "interval", "variant"].includes(type.kind));
}

/** Compares two values that are not null, by JavaScript's own operator wherever that agrees with Spark. */
export function emitRelation(name: RelationName, type: DataType, left: Code, right: Code, code: Emitter): Code {
  const { emit } = RELATIONS[name];
  if (!isPrimitive(type)) return emit(js`${code.constant(instance("compare", comparator, type))}(${left}, ${right})`, js`0`);
  if (isFloating(type)) return emit(js`${code.use(compareDoubles)}(${left}, ${right})`, js`0`);
  if (type.kind === "string" && !isEquality(name)) return emit(js`${code.use(compareStrings)}(${left}, ${right})`, js`0`);
  return emit(left, right);
}

/** For strings, and for the types that are held as bigints. */
function unboxedRelation(name: RelationName, type: DataType, operands: readonly Operand[]): UnboxedForm | undefined {
  const { emit } = RELATIONS[name];
  if (type.kind !== "string") return isHeldAsBigInt(type) ? { emit: ([left, right]) => emit(left, right) } : undefined;
  if (!isEquality(name)) return { emit: (args, code) => emit(js`${code.use(compareSpans)}(${args})`, js`0`) };
  const [left, right] = operands.map(({ constant }) => constant);
  const equality = (args: Code[], code: Emitter): Code => {
    if (typeof right === "string") return emitSpanIs(args.slice(0, 2), right, code);
    return typeof left === "string" ? emitSpanIs(args.slice(2), left, code) : js`${code.use(spansEqual)}(${args})`;
  };
  return { emit: (args, code) => (name === "=" ? equality(args, code) : js`!${equality(args, code)}`) };
}

/** Tests a span's start and end against a text that UTF-8 can hold. */
export function emitSpanIs(span: readonly Code[], text: string, code: Emitter): Code {
  return js`${code.constant(instance("bytes", heapConstant, text))}.equals(${span})`;
}

/** Compares two operands of one type, neither of them null. */
export function emitEquality(left: Operand, right: Operand, type: DataType, code: Emitter): Code {
  const types = [type, type];
  const form =
    suitsUnboxed([left, right], { args: types, result: BooleanType() }, code) && unboxedRelation("=", type, [left, right]);
  if (form) return form.emit(unboxedArguments([left, right], types, code), code);
  return emitRelation("=", type, code.materialise(left), code.materialise(right), code);
}

/** With ANSI off a string takes the other side's type, or DOUBLE beside a fraction, and a boolean may equal a number. */
function promoteLoosely(operands: Operands, name: RelationName, call: Call): Operands {
  const other = typeBesideString(operands);
  if (other) return bothAs(operands, other.kind === "decimal" && other.scale > 0 ? DoubleType() : other, call);
  const types = operands.map(({ dataType }) => dataType);
  const number = isEquality(name) && types.some(({ kind }) => kind === "boolean") && types.find(isNumeric);
  return number ? bothAs(operands, number, call) : operands;
}

function isIntegerAndLiteral(a: Expression, b: Expression): boolean {
  return isIntegral(a.dataType) && isLiteral(b);
}

function comparableOperands([first, second]: readonly Expression[], name: RelationName, call: Call): Operands {
  const promoted = promoteDecimal(
    call.ansi ? promoteString([first, second], call) : promoteLoosely([first, second], name, call),
    call,
  );
  const [left, right] = promoted.map(({ dataType }) => dataType);
  let operands: Operands;
  if (left.kind === "decimal" && right.kind === "decimal") {
    // Spark orders an integer and a decimal literal exactly, where it would round any other pair to 38 digits.
    const isExact = !isEquality(name) && (isIntegerAndLiteral(first, second) || isIntegerAndLiteral(second, first));
    operands = bothAs(promoted, widerDecimal(left, right, isExact ? Number.POSITIVE_INFINITY : undefined), call);
  } else if (left.kind === "string" && right.kind === "string") operands = bothAs(promoted, commonStringType(promoted), call);
  else operands = unify(promoted, call);
  checkComparable(operands[0].dataType, call.name);
  return operands;
}

export function compare(name: RelationName, args: readonly Expression[], call: Call): Expression {
  const operands = comparableOperands(args, name, call);
  const type = operands[0].dataType;
  const order = comparator(type);
  const { holds } = RELATIONS[name];
  return nullIntolerant(name, BooleanType(), operands, {
    interpret: (left: Value, right: Value) => holds(order(left, right)),
    neverFails: true,
    emit: ([left, right], code) => emitRelation(name, type, left, right, code),
    unboxed: (given) => unboxedRelation(name, type, given),
  });
}

function nullSafeEqual(args: readonly Expression[], call: Call): Expression {
  const operands = comparableOperands(args, "=", call);
  const type = operands[0].dataType;
  const order = comparator(type);
  const areEqual = (a: Value, b: Value): boolean => (a === null || b === null ? a === b : order(a, b) === 0);
  return node(
    BooleanType(),
    operands,
    {
      name: "<=>",
      interpret:
        ([left, right]) =>
        () =>
          areEqual(left(), right()),
      emit: (children, code) => {
        const [a, b] = children.map((child) => code.value(child));
        const equal = emitRelation("=", type, a, b, code);
        return isPrimitive(type) && !isFloating(type) ? equal : js`${a} === null || ${b} === null ? ${a} === ${b} : ${equal}`;
      },
    },
    false,
  );
}

function between([value, lower, upper]: readonly Expression[], call: Call): Expression {
  const once = shared(value);
  return connect("and", [compare(">=", [once, lower], call), compare("<=", [once, upper], call)]);
}

function relation(name: RelationName, summary: string, example: Example, ...aliases: string[]): FunctionDefinition {
  return {
    name,
    aliases,
    usage: `a ${name} b`,
    isOperator: true,
    columnName:
      name === "!="
        ? (args) => `(NOT ${asInfix(args, "=")})`
        : (args, called) => (called === name ? asInfix : asCall)(args, called),
    summary,
    arity: [2, 2],
    examples: [example],
    resolve: (args, call) => compare(name, args, call),
  };
}

export const comparisons: readonly FunctionDefinition[] = [
  relation(
    "=",
    "Whether the values are equal. NaN equals itself, and arrays and structs compare item by item.",
    ["1 = 1.0", "true"],
    "==",
  ),
  relation("!=", "Whether the values differ. Also written `<>`.", ["'a' != 'A'", "true"]),
  relation("<", "Whether `a` comes before `b`. Strings go by code point.", ["'Z' < 'a'", "true"]),
  relation("<=", "Whether `a` is at most `b`.", ["array(1, 2) <= array(1)", "false"]),
  relation(">", "Whether `a` comes after `b`. NaN is above every other number.", ["double('NaN') > 1e308", "true"]),
  relation(">=", "Whether `a` is at least `b`.", ["DATE'2024-03-01' >= '2024-02-29'", "true"]),
  {
    name: "<=>",
    usage: "a <=> b",
    isOperator: true,
    columnName: asInfix,
    summary: "As `=`, but `NULL` equals `NULL` and nothing else.",
    arity: [2, 2],
    examples: [["NULL <=> NULL", "true"]],
    resolve: nullSafeEqual,
  },
  {
    name: "between",
    usage: "a BETWEEN lower AND upper",
    isOperator: true,
    summary: "Whether `a` is at least `lower` and at most `upper`.",
    arity: [3, 3],
    examples: [["2 BETWEEN 1 AND 2", "true"]],
    resolve: between,
  },
];
