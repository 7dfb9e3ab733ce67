import { describe, expect, test } from "vitest";
import { compile as compileByDefault } from "../../src/index.ts";
import { COMPILERS, standalone } from "../support/ways.js";

const schema = "n INT, s STRING";
const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Each gives 7 for the row { n: 0, s: "x" }, provided that `risky` is left alone. */
const GUARDS = [
  (risky) => `CASE WHEN n = 0 THEN 7 ELSE ${risky} END`,
  (risky) => `CASE WHEN n > 0 THEN ${risky} WHEN n = 0 THEN 7 WHEN ${risky} > 0 THEN 1 END`,
  (risky) => `if(n != 0, ${risky}, 7)`,
  (risky) => `if(n != 0, ${risky} + ${risky}, if(n > 0, ${risky}, 7))`,
  (risky) => `coalesce(NULL, n + 7, ${risky})`,
  (risky) => `nvl(n + 7, ${risky})`,
  (risky) => `if(n = 0 OR ${risky} > 0, 7, 0)`,
  (risky) => `if(n != 0 AND ${risky} > 0 AND ${risky} < 9, 0, 7)`,
  (risky) => `if(n IN (0, ${risky}), 7, 0)`,
  (risky) => `if(n BETWEEN 1 AND ${risky}, 0, 7)`,
  (risky) => `nvl(nullif(n, 0) + ${risky}, 7)`,
  (risky) => `nvl(${risky} % nullif(n, 0), 7)`,
];

const RISKS = [
  { kind: "a row's value", risky: "CAST(s AS INT)", from: "t" },
  { kind: "a constant", risky: "CAST('x' AS INT)", from: "t" },
  { kind: "a subquery's column", risky: "parsed", from: "(SELECT n, CAST(s AS INT) AS parsed FROM t)" },
];

const row = { n: 0, s: "x" };
const guarded = ({ risky, from }) => `SELECT ${GUARDS.map((guard, index) => `${guard(risky)} AS c${index}`)} FROM ${from}`;

function depthOf(source) {
  return source.split("\n").reduce((deepest, line) => Math.max(deepest, line.search(/\S/) / 2), 0);
}

describe.each(COMPILERS)("$name", ({ compile }) => {
  describe.each(RISKS)("an error in $kind", (risk) => {
    test("is not raised by a branch not taken", () => {
      expect(Object.values(compile(guarded(risk), { schema }).evaluate(row))).toEqual(GUARDS.map(() => 7));
    });

    test("is raised by the row that takes the branch", () => {
      const query = compile(`SELECT if(n = 0, 7, ${risk.risky}) FROM ${risk.from}`, { schema });
      expect(() => query.run([row, { n: 1, s: "x" }])).toThrow(/^CAST_INVALID_INPUT in row 2: "x" is not a valid int/);
    });
  });

  test("a division looks at its divisor first", () => {
    const query = compile("CAST(s AS INT) / (2147483647 + n)", { schema });
    expect(() => query.evaluate({ n: 1, s: "x" })).toThrow("ARITHMETIC_OVERFLOW");
    expect(compile("CAST(s AS INT) / n AS r", { schema }).evaluate({ n: null, s: "x" })).toEqual({ r: null });
  });

  test.each([
    [
      "CASE",
      `CASE ${range(1000)
        .map((index) => `WHEN n = ${index} THEN n + ${index}`)
        .join(" ")} END`,
      1998,
    ],
    ["coalesce", `coalesce(${range(1000).map((index) => `if(n = ${index}, ${index}, NULL)`)})`, 999],
    ["IN of constants", `n IN (${range(10_000)})`, true],
    ["IN of expressions", `2 * n IN (${range(1000).map((index) => `n + ${index}`)})`, true],
    [
      "OR",
      range(200)
        .map((index) => `n = ${800 + index}`)
        .join(" OR "),
      true,
    ],
  ])("a long %s stays flat", (_, expression, expected) => {
    const query = compile(`${expression} AS r`, { schema });
    expect(query.evaluate({ n: 999 })).toEqual({ r: expected });
    expect(depthOf(query.source ?? "")).toBeLessThan(12);
  });
});

test.each(RISKS)("a standalone module raises no error in $kind from a branch not taken", async (risk) => {
  const module = await standalone(compileByDefault(guarded(risk), { schema }));
  expect(Object.values(module.evaluate(row))).toEqual(GUARDS.map(() => 7));
});
