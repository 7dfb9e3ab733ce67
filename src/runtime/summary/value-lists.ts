import type { Value } from "../../types/value.js";
import { ByGroup, bytesAsObjects } from "./by-group.js";
import { LOG_HEADER, nextInLog, WordStates } from "./word-states.js";
import { Words } from "./words.js";

/** Keeps every value in one log, and sorts them into their groups only when a state is read. */
export class ValueLists extends WordStates<Value[]> {
  readonly #log: Words = new Words(this.memory);
  #count = 0;
  #groups = 0;
  #lists: ByGroup | undefined;

  grow(groups: number): void {
    this.#groups = groups;
  }

  state(group: number): Value[] {
    this.#lists ??= new ByGroup(this.#log.array, this.#places(), this.codec, this.#groups, this.memory);
    return this.#lists.list(group, (value) => value);
  }

  override retained(): Int32Array {
    return this.#log.array.slice(0, this.#log.end);
  }

  fold(log: Int32Array, end: number): void {
    const before = this.#count;
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) this.#count++;
    this.memory.expectObjects(bytesAsObjects(this.codec, this.#count - before, end - LOG_HEADER * (this.#count - before)));
    this.#log.copy(log, 0, end);
  }

  #places(): Int32Array {
    const places = this.memory.allocate(Int32Array, this.#count);
    for (let index = 0, at = LOG_HEADER; index < places.length; at = nextInLog(this.#log.array, at)) places[index++] = at;
    return places;
  }
}
