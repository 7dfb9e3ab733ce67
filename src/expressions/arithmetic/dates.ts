/** `+` and `-` on dates. Each gives undefined if the operands are not its business. */

import { unsupportedFeature } from "../../errors/arguments.js";
import { nullIntolerant } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { DateType, IntegerType } from "../../types/data-type.js";
import { isTime } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { expectType } from "../casts/coercion.js";
import { type Binary, finished, minus, plus, toInt } from "./operators.js";

export function addToDate(args: readonly Expression[], call: Call): Expression | undefined {
  const dateIndex = args.findIndex(({ dataType }) => dataType.kind === "date");
  return dateIndex < 0 ? undefined : moveDate(args, dateIndex, plus, call);
}

export function subtractFromDate(args: readonly Expression[], call: Call): Expression | undefined {
  const [left, right] = args.map(({ dataType }) => dataType);
  if (!isTime(left) && !isTime(right)) return undefined;
  if (left.kind === "date" && !isTime(right) && right.kind !== "string") return moveDate(args, 0, minus, call);
  const takesString = call.ansi || right.kind === "date";
  for (const index of [0, 1]) {
    if (!takesString || args[index].dataType.kind !== "string")
      expectType(args, index, ["timestamp", "timestamp_ntz", "date"], call);
  }
  throw unsupportedFeature(
    "INTERVAL, the difference of two dates or timestamps,",
    "cast both to TIMESTAMP and then BIGINT, and subtract the seconds",
  );
}

function moveDate(args: readonly Expression[], dateIndex: number, direction: Binary, call: Call): Expression {
  const days = convert(expectType(args, 1 - dateIndex, ["int", "smallint", "tinyint"], call), IntegerType(), call);
  const { run, emit } = finished(direction, toInt);
  return nullIntolerant(call.name, DateType(), [args[dateIndex], days], {
    interpret: run,
    emit: ([a, b], code) => emit(a, b, code),
  });
}
