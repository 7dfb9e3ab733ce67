import { expect, test } from "vitest";
import { stringToDouble } from "../../src/runtime/casts/from-text.ts";
import { decimalText, plainDecimalText, textToDecimal } from "../../src/runtime/numbers/decimal.ts";
import { doubleText, floatText, textToFloat } from "../../src/runtime/numbers/java-text.ts";
import { Random } from "../../tools/spark/random.mjs";

const JAVA_DOUBLES = [
  "0.0",
  "-0.0",
  "NaN",
  "-Infinity",
  "0.001",
  "9.99E-4",
  "9999999.0",
  "1.0E7",
  "2.0E23",
  "4.9E-324",
  "9.9E-323",
];
const JAVA_FLOATS = ["0.1", "-1.5", "0.001", "1.0E10", "1.6777216E7", "3.4028235E38", "1.4E-45", "1.1754944E-38", "2097152.2"];

test.each(JAVA_DOUBLES)("the double %s prints as in Java", (text) => {
  expect(doubleText(Number(text))).toBe(text);
});

test.each(JAVA_FLOATS)("the float %s prints as in Java", (text) => {
  expect(floatText(textToFloat(text))).toBe(text);
});

test("a float's text reads back as that float", () => {
  const random = new Random(1);
  const floats = new Float32Array(Uint32Array.from({ length: 20_000 }, () => random.integer(0, 0x7f7fffff)).buffer);
  expect([...floats].filter((float) => textToFloat(floatText(float)) !== float)).toEqual([]);
});

test.each([
  ["16777217", 16777216],
  ["16777217.0000000000001", 16777218],
  ["-16777218.9999999999999", -16777218],
  ["340282356779733661637539395458142568447", 2 ** 128 - 2 ** 104],
  ["340282356779733661637539395458142568448", Number.POSITIVE_INFINITY],
])("%s is rounded to a float just once", (text, float) => {
  expect(textToFloat(text)).toBe(float);
});

test("the quick way to read a double agrees with the engine's", () => {
  const random = new Random(2);
  const texts = random.list(20_000, 20_000, () => `${random.pick(["", "-", "+"])}${random.digits(1, 9)}.${random.digits(0, 9)}`);
  expect(texts.filter((text) => !Object.is(stringToDouble(text), Number(text)))).toEqual([]);
});

test.each([
  [-150n, 2, "-1.50", "-1.50"],
  [1n, 6, "0.000001", "0.000001"],
  [12n, 8, "1.2E-7", "0.00000012"],
  [0n, 7, "0E-7", "0.0000000"],
])("the decimal %s at scale %i prints as BigDecimal does", (unscaled, scale, text, plain) => {
  expect([decimalText(unscaled, scale), plainDecimalText(unscaled, scale)]).toEqual([text, plain]);
});

test.each([
  ["-0.005", -1n],
  ["0.0049", 0n],
  [".5e1", 500n],
  ["٤.٢", 420n],
  ["9.995", null],
  ["1e999999999", null],
  [".", null],
])("%s as a DECIMAL(3,2)", (text, unscaled) => {
  expect(textToDecimal(text, 3, 2)).toBe(unscaled);
});
