/** Arbitrary JSON texts, and queries that have a fair chance of finding something in them. */
import fc from "fast-check";

/** `FUZZ_SEED=7 FUZZ_SCALE=50 npx vitest run test/scan` searches further than the quick run that CI makes. */
export function runs(count) {
  return { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: count * Number(process.env.FUZZ_SCALE ?? 1) };
}

const KEYS = [
  "a",
  "b",
  "c",
  "é",
  "a.b",
  "key_of_nine",
  "a key longer than sixteen bytes 1",
  "a key longer THAN sixteen bytes 1",
  "🚀",
];
const key = fc.oneof(
  { arbitrary: fc.constantFrom("a", "b", "c"), weight: 4 },
  { arbitrary: fc.constantFrom(...KEYS), weight: 1 },
);
const joined = (item, maxLength, separator = "") => fc.array(item, { maxLength }).map((items) => items.join(separator));
const unitEscape = (unit) => `\\u${unit.toString(16).padStart(4, "0")}`;
const escapeAll = (text) => text.replace(/[\s\S]/g, (unit) => unitEscape(unit.charCodeAt(0)));

const PIECES = [
  "x",
  "fifteen bytes..",
  "y".repeat(57),
  " ",
  "é",
  "東京",
  "🚀",
  "\u2028",
  "\ufeff",
  "\uffff",
  "\x7f",
  "'",
  "{",
  "]",
  ",",
  ":",
];
const ESCAPES = [
  '\\"',
  "\\\\",
  "\\/",
  "\\b",
  "\\f",
  "\\n",
  "\\r",
  "\\t",
  "\\u00E9",
  "\\ud83d\\uDE80",
  "\\u0022",
  "\\u005c",
  "\\u6771",
];
const piece = fc.oneof(
  fc.constantFrom(...PIECES),
  fc.constantFrom(...ESCAPES),
  fc.integer({ min: 0, max: 0x81 }).map(unitEscape),
);
const TYPED_TEXTS = ["2024-02-29", "2024-02-29T01:02:03.456789Z", "2024-02-29T01:02:03", "yv4=", "1.5", "NaN", ""];
const string = fc.oneof(joined(piece, 6), fc.constantFrom(...TYPED_TEXTS)).map((content) => `"${content}"`);

const digits = (maxLength) =>
  fc.array(fc.constantFrom(..."00019876543"), { minLength: 1, maxLength, size: "max" }).map((list) => list.join(""));
const whole = fc.oneof(digits(3), digits(9), digits(22)).map((text) => text.replace(/^0+(?=\d)/, ""));
const optional = (arbitrary, freq) => fc.option(arbitrary, { nil: "", freq });
const exponent = fc.tuple(fc.constantFrom("e", "E", "e+", "e-", "E-"), digits(2)).map((parts) => parts.join(""));
const EDGES = [
  127n,
  128n,
  32767n,
  32768n,
  2n ** 31n - 1n,
  2n ** 31n,
  2n ** 31n + 1n,
  2n ** 53n + 1n,
  2n ** 63n - 1n,
  2n ** 63n,
  2n ** 63n + 1n,
  2n ** 64n,
];
const writtenNumber = fc
  .tuple(
    fc.constantFrom("", "", "-"),
    fc.oneof(whole, whole, whole, fc.constantFrom(...EDGES.map(String))),
    optional(
      fc.oneof(digits(4), digits(18)).map((text) => `.${text}`),
      2,
    ),
    fc.oneof(fc.constant(""), fc.constant(""), fc.constant(""), exponent),
  )
  .map((parts) => parts.join(""));

/** A double's own digits, with perhaps more than it needs, as other languages print them. */
const printedDouble = fc
  .tuple(
    fc.double({ min: 1, max: 10, noNaN: true }),
    fc.integer({ min: -8, max: 19 }),
    fc.constantFrom(undefined, 16, 17, 18, 19),
  )
  .map(([digits, power, precision]) => (digits * 10 ** power).toPrecision(precision));
export const number = fc.oneof(writtenNumber, writtenNumber, printedDouble);

const word = fc.constantFrom("null", "true", "false");
const keyText = fc.oneof({ arbitrary: key, weight: 9 }, { arbitrary: key.map(escapeAll), weight: 1 });
const decodedKey = ([text]) => JSON.parse(`"${text}"`);

const { container } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4, depthIdentifier: "json" }, number, string, word, tie("container"), tie("container")),
  container: fc.oneof(tie("object"), tie("object"), tie("array")),
  array: fc.array(tie("value"), { maxLength: 3 }).map((items) => ({ items })),
  object: fc.uniqueArray(fc.tuple(keyText, tie("value")), { maxLength: 4, selector: decodedKey }).map((entries) => ({ entries })),
}));

/** Each style is the text around a value, after a comma and after a colon. */
const style = fc.constantFrom(["", "", ""], ["", " ", " "], [" ", "\t ", "  "], ["\r", "", " "]);

function write(value, spaces) {
  if (typeof value === "string") return value;
  const [around, comma, colon] = spaces;
  const inner = (item) => around + write(item, spaces) + around;
  if (value.items) return `[${value.items.map(inner).join(`,${comma}`)}${around}]`;
  return `{${value.entries.map(([name, item]) => `${around}"${name}"${around}:${colon}${inner(item)}`).join(`,${comma}`)}${around}}`;
}

/** Strict JSON with no repeated key, on one line: what the scanner must never give up on. */
export const ordinaryDocument = fc.tuple(container, style).map(([value, spaces]) => spaces[0] + write(value, spaces));

const INTRUDERS = [
  ..."\"'\\{}[],: \n\t\0\x1f0-+.eEtnu/",
  '"a":1,',
  "\\ud83d",
  "\\ude80",
  "\ud83d",
  "\ude80",
  "\\u00",
  "NaN",
  "e999",
  "[".repeat(600),
];

function damage([text, place, removed, inserted]) {
  const at = place % (text.length + 1);
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** Ordinary, cut short, or with a little put in or taken out. */
export const anyDocument = fc.oneof(
  ordinaryDocument,
  fc.tuple(ordinaryDocument, fc.nat(), fc.constantFrom(0, 0, 1, 2, 1e6), optional(fc.constantFrom(...INTRUDERS), 3)).map(damage),
);

const step = fc.oneof(
  { arbitrary: key.map((name) => `['${name}']`), weight: 5 },
  { arbitrary: fc.constantFrom("[0]", "[1]", "[2]", "[*]", "[*]"), weight: 3 },
);
const pathCall = joined(step, 4).map((steps) => `get_json_object(_raw, "$${steps}")`);
const tupleCall = fc
  .array(key, { minLength: 1, maxLength: 3 })
  .map((names) => `json_tuple(_raw, ${names.map((name) => `'${name}'`)})`);

const SCALARS = [
  "STRING",
  "STRING",
  "STRING",
  "BOOLEAN",
  "TINYINT",
  "INT",
  "BIGINT",
  "DOUBLE",
  "DOUBLE",
  "FLOAT",
  "DECIMAL(20,3)",
  "DATE",
  "TIMESTAMP",
  "BINARY",
];
const { schema } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2, depthIdentifier: "type" },
    fc.constantFrom(...SCALARS),
    fc.constantFrom(...SCALARS),
    tie("schema"),
  ),
  schema: fc.oneof(
    tie("struct"),
    tie("struct"),
    tie("type").map((type) => `ARRAY<${type}>`),
    tie("type").map((type) => `MAP<STRING,${type}>`),
  ),
  struct: fc
    .tuple(
      tie("type"),
      fc.uniqueArray(
        fc.tuple(
          key.filter((name) => name !== "a"),
          tie("type"),
        ),
        { maxLength: 2, selector: ([name]) => name },
      ),
    )
    .map(([first, rest]) => `STRUCT<${[["a", first], ...rest].map(([name, type]) => `\`${name}\`:${type}`)}>`),
}));

/** `from_json`, whole or down to some field `a`, where only that is built. */
const schemaCall = fc.tuple(schema, fc.nat(2)).map(([type, depth]) => {
  const fields = /^(?:(?:ARRAY<)?STRUCT<`a`:)*/.exec(type)[0].split("STRUCT").length - 1;
  const steps = Math.min(depth, fields, type.startsWith("ARRAY") || type.includes(":ARRAY") ? 1 : 2);
  return `from_json(_raw, '${type}')${".a".repeat(steps)}`;
});

const inspection = fc.constantFrom("json_object_keys(_raw)", "json_array_length(_raw)", "_raw");
const nestedCall = fc.tuple(pathCall, pathCall).map(([outer, inner]) => outer.replace("_raw", () => inner));
const list = (item) => fc.array(item, { minLength: 1, maxLength: 4 }).map((items) => items.join(", "));

export const pathQuery = list(fc.oneof(pathCall, pathCall, tupleCall));
export const anyQuery = list(fc.oneof(pathCall, pathCall, tupleCall, schemaCall, schemaCall, inspection, nestedCall));
export const recordSchema = schema.filter((type) => type.startsWith("STRUCT")).map((type) => type.slice("STRUCT<".length, -1));

const small = fc.integer({ min: -300, max: 300 }).map(String);
const fitting = (type, values) => fc.constant({ type, values: fc.option(values, { nil: "null", freq: 6 }) });
const { struct: fittingStruct } = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3, depthIdentifier: "fitting" },
    fc.oneof(
      fitting("STRING", fc.oneof(string, string, number, ordinaryDocument)),
      fitting("BOOLEAN", word),
      fitting("INT", fc.oneof(small, fc.constant("-0"))),
      fitting("DOUBLE", fc.oneof(small, printedDouble)),
    ),
    tie("struct"),
    tie("any").chain(({ type, values }) =>
      fitting(
        `ARRAY<${type}>`,
        joined(values, 3, ", ").map((items) => `[${items}]`),
      ),
    ),
  ),
  struct: fc
    .uniqueArray(fc.tuple(key, tie("any")), { minLength: 1, maxLength: 3, selector: ([name]) => name })
    .chain((fields) => {
      const entries = fc.tuple(...fields.map(([name, { values }]) => values.map((value) => `"${name}":${value}`)));
      const objects = entries.chain((all) => fc.shuffledSubarray(all)).map((some) => `{${some}}`);
      return fitting(`STRUCT<${fields.map(([name, { type }]) => `\`${name}\`:${type}`)}>`, objects);
    }),
}));

/** A nested schema, and rows that fit it and so stay on the fast path. */
export const fittingRecords = fittingStruct.chain(({ type, values }) =>
  fc.tuple(fc.constant(type.slice("STRUCT<".length, -1)), fc.array(values, { minLength: 20, maxLength: 30 })),
);
