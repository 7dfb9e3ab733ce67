// The package ships no declarations for its inner files, so it is pinned to one version.

declare module "@uwdata/flechette/src/util/read.js" {
  type Read<Result> = (bytes: Uint8Array, at: number) => Result;
  /** Opens a FlatBuffers table. */
  export function readObject(
    bytes: Uint8Array,
    at: number,
  ): <Result>(slot: number, read: Read<Result>, fallback: Result) => Result;
  export const readOffset: Read<number>;
  export const readUint8: Read<number>;
  export const readInt16: Read<number>;
  export const readInt64: Read<number>;
}

declare module "@uwdata/flechette/src/decode/block.js" {
  export function decodeBlocks(bytes: Uint8Array, at: number): { offset: number }[];
}

declare module "@uwdata/flechette/src/decode/schema.js" {
  import type { Field } from "@uwdata/flechette";
  export interface Schema {
    readonly version: number;
    readonly endianness: number;
    readonly fields: readonly Field[];
  }
  export function decodeSchema(bytes: Uint8Array, at: number, version: number): Schema;
}

declare module "@uwdata/flechette/src/decode/record-batch.js" {
  export interface RecordBatch {
    readonly length: number;
    readonly nodes: readonly { length: number; nullCount: number }[];
    readonly regions: readonly { offset: number; length: number }[];
    readonly compression: { codec: number } | null;
    /** How many buffers of data each column of views has. */
    readonly variadic: readonly number[];
  }
  export function decodeRecordBatch(bytes: Uint8Array, at: number, version: number): RecordBatch;
}

declare module "@uwdata/flechette/src/decode/dictionary-batch.js" {
  import type { RecordBatch } from "@uwdata/flechette/src/decode/record-batch.js";
  export function decodeDictionaryBatch(
    bytes: Uint8Array,
    at: number,
    version: number,
  ): { id: number; isDelta: boolean; data: RecordBatch };
}

declare module "@uwdata/flechette/src/constants.js" {
  export { CompressionType, DateUnit, IntervalUnit, Precision, Type, UnionMode, Version } from "@uwdata/flechette";
}
