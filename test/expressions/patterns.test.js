import { afterEach, describe, expect, it, vi } from "vitest";
import { QueryError } from "../../src/errors/query-error.ts";
import { JavaRegex } from "../../src/runtime/functions/regex/java-regex.ts";
import { boundedCache } from "../../src/runtime/memory/bounded-cache.ts";
import { timestampFormatter } from "../../src/runtime/time/format.ts";
import { timestampParser } from "../../src/runtime/time/parse.ts";
import { Random } from "../../tools/spark/random.mjs";
import { COMPILERS } from "../support/ways.js";

const withCode = (code) => expect.objectContaining({ code });

describe.each(COMPILERS)("$name", ({ compile }) => {
  const value = (expression, row = {}) => compile(`${expression} AS v`).evaluate(row).v;

  it.each([
    "(a)?b\\1",
    "(?i)(a)\\1",
    "(?:.*?)+",
    "(?<=a+)b",
    "(?<=a{2}+)b",
    "\\p{InGreek}",
    "[a&&]",
    "\\G",
    "\\X",
    "\\N{DIGIT ONE}",
    "(?c)a",
  ])("refuses the regex %s before any row", (pattern) =>
    expect(() => compile(`s RLIKE r'${pattern}'`)).toThrow(withCode("UNSUPPORTED_FEATURE")),
  );

  it("refuses a group that a loop may leave stale only if the group is read", () => {
    expect(value("regexp_extract(s, '(?:(a)|b)+', 0)", { s: "abc" })).toBe("ab");
    expect(() => value("regexp_extract(s, '(?:(a)|b)+', 1)", { s: "abc" })).toThrow(withCode("UNSUPPORTED_FEATURE"));
  });

  it.each([
    ["s RLIKE '('", "INVALID_PARAMETER_VALUE.PATTERN"],
    ["s LIKE r'a\\b'", "INVALID_FORMAT.ESC_IN_THE_MIDDLE"],
    ["to_timestamp(s, 'yyyy-bb')", "INVALID_DATETIME_PATTERN.WITH_SUGGESTION"],
  ])("warns of the bad pattern in %s, and fails only on a row that needs it", (sql, code) => {
    const query = compile(`${sql} AS v`);
    expect(query.warnings).toEqual([expect.stringContaining("will fail")]);
    expect(query.evaluate({ s: null })).toEqual({ v: null });
    expect(() => query.evaluate({ s: "a" })).toThrow(withCode(code));
  });

  it.each([
    "contains(c, 'a')",
    "c LIKE 'a'",
    "split(c, 'a')",
    "replace(c, 'a')",
    "trim('a', c)",
    "array_contains(array(c), 'a')",
  ])("refuses %s under a collation, by its name", (sql) =>
    expect(() => compile(sql, { schema: "c STRING COLLATE UTF8_LCASE" })).toThrow(/collation UTF8_LCASE/),
  );

  it("matches LIKE without backtracking", () => {
    expect(value(`s LIKE '${"%a_".repeat(40)}%b%'`, { s: "a".repeat(20_000) })).toBe(false);
  });

  it("follows a pattern that varies by row, past the cache's bound", () => {
    const rows = Array.from({ length: 600 }, (_, index) => ({ p: `yyyy'-${index % 300}'` }));
    const texts = compile("date_format(DATE '2024-01-31', p) AS v").run(rows);
    expect(texts).toEqual(rows.map((_, index) => ({ v: `2024-${index % 300}` })));
  });

  it("needs a locale's words only if the pattern has some", () => {
    const write = (pattern) => value(`to_json(array(DATE '2024-03-01'), map('dateFormat', '${pattern}', 'locale', 'fi'))`);
    expect(write("d.M.y")).toBe('["1.3.2024"]');
    expect(() => write("MMM")).toThrow(/locale "fi"/);
  });
});

describe("the cost of a time zone", () => {
  afterEach(() => vi.restoreAllMocks());

  it.each(["UTC", "Etc/UTC", "Z", "+05:30", "GMT-8"])("%s never loads Intl", (zone) => {
    const formats = vi.spyOn(Intl, "DateTimeFormat");
    const pattern = "d MMM yyyy HH:mm XXX";
    expect(timestampParser(pattern, zone)(timestampFormatter(pattern, zone)(0n))).toBe(0n);
    expect(formats).not.toHaveBeenCalled();
  });

  it("asks Intl about a stretch of time once, rather than for each row", () => {
    const format = timestampFormatter("HH:mm", "Europe/Lisbon");
    const questions = vi.spyOn(Intl.DateTimeFormat.prototype, "format", "get");
    for (let minute = 0n; minute < 1440n; minute++) format(minute * 60_000_000n);
    expect(questions).toHaveBeenCalledTimes(2);
  });
});

it("forgets the oldest entry of a full cache", () => {
  const make = vi.fn((key) => key);
  const cached = boundedCache(2, make);
  for (const key of "abacab") cached(key);
  expect(make.mock.calls.join("")).toBe("abcab");
});

describe("a parser of patterns throws only QueryError", () => {
  function faultsOf(seed, tokens, use) {
    const random = new Random(seed);
    const text = () => random.list(0, 9, () => random.pick(tokens)).join("");
    const codes = new Set();
    for (let trial = 0; trial < 4000; trial++) {
      const pattern = text();
      try {
        use(pattern, text());
      } catch (error) {
        expect(error, pattern).toBeInstanceOf(QueryError);
        codes.add(error.code.split(".")[0]);
      }
    }
    return [...codes].sort();
  }

  it("on random date patterns", () => {
    const tokens = [..."yyyMMdDHhmsSSaGEgzXxZOb'''[[]#-:+019😀", "VV", "yyyy"];
    const use = (pattern, text) => {
      const written = timestampFormatter(pattern, "UTC")(-(2n ** 63n));
      [text, written].map(timestampParser(pattern, "UTC"));
    };
    expect(faultsOf(1, tokens, use)).toEqual(["INCONSISTENT_BEHAVIOR_CROSS_VERSION", "INVALID_DATETIME_PATTERN"]);
  });

  // A translation that JavaScript rejects would show here as LIMIT_EXCEEDED.
  it("on random regular expressions", () => {
    const tokens = [
      ..."aab(())[[]]^$-|*+?{}\\.#1, 😀",
      ...String.raw`(?: (?<= (?<n> (?> (?i) (?x) && {2} \1 \b \Q \E \p{ \x \u`.split(" "),
    ];
    const use = (pattern, text) => new JavaRegex(pattern).each(text, () => true);
    expect(faultsOf(2, tokens, use)).toEqual(["INVALID_PARAMETER_VALUE", "UNSUPPORTED_FEATURE"]);
  });

  it.each([
    ["groups", () => new JavaRegex("(".repeat(50_000))],
    ["classes", () => new JavaRegex("[".repeat(50_000))],
    ["optional sections", () => timestampFormatter("[".repeat(50_000), "UTC")],
  ])("on deeply nested %s", (_, compilePattern) => expect(compilePattern).toThrow(withCode("LIMIT_EXCEEDED")));
});
