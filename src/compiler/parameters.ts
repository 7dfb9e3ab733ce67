/** A query's parameters: their types and first values, and the error for one that stands where it cannot. */
import { parameterForConstant, untypedParameter } from "../errors/bindings.js";
import { QueryError } from "../errors/query-error.js";
import type { Expression, Variable } from "../ir/expression.js";
import { constantValue } from "../ir/interpret.js";
import { literal, reference } from "../ir/leaves.js";
import { outputOf } from "../ir/plan.js";
import { type Parameter, readParameter } from "../runtime/driver/bindings.js";
import type { Row } from "../runtime/values/shapes.js";
import { lit } from "../syntax/dsl/column.js";
import { querySyntax } from "../syntax/dsl/selection.js";
import type { Literal } from "../syntax/dsl/values.js";
import type { QuerySyntax } from "../syntax/tree.js";
import type { DataType, StructType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import { type Analysed, analyse } from "./analyse/index.js";
import { inputConverter } from "./interpret/values.js";
import type { Options } from "./options.js";

export interface QueryParameter extends Parameter {
  /** What its marker stands for, which is a value of the run. */
  readonly expression: Expression;
  /** There is none where only its type was given. */
  readonly value: Value | undefined;
}

/** Below the ids of the other values of the run. */
const FIRST_ID = -100;

export function resolveParameters(values: Row, types: StructType | undefined, options: Options): QueryParameter[] {
  const declared = new Map(types?.fields.map(({ name, dataType }) => [name, dataType]));
  const given = new Map(Object.entries(values).filter(([, value]) => value !== undefined));
  return [...new Set([...declared.keys(), ...given.keys()])].map((name, position) => {
    const inferred = declared.has(name) ? undefined : asLiteral(name, given.get(name), options);
    const dataType = inferred?.dataType ?? (declared.get(name) as DataType);
    const variable: Variable = { name: `:${name}`, dataType, id: FIRST_ID - position, ambient: position };
    const parameter = { name, read: inputConverter(dataType, name, options) };
    const value = inferred ? constantValue(inferred) : given.has(name) ? readParameter(parameter, given.get(name)) : undefined;
    return { ...parameter, expression: reference(variable), value };
  });
}

function asLiteral(name: string, value: unknown, options: Options): Expression {
  try {
    return outputOf(analyse(querySyntax([lit(value as Literal)]), options).plan)[0].expression;
  } catch (error) {
    throw error instanceof QueryError ? untypedParameter(name, error.reason) : error;
  }
}

/**
 * As `analyse`. Each function has its own error for an argument that is not constant, and none knows of parameters.
 * So a parameter is to blame if the error goes away once its value stands in its place.
 */
export function analyseWithParameters(syntax: QuerySyntax, options: Options): Analysed {
  const { parameters } = options;
  function failsWithConstants(count: number, { code, span }: QueryError): boolean {
    const inlined = parameters.map((each, position) =>
      position < count ? { ...each, expression: literal(each.value ?? null, each.expression.dataType) } : each,
    );
    try {
      analyse(syntax, { ...options, parameters: inlined });
      return false;
    } catch (other) {
      return other instanceof QueryError && other.code === code && other.span?.start === span?.start;
    }
  }

  try {
    return analyse(syntax, options);
  } catch (error) {
    if (!(error instanceof QueryError) || parameters.length === 0 || failsWithConstants(parameters.length, error)) throw error;
    const blamed = parameters.find((_, position) => !failsWithConstants(position + 1, error)) as QueryParameter;
    throw parameterForConstant(blamed.name).at({ span: error.span });
  }
}
