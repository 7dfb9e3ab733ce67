/** Calls of the runtime's functions of spans, for an operation that has worked out their arguments itself. */
import { type Code, js } from "../../../codegen/index.js";
import { apply, type Twins } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import { returnedSpan, spanOf, spanOperand } from "../../ir/forms.js";
import type { ScalarFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import type { Operand } from "../../ir/operand.js";
import type { Unboxed } from "../../ir/unboxed.js";
import type { DataType } from "../../types/data-type.js";

export function overSpans(run: Unboxed, texts: readonly Operand[], code: Emitter, ...more: Code[]): Code {
  const addresses = texts.map((text) => spanOf(text, code)).flatMap(({ start, end }) => [start, end]);
  return js`${code.use(run)}(${[...addresses, ...more]})`;
}

/** The same, where the result is a span. */
export function editedSpan(run: Unboxed, texts: readonly Operand[], code: Emitter, ...more: Code[]): Operand {
  return spanOperand(returnedSpan(overSpans(run, texts, code, ...more), code), code, false);
}

/** For a function whose first parameter is `BYTES`. Its unboxed form takes only a string there. */
export function ofBytes(returns: DataType, { run, unboxed }: Twins, makeState?: () => unknown): ScalarFunction["resolve"] {
  return (args, call) => {
    const twins = { run, unboxed: args[0].dataType.kind === "string" ? unboxed : undefined, neverFails: true };
    return apply(call.name, returns, args, twins, ...(makeState ? [instance("digester", makeState)] : []));
  };
}
