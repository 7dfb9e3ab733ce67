import { overRows, text, withOtherTypes } from "./parts/calls.mjs";
import { atomicType, nesting, settings, tableOf } from "./parts/typed-values.mjs";

const DIGESTS = ["md5(s)", "sha(s)", "sha1(s)", "sha2(s, n)", "crc32(s)", "hash(s)", "xxhash64(s)", "xxhash64(binary(s), n)"];
const TYPED = ["md5({'a'})", "sha1({'a'})", "sha2({'a'}, {256})", "crc32({'a'})", "hash({1}, {2})", "xxhash64({1}, {2})"];

function ofValues(random) {
  const types = random.list(2, 2, () => nesting(random, 0.3)(atomicType(random), atomicType(random)));
  return {
    sql: "SELECT hash(a) AS h, xxhash64(a) AS x, hash(a, b) AS hh, xxhash64(b, a) AS xx FROM t",
    table: tableOf(random, types, 30),
  };
}

function ofText(random) {
  const columns = {
    "s STRING": () => text(random, random.pick([5, 40, 150]), [..."abcdé€😀"]),
    "n INT": () => random.pick([0, 1, 224, 256, 384, 512]),
  };
  return overRows(random, columns, DIGESTS);
}

export default function question(random) {
  return { ...random.pick([ofValues, ofValues, ofText, () => withOtherTypes(random, TYPED)])(random), options: settings(random) };
}
