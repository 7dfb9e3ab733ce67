// Random types, each with its DDL and a maker of values in the recorded notation. Values crowd the edges of their types.
import { castableText } from "./castable-text.mjs";

const MILLIS_PER_DAY = 86_400_000;
const BITS = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 };
const EDGE_DOUBLES = [
  0,
  0.5,
  1,
  1.005,
  2.5,
  0.1,
  1e7,
  1e-3,
  127.9,
  128,
  32768,
  2 ** 31,
  2 ** 31 - 0.5,
  2 ** 63,
  1e23,
  2e23,
  9.2e12,
];
const EXTREME_DOUBLES = [5e-324, 1e-323, 1.4e-45, 3.4028235e38, Number.MAX_VALUE, Number.POSITIVE_INFINITY, Number.NaN];
/** Moments beside changes of the clocks, and the ends of common calendars. */
const EDGE_MOMENTS = [
  "1970-01-01",
  "2024-03-10T10:00Z",
  "2024-11-03T09:00Z",
  "2018-11-04T03:00Z",
  "1582-10-10",
  "0001-01-03",
  "9999-12-29",
];

const signed = (random, size) => (random.chance(0.4) ? -size : size);

function integer(random, bits) {
  const edge = 2n ** BigInt(random.pick([7, 15, 24, 31, 53, 63, bits - 1].filter((power) => power < bits)));
  const size = random.oneOf(
    () => BigInt(random.integer(0, 3)),
    () => BigInt(random.integer(0, 120)),
    () => edge + BigInt(random.integer(-2, 1)),
    () => BigInt(random.digits(1, 19)),
  );
  const value = BigInt.asIntN(bits, signed(random, size));
  return bits === 64 ? { bigint: `${value}` } : Number(value);
}

function floatingPoint(random, round) {
  const size = random.oneOf(
    () => random.pick(EDGE_DOUBLES),
    () => random.pick(EXTREME_DOUBLES),
    () => random.integer(0, 4),
    () => Number(`${random.digits(1, 4)}.${random.digits(0, 3)}5`),
    () => random.next() * 10 ** random.integer(-12, 25),
    () => 2 ** random.integer(-149, 127),
  );
  const value = round(signed(random, size));
  if (Object.is(value, -0)) return { number: "-0" };
  // A large number left bare would reach Arrow as an integer, which it refuses for a float.
  return Math.abs(value) < 2 ** 24 ? value : { number: `${value}` };
}

function decimal(random, precision, scale) {
  const digits = random.oneOf(
    () => random.digits(1, precision),
    () => random.digits(1, Math.min(precision, scale + 2)),
    () => "9".repeat(random.integer(1, precision)),
    () => `${random.pick("0125")}`.padEnd(Math.min(precision, scale + random.integer(0, 1)), "0"),
  );
  const padded = `${BigInt(digits)}`.padStart(scale + 1, "0");
  const text = scale === 0 ? padded : `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  return { decimal: BigInt(digits) !== 0n && random.chance(0.4) ? `-${text}` : text };
}

function moment(random) {
  const offset = random.oneOf(
    () => 0,
    () => random.integer(-2000, 2000),
    () => random.integer(-20, 20) * 1_800_000,
  );
  return (random.chance(0.6) ? Date.parse(random.pick(EDGE_MOMENTS)) : random.integer(-4e12, 4e12)) + offset;
}

function decimalType(random) {
  const precision = random.pick([1, 2, 3, 5, 10, 18, 19, 20, 28, 37, 38, 38, random.integer(1, 38)]);
  const scale = random.pick([0, Math.min(2, precision), precision, random.integer(0, precision)]);
  return { ddl: `DECIMAL(${precision},${scale})`, value: () => decimal(random, precision, scale) };
}

export function numericType(random) {
  const ddl = random.pick([...Object.keys(BITS), "FLOAT", "DOUBLE", "DECIMAL", "DECIMAL", "DECIMAL"]);
  if (ddl === "DECIMAL") return decimalType(random);
  if (ddl in BITS) return { ddl, value: () => integer(random, BITS[ddl]) };
  return { ddl, value: () => floatingPoint(random, ddl === "FLOAT" ? Math.fround : Number) };
}

/** Strings, most of which look like values of the type `resembling`. */
export function stringType(random, resembling = "") {
  return { ddl: "STRING", value: () => castableText(random, resembling) };
}

export const booleanType = (random) => ({ ddl: "BOOLEAN", value: () => random.chance(0.5) });

export function dateType(random) {
  return { ddl: "DATE", value: () => ({ date: Math.floor(moment(random) / MILLIS_PER_DAY) * MILLIS_PER_DAY }) };
}

export function atomicType(random) {
  if (random.chance(0.45)) return numericType(random);
  return random.oneOf(
    () => stringType(random),
    () => stringType(random, "INT"),
    () => booleanType(random),
    () => dateType(random),
    () => ({ ddl: "TIMESTAMP", value: () => ({ timestamp: moment(random) }) }),
    () => ({ ddl: "TIMESTAMP_NTZ", value: () => ({ timestamp: moment(random) }) }),
    () => ({
      ddl: "BINARY",
      value: () => ({ bytes: random.list(0, 3, () => random.pick(["00", "31", "61", "c3a9"])).join("") }),
    }),
  );
}

export const orNull = (random, type) => (random.chance(0.12) ? null : type.value());

// A JavaScript Map cannot have -0 for a key.
const asKey = (value) => (value.number === "-0" ? 0 : value);

/** A function that nests two types in an array, map or struct; or, most often, just gives the first. */
export function nesting(random, probability) {
  if (!random.chance(probability)) return (item) => item;
  const inner = nesting(random, 0.25);
  const arrayOf = (item) => ({ ddl: `ARRAY<${item.ddl}>`, value: () => random.list(0, 2, () => orNull(random, item)) });
  const mapOf = (item, key) => ({
    ddl: `MAP<${key.ddl},${item.ddl}>`,
    value: () => ({ map: random.list(0, 1, () => [asKey(key.value()), orNull(random, item)]) }),
  });
  const structOf = (item, other) => {
    const name = random.pick("pppppPr");
    return {
      ddl: `STRUCT<${name}:${item.ddl},q:${other.ddl}>`,
      value: () => ({ struct: { [name]: orNull(random, item), q: orNull(random, other) } }),
    };
  };
  const outer = random.pick([arrayOf, arrayOf, mapOf, structOf, structOf]);
  return (item, other) => outer(inner(item, other), other);
}

/** A table whose columns are a, b, c and so on. Neighbours of one type are often equal. */
export function tableOf(random, types, rowCount) {
  const row = () => {
    const values = types.map((type) => orNull(random, type));
    return values.map((value, index) => (types[index].ddl === types[0].ddl && random.chance(0.25) ? values[0] : value));
  };
  return {
    schema: types.map(({ ddl }, index) => `${"abcd"[index]} ${ddl}`).join(", "),
    rows: random.list(rowCount, rowCount, row),
  };
}

/** A column's name or, now and then, a literal. */
export function operand(random, column) {
  if (random.chance(0.8)) return column;
  return random.pick([
    "NULL",
    "0",
    "1",
    "2",
    "-1",
    "100",
    "1Y",
    "12S",
    "3L",
    "3000000000",
    "1.5",
    "0.00",
    "2.5D",
    "0.5F",
    "'1'",
    "'1.5'",
    "true",
    "CAST(2 AS INT)",
  ]);
}

export function settings(random) {
  return { ansi: random.chance(0.5), timeZone: random.pick(["UTC", "America/Los_Angeles", "America/Sao_Paulo", "+05:30"]) };
}
