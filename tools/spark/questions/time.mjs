import { sqlString } from "../random.mjs";
import { damaged } from "./parts/damage.mjs";
import { castText, DATE_ZONES, instant, patternWithTexts, writingPattern } from "./parts/date-patterns.mjs";
import { typedLiteral } from "./parts/operands.mjs";

const ROWS = 30;
const LOCALES = ["en-GB", "de-DE", "fr-FR", "it", "nl-BE", "pl", "pt-BR", "ru-RU", "sv", "tr-TR"];

const asText = (expression) => `CAST(${expression} AS STRING)`;
const textTable = (random, text) => ({
  schema: "s STRING",
  rows: random.list(ROWS, ROWS, () => [random.chance(0.25) ? damaged(random, text(), "0123456789+-:. TZ") : text()]),
});
const instantTable = (random, isRecent) => ({
  schema: "n BIGINT",
  rows: random.list(ROWS, ROWS, () => [{ bigint: String(instant(random, isRecent)) }]),
});

function formatting(random) {
  const pattern = writingPattern(random);
  const columns = [`date_format(timestamp_micros(n), ${sqlString(pattern)})`, asText("timestamp_micros(n)")];
  return { sql: `SELECT ${columns.join(", ")} FROM t`, table: instantTable(random, pattern.includes("z")) };
}

function writingJson(random) {
  const [type, option] = random.pick([
    ["DATE", "dateFormat"],
    ["TIMESTAMP", "timestampFormat"],
    ["TIMESTAMP_NTZ", "timestampNTZFormat"],
  ]);
  const pattern = writingPattern(random).replaceAll("z", "X");
  const locale = /[OQq]|ZZZZ/.test(pattern) || random.chance(0.6) ? "en-US" : random.pick(LOCALES);
  const options = `map('${option}', ${sqlString(pattern)}, 'locale', '${locale}', 'timeZone', '${random.pick(DATE_ZONES)}')`;
  return { sql: `SELECT to_json(array(CAST(timestamp_micros(n) AS ${type})), ${options}) FROM t`, table: instantTable(random) };
}

function parsing(random) {
  const { pattern, text } = patternWithTexts(random);
  const name = random.pick(["to_timestamp", "to_timestamp", "try_to_timestamp", "to_date", "to_timestamp_ntz"]);
  return { sql: `SELECT ${asText(`${name}(s, ${sqlString(pattern)})`)} FROM t`, table: textTable(random, text), ansi: false };
}

function readingJson(random) {
  const { pattern, text } = patternWithTexts(random);
  const [type, option] = random.pick([
    ["DATE", "dateFormat"],
    ["TIMESTAMP", "timestampFormat"],
    ["TIMESTAMP_NTZ", "timestampNTZFormat"],
  ]);
  const parsed = `from_json(to_json(struct(s)), 's ${type}', map('${option}', ${sqlString(pattern)})).s`;
  return { sql: `SELECT ${asText(parsed)} FROM t`, table: textTable(random, text) };
}

function casting(random) {
  const columns = ["to_date(s)", "to_timestamp(s)", "to_timestamp_ntz(s)"].map(asText);
  return { sql: `SELECT ${columns.join(", ")} FROM t`, table: textTable(random, () => castText(random)), ansi: false };
}

function typing(random) {
  const name = random.pick(["to_date", "to_timestamp", "try_to_timestamp", "try_to_date", "to_timestamp_ntz", "date_format"]);
  const pattern = random.pick(["'yyyy-MM-dd'", "'yyyy-MM-dd'", "'y'", "NULL", typedLiteral(random)]);
  const call = random.pick([
    `${name}(${typedLiteral(random)})`,
    `${name}(${typedLiteral(random)}, ${pattern})`,
    `timestamp_${random.pick(["seconds", "seconds", "millis", "micros"])}(${typedLiteral(random)})`,
  ]);
  return { sql: `SELECT ${asText(call)}, CASE WHEN false THEN ${call} END` };
}

export default function question(random) {
  const { ansi = random.chance(0.6), ...asked } = random.pick([
    formatting,
    writingJson,
    parsing,
    parsing,
    readingJson,
    casting,
    typing,
  ])(random);
  return { ...asked, options: { ansi, timeZone: random.pick(DATE_ZONES) } };
}
