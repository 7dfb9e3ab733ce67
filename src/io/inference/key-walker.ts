import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, closingQuote, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../json-bytes.js";
import type { FieldUsage, Usage } from "./usage.js";

const APOSTROPHE = 39;

export interface Key extends Pick<FieldUsage, "name" | "isRead"> {
  readonly bytes: Buffer;
  readonly inner: Keys | undefined;
  isSeen: boolean;
  /** The key that came after this one last time, as it most likely will again. */
  next: Key | undefined;
}

/** The keys that one object of a record is known to have. */
export class Keys {
  readonly path: readonly string[];
  readonly isWhole: boolean;
  readonly byName = new Map<string, Key>();
  readonly readByFoldedName = new Map<string, Key>();
  next: Key | undefined;

  constructor({ isWhole, fields }: Usage, path: readonly string[] = []) {
    this.path = path;
    this.isWhole = isWhole;
    for (const { name, isRead, inner } of fields) {
      const bytes = Buffer.from(JSON.stringify(name));
      const key = { name, isRead, bytes, inner: inner && new Keys(inner, [...path, name]), isSeen: false, next: undefined };
      this.byName.set(name, key);
      if (isRead) this.readByFoldedName.set(name.toLowerCase(), key);
    }
  }
}

/** A key that its object is not known to have. `start` and `end` take in its quotes. */
export interface Stranger {
  readonly name: string;
  readonly owner: Keys;
  readonly start: number;
  readonly end: number;
}

/** Walks the keys of a line, marks the known ones as seen and lists the others. It checks no syntax, and stops at any line's end. */
export class KeyWalker {
  readonly #bytes: Buffer;
  #end = 0;
  #strangers: Stranger[] = [];

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  strangersIn(start: number, end: number, record: Keys): readonly Stranger[] {
    this.#end = end;
    if (this.#strangers.length > 0) this.#strangers = [];
    let at = start;
    while (at < end && this.#bytes[at] <= 32) at++;
    if (this.#bytes[at] === OPEN_OBJECT) this.#walkObject(at + 1, record);
    return this.#strangers;
  }

  /** Returns where the object closes. */
  #walkObject(start: number, keys: Keys): number {
    const bytes = this.#bytes;
    let previous: { next: Key | undefined } = keys;
    let at = start;
    while (at < this.#end && bytes[at] !== CLOSE_OBJECT) {
      if (bytes[at] !== QUOTE && bytes[at] !== APOSTROPHE) {
        at++;
        continue;
      }
      let key = previous.next;
      if (key !== undefined && this.#holds(at, key.bytes)) at += key.bytes.length;
      else {
        const end = closingQuote(bytes, at, this.#end) + 1;
        key = this.#lookUp(at, end, keys);
        at = end;
      }
      if (key !== undefined) {
        previous.next = key;
        previous = key;
        key.isSeen = true;
      }
      if (bytes[at] === COLON) at++;
      at = this.#walkValue(at, key?.inner);
    }
    return at;
  }

  /** Returns where the comma or brace after the value is. */
  #walkValue(start: number, keys: Keys | undefined): number {
    const bytes = this.#bytes;
    const end = this.#end;
    let depth = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE || byte === APOSTROPHE) at = closingQuote(bytes, at, end);
      else if (byte === OPEN_OBJECT && keys !== undefined) at = this.#walkObject(at + 1, keys);
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY ? depth-- === 0 : byte === COMMA && depth === 0) return at;
    }
    return end;
  }

  #holds(start: number, expected: Buffer): boolean {
    for (let index = 1; index < expected.length; index++) if (this.#bytes[start + index] !== expected[index]) return false;
    return true;
  }

  #lookUp(start: number, end: number, owner: Keys): Key | undefined {
    const name = unescaped(this.#bytes.toString("utf8", start + 1, end - 1));
    const known = owner.byName.get(name);
    if (known) return known;
    this.#strangers.push({ name, owner, start, end });
    return undefined;
  }
}

function unescaped(text: string): string {
  try {
    return text.includes("\\") ? JSON.parse(`"${text}"`) : text;
  } catch {
    return text;
  }
}
