import { expect, test } from "vitest";
import { DEFINITIONS } from "../../src/expressions/registry.ts";
import { compile, QueryError } from "../../src/index.ts";
import question from "../../tools/spark/questions/syntax.mjs";
import { Random } from "../../tools/spark/random.mjs";

// FUZZ_SEED and FUZZ_RUNS make a longer or a different run.
const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
const seeded = () => new Random(Number(process.env.FUZZ_SEED ?? 1));
const { schema } = question(seeded()).table;

const FRAGMENTS = [
  ..."()[],.;:*'\"`\\<>!-+?{}$\0\n😀é\ud800",
  ..."/* */ -- :: -> <=> || r' x' 1e 1e99999999999BD .5 1Y \\u __proto__ constructor".split(" "),
  ..."SELECT FROM AS WITH CASE WHEN END NOT IS IN NULL LATERAL VIEW VALUES EXCEPT COLLATE ARRAY[ ROW( STRUCT< DATE LIMIT".split(
    " ",
  ),
];
const SCHEMAS = [
  "a INT NOT NULL COMMENT 'c', `b c` MAP<STRING, ARRAY<DECIMAL(5, 2)>>, d STRUCT<e: STRING COLLATE sr_Cyrl_CI, f VARCHAR(3)>",
  '{"type":"struct","fields":[{"name":"a","type":{"type":"map","keyType":"string","valueType":"decimal(5,2)","valueContainsNull":true},"nullable":true,"metadata":{"__COLLATIONS":{"a.key":"icu.UNICODE"}}}]}',
];
const ARGUMENTS =
  "i; j; a; m; s; b; *; s.*; NULL; 1.5; -1; 'a'; '$.a'; 'a INT'; X'00'; DATE'2020'; array(); map(); struct(); array(s); x -> x; (x, y) -> NULL; map('a', 'b'); j COLLATE UNICODE".split(
    "; ",
  );

function mutated(random, text) {
  const start = random.integer(0, text.length);
  const end = start + random.pick([0, 0, 1, 1, 5, text.length]);
  const insert = random.oneOf(
    () => "",
    () => random.pick(FRAGMENTS),
    () => ` ${random.pick(FRAGMENTS)} `,
  );
  const result = text.slice(0, start) + insert + text.slice(end);
  return random.chance(0.4) ? mutated(random, result) : result;
}

/** Compiles what `make` gives, and returns each error with its query. */
function failures(make) {
  const random = seeded();
  const failed = [];
  for (let run = 0; run < RUNS; run++) {
    const [sql, options] = make(random);
    try {
      compile(sql, { backend: "interpreted", optimize: false, dialect: random.pick(["spark", "extended"]), ...options });
    } catch (error) {
      failed.push({ sql, options, error });
    }
  }
  expect(failed.length).toBeGreaterThan(0);
  expect(failed.length).toBeLessThan(RUNS);
  expect(failed.filter(({ error }) => !(error instanceof QueryError)).slice(0, 3)).toEqual([]);
  return failed;
}

const unplaced = (failed) =>
  failed.filter(({ sql, error: { span } }) => !(span?.start <= span?.end && span.end <= sql.length)).slice(0, 3);

test("a damaged query gives only a QueryError, with its place", () => {
  expect(
    unplaced(failures((random) => [mutated(random, question(random).sql), { schema: random.pick([schema, undefined]) }])),
  ).toEqual([]);
});

test("any function of any arguments gives only a QueryError, with its place", () => {
  const names = [...DEFINITIONS.keys()];
  const call = (random) => `\`${random.pick(names)}\`(${random.list(0, 3, () => random.pick(ARGUMENTS))})`;
  expect(unplaced(failures((random) => [call(random), { schema, ansi: random.chance(0.5) }]))).toEqual([]);
});

test("a damaged schema gives only a QueryError, and no place in the query", () => {
  const failed = failures((random) => ["*", { schema: mutated(random, random.pick(SCHEMAS)) }]);
  expect(failed.filter(({ error }) => error.span).slice(0, 3)).toEqual([]);
});
