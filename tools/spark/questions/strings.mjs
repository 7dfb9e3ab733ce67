import { sqlString } from "../random.mjs";
import { typedLiteral } from "./parts/operands.mjs";

const CHARACTERS = ["a", "a", "b", "A", " ", " ", "%", "_", "\\", "\n", "\t", "é", "ß", "İ", "Σ", "ǆ", "😀", "𐐀", "$", "."];
const OVER_ROWS = [
  ...["upper(s)", "lower(s)", "length(s)", "trim(s)", "ltrim(s)", "rtrim(s)", "trim(p, s)", "ltrim(p, s)", "rtrim(p, s)"],
  ...["btrim(s, p)", "trim(TRAILING p FROM s)", "substring(s, i)", "substr(s, i, j)", "substring(CAST(s AS BINARY), i, j)"],
  ...[
    "replace(s, p)",
    "replace(s, p, '$&')",
    "startswith(s, p)",
    "endswith(s, p)",
    "contains(s, p)",
    "s || p",
    "concat(s, i, p)",
  ],
  ...[
    "concat_ws(p, s, array(p, s), i)",
    "contains(CAST(s AS BINARY), CAST(p AS BINARY))",
    "endswith(CAST(s AS BINARY), CAST(p AS BINARY))",
  ],
];
/** The functions, each with its fewest and most arguments. */
const ARITIES = Object.entries({
  concat: [0, 3],
  concat_ws: [1, 3],
  upper: [1, 1],
  length: [1, 1],
  trim: [1, 2],
  substring: [2, 3],
  replace: [2, 3],
  split: [2, 3],
  startswith: [2, 2],
  contains: [2, 2],
  like: [2, 2],
  rlike: [2, 2],
  regexp_extract: [2, 3],
  regexp_replace: [3, 4],
});

const text = (random, longest, characters = CHARACTERS) => random.list(0, longest, () => random.pick(characters)).join("");

function overRows(random) {
  const orNull = (value) => (random.chance(0.05) ? null : value);
  const integer = () => orNull(random.chance(0.1) ? random.pick([2147483647, -2147483648]) : random.integer(-9, 9));
  const rows = random.list(30, 30, () => [orNull(text(random, 8)), orNull(text(random, 2)), integer(), integer()]);
  const columns = random.list(3, 3, () => random.pick(OVER_ROWS));
  return { sql: `SELECT ${columns.join(", ")} FROM t`, table: { schema: "s STRING, p STRING, i INT, j INT", rows } };
}

function likes(random) {
  const escapeCharacter = random.pick(["\\", "\\", "/", "%"]);
  const letters = ["a", "a", "b", "A", "😀", "\n", "_"];
  const tokens = [...letters, "%", "%", "%", "_", `${escapeCharacter}_`, random.chance(0.1) ? escapeCharacter : "a"];
  const pattern = random.chance(0.5) ? "p" : sqlString(text(random, 4, tokens));
  const rows = random.list(30, 30, () => [text(random, 5, letters), text(random, 5, tokens)]);
  const test = `s ${random.pick(["LIKE", "ILIKE", "NOT LIKE"])} ${pattern} ESCAPE ${sqlString(escapeCharacter)}`;
  return { sql: `SELECT ${test} FROM t`, table: { schema: "s STRING, p STRING", rows } };
}

function typing(random) {
  const [name, [fewest, most]] = random.pick(ARITIES);
  return { sql: `SELECT ${name}(${random.list(fewest, most, () => typedLiteral(random)).join(", ")})` };
}

export default function question(random) {
  return { ...random.pick([overRows, likes, typing, typing, typing])(random), options: { ansi: random.chance(0.6) } };
}
