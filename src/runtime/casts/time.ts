/** Spark's casts among dates, timestamps and numbers of seconds. */
import { clampLong, fitLong, floorDivide } from "../numbers/integers.js";
import type { TimeZone } from "../time/zone.js";
import { clampDoubleToLong, doubleToLong } from "./numeric.js";

const MICROS_PER_SECOND = 1_000_000n;
const MICROS_PER_DAY = 86_400_000_000n;

export function timestampToSeconds(micros: bigint): bigint {
  return floorDivide(micros, MICROS_PER_SECOND);
}

export function wholeSecondsToTimestamp(seconds: number | bigint): bigint {
  return clampLong(BigInt(seconds) * MICROS_PER_SECOND);
}

export function clampSecondsToTimestamp(seconds: number): bigint | null {
  return Number.isFinite(seconds) ? clampDoubleToLong(seconds * 1e6) : null;
}

export function secondsToTimestamp(seconds: number): bigint | null {
  return doubleToLong(seconds * 1e6);
}

export function wallTimeToDate(micros: bigint): number {
  return Number(floorDivide(micros, MICROS_PER_DAY));
}

export function dateToWallTime(days: number): bigint | null {
  return fitLong(BigInt(days) * MICROS_PER_DAY);
}

export function timestampToWallTime(micros: bigint, zone: TimeZone): bigint | null {
  return fitLong(zone.toWall(micros));
}

export function wallTimeToTimestamp(micros: bigint, zone: TimeZone): bigint | null {
  return fitLong(zone.fromWall(micros));
}

export function timestampToDate(micros: bigint, zone: TimeZone): number {
  return wallTimeToDate(zone.toWall(micros));
}

export function dateToTimestamp(days: number, zone: TimeZone): bigint | null {
  return wallTimeToTimestamp(BigInt(days) * MICROS_PER_DAY, zone);
}
