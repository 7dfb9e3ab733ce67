import type { Value } from "../../types/value.js";

/** What a run knows beside its rows. It holds still while a loop runs, and none of it is ever part of generated code. */
export interface Surroundings {
  /** Microseconds since 1970. */
  now: bigint;
  /** Empty where the rows come from no file. */
  fileName: string;
  /** The values of the query's markers, by position. */
  parameters: readonly Value[];
  /** The values of the partition columns, by position. They are null where it is empty. */
  partition: readonly Value[];
}

/** A member of `Surroundings`, the position of a parameter or a partition column, or `"row"`, which only says that a new row has begun. */
export type Ambient = "now" | "fileName" | "row" | number | { readonly partition: number };

export function readClock(): bigint {
  return BigInt(Date.now()) * 1000n;
}

export function ambientValue(surroundings: Surroundings, ambient: Ambient): Value {
  if (typeof ambient === "number") return surroundings.parameters[ambient];
  if (typeof ambient === "object") return surroundings.partition[ambient.partition] ?? null;
  return ambient === "row" ? null : surroundings[ambient];
}
