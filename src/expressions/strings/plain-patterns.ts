/** Most patterns in real queries are plain text, such as `,`. Those are sought in the span, with no regular expression. */
import { js, statements } from "../../../codegen/index.js";
import { QueryError } from "../../errors/query-error.js";
import type { Emitter } from "../../ir/emitter.js";
import { isSpannable, spanOf, spanOperand } from "../../ir/forms.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import type { Emitted, Operand } from "../../ir/operand.js";
import { uncountedItems, walkedArray } from "../../ir/walks.js";
import { regexCache } from "../../runtime/functions/index.js";
import { heapConstant } from "../../runtime/memory/spans.js";
import { spanContains } from "../../runtime/spans/compare.js";
import { endOfPiece, replaceInSpan } from "../../runtime/spans/edit.js";
import { StringType } from "../../types/data-type.js";
import { editedSpan, overSpans } from "./over-spans.js";

/** The one text that a constant pattern matches, if it is no more than that. A wrong pattern fails only when a row needs it. */
function plainTextOf(pattern: Operand, code: Emitter): Operand | undefined {
  if (typeof pattern.constant !== "string" || !isSpannable(pattern)) return undefined;
  try {
    const { plainText } = regexCache()(pattern.constant);
    return plainText ? code.operand(literal(plainText, StringType())) : undefined;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

export function containsPlainText([text, pattern]: readonly Operand[], code: Emitter): Emitted | undefined {
  const sought = text.span && plainTextOf(pattern, code);
  return sought && overSpans(spanContains, [text, sought], code);
}

export function replacePlainText([text, pattern, replacement, position]: readonly Operand[], code: Emitter): Emitted | undefined {
  const isLiteralText =
    typeof replacement.constant === "string" && !/[$\\]/.test(replacement.constant) && isSpannable(replacement);
  const sought = text.span && isLiteralText && position.constant === 1 ? plainTextOf(pattern, code) : undefined;
  return sought && editedSpan(replaceInSpan, [text, sought, replacement], code);
}

/** `split` as a walk over the span. No array and no string is made. */
export function splitAtPlainText([text, pattern, { constant: limit }]: readonly Operand[], code: Emitter): Emitted | undefined {
  const plain = text.span && typeof limit === "number" && limit <= 0 ? plainTextOf(pattern, code) : undefined;
  if (!plain) return undefined;
  const whole = spanOf(text, code);
  const separator = code.constant(instance("bytes", heapConstant, plain.constant as string));
  const pieces = uncountedItems((give) => {
    const [start, end] = [code.fresh("start"), code.fresh("end")];
    code.loop(
      () => {
        code.add(js`${end} = ${code.use(endOfPiece)}(${start}, ${whole.end}, ${separator})`);
        give([spanOperand({ start, end }, code, false)]);
      },
      (body) => statements`for (let ${start} = ${whole.start}, ${end} = 0; ${start} !== null && ${start} <= ${whole.end};
        ${start} = ${end} + ${separator}.length) { ${body}; }`,
    );
  }, code);
  return walkedArray(pieces, { isNull: text.isNull }, code);
}
