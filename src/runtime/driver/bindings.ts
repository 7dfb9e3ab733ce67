import { unknownParameter, wrongParameterValue } from "../../errors/bindings.js";
import { WrongValue, wrongInput } from "../../errors/rows.js";
import type { Value } from "../../types/value.js";
import { isBytes, isRow } from "../values/input.js";
import type { BindOptions } from "../values/shapes.js";
import type { Bindings } from "./program.js";

export interface Parameter {
  readonly name: string;
  /** Takes a value as a column of the parameter's type would. */
  readonly read: (given: unknown) => Value;
}

export function readParameter({ read }: Parameter, given: unknown): Value {
  try {
    const value = read(given);
    // Copied, since the caller may reuse its bytes while the query lives on.
    return isBytes(value) ? new Uint8Array(value) : value;
  } catch (error) {
    throw error instanceof WrongValue ? wrongParameterValue(error) : error;
  }
}

/** What is not given stays as it was. */
export function rebind(before: Bindings, parameters: readonly Parameter[], given: object, options: BindOptions): Bindings {
  if (!isRow(given)) throw wrongInput("the parameters", "an object of values by name", given);
  if (!isRow(options) || Object.keys(options).some((name) => name !== "onRowError"))
    throw wrongInput("the options of bind", "{ onRowError }", options);
  const { onRowError = before.onRowError }: BindOptions = options;
  if (onRowError !== undefined && typeof onRowError !== "function") throw wrongInput("onRowError", "a function", onRowError);
  const values = [...before.parameters];
  const names = parameters.map(({ name }) => name);
  for (const [name, value] of Object.entries(given)) {
    const position = names.indexOf(name);
    if (position < 0) throw unknownParameter(name, names);
    // As in a row, undefined is NULL. Keeping the old value would run one caller's query with another's.
    values[position] = readParameter(parameters[position], value);
  }
  return { ...before, parameters: values, unbound: before.unbound.filter((name) => !Object.hasOwn(given, name)), onRowError };
}
