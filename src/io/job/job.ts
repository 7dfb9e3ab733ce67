import type { CompileOptions, Query } from "../../index.js";
import type { Batch } from "../batch.js";
import type { Source } from "../input/sources.js";
import type { Mode } from "../options.js";
import type { WatchPlan } from "./key-watch.js";

/** All that a thread needs to run its share of the batches, as plain data. */
export interface Job {
  readonly sql: string;
  readonly options: CompileOptions;
  readonly mode: Mode;
  /** Set if the query reads fields of JSON records. */
  readonly watch?: WatchPlan;
}

export interface SourcedBatch<Content extends Batch = Batch> {
  readonly source: Source;
  readonly batch: Content;
}

/** A query compiled for its input, with that input ready to read. */
export interface PreparedJob {
  readonly job: Job;
  readonly query: Query;
  readonly batches: AsyncIterable<SourcedBatch>;
  /** The columns that the query reads and no record is yet known to have. */
  readonly unseen: readonly string[];
  /** Names that the input does have, to suggest in their place. */
  readonly knownNames: readonly string[];
}
