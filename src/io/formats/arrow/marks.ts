/** What is noted in a field's metadata, where Arrow's type does not say enough. */

/** Spark puts this on the field `metadata` of the struct that holds a variant. */
export const VARIANT_MARK = ["variant", "true"] as const;
/** Our own key, for the name of an interval's type. */
export const TYPE_KEY = "tungsten-json.type";
