import type { Value } from "./value.js";

/** A step of a `get_json_object` path: a key, an index, `[*]` (every element) or `.*` (every key). */
export type PathStep = string | number | { readonly every: "element" | "key" };

/**
 * Turns one JSON scalar into a value, as `from_json` does for some type. `text` is a string's content or a number as written.
 * It gives `undefined` wherever Spark would not simply take the value, and never throws.
 */
export type ScalarConverter = (text: string, isString: boolean) => Value | undefined;

/** A step of `:` on a string. A plain key is one in brackets, whose letter case counts. */
export type ColonStep = PathStep | { readonly anyCase: string };
