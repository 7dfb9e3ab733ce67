import type { Value } from "../../types/value.js";
import type { Codec } from "./codecs.js";
import type { Memory } from "./memory.js";
import { MOST_PREFETCHED } from "./prefetch.js";
import type { Accumulator, Intake } from "./summary.js";
import { Words } from "./words.js";

/** In a log of values, each comes after two words: its length and its group. */
export const [LENGTH, GROUP, LOG_HEADER] = [-2, -1, 2];

/**
 * Takes values as words. Generated code calls `offer`, writes the value, and calls `take`.
 * The values are folded a hundred or so at a time, so that their states can be fetched from memory side by side.
 */
export abstract class WordQueue implements Intake {
  readonly codec: Codec;
  protected readonly memory: Memory;
  readonly #queue: Words;
  #queued = 0;

  constructor(codec: Codec, memory: Memory) {
    this.codec = codec;
    this.memory = memory;
    this.#queue = new Words(memory);
  }

  /** Folds the first `end` words of a log. */
  abstract fold(log: Int32Array, end: number): void;

  /** Where to write a group's next value. It gives nothing if no value can matter, and `take` must not follow. */
  offer(group: number): Words | undefined {
    const queue = this.#queue;
    queue.end = this.#queued;
    queue.room(LOG_HEADER)[this.#queued + LOG_HEADER + GROUP] = group;
    queue.end += LOG_HEADER;
    return queue;
  }

  take(): void {
    const { array, end } = this.#queue;
    const start = this.#queued + LOG_HEADER;
    array[start + LENGTH] = end - start;
    this.#queued = end;
    if (end >= MOST_PREFETCHED) this.settle();
  }

  add(group: number, value: Value): void {
    const words = this.offer(group);
    if (!words) return;
    this.codec.write(words, value);
    this.take();
  }

  addWords(group: number, from: Int32Array, start: number, end: number): void {
    const words = this.offer(group);
    if (!words) return;
    words.copy(from, start, end);
    this.take();
  }

  settle(): void {
    const end = this.#queued;
    this.#queued = 0;
    if (end > 0) this.fold(this.#queue.array, end);
  }
}

export abstract class WordStates<State = unknown> extends WordQueue implements Accumulator<State> {
  abstract grow(groups: number): void;
  abstract state(group: number): State;
  /** Set on those that a part holds. It gives a log of values that would bring new states to these. */
  retained?(): Int32Array;
}

/** Where the value after the one at `start` in a log starts. */
export function nextInLog(log: Int32Array, start: number): number {
  return start + log[start + LENGTH] + LOG_HEADER;
}

export function appendToLog(log: Words, group: number, from: Int32Array, start: number, end: number): void {
  log.word(end - start);
  log.word(group);
  log.copy(from, start, end);
}
