import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { runToMemory, streamOf } from "./library.js";

const ROWS = 40_000;
const input = () => streamOf('{"a":1}\n'.repeat(ROWS), 16_384);

test("every batch and thread of a run sees one time", async () => {
  const before = Date.now();
  const { text } = await runToMemory("unix_millis(now()) AS t", [input()], { threads: 2 });
  const lines = text.trimEnd().split("\n");
  expect([lines.length, new Set(lines).size]).toEqual([ROWS, 1]);
  expect(JSON.parse(lines[0]).t).toSatisfy((time) => time >= before && time <= Date.now());
});

test("a seeded series runs through the whole input, however many threads are offered", async () => {
  const { text, summary } = await runToMemory("rand(7) AS r", [input()], { threads: 2 });
  expect(text.trimEnd().split("\n").map(JSON.parse)).toEqual(compile("rand(7) AS r").run(Array(ROWS).fill({})));
  expect(summary.threads).toBe(1);
});

test("seedOffset is added to the seed", () => {
  const draws = (seed, seedOffset) => compile(`rand(${seed}) AS r, randn(${seed}) AS n`, { seedOffset }).run([{}, {}]);
  expect(draws(7, 2)).toEqual(draws(9, 0));
  expect(draws(7, 2)).not.toEqual(draws(7, 0));
});
