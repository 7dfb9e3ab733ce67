/** Calls of the runtime's functions of spans, for an operation that has worked out their arguments itself. */
import { type Code, js } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { returnedSpan, spanOf, spanOperand } from "../../ir/forms.js";
import type { Operand } from "../../ir/operand.js";
import type { Unboxed } from "../../ir/unboxed.js";

export function overSpans(run: Unboxed, texts: readonly Operand[], code: Emitter, ...more: Code[]): Code {
  const addresses = texts.map((text) => spanOf(text, code)).flatMap(({ start, end }) => [start, end]);
  return js`${code.use(run)}(${[...addresses, ...more]})`;
}

/** The same, where the result is a span. */
export function editedSpan(run: Unboxed, texts: readonly Operand[], code: Emitter, ...more: Code[]): Operand {
  return spanOperand(returnedSpan(overSpans(run, texts, code, ...more), code), code, false);
}
