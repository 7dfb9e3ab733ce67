import { FileError, notOfFormat } from "../../errors/files.js";
import type { JsonSyntax } from "../../runtime/json/syntax.js";
import { BATCH_BYTES, type LineBatch, type SourcedBatch } from "../batch.js";
import type { Feed } from "../feed.js";
import { recordsIn } from "../formats/json/crowded-lines.js";
import { lineEnd } from "../input/lines.js";
import type { Source } from "../input/sources.js";
import { LATE, within } from "../waiting.js";
import type { Inference } from "./inference.js";

/** How long a pipe may take to fill a sample, once it has given a record. */
const PATIENCE_MILLISECONDS = 250;
/** Past this much, an input that can be read again is not kept in memory. */
const MOST_KEPT_OF_FILES = 9 * BATCH_BYTES;
const MOST_KEPT = 64 * BATCH_BYTES;

export interface SampleRules {
  /** Set if a line may hold several records. */
  readonly splitsLinesBy: JsonSyntax | undefined;
  /** What becomes of the batches that are read: they stay in the feed, leave it once they are many, or leave it at once. */
  readonly keeps: "all" | "few" | "none";
  /** Called once a batch. */
  readonly onBatch?: () => void;
}

/** Reads ahead of the query, from where the feed stands, and has inference learn from the records. */
export class Sample {
  bytes = 0;
  malformed = 0;
  isWholeInput = false;
  /** Whether batches have left the feed, which must then be rewound. */
  hasSkipped = false;
  readonly #feed: Feed;
  readonly #inference: Inference;
  readonly #rules: SampleRules;
  #index = 0;
  #offset = 0;
  #patience = PATIENCE_MILLISECONDS;
  #lastSource: Source | undefined;
  /** The first source with a line that is not blank, and whether any line at least starts as an object does. */
  #firstSource: Source | undefined;
  #hasObjects = false;

  constructor(feed: Feed, inference: Inference, rules: SampleRules) {
    this.#feed = feed;
    this.#inference = inference;
    this.#rules = rules;
  }

  /** Whether the input came too slowly to fill the sample, as from `tail -f`. */
  get isLive(): boolean {
    return this.#patience <= 0;
  }

  get canGrow(): boolean {
    return !this.isWholeInput && (this.hasSkipped || this.bytes < MOST_KEPT);
  }

  get isEmpty(): boolean {
    return this.#firstSource === undefined;
  }

  checkIsJson(): void {
    if (this.#firstSource && !this.#hasObjects) throw new FileError(this.#firstSource.name, notOfFormat("JSON objects"));
  }

  /** Takes in each line that starts within that many bytes. From a live pipe it takes only what has come. */
  async growTo(bytes: number): Promise<void> {
    while (this.bytes < bytes && this.canGrow) {
      const next = await this.#next();
      if (next === LATE) return;
      if (next) this.#take(next as SourcedBatch<LineBatch>, bytes - this.bytes);
      else this.isWholeInput = true;
    }
  }

  /** Waits for one more batch, however long it takes. */
  async waitForMore(): Promise<void> {
    await this.#feed.peek(this.#index);
  }

  /** Goes back, to read the same records for fields that have since come into reach. */
  async startAgain(): Promise<void> {
    if (this.hasSkipped) await this.#feed.rewind();
    this.bytes = this.malformed = this.#index = this.#offset = 0;
    this.isWholeInput = false;
  }

  #take({ source, batch }: SourcedBatch<LineBatch>, most: number): void {
    const part = batch.bytes.subarray(this.#offset, lineEnd(batch.bytes, this.#offset + most - 1) + 1);
    const syntax = batch.isSplit ? undefined : this.#rules.splitsLinesBy;
    let malformed = 0;
    for (const text of this.#inference.newsIn(part)) {
      // The batch comes again, split. What lies before this part has no crowded line, so it stays where it is.
      if (syntax && recordsIn(text, syntax)) {
        this.#feed.expectCrowdedLines();
        return;
      }
      if (!this.#inference.learn(text)) malformed++;
    }
    this.#noteLines(source, part);
    this.malformed += malformed;
    this.bytes += part.length;
    this.#offset += part.length;
    if (this.#offset >= batch.bytes.length) this.#passBatch();
  }

  #noteLines(source: Source, part: Buffer): void {
    this.#lastSource = source;
    if (this.#hasObjects) return;
    const text = part.toString("latin1");
    if (/\S/.test(text)) this.#firstSource ??= source;
    this.#hasObjects = /^(?:\xef\xbb\xbf|\xef\xbf\xbd)?[ \t]*\{/m.test(text);
  }

  #passBatch(): void {
    const { keeps, onBatch } = this.#rules;
    this.#offset = 0;
    this.#index++;
    this.hasSkipped ||= keeps === "none" || (keeps === "few" && this.#feed.canReopen && this.bytes > MOST_KEPT_OF_FILES);
    for (; this.hasSkipped && this.#index > 0; this.#index--) this.#feed.advance();
    onBatch?.();
  }

  /** A file is always waited for, so that its sample is the same from run to run. */
  async #next(): Promise<SourcedBatch | undefined | typeof LATE> {
    const next = this.#feed.peek(this.#index);
    if (this.isEmpty || this.#rules.keeps === "none" || this.#lastSource?.size !== undefined) return next;
    const start = performance.now();
    const soon = await within(this.#patience, next);
    this.#patience = soon === LATE ? 0 : this.#patience - (performance.now() - start);
    return soon;
  }
}
