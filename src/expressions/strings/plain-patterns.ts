/** Most patterns in real queries are plain text or a set of characters, such as `,` or `[^0-9]`. Those are sought in the span, with no regular expression. */
import { js, statements } from "../../../codegen/index.js";
import { QueryError } from "../../errors/query-error.js";
import type { Emitter } from "../../ir/emitter.js";
import { isSpannable, spanOf, spanOperand } from "../../ir/forms.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import type { Emitted, Operand } from "../../ir/operand.js";
import { emitUnboxed, shortcut } from "../../ir/unboxed.js";
import { uncountedItems, walkedArray } from "../../ir/walks.js";
import {
  characterClassOf,
  regexCache,
  replaceByRegex,
  replaceClassInSpan,
  replacerCache,
} from "../../runtime/functions/index.js";
import { heapConstant } from "../../runtime/memory/spans.js";
import { spanContains } from "../../runtime/spans/compare.js";
import { endOfPiece, replaceInSpan } from "../../runtime/spans/edit.js";
import { StringType } from "../../types/data-type.js";
import { editedSpan, overSpans } from "./over-spans.js";

/** What `study` finds in a constant pattern. A wrong pattern fails only when a row needs it. */
function studied<Found>(pattern: Operand, study: (pattern: string) => Found | undefined): Found | undefined {
  if (typeof pattern.constant !== "string" || !isSpannable(pattern)) return undefined;
  try {
    return study(pattern.constant);
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** The one text that a pattern matches, if it is no more than that. */
function plainTextOf(pattern: Operand, code: Emitter): Operand | undefined {
  const text = studied(pattern, (source) => regexCache()(source).plainText);
  return text ? code.operand(literal(text, StringType())) : undefined;
}

export function containsPlainText([text, pattern]: readonly Operand[], code: Emitter): Emitted | undefined {
  const sought = text.span && plainTextOf(pattern, code);
  return sought && overSpans(spanContains, [text, sought], code);
}

/** A short replacement with no group in it. */
const PLAIN_REPLACEMENT = /^[^$\\\p{Surrogate}]{0,8}$/u;

export function replacePlainText([text, pattern, replacement, position]: readonly Operand[], code: Emitter): Emitted | undefined {
  const { constant } = replacement;
  if (!text.span || position.constant !== 1 || typeof constant !== "string" || !PLAIN_REPLACEMENT.test(constant))
    return undefined;
  const sought = plainTextOf(pattern, code);
  if (sought) return editedSpan(replaceInSpan, [text, sought, replacement], code);
  if (!studied(pattern, characterClassOf)) return undefined;
  const source = pattern.constant as string;
  const replacers = instance("replacers", replacerCache);
  return emitUnboxed(
    shortcut(replaceClassInSpan, instance("characters", characterClassOf, source)),
    [text, replacement],
    { args: [StringType(), StringType()], result: StringType() },
    ([whole, other]) =>
      js`${code.use(replaceByRegex)}(${whole}, ${code.constant(source)}, ${other}, 1, ${code.constant(replacers)})`,
    code,
  );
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
