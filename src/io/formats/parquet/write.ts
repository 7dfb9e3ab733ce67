import type { Column } from "../../../compiler/query.js";
import { noOutputColumns } from "../../../errors/files.js";
import { StructField, StructType } from "../../../types/data-type.js";
import { PARQUET_MAGIC } from "../../input/sniff.js";
import type { Format, Writer } from "../writer.js";
import { type ChunkPart, ChunkWriter, withLikelyPage } from "./chunk-writer.js";
import { DictionaryRoom } from "./dictionary.js";
import { type LeafColumn, leafColumnsOf, parquetSchemaOf, sparkSchemaOf } from "./schema.js";
import { shred } from "./shred.js";
import { fileEnd, rowGroup } from "./thrift.js";

interface Piece {
  readonly rows: number;
  /** One for each primitive column. */
  readonly parts: readonly ChunkPart[];
}

const GROUP_ROWS = 1 << 17;
/** Of memory, in which a row group waits until it is whole. */
const GROUP_BYTES = 32 << 20;
/** What the arrays of one part of a column take beside their content. */
const PART_BYTES = 512;

/** A dictionary spans the batches of a row group, so the thread that writes keeps it. All else is done where a batch was run. */
export function parquetFormat(columns: readonly Column[]): Format<"vectors", Piece> {
  if (columns.length === 0) throw noOutputColumns("Parquet");
  const table = StructType(columns.map(({ name, type }) => StructField(name, type)));
  const schema = parquetSchemaOf(table);
  const leaves = leafColumnsOf(schema);
  const room = new DictionaryRoom();
  let writesHere = false;
  return {
    shape: "vectors",
    encode(batch) {
      const parts = columns.flatMap(({ name, type }) => shred(type, batch[name]));
      const rows = batch[columns[0].name].length;
      return { rows, parts: writesHere ? parts : parts.map((part, position) => withLikelyPage(part, leaves[position], room)) };
    },
    writer() {
      writesHere = true;
      return groupWriter(leaves, room, (groups, rows) => fileEnd(schema, groups, rows, sparkSchemaOf(table)));
    },
  };
}

type Group = ReturnType<typeof rowGroup>;

function groupWriter(
  leaves: readonly LeafColumn[],
  room: DictionaryRoom,
  end: (groups: Group[], rows: number) => Uint8Array[],
): Writer<Piece> {
  const unwritten = [Buffer.from(PARQUET_MAGIC)];
  const groups: Group[] = [];
  const newChunks = (before: readonly ChunkWriter[]): ChunkWriter[] => {
    room.clear();
    return leaves.map((leaf, position) => new ChunkWriter(leaf, room, before[position]));
  };
  let chunks = newChunks([]);
  let [offset, allRows, rows, pieces] = [PARQUET_MAGIC.length, 0, 0, 0];

  function takeGroup(): Uint8Array[] {
    if (rows === 0) return unwritten.splice(0);
    const finished = chunks.map((chunk) => {
      const { bytes, facts } = chunk.finish(offset);
      offset += facts.storedBytes;
      return { bytes, facts };
    });
    groups.push(
      rowGroup(
        rows,
        finished.map(({ facts }) => facts),
      ),
    );
    [allRows, rows, pieces, chunks] = [allRows + rows, 0, 0, newChunks(chunks)];
    return [...unwritten.splice(0), ...finished.flatMap(({ bytes }) => bytes)];
  }

  return {
    write(piece) {
      rows += piece.rows;
      let held = ++pieces * chunks.length * PART_BYTES;
      for (const [position, chunk] of chunks.entries()) {
        chunk.add(piece.parts[position]);
        held += chunk.heldBytes;
      }
      return held + room.used < GROUP_BYTES && rows < GROUP_ROWS ? [] : takeGroup();
    },
    end: () => [...takeGroup(), ...end(groups, allRows)],
  };
}
