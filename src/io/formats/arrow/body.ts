import { CompressionType } from "@uwdata/flechette/src/constants.js";
import { unreadableFormat } from "../../../errors/files.js";
import { asBuffer } from "../../input/bytes.js";
import { memoryAccess, type RandomAccess } from "../../input/random-access.js";
import { checkContentSize } from "../../vectors/rearrange.js";
import type { Field } from "./fields.js";
import type { StoredBatch } from "./messages.js";

type Expand = (bytes: Uint8Array, length: number) => Uint8Array;

/** A compressed buffer starts with its length once expanded, or with -1 if it was left as it was. */
const LENGTH_BYTES = 8;

/** The buffers of one batch. Only the stretches that are asked for are read, unless they are compressed. */
export class Body {
  readonly batch: StoredBatch;
  readonly #expand: Expand | undefined;
  readonly #expanded = new Map<number, RandomAccess>();

  constructor(batch: StoredBatch, expand: Expand | undefined) {
    this.batch = batch;
    this.#expand = expand;
  }

  static async of(batch: StoredBatch): Promise<Body> {
    return new Body(batch, batch.compression ? await loadCodec(batch.compression.codec) : undefined);
  }

  /** A stretch of one of the field's buffers, in memory of its own. */
  read(file: RandomAccess | undefined, field: Field, which: number, start: number, end: number): Buffer {
    if (start === end) return Buffer.alloc(0);
    const index = this.batch.variadic.slice(0, field.viewsBefore).reduce((sum, count) => sum + count, field.buffer + which);
    const region = regionOf(file, this.batch, index);
    if (!this.#expand) return region.read(start, end - start);
    const length = expandedLength(region);
    if (length === undefined) return region.read(LENGTH_BYTES + start, end - start);
    const whole =
      this.#expanded.get(index) ??
      memoryAccess(asBuffer(this.#expand(region.read(LENGTH_BYTES, region.size - LENGTH_BYTES), checkContentSize(length))));
    this.#expanded.set(index, whole);
    return whole.read(start, end - start);
  }
}

/** About how many bytes the batch holds once it is expanded. */
export function weightOf(file: RandomAccess | undefined, batch: StoredBatch): number {
  if (!batch.compression) return batch.bodyLength;
  const lengthAt = (index: number): number | undefined => expandedLength(regionOf(file, batch, index));
  return batch.regions.reduce((sum, { length }, index) => sum + (length === 0 ? 0 : (lengthAt(index) ?? length)), 0);
}

function expandedLength(region: RandomAccess): number | undefined {
  const length = Number(region.read(0, LENGTH_BYTES).readBigInt64LE(0));
  return length < 0 ? undefined : length;
}

function regionOf(file: RandomAccess | undefined, { regions, body, bodyLength }: StoredBatch, index: number): RandomAccess {
  const { offset, length: size } = regions[index] ?? { offset: -1, length: 0 };
  if (offset < 0 || offset + size > bodyLength) throw new Error("a buffer lies outside its batch");
  const [source, base] = typeof body === "number" ? [file as RandomAccess, body] : [memoryAccess(asBuffer(body)), 0];
  return {
    size,
    read(position, length) {
      if (position < 0 || position + length > size) throw new Error("a buffer is too short for its values");
      return source.read(base + offset + position, length);
    },
  };
}

async function loadCodec(codec: number): Promise<Expand> {
  if (codec === CompressionType.LZ4_FRAME) return (await import("../../codecs/lz4.js")).expandLz4Frames;
  if (codec === CompressionType.ZSTD) return (await import("../../codecs/zstd.js")).expandZstd;
  throw unreadableFormat("Arrow with a compression of a later version", "write it again with LZ4 or zstd");
}
