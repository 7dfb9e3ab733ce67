import { type Code, chain, js, statements } from "../../../codegen/index.js";
import { QueryError } from "../../errors/query-error.js";
import { nullIntolerant } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Expression, node } from "../../ir/expression.js";
import { presentOf } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { unlessAnyNull } from "../../ir/null-guard.js";
import type { UnboxedForm } from "../../ir/unboxed.js";
import { isFoldable } from "../../ir/variables.js";
import { comparator, valueSet } from "../../runtime/casts/compare.js";
import { replaceLoneSurrogates } from "../../runtime/json/surrogates.js";
import { compact } from "../../runtime/numbers/compact.js";
import { spanSet } from "../../runtime/spans/compare.js";
import { BooleanType, type DataType } from "../../types/data-type.js";
import { haveSameShape, isHeldAsBigInt } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import { widen } from "../casts/coercion.js";
import { emitBreakable } from "./branches.js";
import { checkComparable, emitEquality, emitSpanIs, isPrimitive } from "./comparison.js";

/** Up to this many constants are compared one by one, which spares hashing a fresh string. */
const MAX_INLINE_CONSTANTS = 8;

function resolveIn(args: readonly Expression[], call: Call): Expression {
  const [value, ...list] = args.every(({ dataType }) => haveSameShape(dataType, args[0].dataType)) ? args : widen(args, call);
  checkComparable(value.dataType, call.name);
  const constants = isPrimitive(value.dataType) ? constantsOf(list) : undefined;
  return constants ? inConstants(value, constants) : inList(value, list);
}

function constantsOf(list: readonly Expression[]): Value[] | undefined {
  try {
    return list.every(isFoldable) ? list.map(constantValue) : undefined;
  } catch (error) {
    // An item that fails must do so only for a row that reaches it.
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

// A Set has Spark's equality: NaN is itself, and the two zeros are one.
function inConstants(value: Expression, constants: readonly Value[]): Expression {
  const members = constants.filter((constant) => constant !== null);
  const whenAbsent = members.length < constants.length ? null : false;
  const set = instance("members", valueSet, members);
  const isInline = members.length <= MAX_INLINE_CONSTANTS && !members.includes(Number.NaN);
  const orAbsent = (found: Code): Code => (whenAbsent === null ? js`${found} || null` : found);
  return nullIntolerant("in", BooleanType(), [value], {
    identity: constants,
    interpret: (item: Value) => set.value.has(item) || whenAbsent,
    neverFails: true,
    emit: ([item], code) => orAbsent(isInline ? isAnyOf(item, members, code) : js`${code.constant(set)}.has(${item})`),
    unboxed: () => {
      const form = unboxedMembership(value.dataType, members, isInline);
      return form && { emit: (args, code) => orAbsent(form.emit(args, code)) };
    },
  });
}

function isAnyOf(item: Code, members: readonly Value[], code: Emitter): Code {
  return chain(
    "||",
    members.map((member) => js`${item} === ${code.constant(member)}`),
  );
}

function unboxedMembership(type: DataType, members: readonly Value[], isInline: boolean): UnboxedForm | undefined {
  if (isHeldAsBigInt(type)) {
    const numbers = (members as bigint[]).map(compact);
    return {
      emit: ([item], code) =>
        isInline ? isAnyOf(item, numbers, code) : js`${code.constant(instance("members", valueSet, numbers))}.has(${item})`,
    };
  }
  if (type.kind !== "string") return undefined;
  // No span holds half a surrogate pair.
  const texts = (members as string[]).filter((text) => replaceLoneSurrogates(text) === text);
  if (!isInline) return { emit: (span, code) => js`${code.constant(instance("isMember", spanSet, texts))}(${span})` };
  return {
    emit: (span, code) =>
      chain(
        "||",
        texts.map((text) => emitSpanIs(span, text, code)),
      ),
  };
}

function inList(value: Expression, list: readonly Expression[]): Expression {
  const type = value.dataType;
  const order = comparator(type);
  return node(BooleanType(), [value, ...list], {
    name: "in",
    interpret:
      ([evaluate, ...candidates]) =>
      () => {
        const item = evaluate();
        if (item === null) return null;
        let result: boolean | null = false;
        for (const next of candidates) {
          const candidate = next();
          if (candidate === null) result = null;
          else if (order(item, candidate) === 0) return true;
        }
        return result;
      },
    emit: ([first, ...candidates], code) =>
      unlessAnyNull([code.operand(first)], code, ([item]) => {
        const found = code.declare("found", js`false`);
        emitBreakable(code, () => {
          for (const expression of candidates) {
            const candidate = code.operand(expression);
            const isNull = candidate.isNull();
            const test = code.block(() =>
              code.add(statements`if (${emitEquality(item, presentOf(candidate), type, code)}) { ${found} = true; break; }`),
            );
            code.add(isNull ? statements`if (${isNull}) ${found} = null; else { ${test}; }` : test);
          }
        });
        return found;
      }),
  });
}

export const membership: FunctionDefinition = {
  name: "in",
  usage: "a IN (b, …)",
  columnName: ([value, ...list]) => `(${value} IN (${list.join(", ")}))`,
  summary: "Whether `a` equals any item. If it equals none and one is `NULL`, the result is `NULL`.",
  arity: [2, Number.POSITIVE_INFINITY],
  examples: [
    ["2 IN (1, 2)", "true"],
    ["3 IN (1, NULL)", "null"],
  ],
  resolve: resolveIn,
};
