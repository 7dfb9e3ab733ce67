import { QueryError, quoted } from "./query-error.js";

export function unknownOption(name: string, known: readonly string[]): QueryError {
  return new QueryError("INVALID_COMPILE_OPTION", `compile has no option ${quoted(name)}`, `its options are ${known.join(", ")}`);
}

export function wrongOption(name: string, value: unknown, expected: string): QueryError {
  const given = typeof value === "string" ? quoted(value) : `this ${typeof value}`;
  return new QueryError("INVALID_COMPILE_OPTION", `the option ${name} cannot be ${given}`, `use ${expected}`);
}

export function codegenUnavailable(reason: string): QueryError {
  return new QueryError(
    "CODEGEN_UNAVAILABLE",
    `no code can be generated: ${reason}`,
    'with backend "auto" the interpreter runs it',
  );
}
