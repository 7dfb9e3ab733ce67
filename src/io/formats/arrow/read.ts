import {
  type DataType as ArrowType,
  CompressionType,
  type Field,
  Precision,
  setCompressionCodec,
  Type,
  tableFromIPC,
} from "@uwdata/flechette";
import { unreadableColumn } from "../../../errors/files.js";
import type { Row } from "../../../runtime/values/shapes.js";
import {
  ArrayType,
  BinaryType,
  BooleanType,
  DoubleType,
  FloatType,
  LongType,
  MapType,
  NullType,
  StringType,
  StructField,
  StructType,
} from "../../../types/data-type.js";
import { BATCH_BYTES, BATCH_ROWS, type ColumnBatch, type Table } from "../../batch.js";
import { asDamage } from "../../failure.js";
import type { ByteStream } from "../../input/bytes.js";
import {
  type Decoding,
  dateDecoding,
  decimalDecoding,
  integerDecoding,
  timeOfDayDecoding,
  timestampDecoding,
} from "../../stored-values.js";
import { type Message, readMessages } from "./messages.js";

const EXACT_VALUES = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

export async function openArrow(stream: ByteStream): Promise<Table> {
  await registerCodecs();
  const messages = readMessages(stream);
  try {
    const { value: schema } = await messages.next();
    if (!schema) throw new Error("it has no schema");
    const { fields } = tableFromIPC([schema.bytes]).schema;
    const decodings = new Map(fields.map(({ name, type }) => [name, decodingOf(name, type)]));
    return {
      schema: StructType([...decodings].map(([name, { type }]) => StructField(name, type))),
      batches: (names) =>
        readBatches(
          schema,
          messages,
          [...decodings].filter(([name]) => names.includes(name)),
        ),
    };
  } catch (error) {
    throw asDamage("Arrow", error);
  }
}

async function registerCodecs(): Promise<void> {
  const [{ default: lz4 }, { decompressZstd }] = await Promise.all([import("lz4js"), import("hyparquet-compressors")]);
  setCompressionCodec(CompressionType.LZ4_FRAME, {
    encode: lz4.compress,
    decode: (bytes, length) => lz4.decompress(bytes, length),
  });
  // The copy aligns the bytes, which may be a view of the input.
  setCompressionCodec(CompressionType.ZSTD, {
    encode: (bytes) => bytes,
    decode: (bytes) => new Uint8Array(decompressZstd(bytes)),
  });
}

async function* readBatches(
  schema: Message,
  messages: AsyncIterable<Message>,
  wanted: [string, Decoding][],
): AsyncGenerator<ColumnBatch> {
  // Flechette fills a plain object by assignment, which loses this one name. Its proxies lose `constructor`.
  const useProxy = wanted.some(([, { type }]) => String(type).includes("__proto__"));
  let dictionaries: Message[] = [];
  try {
    for await (const message of messages) {
      const { dictionary } = message;
      if (dictionary) {
        dictionaries = [...dictionaries.filter((old) => dictionary.isDelta || old.dictionary?.id !== dictionary.id), message];
        continue;
      }
      const table = tableFromIPC(
        [schema, ...dictionaries, message].map(({ bytes }) => bytes),
        { ...EXACT_VALUES, useProxy },
      );
      const sources = wanted.map(([name]) => table.getChild(name).data[0]);
      const size = Math.min(BATCH_ROWS, Math.ceil((table.numRows * BATCH_BYTES) / message.bytes.length));
      for (let start = 0; start < table.numRows; start += size) {
        const end = Math.min(start + size, table.numRows);
        const columns = wanted.map(([name, decoding], index) => [name, decodeAll(sources[index].slice(start, end), decoding)]);
        yield { shape: "columns", columns: Object.fromEntries(columns), length: end - start };
      }
    }
  } catch (error) {
    throw asDamage("Arrow", error);
  }
}

function decodeOne(stored: unknown, { decode }: Decoding): unknown {
  return stored === null || decode === undefined ? stored : decode(stored as never);
}

function decodeAll(stored: ArrayLike<unknown>, decoding: Decoding): unknown[] {
  return Array.isArray(stored) && decoding.decode === undefined
    ? stored
    : Array.from(stored, (value) => decodeOne(value, decoding));
}

function decodingOf(column: string, type: ArrowType): Decoding {
  const of = (field: Field): Decoding => decodingOf(column, field.type);
  switch (type.typeId) {
    case Type.Null:
      return { type: NullType() };
    case Type.Bool:
      return { type: BooleanType() };
    case Type.Int:
      return integerDecoding(type.bitWidth, type.signed);
    case Type.Duration:
      return { type: LongType() };
    case Type.Float:
      return { type: type.precision === Precision.DOUBLE ? DoubleType() : FloatType() };
    case Type.Decimal:
      return decimalDecoding(type.precision, type.scale);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return { type: StringType() };
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return { type: BinaryType(), decode: (bytes: Uint8Array) => new Uint8Array(bytes) };
    case Type.Date:
      return dateDecoding("milliseconds");
    case Type.Time:
      return timeOfDayDecoding(1000n ** BigInt(type.unit));
    case Type.Timestamp:
      return timestampDecoding(1000n ** BigInt(type.unit), Boolean(type.timezone));
    case Type.Dictionary:
      return decodingOf(column, type.dictionary);
    case Type.RunEndEncoded:
      return of(type.children[1]);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList: {
      const element = of(type.children[0]);
      return { type: ArrayType(element.type), decode: (items: ArrayLike<unknown>) => decodeAll(items, element) };
    }
    case Type.Map: {
      const [key, value] = (type.children[0].type as { children: Field[] }).children.map(of);
      const decode = (entries: unknown[][]): unknown =>
        new Map(entries.map(([k, v]) => [decodeOne(k, key), decodeOne(v, value)]));
      return { type: MapType(key.type, value.type), decode };
    }
    case Type.Struct: {
      const fields = type.children.map((field) => [field.name, of(field)] as const);
      return {
        type: StructType(fields.map(([name, field]) => StructField(name, field.type))),
        decode: (struct: Row) => Object.fromEntries(fields.map(([name, field]) => [name, decodeOne(struct[name], field)])),
      };
    }
    default: {
      const decode = (): never => {
        throw unreadableColumn(column, type.typeId === Type.Union ? "a union" : "an interval");
      };
      return { type: StringType(), decode };
    }
  }
}
