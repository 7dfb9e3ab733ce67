/** What the string functions do to their arguments. */

import { QueryError } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import type { Instance } from "../../ir/instance.js";
import { isLiteral } from "../../ir/leaves.js";
import { StringType } from "../../types/data-type.js";
import { coerce } from "../casts/coercion.js";
import { commonStringType, requireBinaryCollation } from "../casts/collation.js";

export function asStrings(args: readonly Expression[], call: Call): Expression[] {
  return args.map((_, index) => coerce(args, index, StringType(), call));
}

/** Strings of which one is sought in another, where a collation would decide what is found. */
export function asMatchedStrings(args: readonly Expression[], call: Call): Expression[] {
  const strings = asStrings(args, call);
  requireBinaryCollation(commonStringType(strings), call.name);
  return strings;
}

/**
 * Compiles a literal pattern now. One that we cannot honour is an error in the query. One that is wrong only earns a warning,
 * since Spark fails no sooner than a row needs it.
 */
export function precompile(pattern: Expression, cache: Instance<(pattern: string) => unknown>, call: Call): void {
  if (!isLiteral(pattern) || typeof pattern.operator.value !== "string") return;
  try {
    cache.value(pattern.operator.value);
  } catch (error) {
    if (!(error instanceof QueryError) || ["UNSUPPORTED_FEATURE", "LIMIT_EXCEEDED"].includes(error.code)) throw error;
    call.warn(`${call.name} will fail: ${error.reason}`);
  }
}
