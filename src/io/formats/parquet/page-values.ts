/** The values of one page, by its encoding. Nulls are not among them. */

import { alpDecode } from "hyparquet/src/alp.js";
import { deltaBinaryUnpack, deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import type { DataReader, Encoding, SchemaElement } from "hyparquet/src/types.js";
import { unreadableFormat } from "../../../errors/files.js";
import { vectorOf } from "../../../runtime/vectors/from-values.js";
import { allPresent, type Vector } from "../../../runtime/vectors/vector.js";
import { BinaryType } from "../../../types/data-type.js";
import { freshScratch } from "../../kernel/scratch.js";
import type { Allocate } from "../../vectors/arena.js";
import type { Decoding, Stored } from "../../vectors/decodings.js";
import { bytesOf, unpackBits, viewOf } from "../../vectors/numbers.js";
import { gather } from "../../vectors/rearrange.js";
import { storedWidth } from "./leaf-types.js";
import type { PageContent } from "./page-content.js";
import { readRuns } from "./runs.js";

/** Gives the page's next `count` values. */
export type TakeValues = (count: number) => Vector;
type StoredBytes = Pick<Stored, "bytes" | "offsets">;

/** How much of a page goes to the kernel at a time. */
const WINDOW_BYTES = 1 << 18;

export function dictionaryValues(content: PageContent, total: number, { type }: Decoding, dictionary: Vector): TakeValues {
  const bits = total === 0 ? 0 : content.take(1)[0];
  const indexes = readRuns(content.take(content.remaining), bits, new Int32Array(total));
  for (let at = 0; at < total; at++)
    if (indexes[at] >>> 0 >= dictionary.length) throw new Error("an index is past its dictionary");
  let taken = 0;
  return (count) => {
    taken += count;
    return gather(type, dictionary, indexes.subarray(taken - count, taken));
  };
}

export function storedValues(
  content: PageContent,
  total: number,
  encoding: Encoding,
  element: SchemaElement,
  { decode }: Decoding,
  allocate: Allocate = Buffer.allocUnsafeSlow,
): TakeValues {
  const width = storedWidth(element);
  const take =
    encoding === "PLAIN" && element.type !== "BOOLEAN"
      ? (count: number) =>
          width === undefined ? byteArrays(content, count, allocate) : { bytes: new Uint8Array(content.take(count * width)) }
      : inParts(total === 0 ? { bytes: new Uint8Array(0) } : wholePage(content, total, encoding, element), width ?? 0);
  return (count) => decode({ ...allPresent(count), ...take(count) });
}

function byteArrays(content: PageContent, count: number, allocate: Allocate): StoredBytes {
  const offsets = new Int32Array(count + 1);
  let bytes = allocate(0);
  for (let done = 0; done < count; ) {
    const first = 4 + viewOf(content.peek(4)).getUint32(0, true);
    const window = content.peek(first).subarray(0, Math.max(first, WINDOW_BYTES));
    const scratch = freshScratch();
    const [input, ends, output] = [scratch.put(window), scratch.reserve(window.length), scratch.reserve(window.length)];
    const start = offsets[done];
    const packed = scratch.kernel.stripLengths(input, input + window.length, count - done, ends, start, output);
    offsets.set(scratch.words.subarray(ends / 4, ends / 4 + packed), done + 1);
    done += packed;
    const end = offsets[done];
    content.take(end - start + 4 * packed);
    if (end > bytes.length) {
      const likely = done === count ? end : Math.ceil((1.125 * end * count) / done);
      const larger = allocate(Math.min(likely, end + content.remaining));
      bytes.copy(larger, 0, 0, start);
      bytes = larger;
    }
    scratch.bytes.copy(bytes, start, output, output + end - start);
  }
  return { offsets, bytes: bytes.subarray(0, offsets[count]) };
}

function inParts({ bytes, offsets }: StoredBytes, width: number): (count: number) => StoredBytes {
  let end = 0;
  return (count) => {
    const start = end;
    end += count;
    if (!offsets) return { bytes: new Uint8Array(bytes.subarray(start * width, end * width)) };
    const part = offsets.slice(start, end + 1);
    return { bytes: new Uint8Array(bytes.subarray(part[0], part[count])), offsets: part.map((offset) => offset - part[0]) };
  };
}

function wholePage(content: PageContent, count: number, encoding: Encoding, element: SchemaElement): StoredBytes {
  const reader = (): DataReader => ({ view: viewOf(new Uint8Array(content.take(content.remaining))), offset: 0 });
  switch (encoding) {
    case "PLAIN":
      return { bytes: unpackBits(content.take((count + 7) >> 3), 0, count) };
    case "RLE":
      return { bytes: readRuns(content.takeSized(), 1, new Uint8Array(count)) };
    case "BYTE_STREAM_SPLIT": {
      const width = storedWidth(element) ?? 0;
      const streams = new Uint8Array(content.take(count * width));
      return { bytes: streams.map((_, at) => streams[(at % width) * count + Math.floor(at / width)]) };
    }
    case "ALP":
      return { bytes: bytesOf(alpDecode(reader(), count, element.type as "DOUBLE") as Float64Array) };
    case "DELTA_BINARY_PACKED": {
      const numbers = element.type === "INT32" ? new Int32Array(count) : new BigInt64Array(count);
      deltaBinaryUnpack(reader(), count, numbers);
      return { bytes: bytesOf(numbers) };
    }
    case "DELTA_LENGTH_BYTE_ARRAY":
    case "DELTA_BYTE_ARRAY": {
      const arrays: Uint8Array[] = [];
      (encoding === "DELTA_BYTE_ARRAY" ? deltaByteArray : deltaLengthByteArray)(reader(), count, arrays);
      const { values, offsets } = vectorOf(BinaryType(), arrays);
      return { bytes: values as Uint8Array, offsets };
    }
    default:
      throw unreadableFormat(
        `Parquet in the encoding ${encoding ?? "of a later version"}`,
        "write it again with default settings",
      );
  }
}
