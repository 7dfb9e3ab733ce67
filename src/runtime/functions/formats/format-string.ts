/** `format_string`, which hands Java's `Formatter` the values as Spark holds them. So a date is its number of days. */
import { invalidFormat } from "../../../errors/formats.js";
import { catalogString, type DataType } from "../../../types/data-type.js";
import type { Value } from "../../../types/value.js";
import { replaceLoneSurrogates } from "../../json/surrogates.js";
import { boundedCache, PATTERN_CACHE_SIZE } from "../../memory/bounded-cache.js";
import { decimalText } from "../../numbers/decimal.js";
import { doubleText, floatText } from "../../numbers/java-text.js";
import { aroundPoint, type Digits, digitsOfDouble, roundedDigits, withCommas } from "./digits.js";
import { parseFormat, type Specifier } from "./specifiers.js";

export type Formats = (format: string) => readonly (string | Specifier)[];

/** The size of the Java integer that holds each type. */
const BITS: Readonly<Partial<Record<DataType["kind"], number>>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  interval_year_month: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  interval_day_time: 64,
};
const DEFAULT_PRECISION = 6;

export function formatCache(): Formats {
  return boundedCache(PATTERN_CACHE_SIZE, parseFormat);
}

export function formatString(format: string, values: readonly Value[], types: readonly DataType[], formats: Formats): string {
  let result = "";
  for (const piece of formats(format)) {
    if (typeof piece === "string") {
      result += piece;
      continue;
    }
    const type = types[piece.index];
    if (type === undefined) throw invalidFormat("format_string", format, `no argument for ${piece.text}`);
    const text = converted(values[piece.index], type, piece);
    if (text === undefined) throw invalidFormat("format_string", format, `${piece.text} for this ${catalogString(type)}`);
    const cased = piece.isUpperCase ? text.toUpperCase() : text;
    result += piece.flags.includes("-") ? cased.padEnd(piece.width) : cased.padStart(piece.width);
  }
  // A precision counts UTF-16 units, so it can cut a character in two.
  return replaceLoneSurrogates(result);
}

/** Undefined where the specifier cannot take the value. */
function converted(value: Value, type: DataType, specifier: Specifier): string | undefined {
  const { conversion, precision, flags } = specifier;
  if (conversion === "b") return `${value !== null && value !== false}`.slice(0, precision);
  if (conversion === "s" || value === null) return plainText(value, type).slice(0, precision);
  if ("efg".includes(conversion))
    return type.kind === "float" || type.kind === "double" ? floating(value as number, specifier) : undefined;
  const bits = BITS[type.kind];
  if (bits === undefined) return undefined;
  const integer = BigInt(value as number | bigint);
  if (conversion === "c")
    return bits < 64 && integer >= 0n && integer <= 0x10ffffn ? String.fromCodePoint(Number(integer)) : undefined;
  if (conversion === "d") return signed(integer < 0n, grouped(`${integer < 0n ? -integer : integer}`, flags), specifier);
  if (/[+ (]/.test(flags)) return undefined;
  const prefix = flags.includes("#") ? (conversion === "x" ? "0x" : "0") : "";
  return zeroPadded(prefix, BigInt.asUintN(bits, integer).toString(conversion === "x" ? 16 : 8), specifier);
}

function plainText(value: Value, type: DataType): string {
  if (value === null) return "null";
  if (type.kind === "decimal") return decimalText(value as bigint, type.scale);
  return type.kind === "double" ? doubleText(value as number) : type.kind === "float" ? floatText(value as number) : `${value}`;
}

function grouped(whole: string, flags: string): string {
  return flags.includes(",") ? withCommas(whole, 3) : whole;
}

function zeroPadded(prefix: string, rest: string, { flags, width }: Specifier): string {
  return prefix + (flags.includes("0") ? rest.padStart(width - prefix.length, "0") : rest);
}

function signed(isNegative: boolean, size: string, specifier: Specifier): string {
  if (!isNegative) return zeroPadded(/[+ ]/.exec(specifier.flags)?.[0] ?? "", size, specifier);
  return specifier.flags.includes("(") ? zeroPadded("(", `${size})`, specifier) : zeroPadded("-", size, specifier);
}

function floating(value: number, specifier: Specifier): string {
  const { conversion, flags, precision = DEFAULT_PRECISION } = specifier;
  if (Number.isNaN(value)) return "NaN";
  const isNegative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed(isNegative, "Infinity", { ...specifier, flags: flags.replace(/[0 ]/g, "") });
  // As in `doubleText`, the very smallest get the nearest two digits.
  const number = digitsOfDouble(value, Math.abs(value) <= 1e-322 ? 1 : undefined);
  const count = conversion === "f" ? number.point + precision : conversion === "e" ? precision + 1 : Math.max(precision, 1);
  const rounded = roundedDigits(number, count, () => true);
  if (conversion === "f") return signed(isNegative, fixed(rounded, precision, flags), specifier);
  const exponent = value === 0 ? 0 : rounded.point - 1;
  if (conversion === "g" && exponent >= -4 && exponent < count)
    return signed(isNegative, fixed(rounded, count - 1 - exponent, flags), specifier);
  const power = `e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
  return signed(isNegative, fixed({ digits: rounded.digits, point: 1 }, count - 1, flags) + power, specifier);
}

function fixed(number: Digits, decimals: number, flags: string): string {
  const [whole, fraction] = aroundPoint(number);
  return `${grouped(whole || "0", flags)}${decimals > 0 || flags.includes("#") ? "." : ""}${fraction.padEnd(decimals, "0")}`;
}
