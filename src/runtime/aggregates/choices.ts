/** The aggregates whose state is one of their values, or a value of the same type. */
import type { DataType, StructType } from "../../types/data-type.js";
import { findType, isFloating } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import { comparator } from "../casts/compare.js";
import { codecOf } from "../summary/codecs.js";
import type { Fold } from "../summary/summary.js";
import { BestPairs, ExtremeNumbers, ExtremeValues, FirstValues, LastValues } from "./packed-choices.js";

/** `combine` must be associative. */
export function reduction<Held extends Value>(combine: (state: Held, value: Held) => Held): Fold<Held | null, Held> {
  return {
    start: () => null,
    add(state, value, memory) {
      const next = state === null ? value : combine(state, value);
      return Object.is(next, state) ? state : memory.keep(next, state);
    },
    result: (state) => state,
    retained: (state) => (state === null ? [] : [state]),
    condenses: true,
  };
}

/** `sign` is 1 for the greatest, and -1 for the least. Of equal values, such as the two zeros, it keeps the first. */
export function extremeValue(type: DataType, sign: number): Fold<Value, Value> {
  const compare = comparator(type);
  const codec = codecOf(type);
  const fold = reduction<Value>((state, value) => (compare(value, state) * sign > 0 ? value : state));
  if (codec.form === "number") return { ...fold, packed: (memory) => new ExtremeNumbers(sign, memory) };
  // As words, the two zeros are not equal.
  return findType(type, isFloating) ? fold : { ...fold, overWords: (memory) => new ExtremeValues(codec, sign, memory) };
}

export function firstOrLast(type: DataType, isLast: boolean): Fold<Value, Value> {
  const codec = codecOf(type);
  return {
    ...reduction<Value>((state, value) => (isLast ? value : state)),
    overWords: (memory) => new (isLast ? LastValues : FirstValues)(codec, memory),
  };
}

/** Takes pairs of a key, which is never a negative zero, and a value. Of equal keys, Spark keeps the last. */
export function extremePair(type: StructType, sign: number): Fold<Value, Value[]> {
  const keyType = type.fields[0].dataType;
  const [compare, codec, { form }] = [comparator(keyType), codecOf(type), codecOf(keyType)];
  const fold = reduction<Value[]>((state, pair) => (compare(pair[0], state[0]) * sign >= 0 ? pair : state));
  return form ? { ...fold, overWords: (memory) => new BestPairs(codec, form, sign, memory) } : fold;
}

/** Takes pairs of a key and a value, and gives the values of the best `count`, best first. */
export function extremePairs(keyType: DataType, sign: number, count: number): Fold<Value[][], Value[]> {
  const compare = comparator(keyType);
  const best = (pairs: Value[][]): Value[][] => pairs.sort((a, b) => compare(b[0], a[0]) * sign).slice(0, count);
  return {
    start: () => [],
    add(pairs, pair, memory) {
      if (pairs.push(memory.keep(pair)) < 2 * count) return pairs;
      const kept = best(pairs);
      for (const dropped of pairs.slice(count)) memory.release(dropped);
      return kept;
    },
    result: (pairs) => (pairs.length === 0 ? null : best(pairs).map((pair) => pair[1])),
    retained: best,
    condenses: true,
  };
}

export function combinedBits(operator: "and" | "or" | "xor"): Fold<number | null, number> {
  // The operators take two bigints as they take two numbers.
  return reduction<number>((a, b) => (operator === "and" ? a & b : operator === "or" ? a | b : a ^ b));
}
