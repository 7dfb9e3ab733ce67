/**
 * Keys and kept rows are written as 32-bit words. Equal values give equal words, no value's words begin another's, and comparing
 * them as unsigned numbers gives Spark's order. So one loop hashes, compares or sorts keys of any types.
 *
 * | Value | Words |
 * | --- | --- |
 * | Null | 0, with which nothing else begins. No value begins with all ones either, which is a null that sorts last |
 * | A number | The two halves of its double, with the bits turned so that they sort |
 * | A bigint | The nearest double, and past 2^53 what is left over, in the same way |
 * | Text | Its UTF-8 with 2 added to each byte, then a byte of 1, then zeros to fill the word |
 */
import { heap } from "../memory/heap.js";
import type { Compact } from "../numbers/compact.js";
import type { Memory } from "./memory.js";

export const NULL_WORD = 0;
export const LAST_NULL_WORD = -1;
export const SIGN_BIT = 1 << 31;
export const TEXT_BIAS = 0x02020202;
export const INEXACT_FROM = 2 ** 53;
const TEXT_END = 0x01000000;
const NAN_HIGH = 0x7ff80000;

export const doubleBits: DataView = new DataView(new ArrayBuffer(8));

/** The methods of `Words` that each write a whole value, or a null. */
export type Form = "number" | "whole" | "text";

export class Words {
  array = new Int32Array(0);
  end = 0;
  readonly #memory: Memory;

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  /** Makes room for `count` more, and returns the array, which may be a new one. */
  room(count: number): Int32Array {
    if (this.end + count > this.array.length) this.array = this.#memory.grown(this.array, Math.max(this.end + count, 16));
    return this.array;
  }

  word(word: number): void {
    this.room(1)[this.end++] = word;
  }

  copy(from: Int32Array, start: number, end: number): void {
    const array = this.room(end - start);
    let at = this.end;
    for (let next = start; next < end; next++) array[at++] = from[next];
    this.end = at;
  }

  number(value: number | null): void {
    if (value === null) {
      this.word(NULL_WORD);
      return;
    }
    doubleBits.setFloat64(0, value, true);
    const isNumber = !Number.isNaN(value);
    const high = isNumber ? doubleBits.getInt32(4, true) : NAN_HIGH;
    const low = isNumber ? doubleBits.getInt32(0, true) : 0;
    const sign = high >> 31;
    const array = this.room(2);
    array[this.end] = high ^ (sign | SIGN_BIT);
    array[this.end + 1] = low ^ sign;
    this.end += 2;
  }

  whole(value: Compact | null): void {
    if (typeof value !== "bigint") {
      this.number(value);
      return;
    }
    const nearest = Number(value);
    this.number(nearest);
    if (Math.abs(nearest) >= INEXACT_FROM) this.whole(value - BigInt(nearest));
  }

  /** UTF-8 in the heap. */
  span(start: number | null, end: number): void {
    if (start === null) {
      this.word(NULL_WORD);
      return;
    }
    const array = this.room(((end - start) >> 2) + 1);
    const { view } = heap;
    let at = this.end;
    let from = start;
    for (; from + 4 <= end; from += 4) array[at++] = view.getInt32(from) + TEXT_BIAS;
    const bits = (end - from) << 3;
    // The last bytes are read with those before them, which are then shifted out, so nothing past the span is touched.
    const tail = bits === 0 ? 0 : (view.getInt32(end - 4) << (32 - bits)) + (TEXT_BIAS << (32 - bits));
    array[at] = tail | (TEXT_END >>> bits);
    this.end = at + 1;
  }

  text(text: string | null): void {
    if (text === null) {
      this.word(NULL_WORD);
      return;
    }
    const array = this.room(((text.length * 3) >> 2) + 1);
    let at = this.end;
    let word = 0;
    let shift = 24;
    for (let index = 0; index < text.length; index++) {
      let bytes = text.charCodeAt(index);
      if (bytes >= 0x80) {
        const point = text.codePointAt(index) as number;
        if (point > 0xffff) index++;
        bytes = utf8Of(point);
      }
      do {
        word |= ((bytes & 0xff) + 2) << shift;
        shift -= 8;
        if (shift < 0) {
          array[at++] = word;
          word = 0;
          shift = 24;
        }
        bytes >>>= 8;
      } while (bytes !== 0);
    }
    array[at] = word | (1 << shift);
    this.end = at + 1;
  }

  /** Makes the value written from `start` on sort in another direction than upwards with nulls first. */
  turn(start: number, isDescending: boolean, nullsFirst: boolean): void {
    const { array } = this;
    if (array[start] === NULL_WORD) array[start] = nullsFirst ? NULL_WORD : LAST_NULL_WORD;
    else if (isDescending) for (let at = start; at < this.end; at++) array[at] = ~array[at];
  }
}

/** The bytes of a code point past ASCII, with the first lowest. Half a surrogate pair gets three, so that it is not lost. */
function utf8Of(point: number): number {
  const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  let bytes = 0;
  for (let done = 0; done < following; done++) bytes = (bytes << 8) | 0x80 | ((point >> (6 * done)) & 0x3f);
  return (bytes << 8) | ((0xff80 >> following) & 0xff) | (point >> (6 * following));
}

/** Compares `length` words at two places. The second may be a shorter key, since it then differs before it ends. */
export function compareWords(left: Int32Array, leftAt: number, right: Int32Array, rightAt: number, length: number): number {
  for (let index = 0; index < length; index++) {
    const a = left[leftAt + index];
    const b = right[rightAt + index];
    if (a !== b) return (a ^ SIGN_BIT) < (b ^ SIGN_BIT) ? -1 : 1;
  }
  return 0;
}
