import { js } from "../../../codegen/index.js";
import { apply, applyToNulls, eagerNullIntolerant } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression, Operator } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import type { Operand } from "../../ir/operand.js";
import { concatArrays, concatBytes, joinPresent } from "../../runtime/functions/index.js";
import { ArrayType, BinaryType, StringType } from "../../types/data-type.js";
import { coerce, widen } from "../casts/coercion.js";
import { commonStringType } from "../casts/collation.js";
import { declare } from "../declare.js";
import { accepting, asLiteral, repeated } from "../signature.js";
import { asStrings } from "./arguments.js";
import { canJoinSpans, joinElementSpans, joinSpans, MOST_ADDITIONS } from "./join-spans.js";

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

/** `concat_ws`, over spans where all its parts are. */
function joined(plain: Expression): Expression {
  const emit: Operator["emit"] = (children, code) => {
    const [separator, ...parts] = children.map((child) => code.operand(child));
    const quick = parts.length > 0 && !separator.isNull() && joinedInPlace(parts, separator, code);
    return quick || js`${code.use(joinPresent)}(${[separator, ...parts].map((part) => code.materialise(part))})`;
  };
  return { ...plain, operator: { ...plain.operator, neverFails: true, emit } };
}

function joinedInPlace(parts: readonly Operand[], separator: Operand, code: Emitter): Operand | undefined {
  if (canJoinSpans([separator, ...parts], code)) return joinSpans(parts, separator, code);
  return parts.length === 1 ? joinElementSpans([parts[0], separator], code) : undefined;
}

const STRING_OR_STRINGS = accepting((args, index, call) =>
  coerce(args, index, args[index].dataType.kind === "array" ? ArrayType(StringType()) : StringType(), call),
);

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
  declare({
    name: "concat_ws",
    parameters: { separator: asLiteral(StringType()), value: repeated(STRING_OR_STRINGS) },
    returns: StringType(),
    summary: "Joins strings and arrays of strings with a separator, leaving out NULLs.",
    examples: [["concat_ws('/', 'a', NULL, array('b', 'c'))", '"a/b/c"']],
    build: (parts) => joined(applyToNulls("concat_ws", joinedType(parts), parts, joinPresent)),
  }),
];
