/** JavaScript values on their way in. Each function takes `null` and `undefined` as NULL, and refuses what does not fit. */
import { wrongInput, wrongValueType } from "../../errors/rows.js";
import { textToDecimal } from "../numbers/decimal.js";
import { textToDate, textToTimestamp, textToWallTime } from "../time/text.js";
import type { TimeZone } from "../time/zone.js";
import type { Row } from "./shapes.js";

const MILLISECONDS_A_DAY = 86_400_000;

function nullOrRefuse(value: unknown, column: string, expected: string): null {
  if (value === null || value === undefined) return null;
  throw wrongValueType(column, expected, value);
}

// Not instanceof, which fails for an array made in another realm.
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
}

/** Built-in objects whose content is not in their properties, so that every column would read as null. */
const CONTAINERS =
  /^(?:(?:Weak)?(?:Map|Set)|Promise|(?:Shared)?ArrayBuffer|.*(?:Generator|Iterator|Stream)|Blob|File|Request|Response|Headers|FormData|URLSearchParams)$/;

/** Whether it is an object that holds its values as properties: a plain one, or an instance of the caller's own class. */
export function isRow(value: unknown): value is Row {
  if (typeof value !== "object" || value === null) return false;
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag === undefined) return !Array.isArray(value) && !(value instanceof Date);
  return !ArrayBuffer.isView(value) && !CONTAINERS.test(tag);
}

export function inputRow(row: unknown): Row {
  if (isRow(row)) return row;
  throw wrongInput("a row", "an object with a property for each column", row);
}

/** For a name such as `constructor`, which every object inherits. */
export function ownValue(object: Row, name: string): unknown {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

export function inputNull(value: unknown, column: string): null {
  return nullOrRefuse(value, column, "only null");
}

export function inputString(value: unknown, column: string): string | null {
  return typeof value === "string" ? value : textOfBytes(value, column);
}

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function textOfBytes(value: unknown, column: string): string | null {
  if (!isBytes(value)) return nullOrRefuse(value, column, "a string");
  try {
    return strictDecoder.decode(value);
  } catch {
    throw wrongValueType(column, "a string, or bytes that are UTF-8", value);
  }
}

export function inputBoolean(value: unknown, column: string): boolean | null {
  return typeof value === "boolean" ? value : nullOrRefuse(value, column, "a boolean");
}

export function inputInteger(value: unknown, column: string, bits: number): number | null {
  const spare = 32 - bits;
  if (typeof value === "number" && (value << spare) >> spare === value) return value | 0;
  return value === null ? null : nullOrRefuse(value, column, `an integer of ${bits} bits`);
}

export function inputLong(value: unknown, column: string): bigint | null {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return value;
  return Number.isSafeInteger(value)
    ? BigInt(value as number)
    : nullOrRefuse(value, column, "a bigint of 64 bits or a safe integer");
}

export function inputDouble(value: unknown, column: string): number | null {
  return typeof value === "number" ? value : nullOrRefuse(value, column, "a number");
}

export function inputFloat(value: unknown, column: string): number | null {
  return typeof value === "number" ? Math.fround(value) : nullOrRefuse(value, column, "a number");
}

export function inputDecimal(value: unknown, column: string, precision: number, scale: number): bigint | null {
  const isNumeric = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  const unscaled = isNumeric ? textToDecimal(String(value), precision, scale) : null;
  return unscaled ?? nullOrRefuse(value, column, `a number that fits decimal(${precision},${scale})`);
}

export function inputBinary(value: unknown, column: string): Uint8Array | null {
  return isBytes(value) ? value : nullOrRefuse(value, column, "a Uint8Array");
}

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

export function inputDate(value: unknown, column: string): number | null {
  if (isValidDate(value)) return Math.floor(value.getTime() / MILLISECONDS_A_DAY);
  return (typeof value === "string" ? textToDate(value) : null) ?? nullOrRefuse(value, column, "a valid Date or ISO text");
}

/** Text with no offset is read in `zone`. A time with no zone of its own has none, and its Date is read as UTC. */
export function inputTimestamp(value: unknown, column: string, zone?: TimeZone): bigint | null {
  if (isValidDate(value)) return BigInt(value.getTime()) * 1000n;
  const micros = typeof value !== "string" ? null : zone ? textToTimestamp(value, zone) : textToWallTime(value, true);
  return micros ?? nullOrRefuse(value, column, "a valid Date or ISO text");
}

export function inputArray(value: unknown, column: string): readonly unknown[] | null {
  return Array.isArray(value) ? value : nullOrRefuse(value, column, "an array");
}

export function inputStruct(value: unknown, column: string): Row | null {
  return isRow(value) ? value : nullOrRefuse(value, column, "a plain object");
}

/** A plain object's keys are all text, so `keyOf` turns them into what the key type takes. */
export function inputMap(value: unknown, column: string, keyOf: "text" | "json" | "bigint"): [unknown, unknown][] | null {
  if (value instanceof Map) {
    if (value.has(null) || value.has(undefined)) throw wrongValueType(column, "keys that are not null", null);
    return [...value];
  }
  if (!isRow(value)) return nullOrRefuse(value, column, "a Map or a plain object");
  const entries = Object.entries(value);
  return keyOf === "text" ? entries : entries.map(([key, item]) => [typedKey(key, keyOf === "bigint"), item]);
}

function typedKey(key: string, isLong: boolean): unknown {
  if (isLong) return /^-?\d+$/.test(key) ? BigInt(key) : key;
  if (key === "true" || key === "false") return key === "true";
  return String(Number(key)) === key ? Number(key) : key;
}
