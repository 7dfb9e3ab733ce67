import { Column as ArrowColumn, Table, tableToIPC } from "@uwdata/flechette";
import type { Column } from "../../../compiler/query.js";
import { noOutputColumns } from "../../../errors/files.js";
import type { Vector } from "../../../runtime/vectors/vector.js";
import { asBuffer } from "../../input/bytes.js";
import { ARROW_FILE_MAGIC } from "../../input/sniff.js";
import { nulls } from "../../vectors/rearrange.js";
import type { Format } from "../writer.js";
import { fieldLayout } from "./layouts.js";

/** Where a batch lies in a file. */
interface Block {
  readonly offset: number;
  readonly headLength: number;
  readonly bodyLength: number;
}

const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);
const FILE_START = Buffer.from(`${ARROW_FILE_MAGIC}\0\0`);
const BLOCK_BYTES = 24;
/** Where a footer's table notes its list of record batches. */
const RECORDS_SLOT = 10;

/** Turns any number of batches into one whole stream or file. */
export function arrowEncoder(
  columns: readonly Column[],
): (batches: readonly Vector[][], format: "stream" | "file") => Uint8Array {
  if (columns.length === 0) throw noOutputColumns("Arrow");
  const layouts = columns.map(({ name, type }) => fieldLayout(name, type));
  const schema = { fields: layouts.map(({ field }) => field) };
  return (batches, format) => {
    const children = layouts.map(
      ({ field, batchOf }, position) =>
        new ArrowColumn(
          batches.map((vectors) => batchOf(vectors[position])),
          field.type,
        ),
    );
    return tableToIPC(new Table(schema, children), { format }) as Uint8Array;
  };
}

/** Each piece is the message of one record batch. */
export function arrowFormat(columns: readonly Column[], isFile: boolean): Format<"vectors", Uint8Array> {
  const encode = arrowEncoder(columns);
  const schema = encode([], "stream").subarray(0, -END_OF_STREAM.length);
  const noRows = columns.map(({ type }) => nulls(type, 0));
  return {
    shape: "vectors",
    encode: (batch) => encode([columns.map(({ name }) => batch[name])], "stream").subarray(schema.length, -END_OF_STREAM.length),
    writer() {
      const unwritten = isFile ? [FILE_START, schema] : [schema];
      const blocks: Block[] = [];
      let offset = FILE_START.length + schema.length;
      return {
        write(message) {
          const headLength = END_OF_STREAM.length + asBuffer(message).readInt32LE(4);
          if (isFile) blocks.push({ offset, headLength, bodyLength: message.length - headLength });
          offset += message.length;
          return [...unwritten.splice(0), message];
        },
        end() {
          const footer = isFile ? [footerFor(blocks, encode(Array(blocks.length).fill(noRows), "file"))] : [];
          return [...unwritten, END_OF_STREAM, ...footer];
        },
      };
    },
  };
}

/** Flechette writes only whole files. So this takes the footer from one with as many batches, and points it at the real ones. */
function footerFor(blocks: readonly Block[], likeFile: Uint8Array): Uint8Array {
  const file = asBuffer(likeFile);
  const lengthAt = file.length - ARROW_FILE_MAGIC.length - 4;
  const footer = file.subarray(lengthAt - file.readInt32LE(lengthAt));
  const follow = (pointer: number): number => pointer + footer.readInt32LE(pointer);
  const table = follow(0);
  const first = follow(table + footer.readUInt16LE(table - footer.readInt32LE(table) + RECORDS_SLOT)) + 4;
  blocks.forEach((block, index) => {
    const at = first + index * BLOCK_BYTES;
    footer.writeBigInt64LE(BigInt(block.offset), at);
    footer.writeInt32LE(block.headLength, at + 8);
    footer.writeBigInt64LE(BigInt(block.bodyLength), at + 16);
  });
  return footer;
}
