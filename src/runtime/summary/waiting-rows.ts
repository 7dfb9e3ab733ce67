import type { Value } from "../../types/value.js";
import type { Keys } from "./key-table.js";
import type { Memory } from "./memory.js";
import type { Accumulator, Intake } from "./summary.js";
import { GROUP, LOG_HEADER, nextInLog, WordQueue, WordStates } from "./word-states.js";
import { Words } from "./words.js";

const MOST_ROWS = 256;
const MOST_KEY_WORDS = 16 * MOST_ROWS;

/** Puts the group of each key from `start` to `end` at the same place in `groups`. */
export type FindGroups = (keys: Keys, start: number, end: number, groups: Int32Array) => void;

/**
 * Stands in for groups that have outgrown the processor's cache, where each row would wait for memory several times over.
 * Rows wait here instead, and their groups are then fetched side by side. Until then a row's number serves as its group.
 */
export class WaitingRows {
  readonly intakes: Intake[];
  readonly #findGroups: FindGroups;
  readonly #keys: Words;
  readonly #starts = new Int32Array(MOST_ROWS + 1);
  readonly #groups = new Int32Array(MOST_ROWS);
  #count = 0;
  #found = 0;

  constructor(accumulators: readonly Accumulator[], findGroups: FindGroups, memory: Memory) {
    const groups = (): Int32Array => this.#groupsOfRows();
    this.#findGroups = findGroups;
    this.#keys = new Words(memory);
    this.intakes = accumulators.map((states) =>
      states instanceof WordStates ? new WaitingWords(states, groups, memory) : new WaitingValues(states, groups),
    );
  }

  beginKey(): Words {
    if (this.#count === MOST_ROWS || this.#keys.end > MOST_KEY_WORDS) this.settle();
    this.#keys.end = this.#starts[this.#count];
    return this.#keys;
  }

  endKey(): number {
    // As in a table, one more word follows each key.
    this.#keys.word(0);
    this.#starts[this.#count + 1] = this.#keys.end;
    return this.#count++;
  }

  settle(): void {
    this.#groupsOfRows();
    for (const intake of this.intakes) intake.settle?.();
    this.#count = this.#found = 0;
  }

  #groupsOfRows(): Int32Array {
    const keys = { words: this.#keys.array, starts: this.#starts };
    if (this.#found < this.#count) this.#findGroups(keys, this.#found, this.#count, this.#groups);
    this.#found = this.#count;
    return this.#groups;
  }
}

class WaitingValues implements Intake {
  readonly #states: Accumulator;
  readonly #groups: () => Int32Array;
  readonly #rows = new Int32Array(MOST_ROWS);
  readonly #values: Value[] = [];
  #count = 0;

  constructor(states: Accumulator, groups: () => Int32Array) {
    this.#states = states;
    this.#groups = groups;
  }

  add(row: number, value: Value): void {
    this.#rows[this.#count] = row;
    this.#values[this.#count++] = value;
  }

  settle(): void {
    const [states, groups, rows, values] = [this.#states, this.#groups(), this.#rows, this.#values];
    for (let index = 0; index < this.#count; index++) states.add(groups[rows[index]], values[index]);
    this.#count = 0;
  }
}

class WaitingWords extends WordQueue {
  readonly #states: WordStates;
  readonly #groups: () => Int32Array;

  constructor(states: WordStates, groups: () => Int32Array, memory: Memory) {
    super(states.codec, memory);
    this.#states = states;
    this.#groups = groups;
  }

  fold(log: Int32Array, end: number): void {
    const groups = this.#groups();
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) log[at + GROUP] = groups[log[at + GROUP]];
    this.#states.fold(log, end);
  }
}
