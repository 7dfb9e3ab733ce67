/** The texts that Spark takes for a time in a constant, but not in a row's value. All but `epoch` read the run's clock. */
import { QueryError } from "../../errors/query-error.js";
import { NOW } from "../../ir/ambient.js";
import { apply } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { literal, reference } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { betweenZones, dateFromToday, midnightFromToday, timeToday, wallMidnightFromToday } from "../../runtime/dates/index.js";
import { isTimeOfDay } from "../../runtime/time/text.js";
import { findTimeZone, timeZoneOf } from "../../runtime/time/zone.js";
import type { DataType } from "../../types/data-type.js";

/** A zone may follow the word, and is ignored. */
const NAMED_TIME = /^(epoch|now|today|tomorrow|yesterday)(?![a-z])[ \t]*(\S*)$/i;
const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, now: 0, tomorrow: 1 };

/** `type` is a date or a timestamp. Undefined if the text names no time in this way. */
export function namedTime(text: string, type: DataType, timeZone: string): Expression | undefined {
  const now = reference(NOW);
  const zone = instance("zone", timeZoneOf, timeZone);
  if (type.kind === "timestamp" && isTimeOfDay(text)) return apply("time_today", type, [now], timeToday, text, zone);
  const [, written, zoneId] = NAMED_TIME.exec(text.trim()) ?? [];
  const word = written?.toLowerCase();
  if (!word || (zoneId !== "" && (word === "now" || !findTimeZone(zoneId)))) return undefined;
  if (word === "epoch") return literal(type.kind === "date" ? 0 : 0n, type);
  if (type.kind === "date") return applyCompact(word, type, [now], dateFromToday, DAYS_FROM_TODAY[word], zone);
  const isWall = type.kind === "timestamp_ntz";
  if (word === "now")
    return isWall ? applyCompact(word, type, [now], betweenZones, instance("zone", timeZoneOf, "UTC"), zone) : now;
  return applyCompact(word, type, [now], isWall ? wallMidnightFromToday : midnightFromToday, DAYS_FROM_TODAY[word], zone);
}

/** The same for a string that is cast. */
export function castOfNamedTime(text: Expression, type: DataType, timeZone: string): Expression | undefined {
  if (!isFoldable(text)) return undefined;
  try {
    const value = constantValue(text) as string | null;
    return value === null ? undefined : namedTime(value, type, timeZone);
  } catch (error) {
    // The ordinary cast raises it again, if a row ever gets that far.
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}
