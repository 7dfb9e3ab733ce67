import { type Place, QueryError, RunError } from "../../errors/query-error.js";
import { asLimitExceeded } from "../functions/limits.js";
import type { Bindings } from "./program.js";

/** Gives an error its place, and then to `onRowError`. It is thrown if there is none, or if the row is not to blame. */
export function reportRowError(thrown: unknown, place: Place, { onRowError }: Bindings): void {
  const error = asLimitExceeded(thrown);
  if (!(error instanceof QueryError)) throw error;
  error.at(place);
  if (!onRowError || error instanceof RunError) throw error;
  onRowError(error);
}
