/**
 * A `VARIANT` as both backends hold it. It is plain data, so it crosses threads and stands in generated code as a literal.
 * A bigint is an integer of 64 bits, and a number is always a `DOUBLE`. It is never `null`, which is SQL's `NULL`.
 */
export type Variant = string | boolean | bigint | number | Variant[] | TaggedVariant;

export type TaggedVariant =
  | { readonly kind: "null" }
  | VariantObject
  | VariantDecimal
  | { readonly kind: "float" | "date"; readonly value: number }
  | { readonly kind: "timestamp" | "timestamp_ntz"; readonly value: bigint }
  | { readonly kind: "binary"; readonly value: Uint8Array }
  | { readonly kind: "uuid"; readonly value: string };

export interface VariantObject {
  readonly kind: "object";
  /** Sorted by UTF-16 unit, with no repeats. */
  readonly keys: string[];
  readonly values: Variant[];
}

/** Its fraction never ends in a zero. */
export interface VariantDecimal {
  readonly kind: "decimal";
  readonly unscaled: bigint;
  readonly scale: number;
}

/** JSON's `null`. A copy of it is as good, so test with `isVariantNull`. */
export const VARIANT_NULL: Variant = { kind: "null" };

export function isTagged(variant: Variant | null): variant is TaggedVariant {
  return typeof variant === "object" && variant !== null && !Array.isArray(variant);
}

export function isVariantNull(variant: Variant | null): boolean {
  return isTagged(variant) && variant.kind === "null";
}

export function isVariantObject(variant: Variant | null): variant is VariantObject {
  return isTagged(variant) && variant.kind === "object";
}

export function variantDecimal(digits: bigint, digitsAfterPoint: number): VariantDecimal {
  let [unscaled, scale] = [digits, digitsAfterPoint];
  for (; scale > 0 && unscaled % 10n === 0n; scale--) unscaled /= 10n;
  return { kind: "decimal", unscaled, scale };
}

/** Up to this many entries, an insertion sort is quicker than the library's, which calls back for each comparison. */
const FEW_ENTRIES = 24;

/** Takes entries in any order, and may keep the two arrays. */
export function variantObject(keys: string[], values: Variant[], refuseRepeat: (key: string) => never): VariantObject {
  if (keys.every((key, index) => index === 0 || keys[index - 1] < key)) return { kind: "object", keys, values };
  const order = orderOf(keys);
  const sorted = order.map((index) => keys[index]);
  for (let index = 1; index < sorted.length; index++) if (sorted[index] === sorted[index - 1]) refuseRepeat(sorted[index]);
  return { kind: "object", keys: sorted, values: order.map((index) => values[index]) };
}

function orderOf(keys: readonly string[]): number[] {
  const order = keys.map((_, index) => index);
  if (keys.length > FEW_ENTRIES) return order.sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  for (let next = 1; next < keys.length; next++) {
    let place = next;
    for (; place > 0 && keys[order[place - 1]] > keys[next]; place--) order[place] = order[place - 1];
    order[place] = next;
  }
  return order;
}

/** Where a key stands among an object's keys, or would stand if it were added. */
export function placeOfKey({ keys }: VariantObject, key: string): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A key or an index. */
export type VariantStep = string | number;
