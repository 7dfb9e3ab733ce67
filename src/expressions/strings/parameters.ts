/** The parameters and results of string functions, for `declare`. */
import { literal } from "../../ir/leaves.js";
import { BinaryType, IntegerType, StringType } from "../../types/data-type.js";
import { coerce } from "../casts/coercion.js";
import { commonStringType, requireBinaryCollation } from "../casts/collation.js";
import { accepting, type Dependent, omissible, type Parameter } from "../signature.js";

/** A string that is sought in another argument, or searched for one, where a collation would decide what is found. */
export const MATCHED: Parameter = accepting((args, index, call) => {
  requireBinaryCollation(commonStringType(args), call.name);
  return coerce(args, index, StringType(), call);
}, "name");

export const STRING_OR_BINARY: Parameter = accepting(
  (args, index, call) => (args[index].dataType.kind === "binary" ? args[index] : coerce(args, index, StringType(), call)),
  "name",
);

/** A binary, or a string for its UTF-8. That is not cast, so that a span can stay one. */
export const BYTES: Parameter = accepting(
  (args, index, call) => (args[index].dataType.kind === "string" ? args[index] : coerce(args, index, BinaryType(), call)),
  "name",
);

export function integerOr(absent: number): Parameter {
  return omissible(IntegerType(), literal(absent, IntegerType()));
}

/** A string with the collation that wins among the arguments. */
export const COLLATED: Dependent = {
  of: (args) => commonStringType(Object.values(args).filter(Boolean)),
  typeScript: 'TypeOfKind<"string">',
};
