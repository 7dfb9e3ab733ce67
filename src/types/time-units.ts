/** A unit of `timestampadd` and `timestampdiff`, as so many of one of a calendar interval's parts. */
export type TimeUnit = readonly [part: "months" | "days" | "micros", size: number];

export const TIME_UNITS: Readonly<Record<string, TimeUnit>> = {
  YEAR: ["months", 12],
  QUARTER: ["months", 3],
  MONTH: ["months", 1],
  WEEK: ["days", 7],
  DAY: ["days", 1],
  DAYOFYEAR: ["days", 1],
  HOUR: ["micros", 3600e6],
  MINUTE: ["micros", 60e6],
  SECOND: ["micros", 1e6],
  MILLISECOND: ["micros", 1000],
  MICROSECOND: ["micros", 1],
};
