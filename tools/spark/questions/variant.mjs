import { sqlString } from "../random.mjs";
import { damaged, document, documentTable, KEYS } from "./parts/documents.mjs";

const SCALAR_TYPES =
  `BOOLEAN TINYINT SMALLINT INT BIGINT BIGINT FLOAT DOUBLE DOUBLE DECIMAL(6,1) DECIMAL(38,0) DECIMAL(20,18) STRING
  STRING STRING BINARY DATE TIMESTAMP TIMESTAMP_NTZ`.split(/\s+/);
const NESTED_TYPES = ["ARRAY<INT>", "ARRAY<STRING>", "MAP<STRING,DOUBLE>", "STRUCT<a:BIGINT,A:STRING,b:ARRAY<BOOLEAN>>"];
const CASTABLE_TEXTS = [
  "12",
  " 7 ",
  "1.5",
  "1e3",
  "true",
  "no",
  "NaN",
  "2024-02-29",
  "2024-03-10T02:30:00",
  "1969-12-31 23:59:59.5+01:00",
];
const CLOSE_NUMBERS = [
  "0.99999999999999999999",
  "127.9",
  "-128.5",
  "100.0",
  "0.000",
  "9223372036854.775807",
  "9223372036855",
  "1e-5",
];
const TYPED_VALUES = [
  ...[
    "1",
    "7Y",
    "-3000000000L",
    "1.50",
    "100.00",
    "0.1F",
    "1e7D",
    "double('NaN')",
    "float('-Infinity')",
    "'é\\n'",
    "'12'",
    "true",
  ],
  ...[
    "X'00ff'",
    "DATE'2024-02-29'",
    "DATE'+12024-02-29'",
    "TIMESTAMP'2024-03-10 02:30:00.120'",
    "TIMESTAMP'1800-01-01 00:00:00'",
  ],
  ...[
    "TIMESTAMP'1969-12-31 23:59:58.5'",
    "TIMESTAMP_NTZ'2024-11-03 01:30:00'",
    "array(1, NULL)",
    "array(0.5F)",
    "CAST(NULL AS INT)",
  ],
  ...["12345678901234567890123.456", "parse_json('null')", `parse_json('{"a":[1]}')`],
];
const ZONES = ["UTC", "UTC", "America/Los_Angeles", "Asia/Kolkata"];
const V = "try_parse_json(_raw)";

export default function question(random) {
  const kind = random.pick([whole, paths, paths, paths, casts, casts, edits, edits, schemas, typed, exploded, table, table]);
  return { ...kind(random), options: { ansi: random.chance(0.75), timeZone: random.pick(ZONES) } };
}

function stepsOf(random, fewest = 0) {
  return random.list(fewest, 3, () => (random.chance(0.7) ? random.pick(KEYS) : random.integer(0, 2)));
}

function pathText(random, steps) {
  const stepText = (step) => {
    if (typeof step === "number") return `[${step}]`;
    return step.includes(".") || random.chance(0.2) ? `['${step}']` : `.${step}`;
  };
  return `$${steps.map(stepText).join("")}`;
}

function colonText(steps) {
  const stepText = (step) => (typeof step === "number" ? `[${step}]` : /^\w+$/.test(step) ? `.${step}` : `['${step}']`);
  return `:${steps.map(stepText).join("").replace(/^\./, "")}`;
}

/** A value that the path is likely to reach, with `leaf()` at its end. */
function along(writer, [step, ...rest], leaf = () => writer.value(2)) {
  const { random } = writer;
  if (step === undefined || random.chance(0.08)) return leaf();
  if (typeof step === "number") return writer.array(random.list(0, 4, () => along(writer, rest, leaf)));
  const others = random
    .list(0, 2, () => [random.pick(KEYS), writer.value(1)])
    .filter(([key]) => key !== step || random.chance(0.2));
  return writer.object(others.toSpliced(random.integer(0, 2), 0, [step, along(writer, rest, leaf)]));
}

/** A row that fails costs Spark a few queries, so a question that can fail gets few rows. */
function over(random, select, write, mayFail = false) {
  return { sql: `SELECT ${select} FROM t`, table: documentTable(random, write, mayFail ? 8 : 60) };
}

function whole(random) {
  if (random.chance(0.25)) return over(random, "to_json(parse_json(_raw))", undefined, true);
  if (random.chance(0.3)) {
    const merged = ["", ":a", ":b"].map((path) => `schema_of_variant_agg(${V}${path})`).join(", ");
    return { sql: `SELECT ${merged} FROM t`, table: documentTable(random, undefined, random.pick([2, 5, 20])) };
  }
  const stripped = `variant_strip_nulls(${V}${random.pick(["", ", false"])})`;
  return over(random, `to_json(${V}), ${V}::STRING, schema_of_variant(${V}), to_json(${stripped}), is_valid_variant(${V})`);
}

function paths(random) {
  const steps = stepsOf(random, 1);
  const write = (writer) => along(writer, steps);
  if (random.chance(0.1)) {
    const path = () => (random.chance(0.4) ? damaged(random, pathText(random, steps)) : pathText(random, steps));
    const rows = random.list(8, 8, () => [document(random, write), path()]);
    return { sql: "SELECT to_json(variant_get(try_parse_json(j), p)) FROM t", table: { schema: "j STRING, p STRING", rows } };
  }
  const column = () => {
    const some = random.chance(0.7) ? steps : [...steps.slice(0, random.integer(0, 2)), ...stepsOf(random, 1).slice(0, 1)];
    const [found, type] = [`v${colonText(some)}`, random.pick([...SCALAR_TYPES, ...NESTED_TYPES])];
    return random.pick([
      `to_json(${found})`,
      `${found}::STRING`,
      `is_variant_null(${found})`,
      `${found} IS NULL`,
      `try_cast(${found} AS ${type})`,
      `try_variant_get(v, ${sqlString(pathText(random, some))}, '${type}')`,
    ]);
  };
  const columns = random.list(1, 4, (index) => `${column()} AS v${index}`);
  return { sql: `SELECT ${columns.join(", ")} FROM (SELECT ${V} AS v FROM t)`, table: documentTable(random, write) };
}

function castable(writer) {
  const { random } = writer;
  return random.oneOf(
    () => writer.number(),
    () => writer.number(),
    () => writer.value(1),
    () => `"${random.pick(CASTABLE_TEXTS)}"`,
    () => random.pick(CLOSE_NUMBERS),
  );
}

function casts(random) {
  const write = (writer) => along(writer, ["a"], () => castable(writer));
  const type = () => random.pick(random.chance(0.85) ? SCALAR_TYPES : NESTED_TYPES);
  if (random.chance(0.3)) return over(random, `${V}:a::${type()}`, write, true);
  return over(random, random.list(5, 5, (index) => `try_cast(${V}:a AS ${type()}) AS v${index}`).join(", "), write);
}

function edits(random) {
  const steps = stepsOf(random, 1);
  const path = () =>
    sqlString(pathText(random, [...steps.slice(0, random.integer(0, 3)), ...stepsOf(random, 1).slice(0, random.integer(1, 2))]));
  const edit = (prefix) => {
    const rest = `${V}, ${random.chance(0.5) ? sqlString(pathText(random, steps)) : path()}, ${random.pick(TYPED_VALUES)}`;
    return random.pick([
      `${prefix}variant_set(${rest}${random.pick(["", ", false"])})`,
      `${prefix}variant_insert(${rest})`,
      `${prefix}variant_array_append(${rest})`,
      `variant_delete(${V}, ${sqlString(pathText(random, steps))}, ${random.pick([path(), "NULL"])})`,
    ]);
  };
  const mayFail = random.chance(0.25);
  const columns = mayFail ? [edit("")] : random.list(3, 3, () => edit("try_"));
  return over(random, columns.map((column) => `to_json(${column})`).join(", "), (writer) => along(writer, steps), mayFail);
}

function schemas(random) {
  const schema = random.pick([
    "VARIANT",
    "a VARIANT, b INT, c VARIANT",
    "ARRAY<VARIANT>",
    "MAP<STRING,VARIANT>",
    "a STRUCT<b: VARIANT>, b STRING",
  ]);
  return over(random, `to_json(from_json(_raw, '${schema}'))`);
}

function typed(random) {
  const variant = () => `CAST(${random.pick(TYPED_VALUES)} AS VARIANT)`;
  const column = () =>
    random.pick([
      `try_cast(${variant()} AS ${random.pick(SCALAR_TYPES)})`,
      `try_cast(${variant()} AS ${random.pick(SCALAR_TYPES)})`,
      `to_json(named_struct('v', ${variant()}), map('pretty', '${random.chance(0.3)}', 'timeZone', '${random.pick(ZONES)}'))`,
      `schema_of_variant(CAST(array(${random.list(1, 3, variant)}) AS VARIANT))`,
      `to_json(to_variant_object(named_struct('b', ${random.pick(TYPED_VALUES)}, 'a', map('k', ${random.pick(TYPED_VALUES)}))))`,
      `CAST(array(${variant()}) AS STRING)`,
    ]);
  return { sql: `SELECT ${random.list(20, 20, (index) => `${column()} AS v${index}`).join(", ")}` };
}

function exploded(random) {
  const from = `t, LATERAL variant_explode${random.pick(["", "_outer"])}(${V}${random.pick(["", ":a"])}) e`;
  return { sql: `SELECT pos, key, to_json(value), value:a::STRING FROM ${from}`, table: documentTable(random, undefined, 30) };
}

function table(random) {
  const [steps, inner, explodes] = [stepsOf(random).slice(0, 2), stepsOf(random).slice(0, 2), random.chance(0.7)];
  const mayFail = random.chance(0.25);
  const path = () => `PATH ${sqlString(pathText(random, random.chance(0.6) ? inner : stepsOf(random).slice(0, 2)))}`;
  const column = (index) =>
    `c${index} ${random.pick([
      "FOR ORDINALITY",
      `${random.pick(["BOOLEAN", "INT", "STRING"])} EXISTS ${path()}`,
      `STRING ${path()}`,
      `${mayFail ? random.pick(SCALAR_TYPES) : "STRING"} ${path()}`,
    ])}`;
  const rowPath = sqlString(pathText(random, steps) + (explodes ? "[*]" : ""));
  const onError = random.pick(["", " NULL ON ERROR", mayFail ? " ERROR ON ERROR" : ""]);
  const row = (writer) => along(writer, inner, () => castable(writer));
  const write = (writer) =>
    along(writer, steps, () => (explodes ? writer.array(random.list(0, 3, () => row(writer))) : row(writer)));
  return {
    sql: `SELECT x.* FROM t, LATERAL JSON_TABLE(_raw, ${rowPath} COLUMNS (a STRING, ${random.list(1, 4, column).join(", ")})${onError}) x`,
    table: documentTable(random, write, mayFail ? 6 : 30),
  };
}
