import { js } from "../../../codegen/index.js";
import { nullIntolerant } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { keyNormaliser } from "../../runtime/summary/equality.js";
import { findType, isFloating } from "../../types/kinds.js";
import { requireBinaryCollation } from "../casts/collation.js";

/** The value in a form where those that Spark takes for one key are the same to the bit. `user` names what compares them. */
export function asKey(value: Expression, user: string): Expression {
  const type = value.dataType;
  requireBinaryCollation(type, user);
  if (!findType(type, (inner) => isFloating(inner) || inner.kind === "map")) return value;
  const normaliser = instance("normalise", keyNormaliser, type);
  return nullIntolerant("normalise", type, [value], {
    neverFails: true,
    interpret: normaliser.value,
    // Adding zero takes the sign off a negative zero.
    emit: ([key], code) => (isFloating(type) ? js`${key} + 0` : js`${code.constant(normaliser)}(${key})`),
  });
}
