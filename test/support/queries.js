/** Random whole queries over one schema, and rows whose values sit at the edges of what a span or a number can hold. */
import fc from "fast-check";

export const SCHEMA = `s STRING, t STRING, n BIGINT, m BIGINT, i INT, d DOUBLE, b BOOLEAN, price DECIMAL(12,2), at STRING, stamp TIMESTAMP,
  doc STRING, tags ARRAY<STRING>, ns ARRAY<BIGINT>, items ARRAY<STRUCT<name: STRING, qty: BIGINT, ok: BOOLEAN, parts: ARRAY<STRING>>>,
  attrs MAP<STRING, STRING>, user STRUCT<id: BIGINT, name: STRING>`;

const words = (text) => text.trim().split(/\s+/);
const TEXTS = [
  ...[
    "",
    " ",
    "a",
    "A",
    "ab",
    "a,b",
    ",a,,",
    " a b ",
    "click",
    'q"\\\n\t',
    "\0",
    "é",
    "Straße",
    "ΟΔΟΣ",
    "日本語",
    "a😀b",
    "\uffff",
  ],
  ...["sixteen bytes 16", "seventeen bytes 7", "a text that is longer than two vectors of bytes, é,ab"],
  ...words("0 -0 7 -7 007 +7 1.5 -0.0 .5 5. 1e3 true false TRUE 127 128 2147483648 123456789012.345 0.005"),
  ...words("9007199254740991 9007199254740992 -9007199254740993 999999999999999999 9223372036854775807 9223372036854775808"),
];
const LONGS = words(`0 -0 1 -1 2 7 -7 100 2147483647 2147483648 -2147483649 1700000000 94906267 999999999999999 4503599627370496
  9007199254740991 9007199254740992 9007199254740993 -9007199254740991 -9007199254740992 9223372036854775807 -9223372036854775808`);
const DOUBLES = words("0 -0 -0.0 1 1.5 -2.50 0.1 1e-4 1E7 12345678.9 0.30000000000000004 9007199254740993 1e19 -1e300");
const TIMES = [
  ...words(`2024-02-29 2023-02-29 1969-12-31T23:59:59.999999Z 2024-03-10T02:30:00 2024-11-03T01:30:00 2024-06-01T12:00:00.5+05:30
    2024-06-01T12:00:00.123456789-0800 2024-06-01T24:00:00 2024-06-01T12:00:00. 2024-06-01T12:00:00+18:01 2024-06-01T12:00 2024-6-1
    1684-07-28T00:12:25.259008Z 1883-01-01T00:00:00Z 2255-06-05T23:47:34.740992Z 0001-01-01T00:00:00Z 0000-01-01 9999-12-31T23:59:59Z
    2024-06-01Tx 2024-06-01x 2024-13-01`),
  "2024-06-01 12:00:00.001",
];

const pick = (values) => fc.constantFrom(...values);
const escaped = (text) =>
  JSON.stringify(text).replace(/[^ -~]|a/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
const orNull = (value) => fc.oneof({ arbitrary: value, weight: 7 }, fc.constant("null"));
const text = fc.tuple(pick(TEXTS), fc.nat(4)).map(([value, how]) => (how === 0 ? escaped(value) : JSON.stringify(value)));
const long = pick(LONGS);
const list = (item) => fc.array(orNull(item), { maxLength: 3 }).map((items) => `[${items}]`);
const entries = (pairs) => `{${pairs.map(([key, value]) => `${key}:${value}`)}}`;
const object = (fields) =>
  fc
    .record(
      Object.fromEntries(Object.entries(fields).map(([name, value]) => [`"${name}"`, fc.option(orNull(value), { freq: 10 })])),
    )
    .map((record) => entries(Object.entries(record).filter(([, value]) => value !== null)));

const record = object({
  s: text,
  t: fc.oneof({ arbitrary: text, weight: 5 }, pick(["1.50", "-0", "true", '{"a": [1, 2e0]}'])),
  n: long,
  m: long,
  i: pick(words("0 1 2 -1 -3 5 2147483647 -2147483648")),
  d: pick(DOUBLES),
  b: pick(["true", "false"]),
  price: pick(words("0 0.01 -0.05 1.5 19.99 9999999999.99")),
  at: pick(TIMES).map((time) => `"${time}"`),
  stamp: pick(['"2024-06-01T12:00:00.25Z"', '"1500-01-01T00:00:00Z"', '"1969-12-31 23:59:59.000001"', "0"]),
  doc: fc
    .oneof(object({ a: text, n: long, list: list(list(long)) }), pick(["{'a':'x'}", "plain", '{"a":1']))
    .map((json) => JSON.stringify(json)),
  tags: list(text),
  ns: list(long),
  items: list(object({ name: text, qty: long, ok: pick(["true", "false"]), parts: list(text) })),
  attrs: fc.array(fc.tuple(text, orNull(text)), { maxLength: 3 }).map(entries),
  user: object({ id: long, name: text }),
});

/** Now and then a row that the scanner gives up on. */
export const line = fc
  .tuple(record, fc.nat(14))
  .map(([json, how]) => [json.replace("{", `{'s':'x',`), json.slice(0, -1)][how] ?? json);

/** For each type, the ways to write one. `<type>` stands for an expression, and `<type x:other>` for one that may use `x`. */
const GRAMMAR = {
  text: [
    ["s", "t", "user.name", "get_json_object(_raw, '$.t')", "''", "'a'", "','", "'é'", "'ab'", "CAST(NULL AS STRING)"],
    "upper(<text>) | lower(<text>) | trim(<text>) | ltrim('a é', <text>) | rtrim('b,', <text>) | substring(<text>, <int>, <int>)",
    "substring(<text>, <int>) | concat(<text>, <text>) | concat_ws(<text>, <text>, <text>) | concat_ws('/', <text>, <text>, <text>)",
    "replace(<text>, <text>, <text>) | coalesce(<text>, <text>) | coalesce(<text>, <text>, <text>) | if(<test>, <text>, <text>)",
    "CASE WHEN <test> THEN <text> WHEN <test> THEN <text> END | nullif(<text>, <text>) | string(<long>) | string(<decimal>)",
    "string(<int>) | string(<date>) | string(<time>) | <texts>[1] | get(<texts>, 0) | try_element_at(<texts>, 2) | element_at(<texts>, 1)",
    "attrs[<text>] | attrs['a'] | get(<items>, 0).name | to_json(<items>) | to_json(named_struct('a', <text>, 'b', <long>, 'c', <texts>))",
    "to_json(attrs) | to_json(struct(user, <time> AS z, <decimal> AS y), map('ignoreNullFields', 'true', 'sortKeys', 'true'))",
    "to_json(struct(<date> AS z, <items> AS y), map('pretty', 'true', 'dateFormat', 'dd/MM/yyyy'))",
    "date_format(<time>, 'yyyy-MM-dd HH:mm') | date_format(<time>, 'ss.SSSSSSSSS XXX') | date_format(<time>, 'd MMM yy')",
    "from_unixtime(<long>) | dayname(<date>) | string(<time> - <time>) | string(try_to_timestamp(at, 'yyyy-MM-dd\\'T\\'HH:mm:ss'))",
    "get_json_object(doc, '$.a') | get_json_object(doc, '$.list[*][*]') | get_json_object(<text>, '$.a') | regexp_extract(<text>, '(a.)')",
    "get_json_object(_raw, '$.items[*].parts[*]') | get_json_object(_raw, '$.items[*][*].parts') | from_json(doc, 'a STRING').a",
    "left(<text>, <int>) | right(<text>, <int>) | lpad(<text>, <int> % 9, <text>) | rpad(<text>, 20, <text>) | repeat(<text>, <int> % 9)",
    "split_part(<text>, <text>, <int>) | split_part(<text>, ',', -2) | substring_index(<text>, <text>, <int>) | reverse(<text>)",
    "initcap(<text>) | translate(<text>, 'ab,a', 'B7') | regexp_replace(<text>, 'a', 'é') | regexp_replace(<text>, '[ ,a]', '')",
    "regexp_replace(<text>, '[^0-9]+', '-') | regexp_replace(<text>, '(?i)a|é', 'xy') | base64(<text>) | base64(repeat(<text>, 9)) | sha2(<text>, 0)",
    "array_join(<texts>, <text>) | concat_ws('é', <texts>) | element_at(<texts>, -1) | try_element_at(<texts>, -2) | <pairs>['a']",
    "aggregate(<texts>, <text>, (all, x) -> <text all:text x:text>, all -> <text all:text>) | to_json(<pairs>) | md5(<text>)",
    "try_parse_url('ab://a' || <text>, 'HOST') | try_parse_url('a://b?a=' || <text>, 'QUERY', 'a') | try_url_decode('%4' || <text>)",
    "try_parse_json(_raw):t::STRING | try_parse_json(doc):list::STRING | to_json(try_parse_json(_raw):items[0]) | parse_json(<text>)::STRING",
    "get_json_object(_raw, concat('$.attrs.', <text>)) | get_json_object(_raw, concat('$.items[', i, '].name'))",
  ],
  long: [
    ["n", "m", "user.id", "0L", "3L", "9007199254740992L", "CAST(NULL AS BIGINT)"],
    "(<long> + <long>) | (<long> - <long>) | (<long> * <long>) | (<long> % <long>) | (<long> div <long>) | bigint(<int>) | abs(<long>)",
    "try_cast(<text> AS BIGINT) | bigint(<text>) | bigint(<double>) | bigint(<time>) | coalesce(<long>, <long>) | if(<test>, <long>, <long>)",
    "array_max(<longs>) | array_min(<longs>) | array_position(<texts>, <text>) | array_position(<longs>, <long>) | crc32(<text>)",
    "aggregate(<longs>, <long>, (sum, y) -> <long sum:long y:long>) | aggregate(<items>, 0L, (sum, item) -> sum + item.qty)",
    "try_parse_json(_raw):user.id::BIGINT | try_variant_get(try_parse_json(doc), '$.a', 'BIGINT')",
    "unix_timestamp(<time>) | unix_millis(<time>) | unix_timestamp(at, 'yyyy-MM-dd') | timestampdiff(MONTH, <time>, <time>) | (-<long>)",
    "floor(<double>) | bround(<long>, -1) | pmod(<long>, <long>) | greatest(<long>, <long>) | try_add(<long>, <long>) | try_multiply(bigint(t), <long>)",
    "(<long> & <long>) | (<long> ^ ~<long>) | shiftleft(<long>, <int>) | shiftright(<long>, <int>) | shiftrightunsigned(<long>, <int>)",
    "get(<longs>, 1) | from_json(doc, 'n BIGINT').n | CASE <text> WHEN 'a' THEN <long> WHEN '' THEN <long> ELSE <long> END",
  ],
  int: [
    ["i", "1", "2", "-2", "0"],
    "instr(<text>, <text>) | instr(<text>, <text>, <int>, 2) | locate(<text>, <text>, <int>) | ascii(<text>) | octet_length(<text>)",
    "size(<pairs>) | hash(<text>) | array_max(transform(<texts>, x -> <int x:text>))",
    "hour(<time>) | weekofyear(<date>) | datediff(<date>, <date>) | bit_count(<long>) | round(<int>, -1) | extract(DAY FROM <time> - <time>)",
    "length(<text>) | size(<texts>) | size(<items>) | size(attrs) | try_cast(<text> AS INT) | int(try_cast(<long> AS TINYINT)) | int(<long>)",
  ],
  double: [
    ["d", "2.5D"],
    "double(<long>) | try_cast(<text> AS DOUBLE) | (<long> / <long>) | (<double> * <double>) | double(<decimal>)",
  ],
  decimal: [
    ["price", "1.5", "0.0000001"],
    "(<decimal> + <decimal>) | (<decimal> * <decimal>) | (<decimal> / <decimal>) | (<decimal> % <decimal>) | (<long> * 0.01)",
    "round(<decimal>, 1) | floor(<decimal>) | ceil(<decimal>, -1) | pmod(<decimal>, <decimal>) | abs(-<decimal>) | extract(SECOND FROM <time>)",
    "try_cast(<text> AS DECIMAL(6,2)) | try_cast(<decimal> AS DECIMAL(4,1)) | CAST(<long> AS DECIMAL(20,2)) | (<decimal> - <int>)",
  ],
  time: [
    ["stamp", "try_to_timestamp(at)"],
    "date_trunc('week', <time>) | (<time> - <int> * INTERVAL 7 HOURS) | (<time> + INTERVAL 1 MONTH) | timestamp_millis(<long>)",
    "time_bucket(INTERVAL 5 MINUTES, <time>) | from_utc_timestamp(<time>, 'Europe/Oslo') | try_to_timestamp(at, 'yyyy-MM-dd HH:mm:ss.SSS')",
    "timestamp(at) | try_cast(<long> AS TIMESTAMP) | timestamp(<date>) | timestamp(try_cast(at AS TIMESTAMP_NTZ)) | coalesce(<time>, <time>)",
  ],
  date: [["try_to_date(at)"], "date(<time>) | date(at) | date(try_cast(at AS TIMESTAMP_NTZ))"],
  test: [
    ["b", "true"],
    "(<text> = <text>) | (<text> != <text>) | (<text> < <text>) | (<long> >= <long>) | (<long> = <long>) | (<decimal> < <decimal>)",
    "(<time> <= <time>) | (<text> <=> <text>) | (<text> IN ('a', 'é', '')) | (<text> IN ('a','b','c','d','e','7','ab','click','日本語',NULL))",
    "(<long> IN (7, 0, 9007199254740992)) | (<text> LIKE '%a%b') | (<text> LIKE 'a%a') | (<text> ILIKE '%É%') | (<text> LIKE 'a_b')",
    "(<text> LIKE 'ab') | startswith(<text>, <text>) | endswith(<text>, <text>) | contains(<text>, <text>) | (<test> AND <test>)",
    "(<test> OR <test>) | (NOT <test>) | (<text> IS NULL) | (<texts> IS NOT NULL) | try_cast(<text> AS BOOLEAN) | (<double> > <double>)",
    "forall(<texts>, x -> <test x:text>) | map_contains_key(<pairs>, <text>) | (<text> RLIKE 'ab')",
    "exists(<texts>, x -> <test x:text>) | exists(<items>, item -> item.ok) | array_contains(<texts>, <text>) | array_contains(<longs>, <long>)",
  ],
  texts: [
    ["tags", "items.name", "map_keys(attrs)"],
    "transform(<texts>, x -> <text x:text>) | filter(<texts>, (x, k) -> <test x:text k:int>) | split(<text>, ',') | split(<text>, 'ab')",
    "transform(<longs>, (y, k) -> <text y:long k:int>) | map_values(attrs) | <items>.name | get(<items>, 1).parts | array(<text>, <text>)",
    "json_object_keys(_raw) | if(<test>, <texts>, <texts>) | array_compact(<texts>) | array_remove(<texts>, <text>)",
    "slice(<texts>, 2, 1) | slice(<texts>, 1, 2) | map_values(<pairs>) | map_entries(<pairs>).key",
  ],
  pairs: [
    ["attrs"],
    "map_filter(<pairs>, (key, x) -> <test key:text x:text>) | transform_values(<pairs>, (key, x) -> <text key:text x:text>)",
  ],
  longs: [
    ["ns", "items.qty"],
    "transform(<longs>, y -> <long y:long>) | filter(<longs>, y -> <test y:long>) | array_remove(<longs>, <long>)",
  ],
  items: [
    ["items"],
    "filter(<items>, item -> <test item.name:text item.qty:long>) | filter(<items>, item -> NOT item.ok)",
    "transform(<items>, item -> named_struct('name', <text item.name:text>, 'qty', item.qty, 'ok', <test>, 'parts', <texts item.parts:texts>))",
  ],
};
const TYPES = Object.keys(GRAMMAR);

const SHAPES = [
  "SELECT <any> AS c1, <any> AS c2, user, <any> AS c3 FROM t",
  "SELECT <any> AS c1, s, n FROM t WHERE <test>",
  "SELECT <any x:text> AS c1, x, k FROM t LATERAL VIEW posexplode(<texts>) v AS k, x WHERE <test x:text k:int>",
  "SELECT <any e.name:text e.qty:long> AS c1, e, k FROM t LATERAL VIEW OUTER posexplode(<items>) v AS k, e",
  "SELECT k, <any x:text k:text> AS c1 FROM t LATERAL VIEW OUTER explode(attrs) v AS k, x",
  `SELECT <any x:text y:long z:texts> AS c1, if(<test>, x, NULL) AS c2, z FROM (SELECT *, _raw, <text> AS x, <long> AS y, <texts> AS z FROM t)
    WHERE <test x:text y:long z:texts>`,
];

function expand(template, names, depth, choose) {
  return template.replace(/<([a-z]+)((?: [\w.]+:\w+)*)>/g, (_, wanted, more) => {
    const type = wanted === "any" ? choose(TYPES) : wanted;
    // A lambda's parameter hides an outer one of its name, which may have another type.
    const visible = [...names.filter((name) => !more.includes(` ${name.split(":")[0]}:`)), ...more.split(" ").filter(Boolean)];
    const [leaves, ...forms] = GRAMMAR[type];
    if (depth > 0 && choose([true, true, true, false]))
      return expand(choose(forms.join(" | ").split(" | ")), visible, depth - 1, choose);
    const own = visible.filter((name) => name.endsWith(`:${type}`)).map((name) => name.split(":")[0]);
    return choose(own.length > 0 && choose([true, true, false]) ? own : leaves);
  });
}

export const query = fc.noShrink(
  fc.infiniteStream(fc.noBias(fc.nat())).map((numbers) => {
    const choose = (options) => options[numbers.next().value % options.length];
    return expand(choose(SHAPES), [], 3, choose);
  }),
);
