import { expect, test } from "vitest";
import { decodeVariant, decodeVariantKeys } from "../../src/runtime/variant/decode.ts";
import { VariantEncoder } from "../../src/runtime/variant/encode.ts";
import { parseVariant } from "../../src/runtime/variant/parse.ts";
import { storedVariantReader } from "../../src/runtime/variant/stored.ts";
import { parseTypeOrSchema } from "../../src/syntax/ddl.ts";
import { Random } from "../../tools/spark/random.mjs";

const encoder = new VariantEncoder();
const parsed = (json) => parseVariant(json, true);
const decoded = ([metadata, value]) => decodeVariant(decodeVariantKeys(metadata), value);
const hex = (bytes) => Buffer.from(bytes).toString("hex");

const SCALARS = [
  ...[0n, -128n, 128n, -32769n, 2n ** 31n, -(2n ** 63n), -0, 1e300, Number.NaN, true, false, "", "é".repeat(31), "é".repeat(32)],
  ...["null", "-0.5", "0.0000000001", "-123456789.123456789", `-${"9".repeat(38)}`].map(parsed),
  { kind: "float", value: 0.5 },
  { kind: "date", value: -719528 },
  { kind: "timestamp", value: -1n },
  { kind: "timestamp_ntz", value: 2n ** 62n },
  { kind: "binary", value: Uint8Array.of(0, 255) },
  { kind: "uuid", value: "f24f9b64-81fa-49d1-b74e-8c09a6e31c56" },
];

test("the bytes are those that Spark makes", () => {
  expect(encoder.encode(parsed('{"a":1,"b":[true,"x",-1.5]}')).map(hex)).toEqual([
    "01020001026162",
    "020200010002110c010303000103090405782001f1ffffff",
  ]);
});

test("every scalar, and containers on each side of each width, read back", () => {
  const wide = (count) => parsed(`{${Array.from({ length: count }, (_, index) => `"k${index}":[${index}]`)}}`);
  for (const variant of [...SCALARS, SCALARS, [], ...[0, 255, 256, 257, 9000].map(wide), ["x".repeat(2 ** 24)]]) {
    expect(decoded(encoder.encode(variant))).toEqual(variant);
  }
});

test("damaged bytes give a variant or a clear error", () => {
  const random = new Random(1);
  const whole = encoder.encode({ kind: "object", keys: ["a", "b"], values: [SCALARS, parsed('{"c":[{"d":[]}]}')] });
  const codes = new Set();
  for (let round = 0; round < 3000; round++) {
    const parts = whole.map((bytes) => bytes.slice(0, random.chance(0.1) ? random.integer(0, bytes.length) : undefined));
    const part = random.pick(parts);
    part[random.integer(0, part.length - 1)] = random.integer(0, 255);
    try {
      decoded(parts);
    } catch (error) {
      codes.add(error.code ?? error);
    }
  }
  expect([...codes].sort()).toEqual(["MALFORMED_VARIANT", "VARIANT_DUPLICATE_KEY"]);
});

test("a shredded variant is put together from its typed columns and the rest", () => {
  const part = (typed) => `STRUCT<value: BINARY, typed_value: ${typed}>`;
  const read = storedVariantReader(
    parseTypeOrSchema(
      `metadata BINARY, value BINARY, typed_value STRUCT<n: ${part("INT")}, list: ${part(`ARRAY<${part("STRING")}>`)}>`,
    ),
  );
  const [metadata, rest] = encoder.encode(parsed('{"m":true}'));
  const [, seven] = encoder.encode(7n);
  const list = [
    null,
    [
      [null, "x"],
      [seven, null],
    ],
  ];
  expect(read([metadata, rest, [[null, 1], list]])).toEqual(parsed('{"list":["x",7],"m":true,"n":1}'));
  expect(
    read([
      metadata,
      null,
      [
        [null, null],
        [seven, null],
      ],
    ]),
  ).toEqual(parsed('{"list":7}'));
  expect(read([metadata, seven, null])).toBe(7n);
  expect(read([metadata, null, null])).toEqual(parsed("null"));
  expect(read(null)).toBeNull();
  expect(() => read([metadata, seven, [[null, 1], list]])).toThrow(/MALFORMED_VARIANT/);
});
