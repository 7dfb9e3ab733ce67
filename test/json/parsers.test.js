import { describe, expect, test } from "vitest";
import { parsePath } from "../../src/runtime/json/path.ts";
import { serialize } from "../../src/runtime/json/serialize.ts";
import { PATH_SYNTAX, unlessMalformed } from "../../src/runtime/json/syntax.ts";
import { JsonTokenizer } from "../../src/runtime/json/tokenizer.ts";
import { damaged, document, KEYS } from "../../tools/spark/questions/parts/documents.mjs";
import { Random } from "../../tools/spark/random.mjs";

const STRICT = { ...PATH_SYNTAX, allowSingleQuotes: false, allowUnquotedControlChars: false };

/** The value of a strict document, by way of the tokenizer and the serialiser. */
function parseByTokenizer(text) {
  const rewrite = (json) => {
    json.next();
    const written = serialize(json, "bytes");
    return /^[ \t\r\n]*$/.test(text.slice(json.position)) ? written : undefined;
  };
  const written = unlessMalformed(rewrite, new JsonTokenizer(text, STRICT));
  return written === undefined ? undefined : JSON.parse(written, asSparkWrites);
}

function parseNatively(text) {
  try {
    return JSON.parse(text, asSparkWrites);
  } catch {
    return undefined;
  }
}

function asSparkWrites(_, value) {
  if (typeof value !== "number") return value;
  return Number.isFinite(value) ? value + 0 : String(value);
}

describe("the tokenizer", () => {
  test("with no leniency, accepts and reads just what JSON.parse does", () => {
    const random = new Random(1);
    // Jackson takes some letters past Latin-1 for hexadecimal digits.
    const texts = random.list(10_000, 10_000, () => document(random)).filter((text) => !/\\u.{0,3}[^ -ÿ]/s.test(text));
    expect(texts.filter((text) => parseNatively(text) === undefined).length).toBeGreaterThan(1000);
    for (const text of texts) expect(parseByTokenizer(text), text).toEqual(parseNatively(text));
  });

  test("refuses every proper prefix of a document", () => {
    const text = '{"a": [1.5e3, "x\\u00e9\\n", true, null], "b": {"c": -0}}';
    for (let end = 0; end < text.length; end++) expect(parseByTokenizer(text.slice(0, end))).toBe(undefined);
  });
});

describe("the path parser", () => {
  const random = new Random(2);
  const randomSteps = () =>
    random.list(0, 6, () => random.pick([random.pick(KEYS), random.integer(0, 999), { every: "element" }]));
  const stepText = (step) => {
    if (typeof step === "string") return step.includes("'") ? `.${step}` : `['${step}']`;
    if (typeof step === "number") return `[${step}]`;
    return step.every === "element" ? "[*]" : ".*";
  };
  const pathText = (steps) => `$${steps.map(stepText).join("")}`;

  test("reads back the steps that a path was written from", () => {
    for (const steps of random.list(1000, 1000, randomSteps)) expect(parsePath(pathText(steps))).toEqual(steps);
  });

  test("refuses a damaged path, or reads it as steps that survive rewriting", () => {
    const parsed = random.list(3000, 3000, () => parsePath(damaged(random, pathText(randomSteps()))));
    expect(parsed).toContain(null);
    for (const steps of parsed.filter(Boolean)) expect(parsePath(pathText(steps))).toEqual(steps);
  });
});
