import { type Code, js } from "../../codegen/index.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import type { Emitter } from "./emitter.js";
import { type Evaluator, type Expression, node, type Traits } from "./expression.js";
import { canFail } from "./failure.js";
import { constantOf } from "./instance.js";
import { readAhead, unlessAnyNull, whenPresent } from "./null-guard.js";
import type { Emitted, Operand } from "./operand.js";
import { emitUnboxed, suitsUnboxed, type Unboxed, type UnboxedForm, unboxedCall } from "./unboxed.js";

/** A function of values. Its own signature says which; the caller has checked the types. */
export type ValueFunction = (...values: never[]) => Value;

/** A runtime function, with the quicker ways that generated code has to the same result. */
export interface Twins extends Pick<Operation, "overOperands" | "walksNull" | "neverFails"> {
  readonly run: ValueFunction;
  readonly unboxed?: Unboxed;
  /** See `UnboxedForm`. */
  readonly isShortcut?: boolean;
}

type Callable = (...values: unknown[]) => Value;

/**
 * A node that calls a runtime export with its children's values and then `constants` (plain data or `instance`s).
 * As in Spark, a null child makes the result null, and the children after it are not evaluated.
 */
export function apply(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  implementation: ValueFunction | Twins,
  ...constants: unknown[]
): Expression {
  const { run, unboxed, isShortcut, ...more }: Twins =
    typeof implementation === "function" ? { run: implementation } : implementation;
  return nullIntolerant(name, dataType, children, {
    ...more,
    identity: [run, ...constants],
    interpret: withConstants(run, constants),
    emit: (values, code) => emitCall(code, run, values, constants),
    unboxed: unboxed && (() => ({ ...unboxedCall(unboxed, ...constants), isShortcut })),
  });
}

/** As `apply`, for a function that handles null arguments itself. */
export function applyToNulls(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  run: ValueFunction,
  ...constants: unknown[]
): Expression {
  const call = withConstants(run, constants);
  return node(dataType, children, {
    name,
    identity: [run, ...constants],
    interpret: (operands) => () => call(...operands.map((operand) => operand())),
    emit: (operands, code) => emitCall(code, run, operands.map(code.value, code), constants),
  });
}

export interface Operation extends Traits {
  readonly interpret: ValueFunction;
  readonly emit: (values: Code[], code: Emitter) => Code;
  /** The form over spans and numbers, if there is one for these operands, whose constants it may look at. */
  unboxed?(operands: readonly Operand[]): UnboxedForm | undefined;
  /** Tried before the other two, by an operation that can walk an array or has some other use for an operand. */
  overOperands?(operands: readonly Operand[], code: Emitter): Emitted | undefined;
  /** Set if `overOperands` gives null for a null first operand by itself. Its result then need not pass through a branch. */
  readonly walksNull?: boolean;
}

function emitOperation(
  operation: Operation,
  operands: readonly Operand[],
  children: readonly Expression[],
  result: DataType,
  code: Emitter,
): Emitted {
  const direct = code.forms === "values" ? undefined : operation.overOperands?.(operands, code);
  if (direct) return direct;
  const shapes = { args: children.map(({ dataType }) => dataType), result };
  const form = operation.unboxed && suitsUnboxed(operands, shapes, code) && operation.unboxed(operands);
  if (form) return emitUnboxed(form, operands, shapes, operation.emit, code);
  return operation.emit(
    operands.map((operand) => code.materialise(operand)),
    code,
  );
}

/** As `apply`, with the JavaScript written in place, as suits `a + b`. */
export function nullIntolerant(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  operation: Operation,
): Expression {
  return node(dataType, children, {
    ...operation,
    name,
    interpret: (operands) => interpretUnlessNull(operands, operation.interpret as Callable),
    emit(args, code) {
      const compute = (operands: Operand[]): Emitted => emitOperation(operation, operands, args, dataType, code);
      if (!operation.walksNull || code.forms === "values" || args.slice(1).some(canFail)) return whenPresent(args, code, compute);
      const operands = args.map((arg) => readAhead(arg, code));
      const direct = operands.slice(1).some((operand) => operand.isNull()) ? undefined : operation.overOperands?.(operands, code);
      return direct ?? unlessAnyNull(operands, code, compute);
    },
  });
}

/** As `nullIntolerant`, but every child is evaluated first, so a null does not hide a later one's error. */
export function eagerNullIntolerant(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  operation: Operation,
): Expression {
  return node(dataType, children, {
    ...operation,
    name,
    interpret: (operands) => () => {
      const values = operands.map((operand) => operand());
      return values.includes(null) ? null : (operation.interpret as Callable)(...values);
    },
    emit: (args, code) =>
      unlessAnyNull(
        args.map((arg) => readAhead(arg, code)),
        code,
        (operands) => emitOperation(operation, operands, args, dataType, code),
      ),
  });
}

function withConstants(run: ValueFunction, constants: readonly unknown[]): Callable {
  const last = constants.map(constantOf);
  return last.length === 0 ? (run as Callable) : (...values) => (run as Callable)(...values, ...last);
}

function emitCall(code: Emitter, run: ValueFunction, values: readonly Code[], constants: readonly unknown[]): Code {
  return js`${code.use(run)}(${[...values, ...constants.map((constant) => code.constant(constant))]})`;
}

function interpretUnlessNull(operands: readonly Evaluator[], run: Callable): Evaluator {
  if (operands.length === 1) {
    const [operand] = operands;
    return () => {
      const value = operand();
      return value === null ? null : run(value);
    };
  }
  return () => {
    const values: Value[] = [];
    for (const operand of operands) {
      const value = operand();
      if (value === null) return null;
      values.push(value);
    }
    return run(...values);
  };
}
