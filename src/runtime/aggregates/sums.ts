/** Sums, means and variances. None condenses, since rounding and overflow depend on the order of the values. */
import { arithmeticOverflow } from "../../errors/arithmetic.js";
import { decimalOutOfRange } from "../../errors/casts.js";
import { intervalOverflow } from "../../errors/intervals.js";
import { catalogString, type DecimalType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import type { Compact } from "../numbers/compact.js";
import { decimalText, divideHalfUp, powerOfTen, withinPrecision } from "../numbers/decimal.js";
import type { Memory } from "../summary/memory.js";
import type { Accumulator, Fold } from "../summary/summary.js";

/** What a sum does when it does not fit. */
export type OnOverflow = "fail" | "null" | "wrap";

interface Total<Sum> {
  sum: Sum;
  count: number;
}

const LARGE_TOTAL_BYTES = 128;

/** As many values as there were, with the same sum. */
function* summands<Sum>({ sum, count }: Total<Sum>, zero: Sum): Generator<Sum> {
  for (let index = 0; index < count; index++) yield index === 0 ? sum : zero;
}

export function doubleSum(isMean: boolean): Fold<Total<number>, Compact> {
  return {
    start: () => ({ sum: 0, count: 0 }),
    add(total, value) {
      total.sum += Number(value);
      total.count++;
      return total;
    },
    result: ({ sum, count }) => (count === 0 ? null : isMean ? sum / count : sum),
    retained: (total) => summands(total, 0),
    packed: (memory) => new DoubleTotals(memory),
  };
}

/** A sum of integers of `bits` bits. As in Spark, one that overflows on the way has overflowed, so it stays where it did. */
export function integerSum(
  of: "integers" | "intervals",
  bits: number,
  onOverflow: OnOverflow,
  isMean: boolean,
): Fold<Total<bigint>, Compact> {
  const fits = (sum: bigint): boolean => BigInt.asIntN(bits, sum) === sum;
  const held = (value: bigint): Value => (bits > 32 ? value : Number(value));
  return wholeSum(onOverflow === "wrap" ? undefined : fits, 2 ** (bits - 1) - 1, ({ sum, count }) => {
    if (onOverflow === "wrap" || fits(sum)) return held(isMean ? divideHalfUp(sum, BigInt(count)) : BigInt.asIntN(bits, sum));
    if (onOverflow === "null") return null;
    throw of === "intervals" ? intervalOverflow() : arithmeticOverflow(`${sum} of a sum`, "BIGINT");
  });
}

/** With a `mean`, the result is of that type, and the sum must still fit its own. */
export function decimalSum(type: DecimalType, fails: boolean, mean?: DecimalType): Fold<Total<bigint>, Compact> {
  return wholeSum(undefined, Number.MAX_SAFE_INTEGER, ({ sum, count }) => {
    if (withinPrecision(sum, type.precision) === null) {
      if (fails) throw arithmeticOverflow(`${decimalText(sum, type.scale)} of a sum`, catalogString(type).toUpperCase());
      return null;
    }
    if (!mean) return sum;
    const quotient = divideHalfUp(sum * powerOfTen(mean.scale - type.scale), BigInt(count));
    const result = withinPrecision(quotient, mean.precision);
    if (result === null && fails) throw decimalOutOfRange(decimalText(quotient, mean.scale), catalogString(mean).toUpperCase());
    return result;
  });
}

function wholeSum(
  fits: ((sum: bigint) => boolean) | undefined,
  surelyFits: number,
  finish: (total: Total<bigint>) => Value,
): Fold<Total<bigint>, Compact> {
  const fold: Fold<Total<bigint>, Compact> = {
    start: () => ({ sum: 0n, count: 0 }),
    add(total, value) {
      if (!fits || fits(total.sum)) total.sum += BigInt(value);
      total.count++;
      return total;
    },
    result: (total) => (total.count === 0 ? null : finish(total)),
    retained: (total) => summands(total, 0n),
    packed: (memory) => new WholeTotals(fold, Math.min(surelyFits, Number.MAX_SAFE_INTEGER), memory),
  };
  return fold;
}

class DoubleTotals implements Accumulator<Total<number>> {
  readonly #memory: Memory;
  /** Each group's sum, and then its count. */
  #totals = new Float64Array(0);

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  grow(groups: number): void {
    this.#totals = this.#memory.grown(this.#totals, 2 * groups);
  }

  add(group: number, value: Compact): void {
    this.#totals[2 * group] += Number(value);
    this.#totals[2 * group + 1]++;
  }

  state(group: number): Total<number> {
    return { sum: this.#totals[2 * group], count: this.#totals[2 * group + 1] };
  }
}

/** Sums in doubles while that is exact. A group whose sum outgrows them goes on with the plain fold. */
class WholeTotals implements Accumulator<Total<bigint>> {
  readonly #fold: Fold<Total<bigint>, Compact>;
  readonly #most: number;
  readonly #memory: Memory;
  /** Each group's sum and count, or NaN and its place in `#large`. */
  #totals = new Float64Array(0);
  readonly #large: Total<bigint>[] = [];

  constructor(fold: Fold<Total<bigint>, Compact>, most: number, memory: Memory) {
    this.#fold = fold;
    this.#most = most;
    this.#memory = memory;
  }

  grow(groups: number): void {
    this.#totals = this.#memory.grown(this.#totals, 2 * groups);
  }

  add(group: number, value: Compact): void {
    const number = Number(value);
    const sum = this.#totals[2 * group] + number;
    if (Math.abs(sum) <= this.#most && Math.abs(number) <= this.#most) {
      this.#totals[2 * group] = sum;
      this.#totals[2 * group + 1]++;
    } else this.#addLarge(group, value);
  }

  state(group: number): Total<bigint> {
    const sum = this.#totals[2 * group];
    const count = this.#totals[2 * group + 1];
    return Number.isNaN(sum) ? this.#large[count] : { sum: BigInt(sum), count };
  }

  #addLarge(group: number, value: Compact): void {
    const total = this.#fold.add(this.state(group), value, this.#memory);
    if (Number.isNaN(this.#totals[2 * group])) return;
    this.#memory.countEntry(this.#large.length, LARGE_TOTAL_BYTES);
    this.#totals[2 * group] = Number.NaN;
    this.#totals[2 * group + 1] = this.#large.push(total) - 1;
  }
}

interface Moments {
  count: number;
  mean: number;
  squares: number;
}

/** Welford's method, with its operations in Spark's order so that it rounds as Spark does. */
export function spreadOfValues(isSample: boolean, isRoot: boolean): Fold<Moments, number> {
  return {
    start: () => ({ count: 0, mean: 0, squares: 0 }),
    add(moments, value) {
      const distance = value - moments.mean;
      const step = distance / ++moments.count;
      moments.mean += step;
      moments.squares += distance * (distance - step);
      return moments;
    },
    result({ count, mean, squares }) {
      const divisor = isSample ? count - 1 : count;
      if (divisor <= 0) return null;
      // Spark ends by merging with an empty state, which gives NaN where the square of the mean is infinite.
      const variance = (squares + mean * (mean / count) * 0) / divisor;
      return isRoot ? Math.sqrt(variance) : variance;
    },
  };
}
