import { collationNotConstant, collationNotString } from "../../errors/constructors.js";
import type { ScalarFunction } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { relabelled } from "../../ir/relabelled.js";
import { isFoldable } from "../../ir/variables.js";
import { collationName } from "../../syntax/collation.js";
import { StringType } from "../../types/data-type.js";
import { expectType } from "../casts/coercion.js";

export const collate: ScalarFunction = {
  name: "collate",
  usage: "collate(str, collation)",
  summary:
    "The same string under a collation, also written `str COLLATE name`. Collated strings can be read and written, but compared only under `UTF8_BINARY`.",
  arity: [2, 2],
  examples: [["collate('Oslo', 'UTF8_LCASE')", '"Oslo"']],
  resolve(args, call) {
    const [, collation] = args;
    if (collation.dataType.kind !== "string") throw collationNotString();
    if (!isFoldable(collation)) throw collationNotConstant();
    const name = constantValue(collation);
    if (typeof name !== "string") throw collationNotString();
    const type = StringType(collationName(name));
    return relabelled("collate", expectType(args, 0, ["string"], call), type, { collates: "explicitly" });
  },
};
