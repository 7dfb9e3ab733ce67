/** The framing of Arrow's IPC format. Flechette decodes whole tables, so only its readers of metadata are used here. */
import { decodeBlocks } from "@uwdata/flechette/src/decode/block.js";
import { decodeDictionaryBatch } from "@uwdata/flechette/src/decode/dictionary-batch.js";
import { decodeRecordBatch, type RecordBatch } from "@uwdata/flechette/src/decode/record-batch.js";
import { decodeSchema, type Schema } from "@uwdata/flechette/src/decode/schema.js";
import { readInt16, readInt64, readObject, readOffset, readUint8 } from "@uwdata/flechette/src/util/read.js";
import { unreadableFormat } from "../../../errors/files.js";
import { type ByteStream, readFully, startsWith } from "../../input/bytes.js";
import type { RandomAccess } from "../../input/random-access.js";
import { ARROW_FILE_MAGIC, oldArrow } from "../../input/sniff.js";

/** A record batch, or the values of a dictionary, as plain data. */
export interface StoredBatch extends RecordBatch {
  /** Tells it from every other that this process has read. */
  readonly key: number;
  /** Its position in the file, or the bytes themselves if they came from a stream. */
  readonly body: number | Uint8Array;
  readonly bodyLength: number;
  readonly dictionary?: { readonly id: number; readonly isDelta: boolean };
}

export interface Messages {
  readonly schema: Schema;
  /** Each dictionary comes before the batches that use it. */
  readonly batches: AsyncIterable<StoredBatch>;
}

/** Where messages are read from, one after another. */
interface Reading {
  /** Gives fewer bytes only at the end. */
  take(length: number): Promise<Buffer>;
  body(length: number): Promise<number | Uint8Array>;
}

/** A continuation mark and the length of the metadata. With a length of 0, the end of a stream. */
const PREFIX_BYTES = 8;
const MAX_METADATA_BYTES = 64 << 20;
const TRAILER_BYTES = 4 + ARROW_FILE_MAGIC.length;
const VERSION_4 = 3;
const KIND = { schema: 1, dictionary: 2, records: 3 };
// Where the tables of Arrow's FlatBuffers schema note each field.
const MESSAGE = { version: 4, kind: 6, header: 8, bodyLength: 10 };
const FOOTER = { version: 4, schema: 6, dictionaries: 8, records: 10 };

let batchesRead = 0;

export function messagesInStream(stream: ByteStream): Promise<Messages> {
  const take = (length: number): Promise<Buffer> => readFully(stream, length);
  return streamForm({ take, body: async (length) => whole(await take(length), length) });
}

/** The file form is read by its footer, since what comes before the first batch differs from writer to writer. */
export async function messagesInFile(file: RandomAccess): Promise<Messages> {
  if (!startsWith(file.read(0, Math.min(file.size, PREFIX_BYTES)), ARROW_FILE_MAGIC)) return streamForm(readingAt(file, 0));
  const trailer = file.read(file.size - TRAILER_BYTES, TRAILER_BYTES);
  if (!startsWith(trailer.subarray(4), ARROW_FILE_MAGIC)) throw new Error("its footer is missing");
  const length = trailer.readInt32LE(0);
  const footer = file.read(file.size - TRAILER_BYTES - length, length);
  const field = readObject(footer, 0);
  const blocks = [FOOTER.dictionaries, FOOTER.records].flatMap((slot) => field(slot, decodeBlocks, []));
  async function* batches(): AsyncGenerator<StoredBatch> {
    for (const { offset } of blocks) {
      if (file.read(offset, 4).readInt32LE(0) > 0) throw oldArrow();
      const message = await nextMessage(readingAt(file, offset));
      if (!message || !("body" in message)) throw new Error("its footer points at no batch");
      yield message;
    }
  }
  return {
    schema: schemaAt(footer, field(FOOTER.schema, readOffset, 0), field(FOOTER.version, readInt16, 0)),
    batches: batches(),
  };
}

async function streamForm(reading: Reading): Promise<Messages> {
  const schema = await nextMessage(reading);
  if (!schema || "body" in schema) throw new Error("it has no schema");
  async function* batches(): AsyncGenerator<StoredBatch> {
    for (let message = await nextMessage(reading); message; message = await nextMessage(reading)) {
      if (!("body" in message)) throw new Error("it has a second schema");
      yield message;
    }
  }
  return { schema, batches: batches() };
}

function readingAt(file: RandomAccess, start: number): Reading {
  let position = start;
  return {
    async take(length) {
      const bytes = file.read(position, Math.min(length, file.size - position));
      position += bytes.length;
      return bytes;
    },
    async body(length) {
      position += length;
      if (position > file.size) throw new Error("it ends too soon");
      return position - length;
    },
  };
}

async function nextMessage(reading: Reading): Promise<Schema | StoredBatch | undefined> {
  const prefix = await reading.take(PREFIX_BYTES);
  if (prefix.length === 0) return undefined;
  const length = whole(prefix, PREFIX_BYTES).readUInt32LE(4);
  if (prefix.readInt32LE(0) !== -1 || length > MAX_METADATA_BYTES) throw new Error("a message has no valid start");
  if (length === 0) return undefined;
  const metadata = whole(await reading.take(length), length);
  const field = readObject(metadata, 0);
  const [version, kind, header] = [
    field(MESSAGE.version, readInt16, 0),
    field(MESSAGE.kind, readUint8, 0),
    field(MESSAGE.header, readOffset, 0),
  ];
  if (kind === KIND.schema) return schemaAt(metadata, header, version);
  const bodyLength = field(MESSAGE.bodyLength, readInt64, 0);
  if (bodyLength < 0 || (kind !== KIND.records && kind !== KIND.dictionary)) throw new Error("a message is of no known kind");
  const stored = { key: batchesRead++, body: await reading.body(bodyLength), bodyLength };
  if (kind === KIND.records) return { ...decodeRecordBatch(metadata, header, version), ...stored };
  const { data, ...dictionary } = decodeDictionaryBatch(metadata, header, version);
  return { ...data, ...stored, dictionary };
}

function schemaAt(bytes: Buffer, table: number, version: number): Schema {
  if (table === 0) throw new Error("it has no schema");
  if (version < VERSION_4) throw oldArrow();
  const schema = decodeSchema(bytes, table, version);
  if (schema.endianness !== 0) throw unreadableFormat("big-endian Arrow", "read it with pyarrow, and write it again");
  return schema;
}

function whole(bytes: Buffer, length: number): Buffer {
  if (bytes.length < length) throw new Error("it ends too soon");
  return bytes;
}
