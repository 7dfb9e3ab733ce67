import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError, quoted, RunError } from "./query-error.js";

const IN_SPARK = "or run the query in Spark, which can spill to disk";

function sizeText(bytes: number): string {
  const power = Math.min(3, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}

export function memoryLimitExceeded(limit: number): QueryError {
  return new RunError(
    "LIMIT_EXCEEDED",
    `the groups or sorted rows need more than ${sizeText(limit)} of memory`,
    `raise it with --memory (the option memoryLimit), add a LIMIT to the ORDER BY, ${IN_SPARK}`,
  );
}

export function engineLimitExceeded(): QueryError {
  return new RunError(
    "LIMIT_EXCEEDED",
    "the groups or sorted rows need more memory than this JavaScript engine can give, whatever --memory allows",
    `keep fewer of them, ${IN_SPARK}`,
  );
}

export function summaryFromEvaluate(): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE.EVALUATE",
    "evaluate takes one row at a time, but this query groups or sorts a whole input",
    "call run(rows)",
  );
}

export function summaryClosed(why: "finished" | "failed"): QueryError {
  return new RunError(
    "CURSOR_CLOSED",
    why === "finished" ? "this cursor has finished" : "this cursor has failed, so its summary lacks some rows",
    "open a new one; the option onRowError lets a run go on past rows that fail",
  );
}

export function cannotCarryOver(name: string): QueryError {
  return new RunError(
    "LATE_TYPE",
    `the type of ${quoted(name)} changes too late in the input for what is already grouped or sorted to follow`,
    "give the types with --schema, or read from a file, which can be read again",
  );
}

export function negativeFrequency(frequency: bigint): QueryError {
  return new QueryError(
    "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
    `the frequency ${frequency} is negative`,
    "filter out such rows",
  );
}

export function ungroupedColumn(name: string, hasGroupBy: boolean): QueryError {
  return new QueryError(
    hasGroupBy ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY",
    `${quoted(name)} is neither grouped by nor inside an aggregate`,
    "add it to GROUP BY, write GROUP BY ALL, or wrap it in any_value()",
  );
}

export function ungroupedAfterwards(name: string): QueryError {
  return new QueryError(
    "UNRESOLVED_COLUMN.WITH_SUGGESTION",
    `the groups have no column ${quoted(name)}`,
    "add it to GROUP BY, or put it inside an aggregate",
  );
}

export function noKeysForAll(): QueryError {
  return new QueryError(
    "UNRESOLVED_ALL_IN_GROUP_BY",
    "GROUP BY ALL finds no item without an aggregate, yet a column stands outside one",
    "list the keys after GROUP BY",
  );
}

const MISPLACED = {
  where: ["INVALID_WHERE_CONDITION", "in WHERE", "use HAVING"],
  nested: ["NESTED_AGGREGATE_FUNCTION", "inside another aggregate", "compute the inner one in a subquery"],
  filter: ["INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE", "in a FILTER", "compute it in a subquery"],
  group: ["GROUP_BY_AGGREGATE", "in GROUP BY", "compute it in a subquery"],
  position: ["GROUP_BY_POS_AGGREGATE", "at a position that GROUP BY names", "group by the other columns"],
  limit: ["INVALID_LIMIT_LIKE_EXPRESSION.IS_UNFOLDABLE", "in LIMIT or OFFSET", "give a constant"],
  elsewhere: ["UNSUPPORTED_EXPR_FOR_OPERATOR", "here", "put it in the select list, and refer to it by an alias"],
} as const;

export type NoPlaceForAggregate = keyof typeof MISPLACED;

export function misplacedAggregate(place: NoPlaceForAggregate): QueryError {
  const [code, where, hint] = MISPLACED[place];
  return new QueryError(code, `an aggregate cannot stand ${where}`, hint);
}

export function aliasInAggregate(name: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC",
    `an aggregate cannot use the alias ${quoted(name)}`,
    "repeat its expression, or name it in a subquery",
  );
}

export function volatileInAggregate(isFilter: boolean): QueryError {
  return new QueryError(
    isFilter ? "INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC" : "AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION",
    "an aggregate cannot hold a call such as rand(), whose value changes each time",
    "name it in a subquery",
  );
}

export function aggregateFilterNotBoolean(type: DataType): QueryError {
  return new QueryError(
    "INVALID_AGGREGATE_FILTER.NOT_BOOLEAN",
    `FILTER needs a BOOLEAN, but got ${catalogString(type)}`,
    "compare the value with something, or CAST it",
  );
}

export function positionOutOfRange(clause: "GROUP" | "ORDER", position: number, columns: number): QueryError {
  return new QueryError(
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `${clause} BY ${position} names no column of the select list`,
    `give a position from 1 to ${columns}`,
  );
}

export function starWithPosition(): QueryError {
  return new QueryError("STAR_GROUP_BY_POS", "GROUP BY cannot use positions beside *", "use names, or GROUP BY ALL");
}

export function countWithoutArgument(): QueryError {
  return new QueryError("WRONG_NUM_ARGS.WITH_SUGGESTION", "count needs an argument", "write count(*) to count rows");
}

export function countOfTableStar(): QueryError {
  return new QueryError("INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT", "count cannot take table.*", "write count(*)");
}

export function ungroupableType(type: DataType): QueryError {
  return new QueryError(
    "GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE",
    `rows cannot be grouped by ${catalogString(type)}`,
    "CAST it, as in v:name::STRING, or use to_json",
  );
}

export function distinctOnType(kind: string, column: string): QueryError {
  return new QueryError(
    `UNSUPPORTED_FEATURE.SET_OPERATION_ON_${kind.toUpperCase()}_TYPE`,
    `DISTINCT cannot compare the ${kind.toUpperCase()} in ${quoted(column)}`,
    "use to_json on it",
  );
}

export function setOfMaps(): QueryError {
  return new QueryError("DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE", "collect_set cannot compare maps", "use to_json on them");
}

const WITHIN_GROUP_FAULTS = {
  WITHIN_GROUP_MISSING: "needs WITHIN GROUP (ORDER BY …)",
  WRONG_NUM_ORDERINGS: "has the wrong number of keys in WITHIN GROUP",
  DISTINCT_UNSUPPORTED: "does not take DISTINCT",
  MISMATCH_WITH_DISTINCT_INPUT: "with DISTINCT can be ordered only by its own argument",
  MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST: "with DISTINCT cannot be ordered by a value of this type; CAST it to STRING",
};

export function invalidWithinGroup(name: string, fault: keyof typeof WITHIN_GROUP_FAULTS): QueryError {
  return new QueryError(`INVALID_WITHIN_GROUP_EXPRESSION.${fault}`, `${name} ${WITHIN_GROUP_FAULTS[fault]}`);
}

/** Spark has several classes for an argument that should be a constant of some type or range. */
export function wrongSetting(code: string, name: string, setting: string, expected: string): QueryError {
  return new QueryError(code, `the ${setting} of ${name} must be ${expected}`);
}
