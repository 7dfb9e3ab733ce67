import { catalogString } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";
import { type Reach, reachOfField, takesEveryField } from "./reach.js";
import type { Shape } from "./shape.js";

/** A widening that shows even in the records before it. A new field has no `from`. */
export interface Change {
  readonly path: readonly string[];
  readonly from?: string;
  readonly to: string;
}

/** The first such change between two shapes. Giving a type to what was always null is none. */
export function firstChange(
  before: Shape,
  after: Shape,
  reach: Reach,
  dialect: Dialect,
  path: readonly string[] = [],
): Change | undefined {
  if (reach === "unread" || after.kind === "void") return undefined;
  if (before.kind === "void")
    return before.hasEmptyString && after.kind !== "string" ? { path, from: "string", to: nameOf(after) } : undefined;
  if (before.kind === "array" && after.kind === "array")
    return firstChange(before.elements, after.elements, reach, dialect, path);
  if (before.kind === "map" && after.kind === "map") return firstChange(before.values, after.values, reach, dialect, path);
  if (before.kind !== "struct" || after.kind !== "struct") {
    return nameOf(before) === nameOf(after) ? undefined : { path, from: nameOf(before), to: nameOf(after) };
  }
  for (const [key, shape] of after.fields) {
    const [earlier, inner] = [before.fields.get(key), reachOfField(reach, key) ?? "unread"];
    const isShown = inner !== "unread" && takesEveryField(reach) && !(dialect === "spark" && isHollow(shape));
    const change = earlier
      ? firstChange(earlier, shape, inner, dialect, [...path, key])
      : isShown && { path: [...path, key], to: nameOf(shape) };
    if (change) return change;
  }
  return undefined;
}

/** Spark leaves out an object with nothing in it. */
function isHollow(shape: Shape): boolean {
  return shape.kind === "array"
    ? isHollow(shape.elements)
    : shape.kind === "struct" && [...shape.fields.values()].every(isHollow);
}

function nameOf(shape: Shape): string {
  return shape.kind === "decimal" ? catalogString(shape) : shape.kind;
}
