/** Timestamps from a count since 1970. */

import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { microsOfCount, microsOfDecimalSeconds, microsOfFloatSeconds } from "../../runtime/functions/index.js";
import { multiplyCompacts } from "../../runtime/numbers/index.js";
import { TimestampType } from "../../types/data-type.js";
import { isFloating } from "../../types/kinds.js";
import { expectType } from "../casts/coercion.js";

const INTEGRAL = ["int", "tinyint", "smallint", "bigint"] as const;

function fromCount(microsPerUnit: number): (args: readonly Expression[], call: Call) => Expression {
  const twins = { run: microsOfCount, unboxed: multiplyCompacts, isShortcut: true };
  return (args, call) => apply(call.name, TimestampType(), [expectType(args, 0, INTEGRAL, call)], twins, microsPerUnit);
}

export const epochFunctions: readonly FunctionDefinition[] = [
  {
    name: "timestamp_seconds",
    usage: "timestamp_seconds(seconds)",
    summary: "The timestamp so many seconds after 1970 began in UTC. The number may have a fraction.",
    arity: [1, 1],
    examples: [["timestamp_seconds(1700000000.25)", '"2023-11-14T22:13:20.250Z"']],
    resolve(args, call) {
      const seconds = expectType(args, 0, [...INTEGRAL, "float", "double", "decimal"], call);
      const type = seconds.dataType;
      if (type.kind === "decimal") return apply(call.name, TimestampType(), [seconds], microsOfDecimalSeconds, type.scale);
      return isFloating(type) ? apply(call.name, TimestampType(), [seconds], microsOfFloatSeconds) : fromCount(1e6)(args, call);
    },
  },
  {
    name: "timestamp_millis",
    usage: "timestamp_millis(milliseconds)",
    summary: "The timestamp so many milliseconds after 1970 began in UTC.",
    arity: [1, 1],
    examples: [["timestamp_millis(1700000000123)", '"2023-11-14T22:13:20.123Z"']],
    resolve: fromCount(1000),
  },
  {
    name: "timestamp_micros",
    usage: "timestamp_micros(microseconds)",
    summary: "The timestamp so many microseconds after 1970 began in UTC.",
    arity: [1, 1],
    examples: [["timestamp_micros(-1000)", '"1969-12-31T23:59:59.999Z"']],
    resolve: fromCount(1),
  },
];
