import type { Guard } from "../../compiler/physical/guard.js";
import { type Reach, reachOfField } from "./reach.js";
import type { ObjectShape, Shape } from "./shape.js";

/** The kernel recurses as deep as its trie. A record that has anything deeper is left to the exact parser. */
const MOST_LEVELS = 100;
/** A decimal with fewer whole digits widens at its first `BIGINT`. */
const LONG_DIGITS = 20;
const LONE_SURROGATE = /[\ud800-\udfff]/u;
const ANYTHING: Guard = {};
const ONLY_NULL: Guard = { only: "null" };

/** Says to the scanner which values would leave a shape as it is. It may turn away some that would, and never the reverse. */
export function guardOf(shape: Shape, reach: Reach, level = 0): Guard {
  if (reach === "unread" || shape.kind === "string") return ANYTHING;
  if (level > MOST_LEVELS) return ONLY_NULL;
  switch (shape.kind) {
    case "void":
      return shape.hasEmptyString ? { only: "blank" } : ONLY_NULL;
    case "boolean":
      return { only: "boolean" };
    case "bigint":
      return { only: "integer", within: shape };
    case "double":
      return { only: "number" };
    case "decimal":
      return shape.precision - shape.scale >= LONG_DIGITS ? { only: "integer", within: shape } : ONLY_NULL;
    case "timestamp":
      return ONLY_NULL;
    case "array":
      return { only: "array", elements: unlessAnything(guardOf(shape.elements, reach, level + 1)) };
    case "map":
      return { only: "object", entries: unlessAnything(guardOf(shape.values, "whole", level + 1)) };
    case "struct":
      return objectGuard(shape, reach, level);
  }
}

function objectGuard({ fields }: ObjectShape, reach: Exclude<Reach, "unread">, level: number): Guard {
  const keys: [string, Guard][] = [];
  for (const [key, shape] of fields) {
    const inner = reachOfField(reach, key);
    if (inner && !LONE_SURROGATE.test(key)) keys.push([key, guardOf(shape, inner, level + 1)]);
  }
  if (reach === "whole" || reach.others) return { only: "object", keys, refusedKeys: "all others" };
  return { only: "object", keys, refusedKeys: reach.named.size > 0 ? [...reach.named.keys()] : undefined };
}

function unlessAnything(guard: Guard): Guard | undefined {
  return guard === ANYTHING ? undefined : guard;
}
