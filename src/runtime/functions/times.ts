/** The SQL functions of dates and times. */
import { timestampOverflow, timestampRounding, unparsableTimestamp } from "../../errors/time.js";
import { boundedCache, PATTERN_CACHE_SIZE } from "../memory/bounded-cache.js";
import { plainDecimalText } from "../numbers/decimal.js";
import { timestampFormatter } from "../time/format.js";
import { sqlTimeParser } from "../time/parse.js";

export type TimeFormatters = (pattern: string) => (micros: bigint) => string;
export type TimeParsers = (pattern: string) => (text: string) => bigint | null;

const MAX_MICROS = 2n ** 63n - 1n;

export function timeFormatterCache(zoneId: string): TimeFormatters {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => timestampFormatter(pattern, zoneId));
}

/** With no zone, the parsers give wall times. */
export function timeParserCache(zoneId: string | null): TimeParsers {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => sqlTimeParser(pattern, zoneId));
}

export function formatTime(micros: bigint, pattern: string, formatters: TimeFormatters): string {
  return formatters(pattern)(micros);
}

export function parseTime(text: string, pattern: string, parsers: TimeParsers, failsOnError: boolean): bigint | null {
  const micros = parsers(pattern)(text);
  if (micros === null && failsOnError) throw unparsableTimestamp(text, pattern);
  return micros;
}

export function microsOfCount(count: number | bigint, microsPerUnit: number): bigint {
  const micros = BigInt(count) * BigInt(microsPerUnit);
  if (BigInt.asIntN(64, micros) !== micros) throw timestampOverflow(String(count));
  return micros;
}

export function microsOfDecimalSeconds(unscaled: bigint, scale: number): bigint {
  const divisor = 10n ** BigInt(scale);
  const micros = (unscaled * 1_000_000n) / divisor;
  if (BigInt.asIntN(64, micros) !== micros) throw timestampOverflow(plainDecimalText(unscaled, scale));
  if (micros * divisor !== unscaled * 1_000_000n) throw timestampRounding(plainDecimalText(unscaled, scale));
  return micros;
}

/** Like Java's cast to `long`, this stops at the ends of the range. */
export function microsOfFloatSeconds(seconds: number): bigint | null {
  if (!Number.isFinite(seconds)) return null;
  const micros = Math.trunc(seconds * 1e6);
  if (Math.abs(micros) < 2 ** 63) return BigInt(micros);
  return micros > 0 ? MAX_MICROS : -MAX_MICROS - 1n;
}
