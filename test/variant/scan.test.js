import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { anyDocument, number, ordinaryDocument, runs } from "../support/documents.js";
import { toNdjson } from "../support/ways.js";

const pick = (...values) => fc.constantFrom(...values);
const several = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
const numbered = (columns) => columns.map((column, index) => `${column} AS c${index}`).join(", ");

/** Keys that differ only in case, in escapes, or between the orders of UTF-8 and UTF-16. */
const KEYS = [
  "a",
  "a",
  "b",
  "b",
  "c",
  "A",
  "\\u0061",
  "é",
  "É",
  "k",
  "\u212a",
  "",
  "ab",
  "\\n",
  '\\"',
  "\uffff",
  "🚀",
  "\\ud83d\\ude81",
];
const TEXTS = ["12", "-0", " 7", "007", "1.50", "true", "x", "", "2024-02-29", "2024-03-10T02:30:00.5Z", "\\u0031", "\\/🚀\\t"];
const NUMBERS = [
  "0",
  "-0",
  "-0.0",
  "-0e0",
  "1",
  "100",
  "127.9",
  "1.50",
  "0.0000001",
  "1e6",
  "0.000e-5",
  "12e1",
  "-0.0e1",
  "128",
  "-99",
  "-0.50",
  "1".repeat(39),
];
const scalar = fc.oneof(
  pick(...NUMBERS, `0.${"0".repeat(38)}1`, `1.${"0".repeat(38)}`),
  number,
  pick(...TEXTS).map((text) => `"${text}"`),
  pick("null", "true", "false"),
);
const { object: likelyObject, array: likelyArray } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2, depthIdentifier: "likely" }, scalar, scalar, tie("object"), tie("array")),
  array: several(tie("value"), 0, 3).map((items) => `[${items.join(" ,")}]`),
  object: fc
    .uniqueArray(fc.tuple(fc.noBias(pick(...KEYS)), tie("value")), { maxLength: 6, selector: ([key]) => key })
    .map((entries) => `{${entries.map(([key, value]) => `"${key}": ${value}`)}}`),
}));
const DOCUMENTS = fc.sample(fc.noBias(fc.oneof(likelyObject, likelyObject, likelyObject, likelyArray, anyDocument)), runs(1500));

const pathOf = (step, fewest) => several(step, fewest, 2).map((steps) => steps.join(""));
const plainStep = pick(".a", ".a", ".b", ".b", "['é']", "[0]", "[1]");
const colon = (steps) => (steps === "" ? "" : `:${steps.replace(/^\./, "")}`);
const TYPES = "STRING STRING BIGINT INT TINYINT DOUBLE FLOAT BOOLEAN DECIMAL(9,2) DATE TIMESTAMP TIMESTAMP_NTZ BINARY".split(" ");
const type = pick(...TYPES, "ARRAY<INT>", "STRUCT<a:STRING>", "MAP<STRING,VARIANT>");

/** One use of the variant `v`. */
const use = fc.tuple(pathOf(plainStep, 0), type).chain(([steps, to]) => {
  const found = `v${colon(steps)}`;
  return pick(
    found,
    `${found}::STRING`,
    `${found}::${to}`,
    `try_cast(${found} AS ${to})`,
    `try_cast((${found}):a AS ${to})`,
    `to_json(${found})`,
    `to_json(array(${found}, v:b))`,
    `is_variant_null(${found})`,
    `is_valid_variant(${found})`,
    `${found} IS NULL`,
    `schema_of_variant(${found})`,
    `coalesce(${found}, v:b):a::STRING`,
    `if(v:b IS NULL, ${found}::STRING, upper(${found}::STRING))`,
    `concat(get_json_object(j, '$.c'), ${found}::STRING)`,
  );
});
const uses = several(use, 1, 3).map(numbered);
const parsed = pick(
  "parse_json(j)",
  "try_parse_json(j)",
  "try_parse_json(j):a",
  "from_json(j, 'VARIANT')",
  "from_json(j, 'a VARIANT, b VARIANT').a",
  "from_json(j, 'MAP<STRING,VARIANT>', map('mode', 'FAILFAST'))['b']",
);
const variantQuery = fc.tuple(uses, parsed, pick("", "_outer")).chain(([columns, variant, outer]) => {
  const named = `SELECT ${columns} FROM (SELECT j, ${variant} AS v FROM <source>)`;
  const members = `SELECT j, pos, key, value AS v FROM <source> s, LATERAL variant_explode${outer}(${variant})`;
  return pick(
    named,
    named,
    `${named} WHERE get_json_object(j, '$.a') > '1' AND NOT is_variant_null(v:a)`,
    `SELECT pos, key, ${columns} FROM (${members})`,
    `SELECT key, json_object_keys(j), get_json_object(j, '$[*].a'), ${columns} FROM (${members})`,
  );
});

const textStep = fc.oneof(plainStep, pick(".A", ".B", ".`É`", ".K", "['A']", "[*]", "[*]"));
const textUse = fc.oneof(
  { arbitrary: several(textStep, 1, 3).map((steps) => `j${colon(steps.join(""))}`), weight: 4 },
  pathOf(textStep, 1).map((steps) => `concat(get_json_object(j, '$.a'), j${colon(steps)})`),
);
const textQuery = several(textUse, 1, 3).map((columns) => `SELECT ${numbered(columns)} FROM <source>`);

const tableColumn = fc
  .tuple(pathOf(plainStep, 0), pick(...TYPES))
  .chain(([steps, to]) =>
    pick("FOR ORDINALITY", ...["STRING", "STRING", to, "BOOLEAN EXISTS"].map((how) => `${how} PATH "$${steps}"`)),
  );
const tableQuery = fc
  .tuple(pick("", ".a", ".b", "[0]"), pick("", "[*]"), several(tableColumn, 1, 3), pick("", "", "ERROR ON ERROR"))
  .map(([steps, every, columns, onError]) => {
    const list = columns.map((column, index) => `c${index} ${column}`);
    return `SELECT x.* FROM <source> s, LATERAL JSON_TABLE(j, '$${steps}${every}' COLUMNS (${list}) ${onError}) x`;
  });

/** The text as a column, which is scanned ahead of the loop, and as something computed, which is not. */
const source = pick("(SELECT _raw AS j FROM t)", "(SELECT _raw AS j FROM t)", "(SELECT trim(_raw) AS j FROM t)");

function outcome(sql, options, [from, to], texts) {
  const errors = [];
  const onRowError = ({ message }) => errors.push(message);
  const cursor = compile(sql, { timestamp: "string", onRowError, ...options }).open(from, to);
  const output = cursor.push(from === "ndjson" ? toNdjson(texts) : [...texts, null].map((_raw) => ({ _raw })));
  return { errors, output: to === "ndjson" ? Buffer.from(output).toString("latin1").split("\n") : output, counts: cursor.counts };
}

/** Returns how many rows were read, and how many of those the scanner gave up on. */
function expectAgreement(sql, texts, options = {}) {
  const seen = { read: 0, slow: 0 };
  for (const shapes of [
    ["ndjson", "ndjson"],
    ["rows", "rows"],
  ]) {
    const { counts, ...generated } = outcome(sql, { ...options, backend: "codegen" }, shapes, texts);
    const { errors, output } = outcome(sql, { ...options, backend: "interpreted", optimize: false }, shapes, texts);
    expect(generated).toEqual({ errors, output });
    seen.read += counts.rowsRead;
    seen.slow += counts.slowRows;
  }
  return seen;
}

describe("the scan gives the interpreter's rows and errors", () => {
  test.each([
    ["for variants", variantQuery, 120],
    ["for : on a string", textQuery, 60],
    ["for JSON_TABLE", tableQuery, 60],
  ])("%s", (_, query, count) => {
    const seen = { read: 0, slow: 0 };
    const check = (sql, from, ansi, first) => {
      const { read, slow } = expectAgreement(sql.replace("<source>", from), DOCUMENTS.slice(first, first + 50), { ansi });
      seen.read += read;
      seen.slow += slow;
    };
    const first = fc.nat(DOCUMENTS.length - 50);
    fc.assert(fc.property(...[query, source, fc.boolean(), first].map(fc.noBias), check), { ...runs(count), endOnFailure: true });
    // It proves little unless the scanner takes most rows, and not all.
    expect(seen.slow / seen.read).toSatisfy((share) => share > 0.01 && share < 0.4);
  });

  test("for numbers, as a variant and as a cell", () => {
    const texts = [...NUMBERS, ...fc.sample(fc.noBias(number), runs(600))].map((text) => `{"a":${text},"b":[${text}]}`);
    // One cast a query, since a line is copied from the input only if all its values have their types already.
    const variants = ["VARIANT", ...new Set(TYPES)].map((to) => `try_cast(parse_json(_raw):a AS ${to})`);
    const cells = "SELECT x.* FROM t, JSON_TABLE(_raw, '$' COLUMNS (a STRING, b STRING)) x";
    for (const sql of [...variants, cells]) expect(expectAgreement(sql, texts).slow).toBe(0);
  });

  test.each(["bigint", "number", "string"])("for long integers as %s, in a variant that is given out whole", (bigint) => {
    const texts = ["9007199254740991", "-9007199254740992", "9007199254740993.00", "1".repeat(25)].map(
      (text) => `{"__proto__":[${text}]}`,
    );
    expect(expectAgreement("parse_json(_raw) AS v", texts, { bigint }).slow).toBe(0);
  });

  test("for the VARIANT columns of a record", () => {
    const sql = "a, b:a::STRING AS text, is_variant_null(c.a) AS test, transform(k, item -> item:b) AS parts";
    const [generated, interpreted] = ["codegen", "interpreted"].map((backend) =>
      outcome(
        sql,
        { backend, schema: "a VARIANT, b VARIANT, c STRUCT<a: VARIANT>, k ARRAY<VARIANT>" },
        ["ndjson", "ndjson"],
        DOCUMENTS,
      ),
    );
    expect(generated.output).toEqual(interpreted.output);
    expect(generated.counts.slowRows).toBeLessThan(DOCUMENTS.length * 0.7);
  });

  test("for a key that comes twice, wherever it is and however long the object", () => {
    const entries = (count) => Array.from({ length: count }, (_, index) => `"long key ${(index * 7919) % count} of many":0`);
    const texts = [1, 2, 3, 17, 300, 4095, 4200].flatMap((count) =>
      [[], entries(count).slice(0, 1), entries(count).slice(-1)].flatMap((again) => {
        const object = `{${[...entries(count), ...again]}}`;
        return [object, `{"a":1,"unread":[${object}]}`];
      }),
    );
    expectAgreement("to_json(try_parse_json(_raw))", texts);
  });

  test("for a path too deep for the trie", () => {
    const texts = [99, 150, 400].map((depth) => `${"[".repeat(depth)}1${"]".repeat(depth)}`);
    expectAgreement(`to_json(parse_json(_raw):${"[0]".repeat(120)}), _raw:${"[0]".repeat(120)}`, texts);
  });
});

describe("the scanner serves", () => {
  const texts = fc.sample(ordinaryDocument, runs(200));
  test.each([
    "SELECT v:a.b::STRING, try_variant_get(v, '$.c', 'INT') FROM (SELECT parse_json(_raw) AS v FROM t)",
    "SELECT _raw:A.b, _raw:a[*].`É`, get_json_object(_raw, '$.a.b') FROM t",
    "SELECT x.* FROM t, JSON_TABLE(_raw, '$.a[*]' COLUMNS (a STRING, b STRING)) x",
    "SELECT key, value:a::STRING FROM t, LATERAL variant_explode(parse_json(_raw))",
  ])("%s", (sql) => {
    const slowRows = (lines) => outcome(sql, { backend: "codegen" }, ["ndjson", "ndjson"], lines).counts.slowRows;
    expect(slowRows(texts)).toBe(0);
    expect(slowRows(["{'a':1}"])).toBe(1);
  });

  test("a path through aliases and subqueries with no variant built", () => {
    const sql = `SELECT u:id::BIGINT AS id, if(u:ok::BOOLEAN, u:name::STRING, NULL) AS name
      FROM (SELECT v:user AS u FROM (SELECT parse_json(_raw) AS v FROM t))`;
    const loop = /function run\([\s\S]*?\n {2}\}/.exec(compile(sql).toModule().split("function ndjsonToNdjson")[1])[0];
    expect(loop).toContain('"$.user.name"');
    expect(loop).not.toMatch(/parseVariant|variantInSlot/);
  });
});
