/** Errors about parameters and the user's own functions. */
import { QueryError, quoted } from "./query-error.js";
import type { WrongValue } from "./rows.js";

export function unboundMarker(name: string): QueryError {
  return new QueryError(
    "UNBOUND_SQL_PARAMETER",
    `the parameter ${quoted(name)} has no value`,
    "give it one in the parameters option, with bind, or with --param",
  );
}

export function unknownParameter(name: string, known: readonly string[]): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.UNKNOWN_NAME",
    `the query has no parameter ${quoted(name)}`,
    known.length > 0 ? `it has ${known.map(quoted).join(", ")}` : "name each in the parameters option of compile",
  );
}

export function untypedParameter(name: string, reason: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.TYPE",
    `the parameter ${quoted(name)} has no type, since ${reason}`,
    "pass a value that lit() takes, or give its type in the parameterTypes option",
  );
}

export function wrongParameterValue({ path, mismatch }: WrongValue): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.TYPE",
    `the parameter ${quoted(path)} ${mismatch}`,
    "a parameter keeps the type of its first value, unless the parameterTypes option gives another",
  );
}

export function parameterForConstant(name: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_MARKER",
    `only a constant can stand here, since it shapes the compiled query, and ${quoted(name)} is a parameter`,
    "write a literal, or use lit() in the builder API, and compile for each value",
  );
}

export function functionFailed(name: string, cause: unknown): QueryError {
  const said = cause instanceof Error ? cause.message : typeof cause === "string" ? cause : undefined;
  const reason = `the function ${name} threw${said === undefined ? "" : ` ${quoted(said)}`}`;
  return Object.assign(new QueryError("FAILED_EXECUTE_UDF", reason, "what it threw is this error's cause"), { cause });
}

export function wrongFunctionResult(name: string, returns: string, { path, mismatch }: WrongValue): QueryError {
  return new QueryError(
    "INVALID_UDF_RESULT",
    `the function ${name} is declared to return ${returns}, and its ${path} ${mismatch}`,
    "return a value of that type or null, and not a promise of one",
  );
}

export function functionInModule(name: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE.FUNCTION_IN_MODULE",
    `a module cannot hold the function ${name}, which is the caller's own`,
    "write it in SQL, or apply it to the rows that the module gives",
  );
}
