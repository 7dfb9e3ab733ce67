import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { Column } from "../../../compiler/query.js";
import type { Row } from "../../../runtime/values/shapes.js";
import type { DataType } from "../../../types/data-type.js";
import { uniqueNames } from "../../../types/names.js";
import { storedDays, storedMicros, storedUnscaled } from "../../stored-values.js";
import type { Format, Writer } from "../writer.js";
import { parquetSchemaOf } from "./schema.js";

type ChunkFacts = NonNullable<ParquetWriter["row_groups"][number]["columns"][number]["meta_data"]>;

/** One batch, encoded and compressed: the pages of each primitive column, and what the footer must say of them. */
interface Pages {
  readonly rows: number;
  readonly bytes: Uint8Array;
  readonly chunks: readonly ChunkFacts[];
}

const GROUP_BYTES = 16 << 20;
const GROUP_ROWS = 1 << 20;
/** The types whose least and greatest values are recorded, for readers to skip row groups by. */
const RANGED_KINDS = ["tinyint", "smallint", "int", "bigint", "decimal", "date", "timestamp", "timestamp_ntz"];

/** With no dictionary each page stands alone, so any thread can encode a batch, and a row group waits as bytes, not values. */
export function parquetFormat(columns: readonly Column[]): Format<"columns", Pages> {
  const schema = parquetSchemaOf(columns);
  const encoders = columns.map(({ type }) => encoderOf(type));
  return {
    shape: "columns",
    encode(batch) {
      const writer = new ByteWriter();
      const file = new ParquetWriter({ writer, schema });
      const columnData = columns.map(({ name, type }, index) => ({
        name,
        data: batch[name].map(encoders[index]),
        encoding: "PLAIN" as const,
        statistics: RANGED_KINDS.includes(type.kind),
      }));
      const rows = columnData[0].data.length;
      file.write({ columnData, rowGroupSize: rows });
      const chunks = file.row_groups[0].columns.map((column) => column.meta_data as ChunkFacts);
      return { rows, bytes: new Uint8Array(writer.getBuffer()), chunks };
    },
    writer: () => groupWriter(schema),
  };
}

function groupWriter(schema: SchemaElement[]): Writer<Pages> {
  // This writer makes only the file's two ends. Its offset is moved past the row groups, which go out beside it.
  const ends = new ByteWriter();
  const file = new ParquetWriter({ writer: ends, schema });
  let held: Pages[] = [];
  let rows = 0;
  let size = 0;

  function takeEnds(): Uint8Array {
    const written = new Uint8Array(ends.getBuffer());
    ends.index = 0;
    return written;
  }

  function takeGroup(): Uint8Array[] {
    if (rows === 0) return [];
    const written = [takeEnds()];
    const chunks = held[0].chunks.map((_, index) => {
      const parts = held.map(({ bytes, chunks: { [index]: part } }) => {
        written.push(bytes.subarray(Number(part.data_page_offset), Number(part.data_page_offset + part.total_compressed_size)));
        return part;
      });
      const chunk = { ...parts.reduce(joinFacts), data_page_offset: BigInt(ends.offset), encoding_stats: undefined };
      ends.offset += Number(chunk.total_compressed_size);
      return chunk;
    });
    file.num_rows += BigInt(rows);
    file.row_groups.push({
      num_rows: BigInt(rows),
      total_byte_size: chunks.reduce((sum, chunk) => sum + chunk.total_uncompressed_size, 0n),
      columns: chunks.map((chunk) => ({ meta_data: chunk, file_offset: chunk.data_page_offset })),
    });
    [held, rows, size] = [[], 0, 0];
    return written;
  }

  return {
    write(pages) {
      held.push(pages);
      rows += pages.rows;
      size += pages.bytes.length;
      return size < GROUP_BYTES && rows < GROUP_ROWS ? [] : takeGroup();
    },
    end() {
      const lastGroup = takeGroup();
      file.finish();
      return [...lastGroup, takeEnds()];
    },
  };
}

function joinFacts(first: ChunkFacts, second: ChunkFacts): ChunkFacts {
  const [one, other] = [first.statistics, second.statistics];
  const bounds = [one?.min_value, one?.max_value, other?.min_value, other?.max_value].filter((bound) => bound !== undefined);
  bounds.sort((a, b) => (a < b ? -1 : 1));
  return {
    ...first,
    num_values: first.num_values + second.num_values,
    total_compressed_size: first.total_compressed_size + second.total_compressed_size,
    total_uncompressed_size: first.total_uncompressed_size + second.total_uncompressed_size,
    statistics: one && {
      min_value: bounds[0],
      max_value: bounds.at(-1),
      null_count: (one.null_count ?? 0n) + (other?.null_count ?? 0n),
    },
  };
}

/** Gives values in the forms that the writer stores exactly. */
function encoderOf(type: DataType): (value: unknown) => unknown {
  const encode = presentEncoder(type);
  return (value) => (value === null ? null : encode(value as never));
}

function presentEncoder(type: DataType): (value: never) => unknown {
  switch (type.kind) {
    case "string":
      // The writer would use TextEncoder, which takes several times as long on short text.
      return (text: string) => Buffer.from(text);
    case "decimal":
      return storedUnscaled;
    case "date":
      return storedDays;
    case "timestamp":
    case "timestamp_ntz":
      return storedMicros;
    case "array": {
      const element = encoderOf(type.elementType);
      return (items: unknown[]) => items.map(element);
    }
    case "map": {
      const [key, value] = [encoderOf(type.keyType), encoderOf(type.valueType)];
      return (map: Map<unknown, unknown>) => Array.from(map, (entry) => ({ key: key(entry[0]), value: value(entry[1]) }));
    }
    case "struct": {
      const names = uniqueNames(type.fields.map(({ name }) => name));
      const fields = type.fields.map(({ dataType }) => encoderOf(dataType));
      return (struct: Row) => Object.fromEntries(names.map((name, index) => [name, fields[index](struct[name])]));
    }
    default:
      return (value) => value;
  }
}
