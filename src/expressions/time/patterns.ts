/** Functions between text and times, by a date pattern or as `CAST` reads. */

import { type Code, js } from "../../../codegen/index.js";
import { apply, type Twins } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { type Instance, instance } from "../../ir/instance.js";
import { emitUnboxed, shortcut } from "../../ir/unboxed.js";
import { digitReader, hasDigitReader, readTimeDigits } from "../../runtime/dates/index.js";
import { formatTime, parseTime, timeFormatterCache, timeParserCache } from "../../runtime/functions/index.js";
import { hasFixedDigits, timeDigits } from "../../runtime/spans/time-digits.js";
import { timeToSpan } from "../../runtime/spans/times.js";
import { type DataType, DateType, StringType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import { isNumeric, isTime } from "../../types/kinds.js";
import { cast } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { ANY, omissible } from "../signature.js";
import { precompile } from "../strings/arguments.js";

/** `to_date` and its kin. The `try_` forms are the same with ANSI mode off. */
function toTime(to: DataType, mode?: "try"): (args: readonly Expression[], call: Call) => Expression {
  return (args, call) => {
    const from = args[0].dataType;
    const isKept = isTime(from) || (isNumeric(from) && to.kind === "timestamp" && args.length === 1);
    const value = isKept ? args[0] : coerce(args, 0, StringType(), call);
    const settings = { ...call, ansi: call.ansi && mode !== "try" };
    if (args.length === 1) return cast(value, to, settings);
    const pattern = coerce(args, 1, StringType(), call);
    const type = to.kind === "date" ? TimestampType() : to;
    if (isKept)
      return cast(sameMicros(from.kind === "date" ? cast(value, TimestampType(), settings) : value, type), to, settings);
    return cast(parsedTime(value, pattern, type, settings), to, settings);
  };
}

/** Text as a timestamp, with a zone or without. */
export function parsedTime(text: Expression, pattern: Expression, type: DataType, call: Call): Expression {
  const zone = type.kind === "timestamp" ? call.timeZone : null;
  const parsers = instance("parsers", timeParserCache, zone);
  precompile(pattern, parsers, call);
  const overOperands: Twins["overOperands"] = ([value, { constant }], code) => {
    if (code.forms !== "spans" || !value.span || typeof constant !== "string" || !hasDigitReader(constant)) return undefined;
    const form = shortcut(readTimeDigits, instance("digits", digitReader, constant, zone));
    const plain = ([written]: Code[]): Code =>
      js`${code.use(parseTime)}(${[written, ...[constant, parsers, call.ansi].map((last) => code.constant(last))]})`;
    return emitUnboxed(form, [value], { args: [StringType()], result: type }, plain, code);
  };
  return apply("parse_time", type, [text, pattern], { run: parseTime, overOperands }, parsers, call.ansi);
}

/** Given a time and a pattern, Spark ignores the pattern and relabels the time, with no regard to zones. */
function sameMicros(time: Expression, dataType: DataType): Expression {
  return node(dataType, [time], {
    name: "same_micros",
    interpret: ([micros]) => micros,
    emit: ([micros], code) => code.value(micros),
  });
}

function formatByDigits(formatters: Instance, zone: string): Twins["overOperands"] {
  return ([time, { constant: pattern }], code) => {
    const subject = { kind: "timestamp", zone } as const;
    if (code.forms !== "spans" || typeof pattern !== "string" || !hasFixedDigits(pattern, subject)) return undefined;
    const form = shortcut(timeToSpan, instance("digits", timeDigits, pattern, subject));
    const plain = ([micros]: Code[]): Code =>
      js`${code.use(formatTime)}(${micros}, ${code.constant(pattern)}, ${code.constant(formatters)})`;
    return emitUnboxed(form, [time], { args: [TimestampType()], result: StringType() }, plain, code);
  };
}

export const patternFunctions: readonly FunctionDefinition[] = [
  {
    name: "to_date",
    usage: "to_date(str[, pattern])",
    summary: "Reads a date by a pattern, or as `CAST` does. Bad text is an error in ANSI mode, and otherwise NULL.",
    arity: [1, 2],
    examples: [["to_date('31/01/2024', 'dd/MM/yyyy')", '"2024-01-31"']],
    resolve: toTime(DateType()),
  },
  {
    name: "try_to_date",
    usage: "try_to_date(str[, pattern])",
    summary: "As `to_date`, with NULL for bad text.",
    arity: [1, 2],
    examples: [["try_to_date('2023-02-29')", "null"]],
    resolve: toTime(DateType(), "try"),
  },
  {
    name: "to_timestamp",
    usage: "to_timestamp(str[, pattern])",
    summary: "Reads a timestamp by a pattern, or as `CAST` does. Bad text is an error in ANSI mode, and otherwise NULL.",
    arity: [1, 2],
    examples: [["to_timestamp('31 Jan 2024 14:05 +0100', 'd MMM yyyy HH:mm Z')", '"2024-01-31T13:05:00.000Z"']],
    resolve: toTime(TimestampType()),
  },
  {
    name: "try_to_timestamp",
    usage: "try_to_timestamp(str[, pattern])",
    summary: "As `to_timestamp`, with NULL for bad text.",
    arity: [1, 2],
    examples: [["try_to_timestamp('soon', 'yyyy')", "null"]],
    resolve: toTime(TimestampType(), "try"),
  },
  {
    name: "to_timestamp_ntz",
    usage: "to_timestamp_ntz(str[, pattern])",
    summary: "As `to_timestamp`, for a time with no zone. A zone in the text is ignored.",
    arity: [1, 2],
    examples: [["to_timestamp_ntz('2024-01-31 14:05:00+01:00')", '"2024-01-31T14:05:00.000"']],
    resolve: toTime(TimestampNTZType()),
  },
  declare({
    name: "to_timestamp_ltz",
    parameters: { str: ANY, pattern: omissible(ANY) },
    returns: TimestampType(),
    summary: "The same as `to_timestamp`.",
    examples: [["to_timestamp_ltz('2024-01-31 14:05:00+01:00')", '"2024-01-31T13:05:00.000Z"']],
    build: toTime(TimestampType()),
  }),
  {
    name: "date_format",
    usage: "date_format(timestamp, pattern)",
    summary: "Writes a date or timestamp by a pattern, in the query's time zone.",
    arity: [2, 2],
    examples: [["date_format(DATE '2024-01-31', 'EEE d MMMM')", '"Wed 31 January"']],
    resolve(args, call) {
      const operands = [coerce(args, 0, TimestampType(), call), coerce(args, 1, StringType(), call)];
      const formatters = instance("formatters", timeFormatterCache, call.timeZone);
      precompile(operands[1], formatters, call);
      return apply(
        "date_format",
        StringType(),
        operands,
        { run: formatTime, overOperands: formatByDigits(formatters, call.timeZone) },
        formatters,
      );
    },
  },
];
