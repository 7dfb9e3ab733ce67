import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import { type Expression, node, type Operator, type Variable } from "./expression.js";
import { plainOperand } from "./forms.js";

export interface Literal extends Expression {
  readonly operator: Operator & { readonly value: Value };
}

export function literal(value: Value, dataType: DataType): Literal {
  const operator: Operator = {
    name: "literal",
    identity: value,
    value,
    interpret: () => () => value,
    neverFails: true,
    emit: (_, code) =>
      plainOperand(code.constant(value), dataType, code, { constant: value, nullable: value === null, isDetached: true }),
  };
  return node(dataType, [], operator, value === null) as Literal;
}

export function isLiteral(expression: Expression): expression is Literal {
  return expression.operator.value !== undefined;
}

export function reference(variable: Variable): Expression {
  return node(variable.dataType, [], {
    name: "variable",
    identity: variable,
    variable,
    neverFails: true,
    interpret: (_, interpreter) => interpreter.getter(variable),
    emit: () => {
      throw new Error(`The variable ${variable.id} is used outside its loop`);
    },
  });
}

export function variableOf({ operator }: Expression): Variable | undefined {
  return operator.variable;
}
