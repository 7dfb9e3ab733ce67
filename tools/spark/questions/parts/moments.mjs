// Times that crowd the changes of clocks, the ends of months and years, and the edges of a plain number.
import { typedLiteral } from "./operands.mjs";

const MILLIS_PER_DAY = 86_400_000;
/** Summer time that starts at 2:00, at midnight, and by half an hour; a skipped day; and fixed offsets. */
export const ZONES = [
  "UTC",
  "Europe/Berlin",
  "America/Los_Angeles",
  "America/Sao_Paulo",
  "Australia/Lord_Howe",
  "Pacific/Apia",
  "+05:45",
];
const CHANGES = {
  "Europe/Berlin": ["2024-03-31T01:00Z", "2024-10-27T01:00Z"],
  "America/Los_Angeles": ["2024-03-10T10:00Z", "2024-11-03T09:00Z", "1883-11-18T20:00Z"],
  "America/Sao_Paulo": ["2018-11-04T03:00Z", "2018-02-18T02:00Z", "2017-10-15T03:00Z"],
  "Australia/Lord_Howe": ["2024-04-06T15:00Z", "2024-10-05T15:30Z"],
  "Pacific/Apia": ["2011-12-30T10:00Z"],
};
const EDGES = [
  "1970-01-01",
  "2024-02-29",
  "2023-01-31",
  "2021-01-01",
  "2024-12-30",
  "2255-06-05",
  "1582-10-10",
  "0001-01-03",
  "9999-12-29",
];

function millis(random, zone) {
  const near = random.chance(0.5) ? random.pick(CHANGES[zone] ?? EDGES) : random.pick(EDGES);
  const base = random.chance(0.75) ? Date.parse(near) : random.integer(-1e12, 4e12);
  const days = random.pick([0, 0, 0, 1, -1, 7, -7, 31, -30, 365]);
  return base + days * MILLIS_PER_DAY + random.pick([0, random.integer(-6, 6) * 1_800_000, random.integer(-9e7, 9e7)]);
}

export function timestampValue(random, zone) {
  return { micros: `${BigInt(millis(random, zone)) * 1000n + BigInt(random.pick([0, 0, 1, -1, random.integer(0, 999)]))}` };
}

export function dateValue(random, zone) {
  return { date: Math.floor(millis(random, zone) / MILLIS_PER_DAY) * MILLIS_PER_DAY };
}

export function timeText(random, zone) {
  const text = new Date(millis(random, zone)).toISOString().replace("T", " ");
  return random.chance(0.1)
    ? random.pick(["", "soon", "2023-02-29 00:00:00", "2024-01-01 24:00:00"])
    : text.slice(0, random.pick([19, 19, 19, 10, 23]));
}

export const INTERVAL_LITERALS = [
  "INTERVAL 2 DAYS",
  "INTERVAL '-1 02:03:04.5' DAY TO SECOND",
  "INTERVAL 90 MINUTES",
  "INTERVAL '1-1' YEAR TO MONTH",
  "INTERVAL -1 YEAR",
  "INTERVAL 14 MONTHS",
  "make_interval(0, 1, 0, 2)",
  "make_interval(0, 1, 0, 2, 25)",
];

/** A literal of any type, intervals too. */
export function literalOrInterval(random) {
  return random.chance(0.2) ? random.pick(INTERVAL_LITERALS) : typedLiteral(random);
}
