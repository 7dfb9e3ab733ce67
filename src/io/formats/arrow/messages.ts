/** The framing of Arrow's IPC format. Flechette decodes and encodes whole tables; this lets us do so a batch at a time. */
import { asBuffer, type ByteStream, readFully, startsWith } from "../../input/bytes.js";
import { ARROW_FILE_MAGIC } from "../../input/sniff.js";

export interface Message {
  readonly bytes: Uint8Array;
  /** Set for a dictionary's message. */
  readonly dictionary?: { readonly id: bigint; readonly isDelta: boolean };
}

/** A continuation mark and the length of the metadata. With a length of 0, the end of a stream. */
const PREFIX_BYTES = 8;
export const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
export const FILE_START = Buffer.from(`${ARROW_FILE_MAGIC}\0\0`);

const MAX_METADATA_BYTES = 64 << 20;
const DICTIONARY_BATCH = 2;
const BLOCK_BYTES = 24;
// Positions of fields in the tables of Arrow's FlatBuffers schema.
const MESSAGE = { headerType: 1, header: 2, bodyLength: 3 };
const DICTIONARY = { id: 0, isDelta: 2 };
const FOOTER = { recordBatches: 3 };

/** Where a FlatBuffers table has a field, or `undefined` if the field has its default. */
function fieldAt(bytes: Buffer, table: number, field: number): number | undefined {
  const layout = table - bytes.readInt32LE(table);
  const slot = 4 + 2 * field;
  const offset = slot < bytes.readUInt16LE(layout) ? bytes.readUInt16LE(layout + slot) : 0;
  return offset === 0 ? undefined : table + offset;
}

function follow(bytes: Buffer, pointer = 0): number {
  return pointer + bytes.readInt32LE(pointer);
}

/** Reads the file form as the stream that it holds, so that neither needs to fit in memory, and both can be piped. */
export async function* readMessages(stream: ByteStream): AsyncGenerator<Message> {
  let prefix = await readFully(stream, PREFIX_BYTES);
  const isFile = startsWith(prefix, ARROW_FILE_MAGIC);
  // Some writers pad the file's first bytes to 64.
  if (isFile)
    do prefix = await readExactly(stream, PREFIX_BYTES);
    while (prefix.every((byte) => byte === 0));
  while (prefix.length > 0 || isFile) {
    if (prefix.length < PREFIX_BYTES) throw new Error("it ends too soon");
    const length = prefix.readUInt32LE(4);
    if (prefix.readInt32LE(0) !== -1 || length > MAX_METADATA_BYTES) throw new Error("a message has no valid start");
    if (length === 0) return;
    const metadata = await readExactly(stream, length);
    const bodyLengthAt = fieldAt(metadata, follow(metadata), MESSAGE.bodyLength);
    const body = await readExactly(stream, bodyLengthAt === undefined ? 0 : Number(metadata.readBigInt64LE(bodyLengthAt)));
    yield { bytes: Buffer.concat([prefix, metadata, body]), dictionary: dictionaryOf(metadata) };
    prefix = await readFully(stream, PREFIX_BYTES);
  }
}

async function readExactly(stream: ByteStream, length: number): Promise<Buffer> {
  const bytes = await readFully(stream, length);
  if (bytes.length < length) throw new Error("it ends too soon");
  return bytes;
}

function dictionaryOf(metadata: Buffer): Message["dictionary"] {
  const message = follow(metadata);
  if (metadata[fieldAt(metadata, message, MESSAGE.headerType) ?? -1] !== DICTIONARY_BATCH) return undefined;
  const header = follow(metadata, fieldAt(metadata, message, MESSAGE.header));
  const [idAt, isDeltaAt] = [fieldAt(metadata, header, DICTIONARY.id), fieldAt(metadata, header, DICTIONARY.isDelta)];
  return { id: idAt === undefined ? 0n : metadata.readBigInt64LE(idAt), isDelta: metadata[isDeltaAt ?? -1] === 1 };
}

/** The length of a message but for its body. A schema has no body. */
export function headLength(message: Uint8Array): number {
  return PREFIX_BYTES + asBuffer(message).readInt32LE(4);
}

/** Where a batch lies in a file. */
export interface Block {
  readonly offset: number;
  readonly headLength: number;
  readonly bodyLength: number;
}

/** Takes the footer from a file with the same schema and as many batches, and points it at the real ones. */
export function footerFor(blocks: readonly Block[], likeFile: Uint8Array): Uint8Array {
  const file = asBuffer(likeFile);
  const lengthAt = file.length - ARROW_FILE_MAGIC.length - 4;
  const footer = file.subarray(lengthAt - file.readInt32LE(lengthAt));
  const first = follow(footer, fieldAt(footer, follow(footer), FOOTER.recordBatches)) + 4;
  blocks.forEach((block, index) => {
    const at = first + index * BLOCK_BYTES;
    footer.writeBigInt64LE(BigInt(block.offset), at);
    footer.writeInt32LE(block.headLength, at + 8);
    footer.writeBigInt64LE(BigInt(block.bodyLength), at + 16);
  });
  return footer;
}
