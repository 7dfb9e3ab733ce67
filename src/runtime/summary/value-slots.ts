import type { Memory } from "./memory.js";
import { prefetch, scratchPlaces } from "./prefetch.js";
import { GROUP, LOG_HEADER, nextInLog } from "./word-states.js";
import { Words } from "./words.js";

const [LEAST_SLOT, MOST_SLOT] = [4, 32];
/** Before a value that lies apart are the number of words that there is room for, and the number that it has. */
const [ROOM, USED, HEADER] = [-2, -1, 2];

/**
 * One value in words for each group. It lies in the group's slot if it fits, so that one fetch from memory finds it.
 * A slot starts with 0 for no value, with the value's length, or with minus the place where the value lies apart.
 */
export class ValueSlots {
  readonly #memory: Memory;
  readonly #apart: Words;
  #slots = new Int32Array(0);
  /** The words in a slot. The first value decides, since the others tend to be as long. */
  #size = 0;
  #groups = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
    this.#apart = new Words(memory);
  }

  grow(groups: number): void {
    this.#groups = groups;
    this.#slots = this.#memory.grown(this.#slots, groups * this.#size);
  }

  has(group: number): boolean {
    return this.#size > 0 && this.#slots[group * this.#size] !== 0;
  }

  /** The array that holds a group's value. */
  wordsOf(group: number): Int32Array {
    return this.#slots[group * this.#size] < 0 ? this.#apart.array : this.#slots;
  }

  startOf(group: number): number {
    const first = this.#slots[group * this.#size];
    return first < 0 ? -first : group * this.#size + 1;
  }

  endOf(group: number): number {
    const start = this.startOf(group);
    return start + this.wordsOf(group)[start + USED];
  }

  /** Fetches the values of the groups in the first `end` words of a log. */
  prefetch(log: Int32Array, end: number): void {
    if (this.#size === 0) return;
    let count = 0;
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) scratchPlaces[count++] = log[at + GROUP] * this.#size;
    prefetch(this.#slots, scratchPlaces, count, this.#size - 1);
    if (this.#apart.end === 0) return;
    for (let index = 0; index < count; index++) scratchPlaces[index] = Math.max(0, -this.#slots[scratchPlaces[index]]);
    prefetch(this.#apart.array, scratchPlaces, count);
  }

  set(group: number, from: Int32Array, start: number, length: number): void {
    if (this.#size === 0) {
      this.#size = length < MOST_SLOT ? Math.max(LEAST_SLOT, 1 << (32 - Math.clz32(length))) : 1;
      this.grow(this.#groups);
    }
    const slot = group * this.#size;
    const fits = length < this.#size && this.#slots[slot] >= 0;
    const place = fits ? slot + 1 : this.#placeApart(slot, length);
    const words = fits ? this.#slots : this.#apart.array;
    words[place + USED] = length;
    for (let index = 0; index < length; index++) words[place + index] = from[start + index];
  }

  #placeApart(slot: number, length: number): number {
    const apart = this.#apart;
    const old = -this.#slots[slot];
    const oldRoom = old > 0 ? apart.array[old + ROOM] : 0;
    if (length <= oldRoom) return old;
    // The old room is lost, so doubling it bounds the waste.
    const room = Math.max(length, 2 * oldRoom);
    const place = apart.end + HEADER;
    apart.room(HEADER + room)[place + ROOM] = room;
    apart.end = place + room;
    this.#slots[slot] = -place;
    return place;
  }
}
