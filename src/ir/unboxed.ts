import { type Code, js } from "../../codegen/index.js";
import { heapText } from "../runtime/memory/heap.js";
import { spans } from "../runtime/memory/spans.js";
import type { DataType } from "../types/data-type.js";
import { isHeldAsBigInt } from "../types/kinds.js";
import type { Value } from "../types/value.js";
import type { Emitter } from "./emitter.js";
import { compactOf, compactOperand, isSpannable, plainOperand, returnedSpan, spanOf, spanOperand } from "./forms.js";
import type { Emitted, Operand } from "./operand.js";

/**
 * A function over values where they lie, so that nothing is allocated. It gives the same answers and errors as its plain twin.
 * A `STRING` argument is two: the addresses in `heap.bytes` at which its UTF-8 starts and ends. A `STRING` result is its start, or
 * null, with its end left in `spans.end`. A type that is held as a bigint comes and goes as a `Compact`.
 */
export type Unboxed = (...values: never[]) => Value | undefined;

/** How an operation is written over unboxed arguments. */
export interface UnboxedForm {
  emit(args: Code[], code: Emitter): Code;
  /** Set if it serves only ordinary values. It never gives null, and gives `undefined` for what the plain form must handle. */
  readonly isShortcut?: boolean;
}

/** Calls a runtime export with the unboxed arguments and then `constants`. */
export function unboxedCall(run: Unboxed, ...constants: unknown[]): UnboxedForm {
  return { emit: (args, code) => js`${code.use(run)}(${[...args, ...constants.map((constant) => code.constant(constant))]})` };
}

/** As `unboxedCall`, for a function that may decline. */
export function shortcut(run: Unboxed, ...constants: unknown[]): UnboxedForm {
  return { ...unboxedCall(run, ...constants), isShortcut: true };
}

export interface Shapes {
  readonly args: readonly DataType[];
  readonly result: DataType;
}

/** Whether the unboxed form saves anything. It doesn't if the arguments are JavaScript's strings or bigints already. */
export function suitsUnboxed(operands: readonly Operand[], { args, result }: Shapes, code: Emitter): boolean {
  const texts = operands.filter((_, index) => args[index].kind === "string");
  const needsSpans = texts.length > 0 || result.kind === "string";
  if (code.forms === "values" || (needsSpans && code.forms !== "spans") || !texts.every(isSpannable)) return false;
  const isBoxed = (operand: Operand, index: number): boolean => isHeldAsBigInt(args[index]) && operand.constant === undefined;
  return operands.some(({ span, compact }) => span ?? compact) || !operands.some(isBoxed);
}

export function unboxedArguments(operands: readonly Operand[], types: readonly DataType[], code: Emitter): Code[] {
  return operands.flatMap((operand, index) => {
    if (types[index].kind !== "string")
      return isHeldAsBigInt(types[index]) ? compactOf(operand, code) : code.materialise(operand);
    const { start, end } = spanOf(operand, code);
    return [start, end];
  });
}

/** `plain` is the same operation over JavaScript values, for what a shortcut declines. */
export function emitUnboxed(
  form: UnboxedForm,
  operands: readonly Operand[],
  shapes: Shapes,
  plain: (values: Code[], code: Emitter) => Code,
  code: Emitter,
): Emitted {
  const args = unboxedArguments(operands, shapes.args, code);
  const quick = form.emit(args, code);
  const result = form.isShortcut ? js`${quick} ?? ${plainFunction(args.length, shapes, plain, code)}(${args})` : quick;
  if (shapes.result.kind === "string") return spanOperand(returnedSpan(result, code), code);
  return isHeldAsBigInt(shapes.result) ? compactOperand(code.name("number", result)) : result;
}

/** The plain form with unboxed arguments and result, out of the loop's way. */
function plainFunction(count: number, shapes: Shapes, plain: (values: Code[], code: Emitter) => Code, code: Emitter): Code {
  const parameters = Array.from({ length: count }, (_, index) => `arg${index + 1}`);
  return code.helper("unusual", [plain, shapes], parameters, (...args) => {
    const values = shapes.args.map((type) => {
      const first = args.shift() as Code;
      if (type.kind === "string") return code.define("text", js`${code.use(heapText)}(${first}, ${args.shift() as Code})`);
      return isHeldAsBigInt(type) ? code.define("value", js`BigInt(${first})`) : first;
    });
    const result = plain(values, code);
    if (shapes.result.kind === "string") return js`${code.use(spans)}.of(${result})`;
    return isHeldAsBigInt(shapes.result)
      ? compactOf(plainOperand(code.define("result", result), shapes.result, code), code)
      : result;
  });
}
