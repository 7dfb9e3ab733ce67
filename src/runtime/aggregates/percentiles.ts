import { negativeFrequency } from "../../errors/summary.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { compareDoubles } from "../casts/compare.js";
import { clampLong } from "../numbers/integers.js";
import type { Fold } from "../summary/summary.js";
import { type Tallies, tallying } from "./collections.js";
import type { Tally } from "./packed-tallies.js";

/** One fraction gives one value, and a list of them gives an array. */
export type Fractions = number | readonly number[];

export interface PercentileRule {
  /** Whether the result is always one of the values. */
  readonly isDiscrete: boolean;
  readonly isDescending: boolean;
  readonly isWeighted: boolean;
  /** Set for intervals, whose result is cut to a whole number of their units. */
  readonly wholeAs: "bigint" | "number" | undefined;
}

const SAMPLE_BYTES = 40;
/** Each level of a sketch holds this many values for each unit of accuracy. */
const VALUES_PER_ACCURACY = 16;
const MOST_IN_LEVEL = 2 ** 22;

export function checkedFrequency(frequency: bigint): bigint {
  if (frequency < 0n) throw negativeFrequency(frequency);
  return frequency;
}

export function exactPercentiles(type: DataType, fractions: Fractions, rule: PercentileRule): Fold<Tallies, Value> {
  return tallying(type, rule.isWeighted, (tallies) => {
    const ranks = new Ranks(tallies, rule.isDescending);
    return atEach(fractions, (fraction) => {
      const value = rule.isDiscrete ? Number(ranks.reaching(fraction)) : interpolated(ranks, fraction);
      if (!rule.wholeAs) return value;
      return rule.wholeAs === "bigint" ? clampLong(BigInt(Math.trunc(value))) : value | 0;
    });
  });
}

function interpolated(ranks: Ranks, fraction: number): number {
  const position = (ranks.total - 1) * fraction;
  const [lower, higher] = [Math.floor(position), Math.ceil(position)];
  const [below, above] = [Number(ranks.at(lower + 1)), Number(ranks.at(higher + 1))];
  return lower === higher || below === above ? below : below + (position - lower) * (above - below);
}

interface Level {
  values: number[];
  /** Whether it passes on the first or the second of each two. Taking turns lets the errors cancel. */
  turn: number;
}

/**
 * Keeps values in levels, where one at level n stands for 2^n. A full level is sorted, and passes every other value to the next.
 * That moves a rank by at most the weight of one value, so it is exact until the first level fills, and after that off by less
 * than one part in `accuracy`.
 */
export function sketchedPercentiles(fractions: Fractions, accuracy: number): Fold<Level[], number> {
  const capacity = Math.min(Math.max(VALUES_PER_ACCURACY * accuracy, 1024), MOST_IN_LEVEL);
  return {
    start: () => [],
    add(levels, value, memory) {
      levels[0] ??= { values: [], turn: 0 };
      levels[0].values.push(value);
      memory.countObjects(SAMPLE_BYTES);
      for (let height = 0; levels[height].values.length === capacity; height++) {
        const level = levels[height];
        levels[height + 1] ??= { values: [], turn: 0 };
        level.values.sort(compareDoubles);
        for (let index = level.turn; index < capacity; index += 2) levels[height + 1].values.push(level.values[index]);
        levels[height] = { values: [], turn: 1 - level.turn };
        memory.countObjects((-SAMPLE_BYTES * capacity) / 2);
      }
      return levels;
    },
    result(levels) {
      if (levels.length === 0) return null;
      const tallies = levels.flatMap(({ values }, height) => values.map((value) => ({ value, count: 2 ** height })));
      const ranks = new Ranks(tallies, false);
      return atEach(fractions, (fraction) => ranks.reaching(fraction));
    },
    *retained(levels) {
      for (const [height, { values }] of levels.entries()) for (let left = 2 ** height; left > 0; left--) yield* values;
    },
  };
}

function atEach(fractions: Fractions, valueAt: (fraction: number) => Value): Value {
  if (typeof fractions === "number") return valueAt(fractions);
  return fractions.length === 0 ? null : fractions.map(valueAt);
}

/** Numbers or bigints in order, each as many times as it was counted. */
class Ranks {
  readonly total: number;
  readonly #values: ArrayLike<number>;
  readonly #running: Float64Array;

  constructor(tallies: readonly Tally[], isDescending: boolean) {
    const unsorted = tallies.map(({ value }) => value as number);
    // The values are sorted without their counts, since a typed array sorts many times quicker than objects do.
    const values = typeof unsorted[0] === "number" ? new Float64Array(unsorted).sort() : unsorted.sort(compareDoubles);
    const counts = new Float64Array(values.length).fill(1);
    for (const { value, count } of tallies) if (count > 1) counts[firstAtLeast(values, value as number)] += count - 1;
    if (isDescending) for (const list of [values, counts]) list.reverse();
    for (let index = 1; index < counts.length; index++) counts[index] += counts[index - 1];
    this.#values = values;
    this.#running = counts;
    this.total = counts[counts.length - 1];
  }

  /** Ranks count from 1. */
  at(rank: number): Value {
    return this.#values[firstAtLeast(this.#running, rank)];
  }

  /** The first value with at least this share of all at or before it. */
  reaching(fraction: number): Value {
    return this.at(Math.ceil(this.total * fraction));
  }
}

/** The index of the first such number in a sorted list, or else of its last. A negative zero comes before zero. */
function firstAtLeast(sorted: ArrayLike<number>, least: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const value = sorted[middle];
    if (compareDoubles(value, least) < 0 || (Object.is(value, -0) && Object.is(least, 0))) low = middle + 1;
    else high = middle;
  }
  return low;
}
