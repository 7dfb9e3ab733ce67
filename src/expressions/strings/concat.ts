import { type Code, js, statements } from "../../../codegen/index.js";
import { apply, applyToNulls, eagerNullIntolerant } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression, Operator } from "../../ir/expression.js";
import { isSpannable, spanOf, spanOperand } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import type { Operand, Span } from "../../ir/operand.js";
import { concatArrays, concatBytes, joinPresent } from "../../runtime/functions/index.js";
import { spans } from "../../runtime/memory/spans.js";
import { copySpan } from "../../runtime/spans/edit.js";
import { ArrayType, BinaryType, StringType } from "../../types/data-type.js";
import { coerce, widen } from "../casts/coercion.js";
import { commonStringType } from "../casts/collation.js";
import { asStrings } from "./arguments.js";

/** A longer chain of `+` would be a deep tree for the printer. */
const MOST_ADDITIONS = 16;

function concat(args: readonly Expression[], call: Call): Expression {
  const areAll = (kind: string): boolean => args.every(({ dataType }) => dataType.kind === kind);
  if (args.length === 0) return literal("", StringType());
  if (areAll("binary")) {
    return eagerNullIntolerant("concat", BinaryType(), args, {
      interpret: concatBytes,
      emit: (parts, code) => js`${code.use(concatBytes)}(${parts})`,
    });
  }
  if (areAll("array")) {
    const arrays = widen(args, call);
    return apply("concat", arrays[0].dataType, arrays, concatArrays);
  }
  const strings = asStrings(args, call);
  return eagerNullIntolerant("concat", commonStringType(strings), strings, {
    interpret: (...texts: string[]) => texts.join(""),
    emit: (texts) =>
      texts.length > MOST_ADDITIONS ? js`[${texts}].join("")` : texts.reduce((left, right) => js`${left} + ${right}`),
    neverFails: true,
    overOperands: (parts, code) => (canJoinSpans(parts, code) ? joinSpans(parts, undefined, code) : undefined),
  });
}

function canJoinSpans(parts: readonly Operand[], code: Emitter): boolean {
  return code.forms === "spans" && parts.length <= MOST_ADDITIONS && parts.every(isSpannable);
}

/** Copies the parts one after another. With a separator, null parts are left out. */
function joinSpans(parts: readonly Operand[], separator: Operand | undefined, code: Emitter): Operand {
  const pieces = parts.map((part) => spanOf(part, code));
  const between = separator && spanOf(separator, code);
  const lengthOf = ({ start, end }: Span): Code => js`${end} - ${start}`;
  const room = pieces.map((piece) =>
    between ? js`${piece.start} === null ? 0 : (${lengthOf(piece)}) + (${lengthOf(between)})` : lengthOf(piece),
  );
  const first = code.define("start", js`${code.use(spans)}.reserve(${room.reduce((sum, size) => js`${sum} + ${size}`)})`);
  const at = code.declare("end", first);
  const copy = ({ start, end }: Span): Code => js`${at} = ${code.use(copySpan)}(${start}, ${end}, ${at})`;
  for (const piece of pieces)
    code.add(between ? statements`if (${piece.start} !== null) { ${copy(between)}; ${copy(piece)}; }` : copy(piece));
  code.add(js`${code.use(spans)}.keep(${first}, ${at})`);
  // Every part was written with a separator before it, and the result starts after the first of those.
  const start = between ? code.define("start", js`Math.min(${first} + (${lengthOf(between)}), ${at})`) : first;
  return spanOperand({ start, end: at }, code, false);
}

/** `concat_ws`, over spans where all its parts are. */
function joined(plain: Expression): Expression {
  const emit: Operator["emit"] = (children, code) => {
    const [separator, ...parts] = children.map((child) => code.operand(child));
    if (parts.length === 0 || !canJoinSpans([separator, ...parts], code) || separator.isNull())
      return js`${code.use(joinPresent)}(${[separator, ...parts].map((part) => code.materialise(part))})`;
    return joinSpans(parts, separator, code);
  };
  return { ...plain, operator: { ...plain.operator, neverFails: true, emit } };
}

export function asStringArray(args: readonly Expression[], index: number, call: Call): Expression {
  return coerce(args, index, ArrayType(StringType()), call);
}

/** The type of a string joined from strings and arrays of them. */
export function joinedType(parts: readonly Expression[]): StringType {
  return commonStringType(
    parts.map((part) => (part.dataType.kind === "array" ? { ...part, dataType: part.dataType.elementType } : part)),
  );
}

export const concatFunctions: readonly FunctionDefinition[] = [
  {
    name: "concat",
    usage: "concat(value, …)",
    summary: "Joins strings, binaries or arrays, as `a || b` does. It is NULL if any of them is.",
    arity: [0, Number.POSITIVE_INFINITY],
    examples: [
      ["concat('id-', 7)", '"id-7"'],
      ["array(1) || array(2, 3)", "[1,2,3]"],
    ],
    resolve: concat,
  },
  {
    name: "concat_ws",
    usage: "concat_ws(separator, value, …)",
    summary: "Joins strings and arrays of strings with a separator, leaving out NULLs.",
    arity: [1, Number.POSITIVE_INFINITY],
    examples: [["concat_ws('/', 'a', NULL, array('b', 'c'))", '"a/b/c"']],
    resolve(args, call) {
      const parts = args.map(({ dataType }, index) =>
        index > 0 && dataType.kind === "array" ? asStringArray(args, index, call) : coerce(args, index, StringType(), call),
      );
      return joined(applyToNulls("concat_ws", joinedType(parts), parts, joinPresent));
    },
  },
];
