import type { Summary } from "../summary/summary.js";
import type { OutputShape, Outputs } from "../values/shapes.js";
import { ByteWriter } from "../write/byte-writer.js";
import type { Loop, Rewind, Sinks } from "./program.js";

/** Gathers the output of one push. */
export interface Collector<To extends OutputShape> {
  readonly sink: Sinks[To] | Summary;
  /** Called after each batch with the share of the input that is done. Returns the rows that the batch gave. */
  flush(done: number): number;
  /** Returns what takes the output back to its last whole row as of now. It holds until the next `flush`. */
  mark(): Rewind;
  result(): Outputs[To];
}

export function collectorFor<To extends OutputShape>(to: To, names: readonly string[], { packers }: Loop): Collector<To> {
  if (to === "ndjson") return new ByteCollector() as Collector<OutputShape> as Collector<To>;
  const lists: Sinks["packed"] = to === "rows" ? [[]] : names.map((_, index) => packers?.[index]?.begin() ?? []);
  const take = (list: Sinks["packed"][number]): unknown => (Array.isArray(list) ? list : list.take());
  let counted = 0;
  return {
    sink: (to === "rows" ? lists[0] : lists) as Sinks[To],
    flush() {
      const before = counted;
      counted = lists[0]?.length ?? 0;
      return counted - before;
    },
    mark() {
      const rows = lists.reduce((least, list) => Math.min(least, list.length), Number.POSITIVE_INFINITY);
      return () => {
        for (const list of lists) list.length = rows;
      };
    },
    result: () =>
      (to === "rows" ? lists[0] : Object.fromEntries(names.map((name, index) => [name, take(lists[index])]))) as Outputs[To],
  };
}

export function noOutput<To extends OutputShape>(to: To, names: readonly string[]): Outputs[To] {
  const columns = Object.fromEntries(names.map((name) => [name, []]));
  const empty: Outputs = { rows: [], columns, packed: columns, vectors: {}, ndjson: new Uint8Array(0) };
  return empty[to];
}

/** Guessing the whole size from the first batch could ask for any amount, so a guess is held to this many times what is in hand. */
const MOST_GROWTH = 256;
const idleWriters: ByteWriter[] = [];

export class ByteCollector implements Collector<"ndjson"> {
  readonly sink = idleWriters.pop() ?? new ByteWriter();
  readonly #isReused: boolean;
  #bytes: Uint8Array<ArrayBuffer>;
  #length = 0;

  /** `room` is from a caller that hands each result's memory back, which spares clearing and collecting it. */
  constructor(room?: ArrayBuffer) {
    this.#isReused = room !== undefined;
    this.#bytes = new Uint8Array(room ?? new ArrayBuffer(0));
    this.sink.clear();
  }

  flush(done: number): number {
    const written = this.sink.written();
    const length = this.#length + written.length;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(done < 1 ? Math.ceil(length * Math.min(1.125 / done, MOST_GROWTH)) : length);
      larger.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = larger;
    }
    this.#bytes.set(written, this.#length);
    this.#length = length;
    const rows = this.sink.lines;
    this.sink.clear();
    return rows;
  }

  mark(): Rewind {
    const { sink } = this;
    const { lines } = sink;
    const length = sink.offsetOf(sink.end);
    return () => {
      sink.end -= sink.offsetOf(sink.end) - length;
      sink.lines = lines;
    };
  }

  result(): Uint8Array<ArrayBuffer> {
    idleWriters.push(this.sink);
    const isSnug = this.#isReused || this.#length >= this.#bytes.length * 0.75;
    return isSnug ? this.#bytes.subarray(0, this.#length) : this.#bytes.slice(0, this.#length);
  }
}
