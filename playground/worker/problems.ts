import { QueryError } from "tungsten-json";
import type { Outcome, Problem } from "../jobs.js";

/** Ends a job with a problem that is ready to show. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.reason);
  }
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  if (!(error instanceof QueryError)) return { reason: String(error) };
  const { reason, hint, code, span, inputLine } = error;
  return { reason, hint, code, span, inputLine };
}

export async function attempt<Value>(job: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await job() };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}
