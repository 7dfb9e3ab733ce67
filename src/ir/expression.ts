import type { Code } from "../../codegen/index.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import type { Emitter } from "./emitter.js";
import type { JsonRead } from "./json-read.js";

/** A typed, immutable node. Nodes may be shared, so a walk must remember where it has been. */
export interface Expression {
  readonly operator: Operator;
  readonly dataType: DataType;
  readonly children: readonly Expression[];
  /** False only where the value can never be null, which saves generated code its checks. */
  readonly nullable: boolean;
}

/**
 * What a node does, on both backends. A rule may swap a node's children for equal ones and keep its operator,
 * so the two methods take the children from their arguments and never from a closure.
 */
export interface Operator {
  /** As `explain` shows it, such as `get_json_object`. */
  readonly name: string;
  /** Plain data that, with the name, type and children, decides the result. Nodes equal in all four are merged. */
  readonly detail?: unknown;
  /** The variables that this node sets for its children, as `transform` does for its lambda. */
  readonly binds?: readonly Variable[];
  /** Set where the first child is JSON text and all else is constant, so that the shared scan can serve the node. */
  readonly jsonRead?: JsonRead;
  /** Called once per query. The result is called once per row. */
  interpret(children: readonly Evaluator[], interpreter: Interpreter): Evaluator;
  /** Adds any statements to `code` and returns the value, as any JavaScript expression. */
  emit(children: readonly Expression[], code: Emitter): Code;
}

export type Evaluator = () => Value;

export interface Interpreter {
  getter(variable: Variable): Evaluator;
  setter(variable: Variable): (value: Value) => void;
}

/** An input column, a generator's output or a lambda's parameter. */
export interface Variable {
  readonly name: string;
  readonly dataType: DataType;
  /** Unique in a query. A variable of an inner loop has a higher id than those of the loops around it. */
  readonly id: number;
}

export function node(dataType: DataType, children: readonly Expression[], operator: Operator, nullable = true): Expression {
  return { operator, dataType, children, nullable };
}
