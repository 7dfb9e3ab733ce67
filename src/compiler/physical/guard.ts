import type { GivenOptions } from "../../runtime/json/read-options.js";
import type { Expected, TrieNode } from "../../runtime/scan/trie.js";
import type { DataType } from "../../types/data-type.js";

/** How a file's lines are read as records, as plain data. */
export interface RecordReading {
  /** The options of Spark's JSON reader. */
  readonly options: GivenOptions;
  /** Set if the schema is inferred. The scanner then vouches only for the records that would leave it as it is. */
  readonly guard?: Guard;
}

/** What a value must be like to tell inference nothing new. Null always passes. */
export interface Guard {
  readonly only?: Expected;
  /** A number type whose range the value must lie in. */
  readonly within?: DataType;
  readonly keys?: readonly (readonly [key: string, guard: Guard])[];
  readonly refusedKeys?: TrieNode["refusedKeys"];
  readonly elements?: Guard;
  readonly entries?: Guard;
}

/** A place in a trie: one that generated code will build, or one that is being built. */
interface Guarded<Place> {
  expect(expected: Expected): unknown;
  refuse(keys: TrieNode["refusedKeys"]): unknown;
  child(key: string): Place;
  elements(): Place;
  values(): Place;
}

/** A query's decoders check the ranges of what they read, so only a scan with none needs `checkRange`. */
export function applyGuard<Place extends Guarded<Place>>(
  place: Place,
  guard: Guard,
  checkRange?: (place: Place, type: DataType) => void,
): void {
  if (guard.only) place.expect(guard.only);
  if (guard.within) checkRange?.(place, guard.within);
  for (const [key, inner] of guard.keys ?? []) applyGuard(place.child(key), inner, checkRange);
  if (guard.refusedKeys) place.refuse(guard.refusedKeys);
  if (guard.elements) applyGuard(place.elements(), guard.elements, checkRange);
  if (guard.entries) applyGuard(place.values(), guard.entries, checkRange);
}
