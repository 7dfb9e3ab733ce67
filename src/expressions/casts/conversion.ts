import { type Code, js } from "../../../codegen/index.js";
import type { ValueFunction } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { constantOf } from "../../ir/instance.js";
import type { Value } from "../../types/value.js";

/** A function of one value that is not null, on both backends. Its code is a plain expression, so conversions compose. */
export interface Conversion {
  readonly run: (value: Value) => Value;
  readonly emit: (value: Code, code: Emitter) => Code;
}

/** A conversion whose JavaScript is written in place. */
export function inline<From>(run: (value: From) => Value, emit: Conversion["emit"]): Conversion {
  return { run: run as Conversion["run"], emit };
}

export const unchanged: Conversion = { run: (value) => value, emit: (value) => value };
export const toNull: Conversion = { run: () => null, emit: () => js`null` };
export const toNumber = inline(Number, (value) => js`Number(${value})`);
export const toBigInt = inline<number>(BigInt, (value) => js`BigInt(${value})`);
export const toFloat = inline(Math.fround, (value) => js`Math.fround(${value})`);

/** Calls a runtime export with the value and then `constants`. */
export function calling(run: ValueFunction, ...constants: unknown[]): Conversion {
  const last = constants.map(constantOf) as never[];
  return {
    run: (value) => run(value as never, ...last),
    emit: (value, code) => js`${code.use(run)}(${value}, ${constants.map((constant) => code.constant(constant))})`,
  };
}

/** One after the other. `first` must never give null. */
export function pipe(first: Conversion, second: Conversion): Conversion {
  if (first === unchanged || second === unchanged) return first === unchanged ? second : first;
  return { run: (value) => second.run(first.run(value)), emit: (value, code) => second.emit(first.emit(value, code), code) };
}

/** Where `attempt` gives null, `fallback` gets the same value. */
export function orElse(attempt: Conversion, fallback: Conversion): Conversion {
  return {
    run: (value) => attempt.run(value) ?? fallback.run(value),
    emit: (value, code) => js`${attempt.emit(value, code)} ?? ${fallback.emit(value, code)}`,
  };
}

/** Lets null through. */
export function unlessNull(conversion: Conversion): Conversion {
  if (conversion === unchanged) return unchanged;
  return {
    run: (value) => (value === null ? null : conversion.run(value)),
    emit: (value, code) => js`${value} === null ? null : ${conversion.emit(value, code)}`,
  };
}

/** Multiplies a bigint by a power of ten, or divides it and drops the rest if `digits` is negative. */
export function movePoint(digits: number): Conversion {
  if (digits === 0) return unchanged;
  const power = 10n ** BigInt(Math.abs(digits));
  return inline<bigint>(
    (value) => (digits > 0 ? value * power : value / power),
    (value, code) => (digits > 0 ? js`${value} * ${code.constant(power)}` : js`${value} / ${code.constant(power)}`),
  );
}
