/** Each text here would keep a plain backtracking engine busy for hours, so a test that ends has shown what it is for. */
import { describe, expect, test } from "vitest";
import { QueryError } from "../../src/errors/query-error.ts";
import { withAccentedBoundaries } from "../../src/runtime/functions/regex/anchors.ts";
import { Backtracker } from "../../src/runtime/functions/regex/backtracker.ts";
import { safeTexts } from "../../src/runtime/functions/regex/cost.ts";
import { NativeEngine } from "../../src/runtime/functions/regex/engine.ts";
import { programOf } from "../../src/runtime/functions/regex/program.ts";
import { translateRegex } from "../../src/runtime/functions/regex/translate.ts";
import { readTree } from "../../src/runtime/functions/regex/tree.ts";
import { javaPattern, regexSubject } from "../../tools/spark/questions/parts/java-patterns.mjs";
import { Random } from "../../tools/spark/random.mjs";
import { RUNNERS, runLines } from "../support/ways.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const SENTENCE = "the quick brown fox jumps over the lazy dog ".repeat(15).trim();
const LETTERS = "a".repeat(20_000);

describe.each(RUNNERS)("$name", ({ load }) => {
  test("nested loops end, with their matches and groups", async () => {
    const query = await load(String.raw`s RLIKE r'^(\w+\s?)*$' AS whole, regexp_extract(s, r'(\w+\s?)+$') AS last,
      regexp_replace(s, r'(\w+\s?)+\n', '<$1>') AS replaced, size(split(s, r'(\w+\s?)+;')) AS pieces`);
    expect(query.run([{ s: `${SENTENCE}!` }, { s: `${SENTENCE}\n` }, { s: `${SENTENCE}! a b;` }])).toEqual([
      { whole: false, last: "", replaced: `${SENTENCE}!`, pieces: 1 },
      { whole: true, last: "dog\n", replaced: "<dog>", pieces: 1 },
      { whole: false, last: "", replaced: `${SENTENCE}! a b;`, pieces: 2 },
    ]);
    expect(JSON.parse(runLines(query, [JSON.stringify({ s: `${SENTENCE}!` })])).whole).toBe(false);
  });

  test("a pattern that comes with the row is as safe, and one past its budget fails only that row", async () => {
    const patterns = ["(a|aa)+b", "(a*)*b", "a*a*a*a*a*b", "(?=(a+)+b)", "(?:(?>a)|a)+b", "(?<=(?:a|a){40}b)c", "(a?){40}a{40}b"];
    const errors = [];
    const query = (await load("s RLIKE p AS found")).bind({}, { onRowError: (error) => errors.push(error) });
    const rows = [...patterns, String.raw`(a+)+\1b`, String.raw`(a+)+\1`].map((p) => ({ s: LETTERS, p }));
    expect(query.run(rows).map(({ found }) => found)).toEqual([...patterns.map(() => false), true]);
    expect(errors).toMatchObject([{ code: "LIMIT_EXCEEDED", row: 8, reason: expect.stringContaining("too many steps") }]);
  });
});

const isSafe = (pattern, text) => safeTexts(readTree(translateRegex(pattern).source))(text);

test.each([
  [String.raw`\s+`, " ".repeat(100_000)],
  [String.raw`^\d+(?:\.\d+)*$`, "1.".repeat(50_000)],
  [String.raw`(\w+)@(\w+)\.com`, SENTENCE.repeat(100)],
  [String.raw`"(?:[^"\\]|\\.)*"`, SENTENCE],
  [String.raw`(?i)\b(?:error|warn(?:ing)?|fatal)\b`, SENTENCE.repeat(100)],
  [String.raw`^(\S+) \[(.*?)\] "(.*?)" (\d+) "(.*?)" "(.*?)"$`, `::1 [now] "GET /" 200 "-" "${SENTENCE}"`],
])("JavaScript's engine keeps %s", (pattern, text) => expect(isSafe(pattern, text)).toBe(true));

test.each([
  [String.raw`\s+$`, " ".repeat(100_000)],
  ["^(.*),(.*),(.*),(.*);", ",".repeat(500)],
  ["^(?:é|[^a])+$", "é"],
  [`${"(?:|)".repeat(40)}$`, "a"],
  [`${"a?".repeat(40)}b|${"a?".repeat(40)}a`, "a"],
  ["^(?:(?=.*b).)*c", LETTERS],
])("JavaScript's engine is spared %s", (pattern, text) => expect(isSafe(pattern, text)).toBe(false));

/** Loops in loops over few letters, which the questions for Spark seldom have. */
function knottedPattern(random, depth = 3) {
  const inner = () => knottedPattern(random, depth - 1);
  const count = () => random.pick(["", "*", "+", "?", "{2}", "{0,2}", "{1,}", "*?", "+?", "*+"]);
  const term = () =>
    depth === 0 || random.chance(0.4)
      ? random.pick(["a", "a", "b", ".", "[ab]", "\\b", "$", "\\1"]) + count()
      : `${random.pick(["(", "(", "(?:", "(?:", "(?=", "(?!", "(?>", "(?<="])}${inner()})${count()}`;
  return random.list(1, 2, () => random.list(1, 2, term).join("")).join("|");
}

test("the backtracker finds what JavaScript's engine does, from every start", () => {
  const random = new Random(SEED);
  let compared = 0;
  for (let trial = 0; trial < 1500 * SCALE; trial++) {
    const isKnotted = trial % 3 > 0;
    const pattern = isKnotted ? knottedPattern(random, random.integer(1, 3)) : javaPattern(random);
    let translation;
    try {
      translation = translateRegex(pattern);
    } catch (error) {
      if (error instanceof QueryError) continue;
      throw error;
    }
    const source = random.chance(0.2) ? withAccentedBoundaries(translation.source) : translation.source;
    const slots = translation.groupNumbers.filter((_, group) => !translation.inexactGroups.has(group));
    const seen = (match) => match && [match.index, ...slots.map((slot) => match[slot])];
    const [native, program] = [new NativeEngine(source, pattern), programOf(readTree(source), pattern)];
    for (let subject = 0; subject < 4; subject++) {
      const text = isKnotted ? random.list(0, 6, () => random.pick([..."aaab "])).join("") : regexSubject(random);
      const starts = [...text, ""].map((_, index, characters) => characters.slice(0, index).join("").length);
      const answers = (engine) =>
        JSON.stringify([...starts.map((from) => engine.find(text, from)), engine.matchRest(text)].map(seen));
      expect(answers(new Backtracker(program, text)), JSON.stringify([pattern, text])).toBe(answers(native));
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(2000);
});
