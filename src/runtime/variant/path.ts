import { invalidVariantPath } from "../../errors/variant.js";
import { isVariantObject, placeOfKey, type Variant, type VariantStep } from "../../types/variant.js";

const VARIANT_STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/y;
const MAX_VARIANT_INDEX = 2 ** 31 - 1;

/** The steps of a path such as `$.a['b c'][0]`, or undefined if it is malformed. Unlike in `get_json_object`, spaces count. */
export function variantSteps(path: string): VariantStep[] | undefined {
  if (!path.startsWith("$")) return undefined;
  const steps: VariantStep[] = [];
  for (VARIANT_STEP.lastIndex = 1; VARIANT_STEP.lastIndex < path.length; ) {
    const match = VARIANT_STEP.exec(path);
    if (!match || Number(match[4]) > MAX_VARIANT_INDEX) return undefined;
    steps.push(match[1] ?? match[2] ?? match[3] ?? Number(match[4]));
  }
  return steps;
}

/** `name` is the function's, for the error. */
export function checkedSteps(path: string, name: string, fewest = 0): VariantStep[] {
  const steps = variantSteps(path);
  if (!steps || steps.length < fewest) throw invalidVariantPath(path, name);
  return steps;
}

export function variantChild(variant: Variant, step: VariantStep): Variant | null {
  if (typeof step === "number") return Array.isArray(variant) ? (variant[step] ?? null) : null;
  if (!isVariantObject(variant)) return null;
  const place = placeOfKey(variant, step);
  return variant.keys[place] === step ? variant.values[place] : null;
}

export function variantAt(variant: Variant, steps: readonly VariantStep[]): Variant | null {
  let found: Variant | null = variant;
  for (let depth = 0; found !== null && depth < steps.length; depth++) found = variantChild(found, steps[depth]);
  return found;
}

export function variantAtPath(variant: Variant, path: string, name: string): Variant | null {
  return variantAt(variant, checkedSteps(path, name));
}

/** The rows of `variant_explode`, as structs of a key and a value. */
export function variantEntries(variant: Variant): [string | null, Variant][] {
  if (Array.isArray(variant)) return variant.map((element) => [null, element]);
  return isVariantObject(variant) ? variant.keys.map((key, index) => [key, variant.values[index]]) : [];
}
