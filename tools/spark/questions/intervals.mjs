// Intervals: their text, casts, arithmetic, order and fields, added to times, summed, and as the step of a sequence.
import { sqlString } from "../random.mjs";
import { overRows, smallInteger, withOtherTypes } from "./parts/calls.mjs";
import { damaged } from "./parts/damage.mjs";
import { dateValue, INTERVAL_LITERALS, literalOrInterval, timestampValue, timeText, ZONES } from "./parts/moments.mjs";

const FIELDS = ["year", "month", "day", "hour", "minute", "second"];
const STEPS = [
  "INTERVAL 1 DAY",
  "INTERVAL 30 HOURS",
  "INTERVAL 5 HOURS",
  "INTERVAL 1 MONTH",
  "make_interval(0, 1, 0, 1, 1)",
  "INTERVAL -9 DAYS",
];

function columnsOf(random, zone) {
  return {
    "a TIMESTAMP": () => timestampValue(random, zone),
    "b TIMESTAMP": () => timestampValue(random, zone),
    "w TIMESTAMP_NTZ": () => timestampValue(random, zone),
    "d DATE": () => dateValue(random, zone),
    "n INT": () => random.integer(-40, 40),
    "m INT": () => smallInteger(random, 3),
    "x DOUBLE": () => random.pick([0.5, -1.5, 1e-7, 2.5, 1 / 3, random.next() * 100]),
    "p DECIMAL(6,3)": () => ({ decimal: random.pick(["0.500", "-1.500", "0.001", "33.333", "7.000"]) }),
    "s STRING": () => timeText(random, zone),
  };
}

function overIntervals(random, zone) {
  const pick = (choices) => random.pick(choices);
  const time = () => pick(["a", "a", "b", "w", "d"]);
  const sign = () => pick("+-");
  const dayTime = () =>
    pick([
      "make_dt_interval(n % 3, n, n, p)",
      "CAST(n AS INTERVAL DAY)",
      "CAST(n AS INTERVAL HOUR)",
      "(a - b)",
      "INTERVAL 1 DAY",
      "INTERVAL 24 HOURS",
    ]);
  const months = () =>
    pick(["make_ym_interval(n % 3, n)", "CAST(n AS INTERVAL MONTH)", "CAST(n AS INTERVAL YEAR)", "INTERVAL 1 MONTH"]);
  const calendar = () => pick(["make_interval(0, n, 0, n % 7)", "make_interval(n % 2, 1, n % 5, 1, n, n, p)"]);
  const fielded = pick([dayTime, dayTime, months]);
  const any = pick([dayTime, months, calendar]);
  const calls = [
    ...random.list(3, 3, () => `${time()} ${sign()} ${pick([dayTime, months])()}`),
    `${pick(["a", "w"])} ${sign()} ${calendar()}`,
    `${fielded()} + ${time()}`,
    `d ${sign()} make_interval(0, n, 0, n % 7)`,
    `${time()} - ${time()}`,
    `${time()} - ${time()}`,
    `${any()} ${sign()} ${any()}`,
    `${any()} * ${pick(["n", "x", "p", "float(x)", "bigint(n)"])}`,
    `${pick("nxp")} * ${any()}`,
    `${any()} / ${pick(["x", "p", "7", "nullif(n, 0)"])}`,
    `-${any()}`,
    `${pick(["abs", "sign", "positive"])}(${fielded()})`,
    `${fielded()} ${pick(["<", "=", ">=", "<=>"])} ${fielded()}`,
    `${pick(["greatest", "least", "coalesce"])}(${fielded()}, ${fielded()})`,
    `width_bucket(${fielded()}, ${fielded()}, ${fielded()}, n)`,
    `extract(${pick(FIELDS)} FROM ${calendar()})`,
    `extract(${pick(FIELDS.slice(2))} FROM ${dayTime()} * 1)`,
    `extract(${pick(FIELDS.slice(0, 2))} FROM ${months()} * 1)`,
    `${pick(["try_add", "try_subtract"])}(${pick([time, () => "s", any])()}, ${any === months ? "make_dt_interval(n)" : any()})`,
    `${pick(["try_multiply", "try_divide"])}(${any()}, m)`,
    `${pick(["try_add", "try_subtract"])}(d, ${calendar()})`,
    "try_make_interval(m, m, m, n, m, m, p)",
    `sequence(${pick(["a, a", "w, w"])} + make_dt_interval(abs(n) % 9, 3), ${pick(STEPS.slice(0, 5))})`,
    `sequence(d, d + n${pick(["", ", make_dt_interval(if(n < 0, -2, 2))"])})`,
    `sequence(d, d + abs(n) * 9, ${pick([STEPS[3], STEPS[4], "INTERVAL 250 HOURS"])})`,
    "sequence(a, a + make_dt_interval(n % 4, n))",
  ];
  const fallible = [
    `s ${sign()} ${pick([dayTime, calendar])()}`,
    `d ${sign()} ${calendar()}`,
    `${pick([`s - ${time()}`, `${time()} - s`])}`,
    `${any()} ${pick("*/")} m`,
    `${fielded()} div ${fielded()}`,
    `make_ym_interval(0, m) ${sign()} make_ym_interval(0, m)`,
    `${pick(["-", "abs"])}(make_ym_interval(0, m))`,
    `${pick(["make_dt_interval", "make_ym_interval", "make_interval"])}(m, m)`,
    `make_interval(0, m) ${sign()} make_interval(0, m)`,
    `a + make_ym_interval(0, m)`,
    `sequence(${pick(["d, d + n", "a, a + make_dt_interval(n % 3)"])}, ${pick([...STEPS, "make_dt_interval(0)"])})`,
  ];
  return overRows(random, columnsOf(random, zone), calls, fallible);
}

function summarised(random, zone) {
  const value = random.pick(["a - b", "make_ym_interval(0, n)", "CAST(n AS INTERVAL HOUR)"]);
  const names = ["sum", "avg", "min", "max", "try_sum", "try_avg", "median", "count"];
  const { table } = overRows(random, columnsOf(random, zone), ["n"]);
  return { sql: `SELECT ${names.map((name) => `${name}(${value}) AS ${name}_`).join(", ")} FROM t WHERE n > -99`, table };
}

/** A type, and text that is mostly a value of it. */
function typeWithText(random) {
  const first = random.integer(0, 5);
  const last = random.integer(first, first < 2 ? 1 : 5);
  const fields = first === last ? FIELDS[first] : `${FIELDS[first]} TO ${FIELDS[last]}`;
  const field = (index) =>
    index === first
      ? random.digits(1, random.pick([1, 2, 3, 10, 13]))
      : ["", "-", "", " ", ":", ":"][index] + random.integer(0, [0, 12, 0, 24, 60, 60][index]);
  const digits = () => {
    const whole = FIELDS.slice(first, last + 1).map((_, index) => field(first + index));
    const text =
      random.pick(["", "", "-", "+"]) + whole.join("") + (last === 5 && random.chance(0.5) ? `.${random.digits(1, 10)}` : "");
    return random.chance(0.15) ? damaged(random, text, "0123456789+-:. ") : text;
  };
  return { fields, digits };
}

/** Literals, casts and JSON. */
function written(random) {
  const { fields, digits } = typeWithText(random);
  const type = `INTERVAL ${fields}`;
  const text = () =>
    random.chance(0.7) ? digits() : `${random.pick(["INTERVAL ", "interval -", " INTERVAL +"])}'${digits()}' ${fields}`;
  const unit = () =>
    `${random.pick(["1", "-2", "+30", "1.5", "'4'", "99999999999"])} ${random.pick([...FIELDS, "week", "millisecond", "microsecond"])}${random.pick(["", "s"])}`;
  const units = () => random.list(1, 3, unit).join(" ");
  const over = (calls, make) => ({
    sql: `SELECT ${calls.map((call, index) => `${call} AS c${index}`).join(", ")} FROM t`,
    table: { schema: "s STRING", rows: random.list(30, 30, () => [make()]) },
  });
  const value = `try_cast(s AS ${type})`;
  const number = random.pick(["TINYINT", "INT", "BIGINT", "DECIMAL(12,2)"]);
  const other = typeWithText(random).fields;
  return random.oneOf(
    () => ({ sql: `SELECT INTERVAL ${random.pick(["", "-"])}'${digits()}' ${fields} AS c0` }),
    () => ({ sql: `SELECT INTERVAL ${random.chance(0.7) ? units() : `'${units().replaceAll("'", "")}'`} AS c0` }),
    () => ({ sql: `SELECT CAST(${sqlString(text())} AS ${type}) AS c0` }),
    () => over([value, `try_cast(${value} AS ${number})`, `to_json(map(1, array(${value})))`], text),
    () => over([`CAST(${value} AS INTERVAL ${other})`], text),
    () => over([`from_json(to_json(struct(s)), 's ${type}').s`], text),
    () => over([`try_cast(try_cast(s AS ${number}) AS ${type})`], () => `${random.pick(["", "-"])}${random.digits(1, 11)}`),
    () => over(["try_cast(s AS INTERVAL)", "to_json(array(try_cast(s AS INTERVAL)))"], () => damaged(random, units(), " -.1s")),
  );
}

function typed(random) {
  const operand = () => `{${random.pick([...INTERVAL_LITERALS, "DATE '2024-03-10'", "TIMESTAMP '2024-03-10 12:00:00'", "2"])}}`;
  const calls = [
    ...[..."+++---*/%<=", "div"].map((operator) => `${operand()} ${operator} ${operand()}`),
    ...["try_add", "try_subtract", "try_multiply", "try_divide", "greatest"].map((name) => `${name}(${operand()}, ${operand()})`),
    `sequence({DATE '2024-03-08'}, {DATE '2024-03-10'}${random.pick(["", ", {INTERVAL 1 DAY}"])})`,
    `${random.pick(["abs", "negative", "positive"])}(${operand()})`,
    `extract(${random.pick([...FIELDS, "week"])} FROM {NULL})`,
    "make_interval({1}, 2, 3, 4, 5, {6}, {7})",
    "make_dt_interval({1}, 2, 3, {4})",
    "make_ym_interval({1}, {2})",
  ];
  return withOtherTypes(random, calls, () => (random.chance(0.4) ? operand().slice(1, -1) : literalOrInterval(random)));
}

export default function question(random) {
  const timeZone = random.pick(ZONES);
  const ask = random.chance(0.03) ? summarised : random.pick([overIntervals, overIntervals, typed, written, written]);
  return { ...ask(random, timeZone), options: { ansi: random.chance(0.5), timeZone } };
}
