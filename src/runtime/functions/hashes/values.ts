/** How Spark's `hash` and `xxhash64` feed values to a hash function. Each value's hash is the seed of the next. */
import { type ByKind, forKind } from "../../../types/by-kind.js";
import type { DataType, StructType } from "../../../types/data-type.js";
import type { Value } from "../../../types/value.js";
import { murmur3 } from "./murmur3.js";
import { xxh64 } from "./xxh64.js";

/** Hashes the first `length` bytes. */
type Algorithm<Hash> = (bytes: DataView, length: number, seed: Hash) => Hash;
/** Hands each run of bytes in a value to `consume`, which finds it at the start of `scratch`. */
type Feed = (value: never, consume: (length: number) => void) => void;

const SEED = 42;
const MOST_DIGITS_IN_A_LONG = 18;
const SCRATCH_SIZE = 4096;
const encoder = new TextEncoder();
let scratch = new Uint8Array(SCRATCH_SIZE);
let view = new DataView(scratch.buffer);

function resize(size: number): void {
  scratch = new Uint8Array(size);
  view = new DataView(scratch.buffer);
}

const feedInt: Feed = (value: number | boolean, consume) => {
  view.setInt32(0, Number(value), true);
  consume(4);
};

const feedLong: Feed = (value: bigint, consume) => {
  view.setBigInt64(0, value, true);
  consume(8);
};

// Adding 0 turns -0 into 0. NaN has many forms, of which Java hashes one.
const feedFloat: Feed = (value: number, consume) => {
  if (Number.isNaN(value)) view.setInt32(0, 0x7fc00000, true);
  else view.setFloat32(0, value + 0, true);
  consume(4);
};

const feedDouble: Feed = (value: number, consume) => {
  if (Number.isNaN(value)) view.setBigInt64(0, 0x7ff8n << 48n, true);
  else view.setFloat64(0, value + 0, true);
  consume(8);
};

/** Java's `BigInteger.toByteArray`: the fewest bytes that keep the sign, the highest first. */
const feedBigInteger: Feed = (value: bigint, consume) => {
  let length = 1;
  while (BigInt.asIntN(8 * length, value) !== value) length++;
  for (let index = 0; index < length; index++) scratch[length - 1 - index] = Number((value >> BigInt(8 * index)) & 0xffn);
  consume(length);
};

const feedText: Feed = (text: string, consume) => {
  if (text.length * 3 > scratch.length) resize(text.length * 3);
  consume(encoder.encodeInto(text, scratch).written);
};

const feedBytes: Feed = (bytes: Uint8Array, consume) => {
  if (bytes.length > scratch.length) resize(bytes.length);
  scratch.set(bytes);
  consume(bytes.length);
};

const feedCalendarInterval: Feed = ([months, , micros]: never[], consume) => {
  feedLong(micros, consume);
  feedInt(months, consume);
};

/** A null leaves the hash as it is. */
function feedEach(feedAt: (index: number) => Feed): Feed {
  return (items: Value[], consume) => {
    for (let index = 0; index < items.length; index++) if (items[index] !== null) feedAt(index)(items[index] as never, consume);
  };
}

function unhashable(): never {
  throw new Error("The analyser lets no query hash values of this type");
}

const FEEDS: ByKind<Feed> = {
  void: () => unhashable,
  boolean: () => feedInt,
  tinyint: () => feedInt,
  smallint: () => feedInt,
  int: () => feedInt,
  date: () => feedInt,
  interval_year_month: () => feedInt,
  bigint: () => feedLong,
  timestamp: () => feedLong,
  timestamp_ntz: () => feedLong,
  interval_day_time: () => feedLong,
  interval: () => feedCalendarInterval,
  float: () => feedFloat,
  double: () => feedDouble,
  decimal: ({ precision }) => (precision <= MOST_DIGITS_IN_A_LONG ? feedLong : feedBigInteger),
  string: () => feedText,
  binary: () => feedBytes,
  array({ elementType }) {
    const feed = forKind(FEEDS, elementType);
    return feedEach(() => feed);
  },
  struct({ fields }) {
    const feeds = fields.map(({ dataType }) => forKind(FEEDS, dataType));
    return feedEach((index) => feeds[index]);
  },
  map: () => unhashable,
  variant: () => unhashable,
};

export type Hasher = (values: Value[]) => Value;

function hasher<Hash extends Value>(type: DataType, algorithm: Algorithm<Hash>, seed: Hash): Hasher {
  const feed = forKind(FEEDS, type);
  let hash = seed;
  const consume = (length: number): void => {
    hash = algorithm(view, length, hash);
  };
  return (values) => {
    hash = seed;
    feed(values as never, consume);
    if (scratch.length > 256 * SCRATCH_SIZE) resize(SCRATCH_SIZE);
    return hash;
  };
}

export function murmurHasher(type: StructType): Hasher {
  return hasher(type, murmur3, SEED);
}

export function xxHasher(type: StructType): Hasher {
  return hasher(type, xxh64, BigInt(SEED));
}

export function hashValues(values: Value[], hash: Hasher): Value {
  return hash(values);
}
