import { type Code, chain, isEmpty, js, statements } from "../../codegen/index.js";
import type { DataType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import type { Emitter } from "./emitter.js";
import { type Evaluator, type Expression, node, type Traits } from "./expression.js";
import { constantOf } from "./instance.js";

/** A function of values. Its own signature says which; the caller has checked the types. */
export type ValueFunction = (...values: never[]) => Value;

/**
 * A function over values where they lie, so that nothing is allocated. It gives the same answers and errors as its plain twin.
 * A `STRING` argument is two: the addresses in `heap.bytes` at which its UTF-8 starts and ends. A `STRING` result is its start, or
 * null, with its end left in `spans.end`. A type that is held as a bigint comes and goes as a `Compact`.
 */
export type Unboxed = (...values: never[]) => Value;

export interface Twins {
  readonly run: ValueFunction;
  readonly unboxed: Unboxed;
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
  const { run } = "unboxed" in implementation ? implementation : { run: implementation };
  return nullIntolerant(name, dataType, children, {
    identity: [run, ...constants],
    interpret: withConstants(run, constants),
    emit: (values, code) => emitCall(code, run, values, constants),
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
  emit(values: Code[], code: Emitter): Code;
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
    emit: (operands, code) => emitUnlessNull(operands, code, (values) => operation.emit(values, code)),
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
    emit(operands, code) {
      const values = operands.map(code.value, code);
      const nullable = values.filter((_, index) => operands[index].nullable);
      const result = operation.emit(values, code);
      return nullable.length === 0 ? result : js`${isAnyNull(nullable)} ? null : ${result}`;
    },
  });
}

function isAnyNull(values: readonly Code[]): Code {
  if (values.length > MOST_NESTED_OPERANDS) return js`[${values}].includes(null)`;
  return chain(
    "||",
    values.map((value) => js`${value} === null`),
  );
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

const MOST_NESTED_OPERANDS = 8;

/** Emits the operands in order, stopping with null at the first that is null, and otherwise gives `compute`'s result. */
export function emitUnlessNull(operands: readonly Expression[], code: Emitter, compute: (values: Code[]) => Code): Code {
  return operands.length > MOST_NESTED_OPERANDS ? emitFlat(operands, code, compute) : emitFrom(0, []);

  function emitFrom(start: number, values: Code[]): Code {
    const nullable: Code[] = [];
    let next = start;
    // A leaf cannot fail, so it needs no guard before it.
    while (next < operands.length && (nullable.length === 0 || operands[next].children.length === 0)) {
      const value = code.value(operands[next]);
      values.push(value);
      if (operands[next++].nullable) nullable.push(value);
    }
    if (nullable.length === 0) return compute(values);

    let value = js`null`;
    const rest = code.block(() => {
      value = emitFrom(next, values);
    });
    if (isEmpty(rest)) return js`${isAnyNull(nullable)} ? null : ${value}`;
    const result = code.declare("result", js`null`);
    code.add(
      statements`if (${chain(
        "&&",
        nullable.map((name) => js`${name} !== null`),
      )}) { ${rest}; ${result} = ${value}; }`,
    );
    return result;
  }
}

/** Each operand stays null if the one before it is, so the last says whether all have a value. */
function emitFlat([first, ...rest]: readonly Expression[], code: Emitter, compute: (values: Code[]) => Code): Code {
  const values = [code.value(first)];
  const whenPresent = (prefix: string, build: () => Code): Code => {
    const name = code.declare(prefix, js`null`);
    const body = code.block(() => code.add(js`${name} = ${build()}`));
    code.add(statements`if (${values[values.length - 1]} !== null) { ${body}; }`);
    return name;
  };
  for (const operand of rest) values.push(whenPresent("operand", () => code.value(operand)));
  return whenPresent("result", () => compute(values));
}
