import { malformedRecord, misfitRecord } from "../../errors/files.js";
import type { QueryError } from "../../errors/query-error.js";
import type { Query } from "../../index.js";
import { type ReadOptions, withDefaults } from "../../runtime/json/read-options.js";
import { type ReadRecord, recordReader } from "../../runtime/json/record-reader.js";
import { StructField, StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import { recordsIn } from "../formats/json/crowded-lines.js";
import { Inference } from "../inference/inference.js";
import type { Job } from "./job.js";

/** Why a run cannot go on from a line as it is: the line holds several records, or its record widens the inferred types. */
export type Obstacle = "crowded" | "wider";

/** Judges, with the exact parser, the lines that the scanner does not vouch for. */
export class RecordCheck {
  readonly #job: Job;
  readonly #syntax: ReadOptions;
  readonly #fields: readonly StructField[];
  readonly #read: (line: string) => ReadRecord;
  #inference: Inference | undefined;

  constructor(job: Job, { inputColumns }: Query) {
    const columns = inputColumns.filter(({ name, type }) => name.toLowerCase() !== RAW_COLUMN || type.kind !== "string");
    this.#job = job;
    this.#syntax = withDefaults(job.readerOptions);
    this.#fields = columns.map(({ name, type }) => StructField(name, type));
    this.#read = recordReader(StructType(this.#fields), { timeZone: job.options.timeZone ?? "UTC", ...job.readerOptions });
  }

  obstacleIn(text: string, isSplit: boolean): Obstacle | undefined {
    const { knowledge, splitsLines } = this.#job;
    if (splitsLines && !isSplit && recordsIn(text, this.#syntax)) return "crowded";
    if (!knowledge) return undefined;
    this.#inference ??= new Inference({ ...knowledge, shape: structuredClone(knowledge.shape) });
    this.#inference.learn(text);
    if (this.#inference.changes === 0) return undefined;
    // The batch may be run again, and must then stop here again.
    this.#inference = undefined;
    return "wider";
  }

  /** Whether the query reads fields of the first of several records on the line, and never sees the others. */
  hidesRecords(text: string): boolean {
    return (
      !this.#job.splitsLines && this.#fields.length > 0 && text.startsWith("{") && recordsIn(text, this.#syntax) !== undefined
    );
  }

  /** The error is made on demand, which is too slow to do for every malformed record. */
  faultIn(text: string): { readonly isMisfit: boolean; error(): QueryError } | undefined {
    const { malformed, column } = this.#read(text);
    if (!malformed) return undefined;
    const field = this.#fields.find(({ name }) => name === column);
    return {
      isMisfit: field !== undefined,
      error: () => (field ? misfitRecord(field.name, field.dataType) : malformedRecord("the record is not a valid JSON object")),
    };
  }
}
