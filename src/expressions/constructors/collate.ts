import type { ScalarFunction } from "../../tree/function.js";
import { constantValue } from "../../tree/interpret.js";
import { relabelled } from "../../tree/relabelled.js";
import { isFoldable } from "../../tree/variables.js";
import { collationName } from "../../types/collation.js";
import { StringType } from "../../types/data-type.js";
import { collationNotConstant, collationNotString } from "../../types/errors/constructors.js";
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
    return relabelled("collate", expectType(args, 0, ["string"], call), type);
  },
};
