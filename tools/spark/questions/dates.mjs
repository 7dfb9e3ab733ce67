// The functions of dates and timestamps. `time.mjs` has their patterns, and `intervals.mjs` their operators.
import { overRows, smallInteger, withOtherTypes } from "./parts/calls.mjs";
import { dateValue, literalOrInterval, timestampValue, timeText, ZONES } from "./parts/moments.mjs";

const words = (text) => text.trim().split(/\s+/);
const PARTS = words(
  "year quarter month monthname weekofyear day dayofmonth dayofyear dayofweek weekday dayname hour minute second",
);
const FIELDS = words("YEAR yrs yearofweek qtr month mons week w day dow dow_iso dayofweek_iso doy hour hrs m minute second secs");
const LEVELS = words("year YYYY yy quarter Month mm mon week day dd hour minute second millisecond microsecond decade");
const UNITS = words("YEAR quarter MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND");
const BUCKETS = ["15 MINUTES", "7 HOURS", "1 DAY", "36 HOURS", "7 DAYS", "1 MONTH", "5 MONTHS", "1 YEAR", "0.007 SECONDS"];
const PATTERNS = ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss.SSS", "yyyyMMdd", "d MMM y h:mm a XXX"];

function overTimes(random, zone) {
  const time = () => random.pick(["a", "a", "b", "w", "d"]);
  const pick = (choices) => random.pick(choices);
  const small = "n % 1000";
  const columns = {
    "a TIMESTAMP": () => timestampValue(random, zone),
    "b TIMESTAMP": () => timestampValue(random, zone),
    "w TIMESTAMP_NTZ": () => timestampValue(random, zone),
    "d DATE": () => dateValue(random, zone),
    "n INT": () => smallInteger(random, pick([2, 14, 70])),
    "s STRING": () => timeText(random, zone),
    "unit STRING": () => pick([...LEVELS, "", "Mo", "tue", "SUNDAY", "thur", " fri"]),
    "zone STRING": () => pick([...ZONES, "PST", "GMT-8"]),
  };
  const calls = [
    ...random.list(4, 4, () => `${pick(PARTS)}(${time()})`),
    `extract(${pick(FIELDS)} FROM ${time()})`,
    `${pick(["date_part", "datepart"])}('${pick(FIELDS)}', ${time()})`,
    `${pick(["date_add", "date_sub", "dateadd", "add_months"])}(${time()}, ${small})`,
    `unix_date(${pick(["date_add", "date_sub"])}(d, n))`,
    `${pick(["datediff", "date_diff", "months_between", "months_between"])}(${time()}, ${time()})`,
    `months_between(${time()}, ${time()}, n > 0)`,
    `last_day(${time()})`,
    `next_day(${time()}, '${pick(["Mo", "tue", "WEDNESDAY", "Su"])}')`,
    `trunc(${time()}, ${pick(["unit", `'${pick(LEVELS)}'`])})`,
    `date_trunc(unit, ${time()})`,
    `date_trunc('${pick(LEVELS)}', ${time()})`,
    `${pick(["timestampadd", "dateadd", "date_add"])}(${pick([...UNITS, "DAYOFYEAR"])}, ${small}, ${time()})`,
    `${pick(["timestampdiff", "datediff", "date_diff", "timediff"])}(${pick(UNITS)}, ${time()}, ${time()})`,
    `timestampdiff(${pick(UNITS)}, a, timestampadd(${pick(UNITS)}, ${small}, a))`,
    `time_bucket(INTERVAL ${pick(BUCKETS)}, ${pick(["a", "w", "a, TIMESTAMP '2024-01-31 02:30:00'", "w, TIMESTAMP_NTZ '2031-03-31 01:00:00.5'"])})`,
    `${pick(["unix_seconds", "unix_millis", "unix_micros"])}(a)`,
    `${pick(["unix_timestamp", "to_unix_timestamp"])}(${time()})`,
    `from_unixtime(${pick(["n", "unix_seconds(a)"])}${pick(["", `, '${pick(PATTERNS)}'`])})`,
    `date_from_unix_date(${small})`,
    `${pick(["from", "to"])}_utc_timestamp(${time()}, ${pick(["zone", `'${zone}'`])})`,
    `convert_timezone(${pick(["", "zone, ", `'${zone}', `])}${pick(["zone", "'Asia/Kolkata'"])}, ${time()})`,
    `${pick(["try_make_timestamp", "try_make_timestamp_ltz"])}(year(w), month(w), day(w), hour(w), minute(w), extract(SECOND FROM w)${pick(["", ", zone"])})`,
    `try_make_timestamp_ntz(2024, ${pick(["n, 30, 0, 0, 0", "2, n, 0, 0, 0", "12, 31, n, 59, 60", "1, 1, 1, n, 1", "1, 1, 1, 1, n / 1.1"])})`,
    `${pick(["make_timestamp", "try_make_timestamp"])}(d)`,
  ];
  const fallible = [
    `${pick(PARTS)}(s)`,
    `${pick(["unix_timestamp", "to_unix_timestamp", "to_timestamp_ltz"])}(s${pick(["", `, '${pick(PATTERNS)}'`])})`,
    "next_day(d, unit)",
    "unix_date(add_months(d, n))",
    `timestampadd(${pick(UNITS)}, ${pick(["n", "n * 4294967296"])}, a)`,
    "unix_date(make_date(n, month(a), day(b) + 2))",
    `make_timestamp${pick(["", "_ltz", "_ntz"])}(${pick(["n", "2024"])}, 3, 31, 2, ${pick(["n", "59"])}, ${pick(["n", "60", "60 + n / 10"])})`,
    "from_utc_timestamp(a, unit)",
  ];
  return overRows(random, columns, calls, fallible);
}

const [DATE, TIME] = ["{DATE '2024-03-10'}", "{TIMESTAMP '2024-03-10 12:00:00'}"];
const TYPED_CALLS = [
  ...["year", "dayname", "last_day", "unix_date", "make_timestamp"].map((name) => `${name}(${DATE})`),
  ...["hour", "unix_seconds", "unix_micros", "unix_timestamp", "to_timestamp_ltz"].map((name) => `${name}(${TIME})`),
  ...["date_add", "date_sub", "add_months"].map((name) => `${name}(${DATE}, {1})`),
  `datediff(${DATE}, ${DATE})`,
  `months_between(${TIME}, ${TIME}, {true})`,
  `next_day(${DATE}, {'Mon'})`,
  `trunc(${DATE}, {'year'})`,
  `date_trunc({'hour'}, ${TIME})`,
  `date_part({'doy'}, ${TIME})`,
  `extract(SECOND FROM ${TIME})`,
  `timestampadd(DAY, {1}, ${TIME})`,
  `timestampdiff(HOUR, ${TIME}, ${TIME})`,
  `time_bucket({INTERVAL 1 DAY}, ${TIME})`,
  `time_bucket({INTERVAL 1 MONTH}, ${TIME}, ${TIME})`,
  "from_unixtime({1}, {'yyyy'})",
  "to_unix_timestamp({'2024'}, {'yyyy'})",
  "date_from_unix_date({1})",
  `from_utc_timestamp(${TIME}, {'CET'})`,
  `convert_timezone({'CET'}, {'UTC'}, ${TIME})`,
  "make_date({2024}, {1}, {1})",
  "make_timestamp({2024}, 1, 1, 1, {1}, {1}, {'CET'})",
  "try_make_timestamp_ntz({2024}, 1, 1, 1, {1}, {1})",
];

/** The clock moves, so these compare its readings with each other. */
function onClock(random) {
  const tests = [
    "current_timestamp = now()",
    "current_date = date(current_timestamp())",
    "curdate() = date(localtimestamp())",
    "unix_timestamp() = unix_seconds(now())",
    "current_timezone()",
    `datediff(${random.pick(["DATE", "TIMESTAMP", "TIMESTAMP_NTZ"])} '${random.pick(["now", "Today", " tomorrow", "yesterday UTC"])}', current_date)`,
    `hour(CAST('${random.pick(["today", "epoch", "12:30", "T01:02:03"])}' AS TIMESTAMP))`,
    `try_cast('${random.pick(["now UTC", "today Mars", "todays", "epoch +01:00"])}' AS DATE)`,
  ];
  return { sql: `SELECT ${tests.map((test, index) => `${test} AS c${index}`).join(", ")}` };
}

export default function question(random) {
  const timeZone = random.pick(ZONES);
  const asked = random.chance(0.02)
    ? onClock(random)
    : random.chance(0.5)
      ? overTimes(random, timeZone)
      : withOtherTypes(random, TYPED_CALLS, literalOrInterval);
  return { ...asked, options: { ansi: random.chance(0.5), timeZone } };
}
