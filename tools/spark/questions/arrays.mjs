import { overRows, withOtherTypes } from "./parts/calls.mjs";
import { arrayLiteral, typedLiteral } from "./parts/operands.mjs";

const ELEMENTS = {
  INT: [-1, 0, 1, 2, 3],
  BIGINT: [{ bigint: "1" }, { bigint: "9007199254740993" }, { bigint: "9007199254740992" }],
  DOUBLE: [0, { number: "-0" }, { number: "NaN" }, 1.5, { number: "-Infinity" }],
  STRING: ["", "a", "A", "\uffff", "😀", "a,b"],
  BINARY: [{ bytes: "" }, { bytes: "01" }, { bytes: "ff" }, { bytes: "0100" }],
  "DECIMAL(5,1)": [{ decimal: "1.0" }, { decimal: "-2.5" }, { decimal: "10.0" }],
  "ARRAY<STRING>": [[], [null], ["null"], ["a", "b"], ["a,b"]],
  "STRUCT<p:INT,q:DOUBLE>": [
    { p: 1, q: 0 },
    { p: 1, q: { number: "-0" } },
    { p: null, q: 1 },
  ].map((struct) => ({ struct })),
};
const OVER_ROWS = [
  ...[
    "array_append(a, x)",
    "array_prepend(a, x)",
    "array_compact(a)",
    "array_distinct(a)",
    "array_except(a, b)",
    "array_size(a)",
  ],
  ...["array_intersect(a, b)", "array_union(a, b)", "array_insert(a, nullif(i, 0), x)", "array_max(a)", "array_min(a)"],
  ...["array_position(a, x)", "array_remove(a, x)", "array_repeat(x, i)", "arrays_overlap(a, b)", "arrays_zip(a, b, array(i))"],
  ...[
    "flatten(array(a, b))",
    "sequence(1, i)",
    "sequence(-9L, i, nullif(abs(i), 0))",
    "slice(a, nullif(i, 0), 2)",
    "sort_array(a)",
  ],
  ...["sort_array(a, false)", "reverse(a)", "array_sort(a)", "array_sort(a, (l, r) -> if(l < r, 1, if(l > r, -1, 0)))"],
  ...[
    "aggregate(a, i, (n, e) -> n * 2 + if(e = x, 1, 0))",
    "reduce(a, b, (all, e) -> array_append(all, e), all -> size(all) + i)",
  ],
  ...["aggregate(a, 0, (n, e) -> n + aggregate(b, n, (k, f) -> k + int(e <=> f)))", "forall(a, e -> e <> x)"],
  ...["zip_with(a, b, (l, r) -> l < r)", "zip_with(a, array(i), (l, r) -> struct(l, r))", "map_filter(m, (k, v) -> v > x)"],
  ...["transform_keys(m, (k, v) -> k || nvl(i, 9))", "transform_values(m, (k, v) -> array(v, x))", "map_entries(m)"],
  ...[
    "map_zip_with(m, map('b', i, 'z', 1), (k, v, w) -> struct(k, v, w))",
    "map_concat(m, map('z', x))",
    "map_contains_key(m, 'a')",
  ],
  ...["map_from_entries(reverse(map_entries(m)))", "size(shuffle(a))", "transform(a, e -> forall(b, f -> f >= e))"],
  // These are walked with no array made, one inside another.
  ...[
    "slice(array_compact(a), 2, 2)",
    "try_element_at(array_remove(a, x), -2)",
    "array_max(slice(a, 1, 3))",
    "map_entries(m).value",
  ],
  ...[
    "transform_values(map_filter(m, (k, v) -> k > 'a'), (k, v) -> v <=> x)",
    "aggregate(a, x, (best, e) -> if(e > best, e, best))",
  ],
];
const FALLIBLE = [
  ...["slice(a, i % 2, i)", "array_insert(a, i % 2, x)", "sequence(0, 3, i)", "map_concat(m, map('a', x))"],
  ...["transform_keys(m, (k, v) -> v)", "map_from_entries(arrays_zip(a, b))", "array_sort(array(i, 1), (l, r) -> l - r)"],
];
const TYPED = [
  ...[
    "array_append({array(1)}, {2})",
    "array_prepend({array(1)}, {2})",
    "array_insert({array(1)}, {1}, {2})",
    "array_size({array(1)})",
  ],
  ...["array_compact({array(1)})", "array_distinct({array(1)})", "array_except({array(1)}, {array(2)})", "array_max({array(1)})"],
  ...["array_union({array(1)}, {array(2)})", "array_intersect({array(1)}, {array(1)})", "arrays_overlap({array(1)}, {array(2)})"],
  ...["array_position({array(1)}, {1})", "array_remove({array(1)}, {1})", "array_repeat({1}, 2)", "array_repeat(1, {2})"],
  ...[
    "arrays_zip({array(1)}, {array(2)})",
    "flatten({array(array(1))})",
    "slice({array(1, 2)}, {1}, {1})",
    "reverse({array(1)})",
  ],
  ...[
    "sort_array({array(2, 1)}, {true})",
    "array_sort({array(2, 1)})",
    "array_sort({array(1)}, (l, r) -> {1})",
    "array_min({array(1)})",
  ],
  ...[
    "aggregate({array(1)}, {0}, (n, e) -> {n})",
    "forall({array(1)}, e -> {true})",
    "zip_with({array(1)}, {array(2)}, (l, r) -> r)",
  ],
  ...["map_filter({map(1, 2)}, (k, v) -> {true})", "transform_keys({map(1, 2)}, (k, v) -> {k})", "map_entries({map(1, 2)})"],
  ...["transform_values({map(1, 2)}, (k, v) -> {k})", "map_zip_with({map(1, 2)}, {map(1, 3)}, (k, l, r) -> r)"],
  ...["map_concat({map(1, 2)}, {map(3, 4)})", "map_contains_key({map(1, 2)}, {1})", "map_from_entries({array((1, 2))})"],
  ...["sequence({1}, 3, {1})", "sequence(1Y, {2Y})", "size(shuffle({array(1, 2, 3)}, 7))", "size(shuffle(array(1), {7}))"],
];

function rows(random) {
  const [type, values] = random.pick(Object.entries(ELEMENTS));
  const element = () => (random.chance(0.12) ? null : random.pick(values));
  const array = () => random.list(0, 5, element);
  const columns = {
    [`a ARRAY<${type}>`]: array,
    [`b ARRAY<${type}>`]: array,
    [`m MAP<STRING,${type}>`]: () => ({ map: ["b", "a", "é"].filter(() => random.chance(0.6)).map((key) => [key, element()]) }),
    [`x ${type}`]: element,
    "i INT": () => random.integer(-7, 7),
  };
  return overRows(random, columns, OVER_ROWS, FALLIBLE);
}

/** The long ones would only try the limit on a result's size, which is ours and not Spark's. */
function operand(random) {
  const literal = random.oneOf(
    () => typedLiteral(random),
    () => arrayLiteral(random),
    () => `map(${random.pick(["'a'", "'1'", "1", "3L", "1.5", "2F", "array(1)", "DATE '2024-03-10'"])}, ${typedLiteral(random)})`,
  );
  return /^\d{10}/.test(literal) ? "5L" : literal;
}

function stack(random) {
  const values = random.list(1, 5, () => random.pick(["1", "2", "NULL", "'a'", "array(1)", "1L"].slice(0, random.pick([3, 6]))));
  return { sql: `SELECT stack(${random.chance(0.8) ? random.integer(0, 4) : operand(random)}, ${values.join(", ")})` };
}

export default function question(random) {
  const asked = random.chance(0.3) ? rows(random) : random.chance(0.05) ? stack(random) : withOtherTypes(random, TYPED, operand);
  return { ...asked, options: { ansi: random.chance(0.5) } };
}
