import { arrayLiteral, scalarLiteral, typedLiteral } from "./parts/operands.mjs";

const OVER_ROWS = [
  ...["get(a, i)", "try_element_at(a, nullif(i, 0))", "size(a)", "size(m)", "m[k]", "element_at(m, k)", "array_contains(a, i)"],
  ...["array_join(a, k)", "array_join(a, '-', k)", "map_keys(m)", "map_values(m)", "a || map_values(m)", "exists(a, x -> x > i)"],
  ...[
    "transform(a, (x, n) -> x * n + i)",
    "filter(a, x -> x <> i)",
    "filter(a, (x, n) -> n % 2 = 0)",
    "transform(a, x -> size(a))",
  ],
  ...["transform(a, x -> filter(a, y -> y < x))", "exists(map_keys(m), x -> m[x] = i)", "transform(map_keys(m), k -> k || k)"],
  ...["exists(a, x -> exists(a, y -> x + y = i))", "filter(transform(a, x -> struct(x, i)), s -> s.x IS NULL)"],
];
const MAY_FAIL = ["a[i]", "element_at(a, i)", "exists(a, x -> 6 / x = 3)", "transform(a, x -> a[x])"];

function overRows(random) {
  const orNull = (value) => (random.chance(0.12) ? null : value);
  const small = () => orNull(random.integer(-3, 3));
  const map = () => ({ map: ["a", "b", "é"].filter(() => random.chance(0.6)).map((key) => [key, small()]) });
  const mayFail = random.chance(0.2);
  const count = mayFail ? 5 : 20;
  const rows = random.list(count, count, () => [
    orNull(random.list(0, 4, small)),
    orNull(map()),
    small(),
    orNull(random.pick("abA")),
  ]);
  const columns = mayFail ? [random.pick(MAY_FAIL)] : random.list(3, 3, () => random.pick(OVER_ROWS));
  return {
    sql: `SELECT ${columns.join(", ")} FROM t`,
    table: { schema: "a ARRAY<INT>, m MAP<STRING,INT>, i INT, k STRING", rows },
  };
}

function typing(random) {
  const map = () =>
    `map(${random.pick(["'a'", "'1'", "1", "1L", "1.5", "2F", "1.5D", "X'61'", "array(1, 2)", "DATE '2024-03-10'"])}, 7)`;
  const collection = random.oneOf(
    () => arrayLiteral(random),
    () => arrayLiteral(random),
    map,
    map,
    () => typedLiteral(random),
  );
  const operand = typedLiteral(random);
  const call = random.pick([
    `(${collection})[${operand}]`,
    `${random.pick(["get", "element_at", "try_element_at", "array_contains", "array_join"])}(${collection}, ${operand})`,
    `${random.pick(["element_at", "array_contains"])}(${collection}, ${operand})`,
    `${random.pick(["size", "map_keys", "map_values"])}(${collection})`,
    `concat(${collection}, ${arrayLiteral(random)})`,
    `${random.pick(["transform", "filter", "exists"])}(${collection}, x -> ${random.pick(["x", "x IS NULL", scalarLiteral(random)])})`,
  ]);
  return { sql: `SELECT ${call}` };
}

export default function question(random) {
  return { ...random.pick([overRows, typing, typing, typing])(random), options: { ansi: random.chance(0.6) } };
}
