import { Random } from "../../tools/spark/random.mjs";

export const SCHEMA = `id INT, kind STRING, text STRING, big BIGINT, x DOUBLE, money DECIMAL(30,2), ok BOOLEAN,
  tags ARRAY<STRING>, user STRUCT<name: STRING, age: INT>`;

/** The edges of the order by code point, of a word's four bytes, and of what JSON must escape. */
const PIECES = [
  "",
  "a",
  "b",
  "ab",
  "abc",
  "abcd",
  "\0",
  "\u0001",
  "\u007f",
  "é",
  "\uffff",
  "\ufffd",
  "\ufeff",
  "🚀",
  '"',
  "\\",
  "\n",
];
const EDGES = [0n, 2n ** 31n, 2n ** 53n, 2n ** 55n];

/** Rows as `run` takes them. `variety` is how many values each column has. */
export function randomRows(seed, count, variety) {
  const random = new Random(seed);
  const text = () => random.list(0, 5, () => random.pick(PIECES)).join("");
  const signed = (size) => (random.chance(0.5) ? -size : size);
  const makers = {
    kind: () => random.pick(["view", "click", "buy"]),
    text,
    big: () => signed(random.pick(EDGES) + BigInt(random.integer(-2, 2))),
    x: () => (random.chance(0.1) ? signed(0) : signed(random.next() * 10 ** random.integer(-3, 15))),
    money: () => `${signed(BigInt(random.digits(1, 22)))}.${random.digits(2, 2)}`,
    ok: () => random.chance(0.5),
    tags: () => random.list(0, 3, () => (random.chance(0.1) ? null : random.pick(PIECES))),
    user: () => ({ name: text(), age: random.integer(1, 3) }),
  };
  const pools = Object.entries(makers).map(([name, make]) => [name, random.list(variety, variety, make)]);
  const cell = ([name, pool]) => [name, random.chance(0.1) ? null : random.pick(pool)];
  return random.list(count, count, (id) => ({ id, ...Object.fromEntries(pools.map(cell)) }));
}

export function asLine(row) {
  const cell = (name, value) => {
    if (Object.is(value, -0)) return "-0.0";
    return name === "big" || name === "money" ? String(value) : JSON.stringify(value);
  };
  return `{${Object.entries(row).map(([name, value]) => `"${name}":${cell(name, value)}`)}}`;
}

const KEYS = ["kind", "text", "big", "x", "money", "ok", "tags", "user", "user.name", "id % 7", "upper(text)"];
const AGGREGATES = [
  ...[
    "count(*)",
    "count_if(ok)",
    "sum(x)",
    "avg(x)",
    "stddev(x)",
    "try_sum(big)",
    "sum(id)",
    "avg(big)",
    "sum(money)",
    "avg(money)",
  ],
  ...[
    "sum(DISTINCT x)",
    "avg(DISTINCT big)",
    "bit_xor(big)",
    "bool_and(ok)",
    "median(x)",
    "percentile(DISTINCT id, 0.3)",
    "percentile_approx(big, 0.9)",
  ],
  ...["string_agg(text, ',')", "string_agg(kind) WITHIN GROUP (ORDER BY x DESC)", "max_by(id, kind, 3)"],
];
const OF_ANY = [
  "count(#)",
  "count(DISTINCT #)",
  "min(#)",
  "max(#)",
  "first(#)",
  "last(#, true)",
  "min_by(id, #)",
  "max_by(#, kind)",
];
const GATHERING = ["collect_list(#)", "collect_set(#)", "mode(#)", "approx_count_distinct(#)", "max(DISTINCT #)"];

export function randomQuery(random) {
  const keys = (fewest) => random.list(fewest, 3, () => random.pick(KEYS));
  const aggregate = () =>
    random.pick(random.pick([AGGREGATES, OF_ANY, GATHERING])).replace("#", random.pick(KEYS)) +
    random.pick(["", "", " FILTER (WHERE id % 3 = 0)"]);
  const named = (items) => items.map((item, index) => `${item} AS c${index}`);
  const direction = () => random.pick(["", " DESC"]) + random.pick(["", " NULLS FIRST", " NULLS LAST"]);
  const limit = random.pick(["", "", " LIMIT 0", " LIMIT 3", " LIMIT 40 OFFSET 5"]);
  const from = `FROM t${random.pick(["", "", " WHERE ok", " LATERAL VIEW explode(tags) v AS tag"])}`;
  return random.oneOf(
    () => `SELECT ${named([...keys(0), ...random.list(1, 4, aggregate)])} ${from} GROUP BY ALL`,
    () => `SELECT ${named([...keys(1), aggregate()])} ${from} GROUP BY ALL ORDER BY count(*) DESC${limit}`,
    () => `SELECT DISTINCT ${named(keys(1))} ${from}${limit}`,
    () => `SELECT id, ${named(keys(1))} ${from} ORDER BY ${keys(1).map((key) => key + direction())}${limit}`,
  );
}
