import { js, statements } from "../../../codegen/index.js";
import { QueryError } from "../../errors/query-error.js";
import type { Twins } from "../../ir/apply.js";
import { spanOperand } from "../../ir/forms.js";
import { type Instance, instance } from "../../ir/instance.js";
import { uncountedItems, walkedArray } from "../../ir/walks.js";
import type { Regexes } from "../../runtime/functions/regex/functions.js";
import { replaceLoneSurrogates } from "../../runtime/json/surrogates.js";
import { heapConstant } from "../../runtime/memory/spans.js";
import { endOfPiece } from "../../runtime/spans/edit.js";

/** `split` at a constant that is plain text, as a walk over the span. No array and no string is made. */
export function splitByWalk(regexes: Instance<Regexes>): Twins["overOperands"] {
  return ([text, { constant: pattern }, { constant: limit }], code) => {
    if (!text.span || typeof pattern !== "string" || typeof limit !== "number" || limit > 0) return undefined;
    const plain = plainTextOf(pattern, regexes.value);
    if (!plain || replaceLoneSurrogates(plain) !== plain) return undefined;
    const whole = text.span();
    const separator = code.constant(instance("bytes", heapConstant, plain));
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
  };
}

/** A wrong pattern fails only when a row needs it. */
function plainTextOf(pattern: string, regexes: Regexes): string | undefined {
  try {
    return regexes(pattern).plainText;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}
