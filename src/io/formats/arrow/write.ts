import { Column as ArrowColumn, tableFromColumns, tableToIPC } from "@uwdata/flechette";
import type { Column } from "../../../compiler/query.js";
import { noOutputColumns } from "../../../errors/files.js";
import type { PackedText } from "../../../runtime/values/shapes.js";
import type { Format } from "../writer.js";
import { type Block, END_OF_STREAM, FILE_START, footerFor, headLength } from "./messages.js";
import { layoutOf, vectorOf } from "./vectors.js";

type Batch = Readonly<Record<string, readonly unknown[] | PackedText>>;

/** Turns any number of batches into one whole stream or file. */
export function arrowEncoder(columns: readonly Column[]): (batches: readonly Batch[], format: "stream" | "file") => Uint8Array {
  if (columns.length === 0) throw noOutputColumns("Arrow");
  const layouts = columns.map(({ type }) => layoutOf(type));
  return (batches, format) => {
    const named = columns.map(({ name }, index): [string, ArrowColumn<unknown>] => {
      const vectors = batches.map((batch) => vectorOf(layouts[index], batch[name]));
      return [name, new ArrowColumn(vectors, layouts[index].type)];
    });
    return tableToIPC(tableFromColumns(named), { format }) as Uint8Array;
  };
}

/** Each piece is the message of one record batch. */
export function arrowFormat(columns: readonly Column[], isFile: boolean): Format<"packed", Uint8Array> {
  const encode = arrowEncoder(columns);
  const schema = encode([], "stream").subarray(0, -END_OF_STREAM.length);
  const noRows = Object.fromEntries(columns.map(({ name }) => [name, []]));
  return {
    shape: "packed",
    encode: (batch) => encode([batch], "stream").subarray(schema.length, -END_OF_STREAM.length),
    writer() {
      const unwritten = isFile ? [FILE_START, schema] : [schema];
      const blocks: Block[] = [];
      let offset = FILE_START.length + schema.length;
      return {
        write(message) {
          if (isFile) blocks.push({ offset, headLength: headLength(message), bodyLength: message.length - headLength(message) });
          offset += message.length;
          return [...unwritten.splice(0), message];
        },
        end() {
          const footer = isFile
            ? [
                footerFor(
                  blocks,
                  encode(
                    blocks.map(() => noRows),
                    "file",
                  ),
                ),
              ]
            : [];
          return [...unwritten, END_OF_STREAM, ...footer];
        },
      };
    },
  };
}
