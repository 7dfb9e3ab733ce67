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
  micros: (digits) => new Micros(BigInt(digits)),
};

/** A timestamp that a Date cannot hold. */
class Micros {
  constructor(count) {
    this.count = count;
  }
}

/** The calendar repeats every 400 years, so this brings any timestamp within a Date's range. */
const CYCLE_MICROS = 146_097n * 86_400_000_000n;
const modulo = (dividend, divisor) => ((dividend % divisor) + divisor) % divisor;

function isoText(micros) {
  const near = modulo(micros, CYCLE_MICROS);
  const text = new Date(Number(near / 1000n)).toISOString();
  const year = Number(text.slice(0, 4)) + Number((micros - near) / CYCLE_MICROS) * 400;
  const yearText =
    year >= 0 && year < 1e4 ? `${year}`.padStart(4, "0") : (year < 0 ? "-" : "+") + `${Math.abs(year)}`.padStart(6, "0");
  return yearText + text.slice(4, -1) + (near % 1000n === 0n ? "" : `${near % 1000n}`.padStart(3, "0"));
}

/**
 * An untagged value as the package takes it, or gives it under its option `timestamp`.
 * Only as text does a timestamp keep its microseconds. `type` tells which have a zone; an input needs none.
 */
export function withTimestampsAs(form, value, type) {
  const inner = (part, partType) => withTimestampsAs(form, part, partType);
  if (value instanceof Micros || (value instanceof Date && type?.kind.startsWith("timestamp"))) {
    const micros = value instanceof Micros ? value.count : BigInt(value.getTime()) * 1000n;
    if (form === "date") return new Date(Number((micros - modulo(micros, 1000n)) / 1000n));
    return isoText(micros) + (type?.kind === "timestamp_ntz" ? "" : "Z");
  }
  if (Array.isArray(value)) return value.map((element) => inner(element, type?.elementType));
  if (value instanceof Map)
    return new Map(Array.from(value, ([key, item]) => [inner(key, type?.keyType), inner(item, type?.valueType)]));
  if (value?.constructor !== Object) return value;
  const typeOf = (name) => type?.fields?.find((field) => field.name === name)?.dataType;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, inner(field, typeOf(name))]));
}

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
