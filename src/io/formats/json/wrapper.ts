import { isWildcard } from "../../../runtime/json/path.js";
import { type JsonSyntax, MAX_NAME_LENGTH, unlessMalformed } from "../../../runtime/json/syntax.js";
import { JsonTokenizer } from "../../../runtime/json/tokenizer.js";
import type { PathStep } from "../../../types/json.js";
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT } from "../../json-bytes.js";

const MOST_OFFERED_KEYS = 100;

/** An open object or array that lies on the way to the records. */
interface Level {
  readonly isArray: boolean;
  index: number;
  /** Whether the value in hand is the one that the path's next step names. */
  isOnPath: boolean;
  /** The text of the key so far, as Latin-1. It is undefined in a value. */
  key: string | undefined;
}

/**
 * Follows what lies around the records of JSON documents, and keeps none of it. The records are the elements of each array at the
 * path, and each object at it. With no steps, that is an outer array or the documents themselves.
 */
export class Wrapper {
  /** How many documents had nothing at the path. */
  misses = 0;
  /** Keys that stood where the path has its last step that was reached. */
  readonly otherKeys = new Set<string>();
  readonly #path: readonly PathStep[];
  readonly #syntax: JsonSyntax;
  readonly #levels: Level[] = [];
  #deepest = 0;
  #depthOffPath = 0;
  #isInArray = false;
  #hasFound = false;

  constructor(path: readonly PathStep[], syntax: JsonSyntax) {
    this.#path = path;
    this.#syntax = syntax;
  }

  /** Whether only commas and spaces stand between the next records. */
  get isAmongRecords(): boolean {
    return this.#isInArray || this.#path.length === 0;
  }

  /** What has begun and not ended, if anything. */
  get unfinished(): string | undefined {
    return this.#isInArray ? "the array of records" : this.#levels.length > 0 ? "the document" : undefined;
  }

  /** Takes a byte that is in no string and no record's brackets, and is no space. Returns false if it belongs to a record. */
  takes(byte: number): boolean {
    if (this.#isInArray) {
      this.#isInArray = byte !== CLOSE_ARRAY;
      return byte === CLOSE_ARRAY || byte === COMMA;
    }
    const level = this.#levels.at(-1);
    if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) return this.#open(byte === OPEN_ARRAY, level);
    // Text between documents is a malformed record.
    if (!level) return byte === COMMA;
    if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) this.#close();
    else if (this.#depthOffPath > 0) return true;
    else if (byte === COMMA) this.#startItem(level);
    else if (byte === COLON) this.#endKey(level);
    else this.#addToKey(level, String.fromCharCode(byte));
    return true;
  }

  /** Takes a part of a string that `takes` has begun. */
  takeText(bytes: Buffer, start: number, end: number): void {
    const level = this.#levels[this.#levels.length - 1];
    if (level.key !== undefined) this.#addToKey(level, bytes.toString("latin1", start, end));
  }

  #open(isArray: boolean, outer: Level | undefined): boolean {
    if (this.#depthOffPath > 0 || outer?.isOnPath === false) this.#depthOffPath++;
    else if (this.#levels.length === this.#path.length) {
      this.#hasFound = true;
      this.#isInArray = isArray;
      return isArray;
    } else {
      const level = { isArray, index: -1, isOnPath: false, key: undefined };
      this.#levels.push(level);
      this.#startItem(level);
    }
    return true;
  }

  #close(): void {
    if (this.#depthOffPath > 0) this.#depthOffPath--;
    else if (this.#levels.pop() && this.#levels.length === 0) {
      if (!this.#hasFound) this.misses++;
      this.#hasFound = false;
    }
  }

  #startItem(level: Level): void {
    const step = this.#path[this.#levels.length - 1];
    level.isOnPath = level.isArray && (step === ++level.index || isWildcard(step, "element"));
    level.key = level.isArray ? undefined : "";
  }

  #addToKey(level: Level, text: string): void {
    if (level.key !== undefined && level.key.length <= MAX_NAME_LENGTH) level.key += text;
  }

  #endKey(level: Level): void {
    if (level.key === undefined) return;
    const json = new JsonTokenizer(`{${Buffer.from(level.key, "latin1")}:0}`, this.#syntax);
    const name = unlessMalformed(() => (json.next() && json.nextUntil("}") ? json.name : undefined), json);
    const depth = this.#levels.length;
    const step = this.#path[depth - 1];
    level.isOnPath = name === step || isWildcard(step, "key");
    level.key = undefined;
    if (depth > this.#deepest) this.otherKeys.clear();
    this.#deepest = Math.max(this.#deepest, depth);
    const isOffered = typeof name === "string" && !level.isOnPath && depth === this.#deepest;
    if (isOffered && this.otherKeys.size < MOST_OFFERED_KEYS) this.otherKeys.add(name);
  }
}
