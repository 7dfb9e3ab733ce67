import { unhashableType } from "../../errors/miscellany.js";
import { apply } from "../../ir/apply.js";
import type { Example, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import * as runtime from "../../runtime/functions/index.js";
import { BinaryType, type DataType, IntegerType, LongType, StringType, type StructType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";
import { requireBinaryCollation } from "../casts/collation.js";
import { tupleOf } from "../constructors/tuple.js";
import { declare } from "../declare.js";
import { accepting, repeated } from "../signature.js";

const HASHABLE = accepting((args, index, call) => {
  const refused = findType(args[index].dataType, ({ kind }) => kind === "map" || kind === "variant");
  if (refused) throw unhashableType(call.name, refused);
  requireBinaryCollation(args[index].dataType, call.name);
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
      return apply(name, returns, [values], runtime.hashValues, instance("hasher", hasher, values.dataType as StructType));
    },
  });
}

export const hashFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "md5",
    parameters: { bytes: BinaryType() },
    returns: StringType(),
    summary: "The MD5 digest of a binary or a string, in hexadecimal.",
    examples: [["md5('a')", '"0cc175b9c0f1b6a831c399e269772661"']],
    run: runtime.md5Text,
  }),
  declare({
    name: "sha1",
    aliases: ["sha"],
    parameters: { bytes: BinaryType() },
    returns: StringType(),
    summary: "The SHA-1 digest, in hexadecimal.",
    examples: [["sha1('a')", '"86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"']],
    run: runtime.sha1Text,
  }),
  declare({
    name: "sha2",
    parameters: { bytes: BinaryType(), bits: IntegerType() },
    returns: StringType(),
    summary: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other size gives NULL.",
    examples: [["sha2('a', 256)", '"ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"']],
    run: runtime.sha2Text,
  }),
  declare({
    name: "crc32",
    parameters: { bytes: BinaryType() },
    returns: LongType(),
    summary: "The CRC-32 checksum, as in gzip.",
    examples: [["crc32('a')", "3904355907"]],
    run: runtime.crc32OfBytes,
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
