import type { CompileOptions, Query } from "../../index.js";
import type { SourcedBatch } from "../batch.js";
import type { WatchPlan } from "../inference/key-watch.js";
import type { Mode } from "../options.js";

/** All that a thread needs to run its share of the batches, as plain data. */
export interface Job {
  readonly sql: string;
  readonly options: CompileOptions;
  readonly mode: Mode;
  /** Set if the query reads fields of JSON records. */
  readonly watch?: WatchPlan;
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
