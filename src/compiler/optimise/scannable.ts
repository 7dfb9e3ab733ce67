import type { JsonRead } from "../../ir/json-read.js";
import type { DataType } from "../../types/data-type.js";
import type { ColonStep } from "../../types/json.js";

/** The kernel recurses as deep as its trie, and must stay far from the depth at which Spark's parser stops. */
const MOST_STEPS = 100;
const LONE_SURROGATE = /[\ud800-\udfff]/u;

export function isScannable(read: JsonRead, type: DataType, fields: readonly number[]): boolean {
  switch (read.kind) {
    case "path":
    case "colon":
      return isScannablePath(read.path);
    case "tuple":
      return fields.length === 1 && isScannablePath((read.names[fields[0]] ?? "").split("."));
    case "table":
      return (
        read.table.columns.every(({ path }) => isScannablePath([...read.table.path, ...path])) && isScannablePath(read.table.path)
      );
    case "schema":
      return depthOf(type) <= MOST_STEPS;
    default:
      return true;
  }
}

/** `depth` is that of the place where it starts. */
export function isScannablePath(path: readonly ColonStep[], depth = 0): boolean {
  const isScannableStep = (step: ColonStep): boolean => {
    if (typeof step === "string") return !LONE_SURROGATE.test(step);
    if (typeof step === "number") return step < 2 ** 31;
    return "anyCase" in step ? isScannableStep(step.anyCase) : step.every === "element";
  };
  return depth + path.length <= MOST_STEPS && path.every(isScannableStep);
}

const depths = new WeakMap<DataType, number>();

/** Infinite for a struct whose fields the scan cannot tell apart. */
function depthOf(type: DataType): number {
  if (type.kind === "array") return 1 + depthOf(type.elementType);
  if (type.kind === "map") return 1 + depthOf(type.valueType);
  if (type.kind !== "struct") return 0;
  let depth = depths.get(type);
  if (depth === undefined) {
    const names = new Set(type.fields.map((field) => field.name).filter((name) => !LONE_SURROGATE.test(name)));
    const deepest = type.fields.reduce((most, field) => Math.max(most, depthOf(field.dataType)), 0);
    depth = names.size === type.fields.length ? 1 + deepest : Number.POSITIVE_INFINITY;
    depths.set(type, depth);
  }
  return depth;
}
