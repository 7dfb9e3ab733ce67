import type { Ambient } from "../runtime/values/surroundings.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import type { VariantStep } from "../types/variant.js";
import type { Emitter } from "./emitter.js";
import type { JsonRead } from "./json-read.js";
import type { Emitted } from "./operand.js";
import type { ScanRead } from "./scan.js";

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
  /** With the name, type and children, this decides the result: nodes equal in all four are merged. Nothing else reads it. */
  readonly identity?: Identity;
  /** Set where the node takes the part of a variant at this constant path. */
  readonly variantPath?: readonly VariantStep[];
  /** Set on a literal. */
  readonly value?: Value;
  /** Set on a reference to a variable. */
  readonly variable?: Variable;
  /** Set where the node takes one field of a struct, or of each struct in an array. */
  readonly ordinal?: number;
  /** Set where the node asks only whether its child is there, or how long it is, and never what its structs hold. */
  readonly ignoresFields?: true;
  /** Set where the same children can give another value, as with `rand`. Such a node is never folded or merged. */
  readonly isVolatile?: true;
  /** Set where a volatile node draws from a series that a seed fixes, so that its value depends on the rows before. */
  readonly isSeeded?: boolean;
  /** Set where the node raises no error of its own. See `canFail`. */
  readonly neverFails?: boolean;
  /** Set where the node reads every part of its only child, once. */
  readonly consumesChild?: true;
  /** Set on an `AND`. */
  readonly isConjunction?: boolean;
  /** Set on the two nodes that have a say in which collation wins. */
  readonly collates?: "explicitly" | "by cast";
  /** Set on a read from the shared scan. */
  readonly scanRead?: ScanRead;
  /** The variables that this node sets for its children, as `transform` does for its lambda. */
  readonly binds?: readonly Variable[];
  /** Set where the first child is JSON text, and the shared scan can serve the node. */
  readonly jsonRead?: JsonRead;
  /** Called once per query. The result is called once per row. */
  interpret(children: readonly Evaluator[], interpreter: Interpreter): Evaluator;
  /** Adds any statements to `code` and says where the result is. */
  emit(children: readonly Expression[], code: Emitter): Emitted;
}

/** Plain data, `Instance`s and runtime functions. See `StructuralKeys`. */
export type Identity = object | string | number | bigint | boolean | null;

/** What a node may say of itself, beside how it is computed. */
export type Traits = Omit<Operator, "name" | "interpret" | "emit">;

export type Evaluator = () => Value;

export interface Interpreter {
  getter(variable: Variable): Evaluator;
  setter(variable: Variable): (value: Value) => void;
}

/** An input column, a generator's output, a lambda's parameter, or a value of the run such as the time. */
export interface Variable {
  readonly name: string;
  readonly dataType: DataType;
  /** Unique in a query. A variable of an inner loop has a higher id than those of the loops around it. */
  readonly id: number;
  /** Set where the value comes from the run and not from the row. */
  readonly ambient?: Ambient;
}

export function node(dataType: DataType, children: readonly Expression[], operator: Operator, nullable = true): Expression {
  return { operator, dataType, children, nullable };
}
