/** `extract`, which takes a field of a time or an interval by its name. */
import { invalidExtractField, nonFoldableArgument } from "../../errors/time.js";
import { apply } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { isoDayOfWeek, microsOfMinute, yearOfWeek } from "../../runtime/dates/index.js";
import { calendarDays, calendarMicros, calendarMonths, spanField } from "../../runtime/intervals/index.js";
import { ByteType, catalogString, DateType, DecimalType, DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { INTERVAL_FIELDS, type IntervalType, isFielded, isInterval } from "../../types/intervals.js";
import { coerce } from "../casts/coercion.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, asLiteral } from "../signature.js";
import { ANY_TIMESTAMP } from "./parameters.js";
import { fieldOfDay } from "./parts.js";

/** Each field, and the other ways to write it. */
const SPELLINGS: Readonly<Record<string, string>> = {
  year: "y years yr yrs",
  yearofweek: "",
  quarter: "qtr",
  month: "mon mons months",
  week: "w weeks",
  day: "d days",
  dayofweek: "dow",
  dayofweek_iso: "dow_iso",
  doy: "",
  hour: "h hours hr hrs",
  minute: "m min mins minutes",
  second: "s sec seconds secs",
};
const FIELDS = Object.keys(SPELLINGS);
const SECONDS = DecimalType(8, 6);

/** For each field of an interval, the months or microseconds that it counts, and how many of it make the next field. */
const INTERVAL_UNITS: Readonly<Record<string, readonly [size: number, limit: number]>> = {
  year: [12, 0],
  month: [1, 12],
  day: [86_400e6, 0],
  hour: [3600e6, 24],
  minute: [60e6, 60],
  second: [1, 60e6],
};

function ofTime(field: string, source: Expression, call: Call): Expression {
  if (field === "second") return fieldOfDay(microsOfMinute, SECONDS, ANY_TIMESTAMP.accept([source], 0, call), call);
  const run = field === "yearofweek" ? yearOfWeek : field === "dayofweek_iso" ? isoDayOfWeek : undefined;
  if (run) return apply(field, IntegerType(), [coerce([source], 0, DateType(), call)], { run, neverFails: true });
  return call.invoke(field === "week" ? "weekofyear" : field === "doy" ? "dayofyear" : field, [source]);
}

function fieldsOf(type: IntervalType): readonly string[] {
  return isFielded(type) ? INTERVAL_FIELDS[type.kind].slice(type.startField, type.endField + 1) : Object.keys(INTERVAL_UNITS);
}

function ofInterval(field: string, source: Expression): Expression {
  let span = source;
  if (!isFielded(source.dataType)) {
    if (field === "day") return apply(field, IntegerType(), [source], calendarDays);
    span = INTERVAL_FIELDS.interval_year_month.includes(field)
      ? apply("months", IntegerType(), [source], calendarMonths)
      : apply("micros", LongType(), [source], calendarMicros);
  }
  const [size, limit] = INTERVAL_UNITS[field];
  return applyCompact(
    field,
    field === "second" ? SECONDS : limit === 0 ? IntegerType() : ByteType(),
    [span],
    spanField,
    size,
    limit,
  );
}

function extract([name, source]: readonly Expression[], call: Call): Expression {
  if (!isFoldable(name) || !["string", "void"].includes(name.dataType.kind))
    throw nonFoldableArgument(call.name, "field", "a STRING");
  const written = constantValue(name) as string | null;
  if (written === null) return literal(null, DoubleType());
  const type = source.dataType;
  const fields = isInterval(type) ? fieldsOf(type) : FIELDS;
  const field = fields.find((known) => `${known} ${SPELLINGS[known]}`.trim().split(" ").includes(written.toLowerCase()));
  if (!field) throw invalidExtractField(written, catalogString(type).toUpperCase(), fields);
  return isInterval(type) ? ofInterval(field, source) : ofTime(field, source, call);
}

export const extractFunction: FunctionDefinition = declare({
  name: "extract",
  aliases: ["date_part", "datepart"],
  usage: "extract(field FROM source), date_part('field', source)",
  parameters: { field: asLiteral(ANY), source: ANY },
  columnName: (args, name) => (name === "date_part" ? asCall(args, name) : `${name}(${args.join(" FROM ")})`),
  summary: `One field of a date, timestamp or interval: ${FIELDS.map((field) => `\`${field}\``).join(", ")}. The second has its fraction.`,
  examples: [
    ["extract(SECOND FROM TIMESTAMP '2024-03-31 14:05:09.5')", "9.500000"],
    ["date_part('hour', INTERVAL '1 02:30' DAY TO MINUTE)", "2"],
  ],
  build: extract,
});
