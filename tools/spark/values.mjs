// The notation of recorded values, in which a value that JSON cannot carry has a tag.
const UNTAG = {
  struct: (fields) => Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, untagged(value)])),
  map: (entries) => new Map(untagged(entries)),
  bigint: BigInt,
  decimal: String,
  number: Number,
  bytes: (hex) => Uint8Array.from(Buffer.from(hex, "hex")),
  date: (millis) => new Date(millis),
  timestamp: (millis) => new Date(millis),
};

/** A recorded value, as the package takes and gives it. */
export function untagged(value) {
  if (Array.isArray(value)) return value.map(untagged);
  if (typeof value !== "object" || value === null) return value;
  const [tag] = Object.keys(value);
  return UNTAG[tag](value[tag]);
}

/** Two values print alike only if they agree in type, content and order. */
export function printed(value) {
  return JSON.stringify(value, function (key, plain) {
    const original = this[key];
    if (original instanceof Date) return { $date: original.getTime() };
    if (original instanceof Uint8Array) return { $bytes: Buffer.from(original).toString("hex") };
    if (original instanceof Map) return { $map: [...original] };
    if (typeof original === "bigint") return { $bigint: String(original) };
    if (Object.is(original, -0)) return { $number: "-0" };
    if (typeof original === "number" && !Number.isFinite(original)) return { $number: String(original) };
    return original === undefined ? { $undefined: true } : plain;
  });
}
