import { describe, expect, test } from "vitest";
import { COMPILERS, runLines } from "../support/ways.js";

const schema = "n INT, s STRING";
const LINES = ['{"n":2147483647,"s":"ab"}', '{"n":3,"s":"ab"}'];

/** The rows that come out, and the errors of the others. */
function outcome(compile, sql, lines = LINES) {
  const errors = [];
  const written = runLines(compile(sql, { schema, onRowError: ({ code }) => errors.push(code) }), lines);
  return { written: written.length, errors };
}

describe.each(COMPILERS)("a result that would be too large, $name", ({ compile }) => {
  const CALLS = [
    ...["repeat(s, n)", "space(n)", "lpad(s, n)", "rpad(s, n, s)", "lpad(binary(s), n)", "format_number(1.5, n)"],
    ...["format_string('%' || n || 's', s)", "sequence(1, n)", "sequence(0L, -n)", "array_repeat(s, n)"],
    ...["array_insert(array(s), n, s)", "array_repeat(space(1000), least(n, 1000000))"],
    "sequence(DATE'2000-01-01', DATE'2000-01-01' + least(n, 20000000))",
    "concat(array_repeat(s, least(n, 10000000)), array(s))",
  ];

  test.each(CALLS)("fails its own row, and no other: %s", (call) => {
    expect(outcome(compile, `${call} AS v`)).toEqual({ written: 1, errors: ["LIMIT_EXCEEDED"] });
  });

  test("so does a string that no JavaScript engine can hold", () => {
    const lines = [JSON.stringify({ s: "a".repeat(70_000) }), LINES[1]];
    expect(outcome(compile, "replace(s, 'a', s) AS v", lines)).toEqual({ written: 1, errors: ["LIMIT_EXCEEDED"] });
  });

  test.each(["repeat('ab', 2000000000)", "replace(space(70000), ' ', space(70000))"])(
    "a constant fails only if a row needs it: %s",
    (call) => {
      expect(outcome(compile, `if(n = 3, s, ${call}) AS v`)).toEqual({ written: 1, errors: ["LIMIT_EXCEEDED"] });
    },
  );

  test("the rows of stack are counted when it is compiled", () => {
    expect(() => compile("stack(2000000000, 1)")).toThrow("LIMIT_EXCEEDED");
  });
});

test("a large constant is made when it is needed, and not written into the code", () => {
  const query = COMPILERS.at(-1).compile("sequence(1, 100000) AS v");
  expect(query.source.length).toBeLessThan(20_000);
  expect(query.evaluate({}).v).toHaveLength(100_000);
});
