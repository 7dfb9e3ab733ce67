import type { JsonSyntax } from "../runtime/json/syntax.js";
import type { SourcedBatch } from "./batch.js";
import { splitCrowdedLines } from "./formats/json/crowded-lines.js";

/** Splitting costs a scan on the reading thread, so it ends after this many batches in a row had no need of it. */
const BATCHES_SPLIT_ON_SUSPICION = 16;

/** Where batches come from. */
export interface Supply {
  open(): AsyncIterable<SourcedBatch>;
  /** Whether `open` may be called again, as for files. */
  readonly canReopen?: boolean;
  /** Set if a line may hold several records. */
  readonly splitsLinesBy?: JsonSyntax;
}

/** The input's batches in order. It can look ahead, take batches back, and often go back to the start. */
export class Feed {
  readonly #supply: Supply;
  #source: AsyncIterator<SourcedBatch>;
  #ahead: SourcedBatch[] = [];
  #reading: Promise<boolean> | undefined;
  /** The memory that the next read overwrites. */
  #borrowed: ArrayBufferLike | undefined;
  /** All that a pipe has given, for as long as that is kept. */
  #past: SourcedBatch[] | undefined;
  #batchesToSplit = 0;

  constructor(supply: Supply, keepsPast = false) {
    this.#supply = supply;
    this.#source = supply.open()[Symbol.asyncIterator]();
    this.#past = keepsPast && !supply.canReopen ? [] : undefined;
  }

  get canReopen(): boolean {
    return this.#supply.canReopen === true;
  }

  get canRewind(): boolean {
    return this.canReopen || this.#past !== undefined;
  }

  /** The batch that many places ahead, or `undefined` past the end. A wait for it may be given up with nothing lost. */
  async peek(index = 0): Promise<SourcedBatch | undefined> {
    while (index >= this.#ahead.length) {
      this.#reading ??= this.#read();
      if (!(await this.#reading)) return undefined;
    }
    const { source, batch } = this.#ahead[index];
    if (this.#batchesToSplit > 0 && this.#supply.splitsLinesBy && batch.shape === "ndjson" && !batch.isSplit) {
      const split = splitCrowdedLines(batch, this.#supply.splitsLinesBy);
      this.#batchesToSplit = split.wasCrowded ? BATCHES_SPLIT_ON_SUSPICION : this.#batchesToSplit - 1;
      this.#ahead[index] = { source, batch: split.batch };
    }
    return this.#ahead[index];
  }

  advance(): void {
    this.#ahead.shift();
  }

  /** The batches become the next ones. Their bytes must be the feed's to keep. */
  putBack(batches: readonly SourcedBatch[]): void {
    this.#ahead.unshift(...batches);
  }

  /** Has the next batches come with one record a line. */
  expectCrowdedLines(): void {
    this.#batchesToSplit = BATCHES_SPLIT_ON_SUSPICION;
  }

  async rewind(): Promise<void> {
    if (!this.canReopen) {
      this.#ahead = [...(this.#past as SourcedBatch[])];
      return;
    }
    await this.#reading?.catch(() => {});
    await this.#source.return?.();
    this.#source = this.#supply.open()[Symbol.asyncIterator]();
    this.#reading = undefined;
    this.#ahead = [];
  }

  forgetPast(): void {
    this.#past = undefined;
  }

  /** Does not wait, since the source may be stuck in a read that never ends. */
  close(): void {
    this.#source.return?.().catch(() => {});
  }

  /** The end, or a failure, stays as the result of every later read. */
  async #read(): Promise<boolean> {
    const last = this.#ahead.at(-1);
    if (last?.batch.shape === "ndjson" && last.batch.bytes.buffer === this.#borrowed) this.#ahead.splice(-1, 1, owned(last));
    const { done, value } = await this.#source.next();
    if (done) return false;
    const next = this.#past ? owned(value) : value;
    this.#borrowed = value.batch.shape === "ndjson" ? value.batch.bytes.buffer : undefined;
    this.#past?.push(next);
    this.#ahead.push(next);
    this.#reading = undefined;
    return true;
  }
}

/** With bytes that no later read overwrites. */
export function owned({ source, batch }: SourcedBatch): SourcedBatch {
  return { source, batch: batch.shape === "ndjson" ? { ...batch, bytes: Buffer.from(batch.bytes) } : batch };
}
