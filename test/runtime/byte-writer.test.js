import { expect, test } from "vitest";
import { heap } from "../../src/runtime/memory/heap.ts";
import { loadKernel } from "../../src/runtime/memory/kernel.ts";
import { spans } from "../../src/runtime/memory/spans.ts";
import { decimalText } from "../../src/runtime/numbers/decimal.ts";
import { doubleText } from "../../src/runtime/numbers/java-text.ts";
import { writeDecimal } from "../../src/runtime/spans/write.ts";
import { ByteWriter } from "../../src/runtime/write/byte-writer.ts";
import { Random } from "../../tools/spark/random.mjs";

const RUNS = 20_000 * Number(process.env.FUZZ_SCALE ?? 1);
const random = new Random(Number(process.env.FUZZ_SEED ?? 5));
const writer = new ByteWriter();

/** The values whose written text is not the expected one. */
function misses(values, write, expected) {
  expect(loadKernel()).toBe(true);
  return values.filter((value) => writer.text(write(writer.clear(), value)) !== expected(value)).slice(0, 5);
}

const around = (sizes) => sizes.flatMap((size) => [size - 1, size, size + 1, 1 - size]);
const powers = (base, count) => Array.from({ length: count }, (_, power) => base ** power);
const integers = [
  ...around([...powers(10, 16), ...powers(2, 53), Number.MAX_SAFE_INTEGER - 1, 9007199199999999]),
  ...random.list(RUNS, RUNS, () => Number(random.digits(1, 15))),
];

test("integers of every length", () => {
  expect(misses(integers, (at, value) => writer.long(at, value), String)).toEqual([]);
});

test.each([1, 2, 6])("decimals with %d digits after the point", (scale) => {
  const write = (at, value) => writeDecimal(writer, at, value, scale);
  expect(misses(integers, write, (value) => decimalText(BigInt(value), scale))).toEqual([]);
});

test("doubles, as written and as computed", () => {
  const written = () => Number(`${random.pick(["", "-"])}${random.digits(1, 17)}e${random.integer(-25, 5)}`);
  const edges = [...powers(2, 70), ...powers(0.5, 30), ...powers(10, 23), ...powers(0.1, 9)];
  const doubles = [
    ...edges.flatMap((edge) => [edge, edge * (1 + 2 ** -52), edge * (1 - 2 ** -53)]),
    ...random.list(RUNS, RUNS, written),
    ...random.list(RUNS, RUNS, () => written() / 3),
    ...random.list(RUNS, RUNS, () => (random.integer(0, 2 ** 30) + 0.5) * 2 ** random.integer(-45, 25)),
  ];
  expect(misses(doubles, (at, value) => writer.double(at, value), doubleText)).toEqual([]);
});

test("text with quotes, backslashes and controls anywhere", () => {
  const piece = () => random.pick(['"', '"', "\\", "a", "bcdef", "é", "😀", "\n", "\u0001", "sixteen bytes 16"]);
  const texts = random.list(RUNS / 4, RUNS / 4, (index) => random.list(0, index % 100 ? 25 : 900, piece).join(""));
  const write = (at, text) => {
    const start = spans.of(text);
    // What lies after a span must not matter.
    heap.bytes.fill(text.length % 2 ? 34 : 0, spans.end, spans.end + 16);
    return writer.span(at, start, spans.end);
  };
  expect(misses(texts, write, JSON.stringify)).toEqual([]);
});
