import { js } from "../../../codegen/index.js";
import { apply, applyToNulls, eagerNullIntolerant } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { concatArrays, concatBytes, joinPresent } from "../../runtime/functions/index.js";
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
  });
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
      return applyToNulls("concat_ws", joinedType(parts), parts, joinPresent);
    },
  },
];
