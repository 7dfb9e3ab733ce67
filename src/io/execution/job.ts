import { compileResolved } from "../../compiler/compile.js";
import { resolveOptions } from "../../compiler/options.js";
import type { CompileOptions, Query } from "../../index.js";
import type { GivenOptions } from "../../runtime/json/read-options.js";
import type { Feed } from "../feed.js";
import type { Change } from "../inference/changes.js";
import { guardOf } from "../inference/guard.js";
import type { Knowledge } from "../inference/inference.js";
import type { Mode } from "../reader-options.js";

/** All that a thread needs to run its share of the batches, as plain data. */
export interface Job {
  readonly sql: string;
  readonly options: CompileOptions;
  readonly mode: Mode;
  /** The one time that the whole command sees, in microseconds since 1970. */
  readonly now: bigint;
  /** Those of Spark's JSON reader. */
  readonly readerOptions: GivenOptions;
  /** Whether a line of JSON may hold several records. It is one row to a query that reads `_raw`. */
  readonly splitsLines: boolean;
  /** What the schema was inferred from, if it was. */
  readonly knowledge?: Knowledge;
}

export function compileJob({ sql, options, readerOptions, knowledge }: Job): Query {
  const guard = knowledge && guardOf(knowledge.shape, knowledge.reach);
  return compileResolved(sql, { ...resolveOptions(options), records: { options: readerOptions, guard } });
}

/** A function of the caller's own that the query calls, if there is one. It cannot be sent to another thread. */
export function ownFunctionIn({ options }: Job): string | undefined {
  return Object.keys(options.functions ?? {})[0];
}

/** A query compiled for its input, with that input ready to read. */
export interface PreparedJob {
  readonly job: Job;
  readonly query: Query;
  readonly feed: Feed;
  /** Warnings about the query's names, once the input has been read. */
  remarks(): string[];
  /** Set if the schema is inferred. */
  readonly guess?: Guess;
}

/** How to replace types that have proved too narrow. */
export interface Guess {
  /** The same for two guesses only if the query gives the same rows with both. */
  readonly signature: string;
  /** Learns from the records that the feed has next, and compiles again. Throws if the query cannot take the wider types. */
  widen(how: Widen): Promise<Widened>;
  /** Whether the query, compiled again, would give other rows for the records so far, and if it is known, why. */
  shownBy(wider: PreparedJob, bytesRun: number): Change | boolean;
}

export interface Widen {
  /** How much to learn from. By default, a sample like the first. */
  readonly bytes?: number;
  /** Whether the run can start over, so that what is read on the way need not be kept. */
  readonly mayRewind: boolean;
}

export interface Widened {
  readonly prepared: PreparedJob;
  /** Whether the feed has lost its place. */
  readonly mustRewind: boolean;
}
