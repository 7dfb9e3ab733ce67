/** `INTERVAL 1 DAY 2 HOURS`, `INTERVAL '1 day 2 hours'` and `INTERVAL '1 02' DAY TO HOUR`. */
import { intervalOverflow, invalidInterval, mixedIntervalUnits } from "../../errors/intervals.js";
import { invalidTypedLiteral } from "../../errors/syntax.js";
import { Misread, readUnits, requireInterval, unlessMisread } from "../../runtime/intervals/read.js";
import { fitLong } from "../../runtime/numbers/integers.js";
import { type CalendarInterval, FIELD_SIZES, INTERVAL_FIELDS } from "../../types/intervals.js";
import { intervalBetween, isIntervalField } from "../interval-type.js";
import type { Tokens } from "../tokens.js";
import type { LiteralSyntax } from "../tree.js";
import { literalSyntax } from "./literals.js";

const UNIT = /^(?:YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|(?:MILLI|MICRO|NANO)?SECOND)S?$/;

/** Whether a count and its unit are `ahead`. Without them, `interval` may be a column. */
function atCount(tokens: Tokens, ahead: number): boolean {
  let at = ["+", "-"].includes(tokens.peek(ahead).key) ? ahead + 1 : ahead;
  const { kind, text } = tokens.peek(at++);
  while (kind === "string" && tokens.peek(at).kind === "string") at++;
  return (kind === "string" || (kind === "number" && /^[\d.]+$/.test(text))) && UNIT.test(tokens.peek(at).key);
}

export function atInterval(tokens: Tokens): boolean {
  return tokens.at("INTERVAL") && (atCount(tokens, 1) || tokens.peek(1).kind === "string");
}

export function parseInterval(tokens: Tokens): LiteralSyntax {
  tokens.expect("INTERVAL");
  if (!atCount(tokens, 0)) {
    const text = tokens.string();
    const interval = readUnits(text);
    if (interval instanceof Misread) throw invalidTypedLiteral("INTERVAL", text, "1 day 2 hours");
    return byUnits(interval, text);
  }
  const counts: string[] = [];
  do {
    const { count, isQuoted } = parseCount(tokens);
    const unit = tokens.next().key;
    if (counts.length === 0 && isIntervalField(unit) && tokens.accept("TO")) return parseRange(tokens, count, isQuoted, unit);
    if (/\p{L}/u.test(count)) throw invalidInterval("INVALID_VALUE", count, "expected only a number before the unit");
    counts.push(`${count} ${unit}`);
  } while (atCount(tokens, 0));
  const text = counts.join(" ");
  return byUnits(unlessMisread(readUnits(text), text), text);
}

/** A minus before the quotes changes the sign inside them. */
function parseCount(tokens: Tokens): { count: string; isQuoted: boolean } {
  const isNegative = !tokens.accept("+") && tokens.accept("-");
  const isQuoted = tokens.peek().kind === "string";
  const text = isQuoted ? tokens.string() : tokens.next().text;
  return { count: !isNegative ? text : text.startsWith("-") ? text.slice(1) : `-${text}`, isQuoted };
}

function parseRange(tokens: Tokens, count: string, isQuoted: boolean, first: string): LiteralSyntax {
  if (!isIntervalField(tokens.peek().key)) throw tokens.unexpected("a field, such as SECOND");
  const last = tokens.next().key;
  const type = intervalBetween(first, last);
  if (!isQuoted) throw invalidInterval("INVALID_VALUE", count, "it needs quotes");
  if (!type || first === last) throw invalidInterval("UNSUPPORTED_FROM_TO_EXPRESSION", count, `there is no ${first} TO ${last}`);
  return literalSyntax(requireInterval(count, type), type);
}

/** The type reaches from the largest unit in the text to the smallest. */
function byUnits([months, days, micros]: CalendarInterval, text: string): LiteralSyntax {
  const words = text.toLowerCase().replaceAll("week", "day");
  const fields = [...INTERVAL_FIELDS.interval_year_month, ...INTERVAL_FIELDS.interval_day_time].filter((name) =>
    words.includes(name),
  );
  const type = intervalBetween(fields[0], fields[fields.length - 1]);
  if (!type) throw mixedIntervalUnits(text);
  const value = type.kind === "interval_year_month" ? months : fitLong(BigInt(days) * FIELD_SIZES.interval_day_time[0] + micros);
  if (value === null) throw intervalOverflow();
  return literalSyntax(value, type);
}
