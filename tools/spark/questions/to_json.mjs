import { optionsArgument } from "./parts/documents.mjs";
import { containerType, ddlOf } from "./parts/json-types.mjs";

const VOCABULARY = {
  names: ["b", "a", "Z", "id", "a b", "é", 'q"\\', "😀", "\uffe0"],
  keyKinds: ["STRING", "STRING", "STRING", "INT", "BIGINT", "BOOLEAN", "DOUBLE", "FLOAT", "DATE", "TIMESTAMP", "DECIMAL"],
};
const EITHER = ["true", "true", "false"];
const OPTIONS = {
  pretty: EITHER,
  sortKeys: EITHER,
  ignoreNullFields: ["false", "false", "true"],
  writeNonAsciiCharacterAsCodePoint: EITHER,
  dateFormat: ["dd/MM/yyyy", "EEE, d MMM yy", "yyyy-DDD 'é\"'", "G yyyy QQ"],
  timestampFormat: ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX", "h:mm a Z", "yyyyMMdd VV"],
  timestampNTZFormat: ["yyyy-MM-dd HH:mm:ss.SSSSSS", "HH:mm", "d MMMM yyyy"],
  timeZone: ["America/New_York", "Asia/Kolkata", "-03:30", "UTC"],
  locale: ["en-US", "en-GB", "de-DE"],
  noSuchOption: ["x"],
};
const TEXTS = [
  "",
  "x",
  "hello",
  '"',
  "\\",
  "/",
  "\n\t\r\b\f",
  "\u0000",
  "\u001f",
  "\u007f",
  "\u0080",
  "é",
  "日本",
  "😀",
  "\u2028",
  "\uffe0",
];
const DOUBLES = [0, 1, -1.5, 0.1, 1e7, 9999999, 0.001, 0.0009, 2e23, 1e-45, 3.4e38, 123456789012];
const MILLIS_PER_DAY = 86_400_000;

export default function question(random) {
  const type = containerType(random, 3, VOCABULARY);
  return {
    sql: `SELECT to_json(v${optionsArgument(random, OPTIONS, random.pick([0, 0.15, 0.4]))}) AS json FROM t`,
    table: { schema: `v ${ddlOf(type)}`, rows: random.list(30, 30, () => [valueOrNull(random, type)]) },
    options: { timeZone: random.pick(["UTC", "UTC", "Europe/Berlin"]) },
  };
}

function valueOrNull(random, type) {
  return random.chance(0.12) ? null : randomValue(random, type);
}

/** In the notation of recorded values. */
function randomValue(random, type) {
  const signed = (bits) =>
    random.pick([0, -(2 ** bits), 2 ** bits - 1, random.integer(-100, 100), random.integer(0, 2 ** bits - 1)]);
  switch (type.kind) {
    case "STRUCT":
      return { struct: Object.fromEntries(type.fields.map((field) => [field.name, valueOrNull(random, field.type)])) };
    case "ARRAY":
      return random.list(0, 3, () => valueOrNull(random, type.element));
    case "MAP": {
      const keys = new Set(random.list(0, 4, () => JSON.stringify(randomValue(random, type.key))));
      // A JavaScript Map, which is how the package takes a map, cannot hold this key.
      keys.delete('{"number":"-0"}');
      return { map: [...keys].map((key) => [JSON.parse(key), valueOrNull(random, type.element)]) };
    }
    case "STRING":
      return random.list(1, 3, () => random.pick(TEXTS)).join("");
    case "BOOLEAN":
      return random.chance(0.5);
    case "TINYINT":
      return signed(7);
    case "SMALLINT":
      return signed(15);
    case "INT":
      return signed(31);
    case "BIGINT":
      return { bigint: String(BigInt.asIntN(64, BigInt(random.digits(1, 20)))) };
    case "FLOAT":
      return floating(random, Math.fround, 37);
    case "DOUBLE":
      return floating(random, Number, 300);
    case "DECIMAL":
      return decimal(random, type);
    case "BINARY":
      return { bytes: Buffer.from(random.list(0, random.pick([5, 80]), () => random.integer(0, 255))).toString("hex") };
    case "DATE":
      return { date: day(random) * MILLIS_PER_DAY };
    default:
      return { timestamp: day(random) * MILLIS_PER_DAY + random.integer(0, 86_399) * 1000 + random.pick([0, 120, 999]) };
  }
}

function floating(random, round, widestExponent) {
  if (random.chance(0.1)) return { number: random.pick(["NaN", "Infinity", "-Infinity", "-0"]) };
  const exponent = random.chance(0.7) ? random.integer(-4, 8) : random.integer(-widestExponent, widestExponent);
  const value = round(random.chance(0.3) ? random.pick(DOUBLES) : Number(`0.${random.digits(1, 17)}e${exponent}`));
  // Tagged, so that a whole number reaches Spark as a floating one.
  return { number: String(value) };
}

function decimal(random, { precision, scale }) {
  const unscaled = BigInt(random.digits(1, precision));
  const digits = String(unscaled).padStart(scale + 1, "0");
  const sign = unscaled > 0n && random.chance(0.3) ? "-" : "";
  return { decimal: sign + (scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`) };
}

function day(random) {
  return random.chance(0.8) ? random.integer(-25_000, 25_000) : random.integer(-700_000, 2_900_000);
}
