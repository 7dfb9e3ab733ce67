import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { Random } from "../../tools/spark/random.mjs";
import { runLines } from "../support/ways.js";

const SAMPLES = [
  ["yyyy-MM-dd HH:mm:ss", "2024-03-31 02:30:59"],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "2024-02-29T23:59:00.125Z", "1969-12-31T00:00:00.999-17:30"],
  ["yyyyMMddHHmm", "200002292359"],
  ["dd/MM/yyyy", "31/12/0001"],
  ["MM-dd mm", "02-28 59"],
  ["ss.SSSSSS XXX", "01.000001 +05:45"],
];

/** The text, with up to two characters replaced, dropped or doubled. */
function altered(random, text) {
  const characters = [...text];
  random.list(0, 2, () => {
    const at = random.integer(0, text.length - 1);
    characters[at] = random.pick([...random.digits(4, 4), random.pick("Zzt+-: é"), "", text[at].repeat(2)]);
  });
  return characters.join("");
}

test.each(SAMPLES)("reading %s from UTF-8 agrees with the parser", (pattern, ...texts) => {
  const random = new Random(5);
  const lines = random.list(600, 600, () => JSON.stringify({ s: altered(random, random.pick(texts)) }));
  const sql = `unix_micros(to_timestamp(s, "${pattern}")) AS a, unix_micros(to_timestamp_ntz(s, "${pattern}")) AS b`;
  const [quick, exact] = ["codegen", "interpreted"].map((backend) =>
    compile(sql, { schema: "s STRING", ansi: false, timeZone: "Europe/Berlin", backend }),
  );
  expect(quick.source).toContain("readTimeDigits");
  const expected = runLines(exact, lines);
  expect(runLines(quick, lines)).toEqual(expected);
  expect(expected.filter((line) => line.includes("null")).length).toSatisfy((count) => count > 60 && count < 540);
});
