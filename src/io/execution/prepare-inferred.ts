import { resolveOptions } from "../../compiler/options.js";
import { beyondSample } from "../../errors/files.js";
import { QueryError } from "../../errors/query-error.js";
import { type CompileOptions, compile, type Query } from "../../index.js";
import { RAW_COLUMN } from "../../types/names.js";
import { Feed } from "../feed.js";
import type { Reader } from "../formats/reader.js";
import { firstChange } from "../inference/changes.js";
import { InferredTypes } from "../inference/inferred-types.js";
import { type Fit, QueryFitter } from "../inference/query-fitter.js";
import { fieldOf, lackingFields, neverSeen, respellings } from "../inference/remarks.js";
import { Sample } from "../inference/sample.js";
import { corruptColumnOf } from "../inference/schema.js";
import { emptyObject } from "../inference/shape.js";
import { asBuffer } from "../input/bytes.js";
import { lineEnd } from "../input/lines.js";
import type { Settings } from "../options.js";
import { compileJob, type Job, ownFunctionIn, type PreparedJob, type Widen, type Widened } from "./job.js";
import { JsonSupply } from "./json-supply.js";
import { withFolderColumns } from "./partitions.js";

/** The errors that no schema could mend. */
const FAULT_OF_TEXT = /^(PARSE_|UNRESOLVED_ROUTINE|UNSUPPORTED_FEATURE|UNBOUND_SQL_PARAMETER|WRONG_NUM_ARGS)/;
const WITNESS_BYTES = 16 << 10;

/** Throws what is wrong with a query whatever its input. */
export function checkQueryText(sql: string, options: CompileOptions): void {
  try {
    compile(sql, { ...options, backend: "interpreted" });
  } catch (error) {
    if (!(error instanceof QueryError) || FAULT_OF_TEXT.test(error.code)) throw error;
  }
}

export async function prepareInferred(given: Job, reader: Reader, settings: Settings): Promise<PreparedJob> {
  const supply = new JsonSupply(reader, settings, given.splitsLines);
  const feed = new Feed(supply, true);
  const job = await withFolderColumns(given, reader.sources, feed, supply);
  return new InferredJob(job, reader, settings, supply, feed).first();
}

/** Compiles one query again and again, as the types of its input widen. */
class InferredJob {
  readonly #job: Job;
  readonly #reader: Reader;
  readonly #settings: Settings;
  readonly #supply: JsonSupply;
  readonly #feed: Feed;
  readonly #types: InferredTypes;

  constructor(job: Job, reader: Reader, settings: Settings, supply: JsonSupply, feed: Feed) {
    const options = resolveOptions(job.options);
    const rules = { dialect: options.dialect, options: { timeZone: options.timeZone, ...job.readerOptions } };
    const schemaRules = { ...rules, emptyObjectsAsMaps: settings.emptyObjectsAsMaps };
    this.#job = job;
    this.#reader = reader;
    this.#settings = settings;
    this.#supply = supply;
    this.#feed = feed;
    this.#types = new InferredTypes(
      new QueryFitter(job.sql, options, schemaRules, job.mode !== "permissive"),
      rules,
      settings.warn,
    );
  }

  async first(): Promise<PreparedJob> {
    if (this.#readsNoFields()) return { job: this.#job, query: compileJob(this.#job), feed: this.#feed, remarks: () => [] };
    const sample = this.#sample(true);
    const fit = await this.#types.settle(sample, this.#settings.sampleBytes);
    if (!sample.isLive) sample.checkIsJson();
    if (sample.hasSkipped) await this.#feed.rewind();
    if (!fit.error || !sample.isEmpty || !this.#types.mayMend(fit.error)) return this.#prepared(fit, sample);
    // An empty export is no failure, but it has no types for the query to use.
    this.#settings.warn("the input has no records, so the result has no columns; --schema would give it some");
    const job = { ...this.#job, sql: "SELECT *", options: { ...this.#job.options, schema: "STRUCT<>" } };
    return { job, query: compileJob(job), feed: this.#feed, remarks: () => [] };
  }

  /** A query that reads only `_raw` needs no sample, and its lines need not be JSON objects. */
  #readsNoFields(): boolean {
    if (this.#job.splitsLines && this.#types.fitter.mentions.leading.size > 0) return false;
    const { reach } = this.#types.fitter.fit(emptyObject());
    return reach !== undefined && reach.others !== "whole" && [...reach.named.values()].every((inner) => inner === "unread");
  }

  #sample(mayRewind: boolean): Sample {
    const { signal, onProgress } = this.#settings;
    return new Sample(this.#feed, this.#types.inference, {
      splitsLinesBy: this.#supply.splitsLinesBy,
      keeps: mayRewind ? "few" : "all",
      onBatch: () => {
        signal?.throwIfAborted();
        onProgress?.(this.#reader.progress);
      },
    });
  }

  async #widen({ bytes, mayRewind }: Widen): Promise<Widened> {
    const sample = this.#sample(mayRewind);
    const fit = await this.#types.settle(sample, bytes ?? this.#settings.sampleBytes);
    return { prepared: this.#prepared(fit, sample), mustRewind: sample.hasSkipped };
  }

  #prepared({ schema }: Fit, sample: Sample): PreparedJob {
    const { rules, shape, reach } = this.#types.inference;
    const knowledge = { rules, reach, shape: structuredClone(shape) };
    const job = { ...this.#job, options: { ...this.#job.options, schema, openSchema: true }, knowledge };
    let query: Query;
    try {
      query = compileJob(job);
    } catch (error) {
      throw error instanceof QueryError && this.#types.mayMend(error) && !sample.isWholeInput ? beyondSample(error) : error;
    }
    return {
      job,
      query,
      feed: this.#feed,
      remarks: () => this.#remarks(query),
      guess: {
        signature: JSON.stringify([query.inputColumns, query.columns, this.#types.fitter.mentions.showsTypes && schema]),
        widen: (how) => this.#widen(how),
        shownBy: (wider, bytesRun) =>
          firstChange(knowledge.shape, shape, this.#types.inference.reach, rules.dialect) ??
          this.#differ(query, wider.query, bytesRun),
      },
    };
  }

  /** A field that was always null can still show its new type, as in `coalesce(n, 0)`. */
  #differ(one: Query, other: Query, bytesRun: number): boolean {
    if (one.summarises || ownFunctionIn(this.#job) !== undefined) return false;
    const { opening } = this.#supply;
    const witness = opening.subarray(0, lineEnd(opening, Math.min(bytesRun - 1, WITNESS_BYTES)));
    const rowsOf = (query: Query): Buffer => asBuffer(query.open("ndjson", "ndjson", { now: this.#job.now }).push(witness));
    try {
      const before = rowsOf(one);
      // A query with `rand` differs even from itself.
      return !before.equals(rowsOf(other)) && before.equals(rowsOf(one));
    } catch (error) {
      if (error instanceof QueryError) return false;
      throw error;
    }
  }

  #remarks({ inputColumns }: Query): string[] {
    const { inference, fitter } = this.#types;
    const { shape, rules } = inference;
    const isOwn = (name: string): boolean => name === RAW_COLUMN || name === corruptColumnOf(rules);
    const columns = inputColumns.filter(({ name }) => !isOwn(name) && !fieldOf(shape, name)).map(({ name }) => [name]);
    return [
      ...[...columns, ...lackingFields(shape, fitter.demand)].map((path) => neverSeen(path, this.#supply.opening, rules)),
      ...respellings(shape, fitter.mentions.spellings),
    ];
  }
}
