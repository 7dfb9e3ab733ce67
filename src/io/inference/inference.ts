import { applyGuard } from "../../compiler/physical/guard.js";
import { scalarConverter } from "../../runtime/json/scalars.js";
import { createScanner, type Scanner } from "../../runtime/scan/scanner.js";
import { TriePlace } from "../../runtime/scan/trie-place.js";
import type { ScalarConverter } from "../../types/json.js";
import { oddLines } from "../formats/json/odd-lines.js";
import { lineEnd } from "../input/lines.js";
import { guardOf } from "./guard.js";
import type { Reach } from "./reach.js";
import { RecordShapes } from "./record-shapes.js";
import type { InferenceRules, ObjectShape } from "./shape.js";
import { Widening } from "./widening.js";

/** Most of a schema shows in its first few records, so the scanner is brought up to date often at first. */
const FIRST_WINDOW_BYTES = 1 << 10;
const WINDOW_BYTES = 64 << 10;
/** The exact parser reads about this many bytes in the time that a scanner takes to learn of one field. */
const BYTES_A_FIELD = 32;

/** All that is known of the records, as plain data. */
export interface Knowledge {
  readonly rules: InferenceRules;
  readonly shape: ObjectShape;
  readonly reach: Reach;
}

/**
 * Infers the shape of records. The scanner passes those that fit the shape so far, and the exact parser widens it by the few that
 * do not. A sample, the `schema` command and the check inside a query's own scan are all this.
 */
export class Inference implements Knowledge {
  readonly rules: InferenceRules;
  readonly shape: ObjectShape;
  #reach: Reach;
  readonly #records: RecordShapes;
  readonly #widening: Widening;
  #scanner: Scanner | undefined;
  /** What had changed when the scanner was made, and what the exact parser has read since. */
  #scanned = { changes: 0, oddBytes: 0 };
  #windowBytes = FIRST_WINDOW_BYTES;

  /** The shape becomes this object's own. */
  constructor({ rules, shape, reach }: Knowledge) {
    this.rules = rules;
    this.shape = shape;
    this.#reach = reach;
    this.#records = new RecordShapes(rules);
    this.#widening = new Widening(rules.dialect, true);
  }

  get reach(): Reach {
    return this.#reach;
  }

  set reach(reach: Reach) {
    this.#reach = reach;
    this.#scanner = undefined;
  }

  /** Grows whenever the shape does. */
  get changes(): number {
    return this.#widening.changes;
  }

  /** Takes in one record. Returns false, with nothing changed, if it is malformed. */
  learn(text: string): boolean {
    const found = this.#records.of(text, this.#reach);
    if (found) this.#widening.widen(this.shape, found, this.#reach);
    return found !== undefined;
  }

  /** The lines that may have something to teach. The caller should `learn` from each before it takes the next. */
  *newsIn(bytes: Buffer): Generator<string> {
    for (let start = 0; start < bytes.length; ) {
      const end = lineEnd(bytes, start + this.#windowBytes) + 1;
      for (const line of oddLines(this.#currentScanner(), bytes.subarray(start, end))) {
        this.#scanned.oddBytes += line.text.length;
        yield line.text;
      }
      this.#windowBytes = Math.min(2 * this.#windowBytes, WINDOW_BYTES);
      start = end;
    }
  }

  /** A scanner for an earlier shape is still right, since shapes only widen. It just passes fewer records. */
  #currentScanner(): Scanner {
    const { changes, oddBytes } = this.#scanned;
    if (this.#scanner && (changes === this.changes || oddBytes < this.changes * BYTES_A_FIELD)) return this.#scanner;
    const root = new TriePlace();
    const converters: ScalarConverter[] = [];
    applyGuard(root, guardOf(this.shape, this.#reach), (place, type) => {
      if (type.kind === "bigint") place.fitting(64);
      else place.capture("converted", converters.push(scalarConverter(type, {})) - 1);
    });
    this.#scanner = createScanner(root, converters);
    this.#scanned = { changes: this.changes, oddBytes: 0 };
    return this.#scanner;
  }
}
