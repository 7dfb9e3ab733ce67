/** A region's offsets, learnt from the platform's `Intl`, which tells the offset at an instant but not when it changes. */
import { DAYS_PER_400_YEARS, SECONDS_PER_DAY } from "./calendar.js";
import { ID_STYLE, readOffset } from "./offsets.js";

// Just over six days. No zone's offset changes twice in so short a time.
const PERIOD = 2 ** 19;
// Every zone keeps local mean time before 1800, and from 2100 its rules repeat with the calendar. This also bounds the cache.
const YEAR_1800 = -5_364_662_400;
const YEAR_2100 = 4_102_444_800;
const CYCLE = DAYS_PER_400_YEARS * SECONDS_PER_DAY;

interface Period {
  readonly before: number;
  readonly changeAt: number;
  readonly after: number;
}

export interface Region {
  /** The platform's name for it, which for an alias is another name. */
  readonly canonicalId: string;
  readonly offsetAt: (epochSecond: number) => number;
}

/** The region of that name in any letter case, if the platform has one. */
export function regionOf(id: string): Region | null {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset", hour: "numeric" });
  } catch {
    return null;
  }
  const ask = (epochSecond: number): number => {
    const text = format.format(epochSecond * 1000).replace("\u2212", "-");
    return readOffset(text, text.indexOf("GMT") + 3, ID_STYLE)?.offset ?? 0;
  };
  return { canonicalId: format.resolvedOptions().timeZone, offsetAt: cachedByPeriod(ask) };
}

function cachedByPeriod(ask: (epochSecond: number) => number): (epochSecond: number) => number {
  const periods = new Map<number, Period>();
  return (epochSecond) => {
    const second = epochSecond > YEAR_2100 ? YEAR_2100 + ((epochSecond - YEAR_2100) % CYCLE) : Math.max(epochSecond, YEAR_1800);
    const index = Math.floor(second / PERIOD) | 0;
    let period = periods.get(index);
    if (period === undefined) {
      period = surveyPeriod(index * PERIOD, ask);
      periods.set(index, period);
    }
    return second < period.changeAt ? period.before : period.after;
  };
}

function surveyPeriod(start: number, ask: (epochSecond: number) => number): Period {
  let low = start;
  let high = start + PERIOD;
  const before = ask(low);
  const after = ask(high);
  while (before !== after && high - low > 1) {
    const middle = (low + high) / 2;
    if (ask(middle) === before) low = middle;
    else high = middle;
  }
  return { before, changeAt: high, after };
}
