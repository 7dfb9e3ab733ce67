import { cannotRead, FileError, notOfFormat } from "../../errors/files.js";
import { QueryError } from "../../errors/query-error.js";
import { compile } from "../../index.js";
import { SchemaInference } from "../../runtime/json/schema-inference.js";
import { checkTypeSize } from "../../syntax/limits.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";
import { RAW_COLUMN } from "../../types/names.js";
import type { LineBatch, SourcedBatch, Table } from "../batch.js";
import { inFile } from "../failure.js";
import type { Reader } from "../formats/reader.js";
import { asBuffer } from "../input/bytes.js";
import type { Source } from "../input/sources.js";
import { LATE, Lookahead, within } from "../waiting.js";

type Lines = SourcedBatch<LineBatch>;

/** How long a pipe may take to fill a sample, once it has given a record. */
const SAMPLE_MILLISECONDS = 250;

/** Every source as lines of JSON, even a table that is given among JSON files. */
export async function* jsonBatches(reader: Reader): AsyncGenerator<Lines> {
  for (const source of reader.sources) {
    const content = await reader.open(source);
    try {
      const batches = content.kind === "json" ? content.batches : content.kind === "table" ? asJson(content.table) : [];
      for await (const batch of batches) yield { source, batch };
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
    reader.close(source);
  }
}

async function* asJson({ schema, batches }: Table): AsyncGenerator<LineBatch> {
  const cursor = compile("SELECT *", { schema }).open("columns", "ndjson");
  for await (const batch of batches(schema.fields.map(({ name }) => name))) {
    yield { shape: "ndjson", bytes: asBuffer(cursor.push(batch)), lines: batch.lines, faults: batch.faults };
  }
}

export class RecordTypes {
  readonly #inference: SchemaInference;
  lines = 0;
  malformed = 0;
  /** Whether any line at least starts as an object does. */
  #hasObjects = false;
  #firstSource: Source | undefined;

  constructor(dialect: Dialect = "extended") {
    this.#inference = new SchemaInference(dialect);
  }

  add({ source, batch }: Lines): void {
    for (const line of batch.bytes.toString().split("\n")) {
      const text = line.trimStart();
      if (text === "") continue;
      const isObject = text.startsWith("{");
      this.#firstSource ??= source;
      this.#hasObjects ||= isObject;
      this.lines++;
      if (!isObject || !addRecord(this.#inference, text)) this.malformed++;
    }
  }

  checkIsJson(): void {
    if (this.#firstSource && !this.#hasObjects) throw new FileError(this.#firstSource.name, notOfFormat("JSON objects"));
  }

  /** `_raw` is always the line's text, so a field of that name is no column. */
  schema(): StructType {
    return StructType(
      this.#inference
        .schema()
        .fields.filter(({ name }) => name.toLowerCase() !== RAW_COLUMN)
        .map(textIfTooLarge),
    );
  }
}

/** Returns whether the record is well formed, which one that is nested past the parser's limit is not. */
export function addRecord(inference: SchemaInference, text: string): boolean {
  try {
    return inference.add(text);
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
}

/** A field too deep or wide to have a type is read as its JSON text, rather than keep the others from being read. */
function textIfTooLarge(field: StructField): StructField {
  try {
    checkTypeSize(StructType([field]));
    return field;
  } catch {
    return StructField(field.name, StringType());
  }
}

/** The start of the input, read ahead for its types and kept to be read again. */
export class Sample {
  readonly types: RecordTypes;
  readonly #held: Lines[] = [];
  isWholeInput = false;
  readonly #input: Lookahead<Lines>;
  #bytes = 0;
  #patience = SAMPLE_MILLISECONDS;

  constructor(input: AsyncIterable<Lines>, dialect: Dialect | undefined) {
    this.#input = new Lookahead(input);
    this.types = new RecordTypes(dialect);
  }

  /** Whether the input came too slowly to fill the sample, as from `tail -f`. */
  get isLive(): boolean {
    return this.#patience <= 0;
  }

  async growTo(bytes: number): Promise<void> {
    while (this.#bytes < bytes && !this.isLive) {
      const next = await this.#next();
      this.isWholeInput = next === undefined;
      if (next === undefined || next === LATE) break;
      this.#input.advance();
      this.#held.push({ source: next.source, batch: { ...next.batch, bytes: Buffer.from(next.batch.bytes) } });
      this.types.add(next);
      this.#bytes += next.batch.bytes.length;
    }
  }

  async *replay(): AsyncGenerator<Lines> {
    for (let next = this.#held.shift(); next; next = this.#held.shift()) yield next;
    for (let next = await this.#input.peek(); next; next = await this.#input.peek()) {
      this.#input.advance();
      yield next;
    }
  }

  /** A file is always waited for, so that its sample is the same from run to run. */
  async #next(): Promise<Lines | undefined | typeof LATE> {
    if (this.types.lines === 0 || this.#held[this.#held.length - 1].source.size !== undefined) return this.#input.peek();
    const start = performance.now();
    const next = await within(this.#patience, this.#input.peek());
    this.#patience = next === LATE ? 0 : this.#patience - (performance.now() - start);
    return next;
  }
}

/** Writes the columns that a file's folders give into each of its records. */
export async function* withPartitions(input: AsyncIterable<Lines>, wanted: readonly StructField[]): AsyncGenerator<Lines> {
  for await (const { source, batch } of input) {
    const members = source.partition.flatMap(([name, value]) => {
      const field = wanted.find((column) => column.name.toLowerCase() === name.toLowerCase());
      if (!field) return [];
      const isNumber = field.dataType.kind !== "string" && /^-?\d+(\.\d+)?$/.test(value ?? "");
      return [`${JSON.stringify(field.name)}:${isNumber ? value?.replace(/^0+(?=\d)/, "") : JSON.stringify(value)}`];
    });
    const opening = `{${Buffer.from(members.join(",")).toString("latin1")}`;
    const extend = (text: string): string => text.replace(/^[ \t]*\{([ \t]*\})?/gm, (_, empty) => opening + (empty ?? ","));
    const bytes = members.length === 0 ? batch.bytes : Buffer.from(extend(batch.bytes.toString("latin1")), "latin1");
    yield { source, batch: { ...batch, bytes } };
  }
}
