import type { Value } from "../../types/value.js";
import type { Codec } from "./codecs.js";
import type { Accumulator } from "./summary.js";
import type { Words } from "./words.js";

/** Is shown a value of a group, which lies between two places in an array of words. */
export type WordVisitor = (group: number, words: Int32Array, start: number, end: number) => void;

/** An accumulator whose values come as words. Generated code calls `offer`, writes the value, and calls `take`. */
export abstract class WordStates<State = unknown> implements Accumulator<State> {
  protected readonly codec: Codec;

  constructor(codec: Codec) {
    this.codec = codec;
  }

  abstract grow(groups: number): void;
  abstract state(group: number): State;
  /** Where to write a group's next value. It gives nothing if the value itself does not matter, and `take` must not follow. */
  abstract offer(group: number): Words | undefined;
  abstract take(group: number): void;
  /** Visits values that would bring new states to these. A thread sends them in place of all that it has had. */
  abstract eachRetained(groups: number, visit: WordVisitor): void;

  add(group: number, value: Value): void {
    const words = this.offer(group);
    if (!words) return;
    this.codec.write(words, value);
    this.take(group);
  }

  addWords(group: number, from: Int32Array, start: number, end: number): void {
    const words = this.offer(group);
    if (!words) return;
    words.copy(from, start, end);
    this.take(group);
  }
}
