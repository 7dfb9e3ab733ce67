/** Lays out and compresses one page. */
import { SNAPPY_TABLE_BYTES } from "../../kernel/layout.js";
import { freshScratch } from "../../kernel/scratch.js";
import { bytesOf, packBits } from "../../vectors/numbers.js";
import { type Bounds, boundsOf, joinBounds } from "./bounds.js";
import { bitsFor, writeRuns } from "./runs.js";
import type { LeafColumn } from "./schema.js";
import type { Levels, PlainValues, Shredded } from "./shred.js";
import { type PageKind, pageHeader } from "./thrift.js";

export interface WrittenPage {
  /** With its header. */
  readonly bytes: Uint8Array;
  readonly expandedBytes: number;
  readonly bounds?: Bounds;
}

export interface Indexed extends Levels {
  readonly indexes: Uint16Array;
}

export function plainSize({ count, bytes, offsets }: PlainValues): number {
  return bytes.length + (offsets ? 4 * count : 0);
}

export function plainPage(parts: readonly Shredded[], column: LeafColumn): WrittenPage {
  const values = parts.map((part) => part.values);
  const flags = column.element.type === "BOOLEAN" && packBits(Buffer.concat(values.map(({ bytes }) => bytes)));
  const page = compressed("plain", entriesIn(parts), [...levelsOf(parts, column), ...(flags ? [flags] : values)]);
  const bounds = values.map((part) => boundsOf(part, column.element));
  return { ...page, bounds: bounds.reduce((one, other) => joinBounds(one, other, column.element)) };
}

export function dictionaryPage(values: PlainValues, column: LeafColumn): WrittenPage {
  return { ...compressed("dictionary", values.count, [values]), bounds: boundsOf(values, column.element) };
}

export function indexPage(parts: readonly Indexed[], dictionarySize: number, column: LeafColumn): WrittenPage {
  const bits = Math.max(bitsFor(dictionarySize - 1), 1);
  const runs = writeRuns(
    parts.map(({ indexes }) => indexes),
    bits,
  );
  return compressed("indexes", entriesIn(parts), [...levelsOf(parts, column), Uint8Array.of(bits), runs]);
}

function entriesIn(parts: readonly Levels[]): number {
  return parts.reduce((sum, { definitions }) => sum + definitions.length, 0);
}

function levelsOf(parts: readonly Levels[], { depth, present }: LeafColumn): Uint8Array[] {
  const sized = (kind: keyof Levels, greatest: number): Uint8Array[] => {
    if (greatest === 0) return [];
    const runs = writeRuns(
      parts.map((part) => part[kind]),
      bitsFor(greatest),
    );
    return [bytesOf(Uint32Array.of(runs.length)), runs];
  };
  return [...sized("repetitions", depth), ...sized("definitions", present)];
}

function compressed(kind: PageKind, count: number, content: readonly (Uint8Array | PlainValues)[]): WrittenPage {
  const parts = content.map((part): PlainValues => (part instanceof Uint8Array ? { count: part.length, bytes: part } : part));
  const size = parts.reduce((sum, part) => sum + plainSize(part), 0);
  const scratch = freshScratch();
  const { kernel } = scratch;
  const start = scratch.reserve(size);
  let end = start;
  for (const part of parts) {
    if (part.offsets) kernel.addLengths(scratch.put(part.bytes), scratch.put(bytesOf(part.offsets)), part.count, end);
    else scratch.bytes.set(part.bytes, end);
    end += plainSize(part);
  }
  const [table, output] = [scratch.reserve(SNAPPY_TABLE_BYTES), scratch.reserve(size + size / 6)];
  const stored = scratch.bytes.subarray(output, kernel.compressSnappy(start, end, table, output));
  const header = pageHeader(kind, count, size, stored.length);
  const bytes = new Uint8Array(header.length + stored.length);
  bytes.set(header);
  bytes.set(stored, header.length);
  return { bytes, expandedBytes: header.length + size };
}
