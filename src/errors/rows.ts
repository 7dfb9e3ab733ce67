import { QueryError, quoted } from "./query-error.js";

function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${quoted(value)}`;
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function" || typeof value === "symbol") return `a ${typeof value}`;
  if (typeof value !== "object") return `the ${typeof value} ${value}`;
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** Keeps its parts, to be said in other words where the value is a parameter or a function's result. */
export class WrongValue extends QueryError {
  readonly path: string;
  readonly mismatch: string;

  constructor(path: string, mismatch: string) {
    const hint = "convert the value, or give the column's type in the schema option";
    super("INVALID_INPUT_VALUE", `column ${quoted(path)} ${mismatch}`, hint);
    this.path = path;
    this.mismatch = mismatch;
  }
}

/** `column` may go on into the value, as in `user.tags[]`. */
export function wrongValueType(column: string, expected: string, value: unknown): QueryError {
  return new WrongValue(column, `takes ${expected}, but got ${describe(value)}`);
}

export function wrongInput(what: string, expected: string, value: unknown): QueryError {
  return new QueryError("INVALID_INPUT", `${what} must be ${expected}, but is ${describe(value)}`);
}

export function missingColumn(name: string): QueryError {
  return new QueryError(
    "INVALID_INPUT",
    `the query reads the column ${quoted(name)}, which the input lacks`,
    "pass an array for it",
  );
}

export function unevenColumns(name: string, length: number, expected: number): QueryError {
  return new QueryError(
    "INVALID_INPUT",
    `column ${quoted(name)} has ${length} values, but the first has ${expected}`,
    "give every column one value for each row",
  );
}

export function shortColumn(name: string, length: number, expected: number): QueryError {
  return new QueryError(
    "INVALID_INPUT",
    `column ${quoted(name)} has ${length} values, but the batch's length is ${expected}`,
    "give every column one value for each row",
  );
}

export function invalidUtf8(): QueryError {
  return new QueryError("INVALID_UTF8", "the line is not UTF-8", "convert the input to UTF-8");
}

export function unsafeBigint(column: string, value: bigint): QueryError {
  return new QueryError(
    "LOSSY_OUTPUT",
    `${value} in column ${quoted(column)} does not fit a JavaScript number`,
    'set the bigint option to "bigint" or "string"',
  );
}

export function severalRowsFromEvaluate(): QueryError {
  return new QueryError(
    "UNSUPPORTED_GENERATOR.EVALUATE",
    "evaluate gives one row, but this query may give several",
    "call run([row])",
  );
}
