/** The structs of parquet.thrift that we write, whose fields go by number. */

import {
  CompressionCodecs,
  ConvertedTypes,
  Encodings,
  FieldRepetitionTypes,
  PageTypes,
  ParquetTypes,
} from "hyparquet/src/constants.js";
import type { SchemaElement } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { logicalType } from "hyparquet-writer/src/metadata.js";
import { serializeTCompactProtocol, ThriftStruct } from "hyparquet-writer/src/thrift.js";
import { VERSION } from "../../../compiler/runtime-text.generated.js";
import { PARQUET_MAGIC } from "../../input/sniff.js";
import { bytesOf } from "../../vectors/numbers.js";
import { type Bounds, storedBounds } from "./bounds.js";
import { SPARK_SCHEMA_KEY } from "./hints.js";
import type { LeafColumn } from "./schema.js";

type Struct = Record<`field_${number}`, unknown>;

export type PageKind = "dictionary" | "indexes" | "plain";

/** What the footer says of one column of a row group. */
export interface ChunkFacts {
  readonly column: LeafColumn;
  readonly start: number;
  /** 0 if there is no dictionary. */
  readonly dictionaryBytes: number;
  readonly storedBytes: number;
  readonly expandedBytes: number;
  readonly entries: number;
  readonly nulls: number;
  readonly bounds: Bounds | undefined;
}

const [PLAIN, RLE, RLE_DICTIONARY] = (["PLAIN", "RLE", "RLE_DICTIONARY"] as const).map((name) => Encodings.indexOf(name));
const THRIFT_BYTE = 3;

function serialised(struct: Struct): Uint8Array {
  const writer = new ByteWriter(64);
  serializeTCompactProtocol(writer, struct);
  return writer.getBytes();
}

export function pageHeader(kind: PageKind, count: number, expandedBytes: number, storedBytes: number): Uint8Array {
  const isDictionary = kind === "dictionary";
  const data = { field_1: count, field_2: kind === "indexes" ? RLE_DICTIONARY : PLAIN, field_3: RLE, field_4: RLE };
  return serialised({
    field_1: PageTypes.indexOf(isDictionary ? "DICTIONARY_PAGE" : "DATA_PAGE"),
    field_2: expandedBytes,
    field_3: storedBytes,
    ...(isDictionary ? { field_7: { field_1: count, field_2: PLAIN } } : { field_5: data }),
  });
}

export function rowGroup(rows: number, chunks: readonly ChunkFacts[]): Struct {
  const total = (size: "storedBytes" | "expandedBytes"): bigint => BigInt(chunks.reduce((sum, chunk) => sum + chunk[size], 0));
  return {
    field_1: chunks.map((chunk) => ({ field_2: BigInt(chunk.start), field_3: columnMetadata(chunk) })),
    field_2: total("expandedBytes"),
    field_3: BigInt(rows),
    field_5: BigInt(chunks[0].start),
    field_6: total("storedBytes"),
  };
}

function columnMetadata({ column: { element, path }, start, dictionaryBytes, bounds, ...chunk }: ChunkFacts): Struct {
  const [least, greatest] = bounds ? storedBounds(bounds, element) : [];
  return {
    field_1: element.type && ParquetTypes.indexOf(element.type),
    field_2: dictionaryBytes > 0 ? [PLAIN, RLE, RLE_DICTIONARY] : [PLAIN, RLE],
    field_3: path,
    field_4: CompressionCodecs.indexOf("SNAPPY"),
    field_5: BigInt(chunk.entries),
    field_6: BigInt(chunk.expandedBytes),
    field_7: BigInt(chunk.storedBytes),
    field_9: BigInt(start + dictionaryBytes),
    field_11: dictionaryBytes > 0 ? BigInt(start) : undefined,
    field_12: {
      field_3: BigInt(chunk.nulls),
      field_5: greatest?.bytes,
      field_6: least?.bytes,
      field_7: greatest?.isExact,
      field_8: least?.isExact,
    },
  };
}

function schemaElement(element: SchemaElement): Struct {
  // hyparquet-writer leaves out the variant's version, without which Spark refuses the column.
  const variant = element.logical_type?.type === "VARIANT" && { field_16: new ThriftStruct([[1, THRIFT_BYTE, 1]]) };
  return {
    field_1: element.type && ParquetTypes.indexOf(element.type),
    field_2: element.type_length,
    field_3: element.repetition_type && FieldRepetitionTypes.indexOf(element.repetition_type),
    field_4: element.name,
    field_5: element.num_children,
    field_6: element.converted_type && ConvertedTypes.indexOf(element.converted_type),
    field_7: element.scale,
    field_8: element.precision,
    field_10: variant || logicalType(element.logical_type),
  };
}

/** All that follows the last row group. */
export function fileEnd(
  schema: readonly SchemaElement[],
  groups: readonly Struct[],
  rows: number,
  sparkSchema?: string,
): Uint8Array[] {
  const footer = serialised({
    field_1: 1,
    field_2: schema.map(schemaElement),
    field_3: BigInt(rows),
    field_4: groups,
    field_5: sparkSchema && [{ field_1: SPARK_SCHEMA_KEY, field_2: sparkSchema }],
    field_6: `tungsten-json version ${VERSION}`,
    // Says that each column's bounds follow the order of its type.
    field_7: schema.filter(({ type }) => type).map(() => ({ field_1: {} })),
  });
  return [footer, bytesOf(Uint32Array.of(footer.length)), Buffer.from(PARQUET_MAGIC)];
}
