import { unhashableType } from "../../errors/miscellany.js";
import { apply } from "../../ir/apply.js";
import type { Example, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import * as runtime from "../../runtime/functions/index.js";
import { type DataType, IntegerType, LongType, StringType, type StructType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";
import { tupleOf } from "../constructors/tuple.js";
import { declare } from "../declare.js";
import { accepting, repeated } from "../signature.js";
import { ofBytes } from "../strings/over-spans.js";
import { BYTES } from "../strings/parameters.js";

const DIGESTING = { run: runtime.digestText, unboxed: runtime.digestSpan };

const HASHABLE = accepting((args, index, call) => {
  const refused = findType(args[index].dataType, ({ kind }) => kind === "map" || kind === "variant");
  if (refused) throw unhashableType(call.name, refused);
  return args[index];
});

function ofValues(
  name: string,
  returns: DataType,
  hasher: typeof runtime.xxHasher,
  summary: string,
  example: Example,
): FunctionDefinition {
  return declare({
    name,
    parameters: { first: HASHABLE, value: repeated(HASHABLE) },
    returns,
    summary,
    examples: [example],
    build(args) {
      const values = tupleOf(args);
      return apply(
        name,
        returns,
        [values],
        { run: runtime.hashValues, neverFails: true },
        instance("hasher", hasher, values.dataType as StructType),
      );
    },
  });
}

export const hashFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "md5",
    parameters: { bytes: BYTES },
    returns: StringType(),
    summary: "The MD5 digest of a binary or a string, in hexadecimal.",
    examples: [["md5('a')", '"0cc175b9c0f1b6a831c399e269772661"']],
    build: ofBytes(StringType(), DIGESTING, runtime.md5Digester),
  }),
  declare({
    name: "sha1",
    aliases: ["sha"],
    parameters: { bytes: BYTES },
    returns: StringType(),
    summary: "The SHA-1 digest, in hexadecimal.",
    examples: [["sha1('a')", '"86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"']],
    build: ofBytes(StringType(), DIGESTING, runtime.sha1Digester),
  }),
  declare({
    name: "sha2",
    parameters: { bytes: BYTES, bits: IntegerType() },
    returns: StringType(),
    summary: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other size gives NULL.",
    examples: [["sha2('a', 256)", '"ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"']],
    build: ofBytes(StringType(), { run: runtime.sha2Text, unboxed: runtime.sha2Span }, runtime.sha2Digesters),
  }),
  declare({
    name: "crc32",
    parameters: { bytes: BYTES },
    returns: LongType(),
    summary: "The CRC-32 checksum, as in gzip.",
    examples: [["crc32('a')", "3904355907"]],
    build: ofBytes(LongType(), { run: runtime.crc32Of, unboxed: runtime.crc32OfSpan }),
  }),
  ofValues("hash", IntegerType(), runtime.murmurHasher, "Spark's 32-bit Murmur3 hash of the values, by which it buckets rows.", [
    "hash('a')",
    "1485273170",
  ]),
  ofValues("xxhash64", LongType(), runtime.xxHasher, "Spark's 64-bit xxHash of the values.", [
    "xxhash64('a')",
    "-8582455328737087284",
  ]),
];
