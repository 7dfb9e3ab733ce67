import { withDefaults } from "../../runtime/json/read-options.js";
import type { LineBatch, SourcedBatch } from "../batch.js";
import type { Supply } from "../feed.js";
import { jsonBatches } from "../formats/json/batches.js";
import type { Reader } from "../formats/reader.js";
import { lineEnd } from "../input/lines.js";
import type { Settings } from "../options.js";

const OPENING_BYTES = 256 << 10;

/** The batches of JSON inputs. */
export class JsonSupply implements Supply {
  readonly canReopen: boolean;
  readonly splitsLinesBy: Supply["splitsLinesBy"];
  /** The first lines, for names to suggest and rows to compare. */
  opening: Buffer = Buffer.alloc(0);
  /** Sees each batch as it is read. */
  onRead: ((batch: LineBatch) => void) | undefined;
  readonly #reader: Reader;
  readonly #toleratesBadBytes: boolean;
  #wasOpened = false;

  constructor(reader: Reader, { readerOptions, mode }: Settings, splitsLines: boolean) {
    this.canReopen = reader.sources.every((source) => reader.canReopen(source));
    this.splitsLinesBy = splitsLines ? withDefaults(readerOptions) : undefined;
    this.#reader = reader;
    this.#toleratesBadBytes = mode !== undefined;
  }

  async *open(): AsyncGenerator<SourcedBatch<LineBatch>> {
    if (this.#wasOpened) for (const source of this.#reader.sources) this.#reader.setAside(source);
    this.#wasOpened = true;
    for await (const next of jsonBatches(this.#reader, this.#toleratesBadBytes)) {
      const { bytes } = next.batch;
      // A first line of any length is not worth a copy.
      if (this.opening.length === 0) {
        this.opening = Buffer.from(bytes.subarray(0, Math.min(lineEnd(bytes, OPENING_BYTES), 2 * OPENING_BYTES)));
      }
      this.onRead?.(next.batch);
      yield next;
    }
  }
}
