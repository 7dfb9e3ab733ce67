import { sqlString } from "../random.mjs";
import { documentTable, KEYS, optionsArgument } from "./parts/documents.mjs";
import { containerType, ddlOf } from "./parts/json-types.mjs";
import { decimalText, LIMIT_OPTIONS, READ_OPTIONS, timeText } from "./parts/read-options.mjs";

const VOCABULARY = { names: ["a", "b", "c", "id", "a b", "é"], keyKinds: ["STRING"] };
const OPTIONS = {
  ...READ_OPTIONS,
  dateFormat: ["dd/MM/yyyy", "yyyy-MM-dd", "yyyy"],
  timestampNTZFormat: ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXX]", "dd/MM/yyyy"],
  enableDateTimeParsingFallback: ["true", "false"],
};
const NON_NUMERIC = ["NaN", "Infinity", "-Infinity", "+Infinity", "+INF", "-INF", "INF", "nan", "1.5", ""];
const BASE64_PIECES = ["QUJD", "+/8A", "QQ==", "QUI=", "QQ", "QUI", "Q", "QQ=", " ", "\\n", "\\/w==", "-_8A", "="];

export default function question(random) {
  const type = containerType(random, 3, VOCABULARY);
  const isStruct = type.kind === "STRUCT";
  const corrupt = isStruct && random.chance(0.3) ? [{ name: "_corrupt_record", type: { kind: "STRING" } }] : [];
  const schema = isStruct ? { ...type, fields: [...type.fields, ...corrupt] } : type;
  const failsFast = random.chance(0.06);
  // Each row that raises an error costs queries of its own, and Spark breaks down on a bad TIMESTAMP_NTZ outside any struct or map.
  const mayRaise = failsFast || /^(ARRAY<)+TIMESTAMP_NTZ/.test(ddlOf(schema));
  const parsed = `from_json(_raw, ${sqlString(ddlOf(schema))}${optionsOf(random, failsFast)})`;
  // Using only some fields tempts an optimiser to prune the others.
  const fields = isStruct && random.chance(0.4) ? random.list(1, 2, () => `.\`${random.pick(schema.fields).name}\``) : [""];
  return {
    sql: `SELECT ${fields.map((field, index) => `${parsed}${field} AS v${index}`).join(", ")} FROM t`,
    table: documentTable(random, (writer) => valueFor(writer, type, random.pick([0, 0, 0.15])), mayRaise ? 4 : 60),
    options: { timeZone: random.pick(["UTC", "UTC", "Europe/Berlin"]) },
  };
}

function optionsOf(random, failsFast) {
  if (failsFast) return ", map('mode', 'FAILFAST')";
  return random.chance(0.08)
    ? optionsArgument(random, LIMIT_OPTIONS, 0.5)
    : optionsArgument(random, OPTIONS, random.pick([0, 0.1, 0.4]));
}

/** JSON that fits the type, except that each value is any other with the chance `misfit`. */
function valueFor(writer, type, misfit) {
  const { random } = writer;
  if (random.chance(misfit)) return writer.value(2);
  if (random.chance(0.05)) return "null";
  const element = () => valueFor(writer, type.element, misfit);
  switch (type.kind) {
    case "STRUCT": {
      const fitting = ({ name, type }) => [name, valueFor(writer, type, misfit)];
      const entry = () => (random.chance(0.85) ? fitting(random.pick(type.fields)) : [random.pick(["x", "A"]), writer.value(2)]);
      return writer.object(random.list(0, type.fields.length + 2, entry));
    }
    case "ARRAY":
      return writer.array(random.list(0, 3, element));
    case "MAP":
      return writer.object(random.list(0, 3, () => [random.pick(KEYS), element()]));
    default:
      return scalarFor(writer, type.kind);
  }
}

function scalarFor(writer, kind) {
  const { random } = writer;
  const seldom = (rare, usual) => (random.chance(0.25) ? rare() : usual());
  const number = () => writer.number();
  const string = (text) => () => writer.quoted(text);
  switch (kind) {
    case "STRING":
      return seldom(
        () => writer.value(2),
        () => writer.string(),
      );
    case "BOOLEAN":
      return random.pick(["true", "false"]);
    case "FLOAT":
    case "DOUBLE":
      return seldom(string(random.pick(NON_NUMERIC)), number);
    case "DECIMAL":
      return random.oneOf(string(decimalText(random)), number);
    case "BINARY":
      return seldom(string(random.list(0, 3, () => random.pick(BASE64_PIECES)).join("")), string("QUJD+/8AQQ=="));
    case "TIMESTAMP":
      return seldom(number, string(timeText(random)));
    case "DATE":
    case "TIMESTAMP_NTZ":
      return writer.quoted(timeText(random));
    default:
      return seldom(number, () => String(random.integer(-128, 127)));
  }
}
