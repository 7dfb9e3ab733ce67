import type { Compact } from "../numbers/compact.js";
import { doubleBits, type Form, INEXACT_FROM, LAST_NULL_WORD, NULL_WORD, SIGN_BIT, TEXT_BIAS } from "./words.js";

const textDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Making a string costs far more than cutting one, so this many bytes of texts are made as one. */
const GATHERED_BYTES = 1 << 16;
/** Every reader starts with this room for texts, which it needs only during one call. */
const sharedBytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(2 * GATHERED_BYTES));

/** Reads what `Words` wrote. */
export class WordReader {
  at: number;
  /** All ones while it reads a value that was turned to sort downwards. */
  mask = 0;
  readonly #array: Int32Array;
  #bytes = sharedBytes;
  #room = 2 * GATHERED_BYTES;
  #isAscii = true;

  constructor(array: Int32Array, at = 0) {
    this.#array = array;
    this.at = at;
  }

  word(): number {
    return this.#array[this.at++] ^ this.mask;
  }

  /** Steps over a null, if one comes next. */
  takesNull(): boolean {
    const word = this.#array[this.at];
    if (word !== NULL_WORD && word !== LAST_NULL_WORD) return false;
    this.at++;
    return true;
  }

  number(): number {
    const high = this.word();
    const sign = ~high >> 31;
    doubleBits.setInt32(4, high ^ (sign | SIGN_BIT), true);
    doubleBits.setInt32(0, this.word() ^ sign, true);
    return doubleBits.getFloat64(0, true);
  }

  compact(): Compact {
    const nearest = this.number();
    return Math.abs(nearest) < INEXACT_FROM ? nearest : BigInt(nearest) + BigInt(this.compact());
  }

  /** Steps over a value that is not null. */
  skip(form: Form): void {
    if (form === "text") while ((this.word() & 0xff) >= 2);
    else if (form === "number") this.at += 2;
    else while (Math.abs(this.number()) >= INEXACT_FROM);
  }

  text(): string {
    return this.#decode(0, this.#unpack(0));
  }

  /** The text or null at each of `places`, which are moved past them. */
  texts(places: Int32Array): (string | null)[] {
    const texts: (string | null)[] = new Array(places.length).fill(null);
    const ends = new Int32Array(places.length);
    let first = 0;
    let length = 0;
    for (let row = 0; row < places.length; row++) {
      this.at = places[row];
      ends[row] = -1;
      if (!this.takesNull()) {
        const end = this.#unpack(length);
        // Only in ASCII is a place among the bytes also a place in the string.
        if (this.#isAscii) ends[row] = length = end;
        else texts[row] = this.#decode(length, end);
      }
      places[row] = this.at;
      if (length < GATHERED_BYTES && row < places.length - 1) continue;
      const all = this.#decode(0, length);
      for (let start = 0; first <= row; first++) {
        if (ends[first] < 0) continue;
        texts[first] = all.substring(start, ends[first]);
        start = ends[first];
      }
      length = 0;
    }
    return texts;
  }

  /** Copies a text's UTF-8 to `start` in the bytes, and returns its end. */
  #unpack(start: number): number {
    let seen = 0;
    const [array, mask] = [this.#array, this.mask];
    for (let end = start, at = this.at; ; end += 4) {
      if (end + 4 > this.#room) this.#growBytes();
      const word = array[at++] ^ mask;
      const isLast = (word & 0xff) < 2;
      // The lowest bit that is set in the last word is the one that ends the text.
      const ending = word & -word;
      const plain = isLast ? word - ending - (TEXT_BIAS & (-ending << 8)) : word - TEXT_BIAS;
      this.#bytes.setInt32(end, plain);
      seen |= plain;
      if (isLast) {
        this.at = at;
        this.#isAscii = (seen & 0x80808080) === 0;
        return end + (Math.clz32(ending) >> 3);
      }
    }
  }

  #growBytes(): void {
    const larger = new Uint8Array(this.#room * 4);
    this.#room = larger.length;
    larger.set(new Uint8Array(this.#bytes.buffer));
    this.#bytes = new DataView(larger.buffer);
  }

  #decode(start: number, end: number): string {
    const bytes = new Uint8Array(this.#bytes.buffer, start, end - start);
    const text = textDecoder.decode(bytes);
    return text.includes("\ufffd") ? withLoneSurrogates(bytes) : text;
  }
}

/** The standard decoder replaces half a surrogate pair, which a caller's string may hold. */
function withLoneSurrogates(bytes: Uint8Array): string {
  let text = "";
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== 0xed || bytes[at + 1] < 0xa0) continue;
    text += textDecoder.decode(bytes.subarray(start, at));
    text += String.fromCharCode(0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f));
    start = at + 3;
  }
  return text + textDecoder.decode(bytes.subarray(start));
}
