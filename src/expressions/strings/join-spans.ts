/** Joins strings by copying their UTF-8, so that no JavaScript string is made. */
import { type Code, js, literal, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { isSpannable, spanOf, spanOperand } from "../../ir/forms.js";
import type { Operand, Span } from "../../ir/operand.js";
import { spans } from "../../runtime/memory/spans.js";
import { copySpan } from "../../runtime/spans/edit.js";

/** A longer chain of `+` would be a deep tree for the printer. */
export const MOST_ADDITIONS = 16;
/** `copySpan` may write this far past the end, where the next part may lie. */
const OVERSHOOT = 16;

const lengthOf = ({ start, end }: Span): Code => js`${end} - ${start}`;

/** The bytes that a part may take. With a separator, a null part is left out. */
function roomFor(part: Span, separator: Span | undefined): Code {
  return separator ? js`${part.start} === null ? 0 : (${lengthOf(part)}) + (${lengthOf(separator)})` : lengthOf(part);
}

/** Takes `room` bytes, into which `fill` appends the parts. */
function written(room: Code, separator: Span | undefined, code: Emitter, fill: (append: (part: Span) => void) => void): Operand {
  const first = code.define("start", js`${code.use(spans)}.reserve(${room})`);
  // Taken before it is filled, since a part may be computed only now, and need room of its own.
  code.add(js`${code.use(spans)}.keep(${first}, ${first} + ${room})`);
  const at = code.declare("end", first);
  const copy = ({ start, end }: Span): Code => js`${at} = ${code.use(copySpan)}(${start}, ${end}, ${at})`;
  fill((part) =>
    code.add(separator ? statements`if (${part.start} !== null) { ${copy(separator)}; ${copy(part)}; }` : copy(part)),
  );
  // Every part was written with a separator before it, and the result starts after the first of those.
  const start = separator ? code.define("start", js`Math.min(${first} + (${lengthOf(separator)}), ${at})`) : first;
  return spanOperand({ start, end: at }, code, false);
}

export function canJoinSpans(parts: readonly Operand[], code: Emitter): boolean {
  return code.forms === "spans" && parts.length <= MOST_ADDITIONS && parts.every(isSpannable);
}

export function joinSpans(parts: readonly Operand[], separator: Operand | undefined, code: Emitter): Operand {
  const pieces = parts.map((part) => spanOf(part, code));
  const between = separator && spanOf(separator, code);
  const room = pieces.map((piece) => roomFor(piece, between)).reduce((sum, size) => js`${sum} + ${size}`, literal(OVERSHOOT));
  return written(code.define("room", room), between, code, (append) => pieces.forEach(append));
}

/** Walks the array twice, to measure and to copy. It gives nothing if the elements turn out not to be spans. */
export function joinElementSpans(
  [{ items, isPlain }, separator, ...more]: readonly Operand[],
  code: Emitter,
): Operand | undefined {
  if (!items || isPlain || more.length > 0 || !canJoinSpans([separator], code)) return undefined;
  const between = spanOf(separator, code);
  const room = code.fresh("room");
  let areSpans = false;
  const measuring = code.block(() =>
    items.each(([element]) => {
      areSpans = element.span !== undefined;
      code.add(js`${room} += ${roomFor(spanOf(element, code), between)}`);
    }),
  );
  if (!areSpans) return undefined;
  code.add(statements`let ${room} = ${literal(OVERSHOOT)}; ${measuring};`);
  return written(room, between, code, (append) => items.each(([element]) => append(spanOf(element, code))));
}
