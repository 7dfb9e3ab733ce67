import { KeyTable } from "./key-table.js";
import { GROUP, LENGTH, LOG_HEADER, nextInLog, WordStates } from "./word-states.js";

/** Numbers the different values of all groups, in the order first seen. */
export abstract class SeenValues<State = unknown> extends WordStates<State> {
  /** Each key is a group and then a value, as they lie in a log. */
  protected readonly seen: KeyTable = new KeyTable(this.memory);

  /** Hears the number of each value as it comes, new or not. */
  protected abstract meet(number: number): void;

  protected groupOf(number: number): number {
    return this.seen.words.array[this.seen.startOf(number)];
  }

  /** Where a value starts among the words of `seen`. */
  protected placeOf(number: number): number {
    return this.seen.startOf(number) - GROUP;
  }

  fold(log: Int32Array, end: number): void {
    const { seen } = this;
    const hashes = new Int32Array(end >> 1);
    let count = 0;
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at))
      hashes[count++] = seen.hashOf(log, at + GROUP, at + log[at + LENGTH]);
    seen.prefetch(hashes, count);
    for (let at = LOG_HEADER, index = 0; at < end; at = nextInLog(log, at))
      this.meet(seen.findHashed(hashes[index++], log, at + GROUP, at + log[at + LENGTH]));
  }
}
