/** Random NDJSON whose records change their shape at random places, as a log does when the program behind it changes. */

const KEYS = ["a", "b", "c", "d", "é", "x y"];

const SCALARS = [
  () => () => "null",
  () => () => '""',
  (random) => () => String(random.integer(-9, 99)),
  (random) => () => String(random.integer(-9, 99)),
  (random) => () => `${random.integer(1, 9)}${random.digits(15, 22)}`,
  (random) => () => random.pick(["1.5", "-0.25", "2.0", "1e3", "3"]),
  (random) => () => random.pick(["true", "false"]),
  (random) => () => random.pick(['"x"', '"10"', '"9"', '"a\\"\\u00e9"', '"2024-01-02T03:04:05Z"']),
];

/** A mould makes the JSON text of values of one shape. `drift` changes it somewhere, and returns what takes its place. */
function mould(random, depth) {
  const kind = random.integer(0, depth > 2 ? 5 : 9);
  if (kind > 7) return objectMould(random, depth);
  if (kind > 5) return arrayMould(random, depth);
  return { make: random.pick(SCALARS)(random), drift: () => mould(random, random.chance(0.7) ? 3 : depth) };
}

function arrayMould(random, depth) {
  let [element, most] = [mould(random, depth + 1), random.pick([0, 3, 3])];
  return {
    make: () => `[${random.list(0, most, () => element.make())}]`,
    drift() {
      [element, most] = [element.drift(), 3];
      return random.chance(0.1) ? mould(random, depth) : this;
    },
  };
}

function objectMould(random, depth) {
  const fields = new Map(random.list(depth === 0 ? 2 : 0, 3, () => [random.pick(KEYS), mould(random, depth + 1)]));
  const field = ([key, { make }]) => (random.chance(0.1) ? [] : `"${key}":${random.chance(0.05) ? "null" : make()}`);
  return {
    make: () => `{${[...fields].flatMap(field)}}`,
    drift() {
      const key = random.pick(KEYS);
      fields.set(key, fields.get(key)?.drift() ?? mould(random, depth + 1));
      return depth > 0 && random.chance(0.1) ? mould(random, depth) : this;
    },
  };
}

/** Each record has an `id`, so that no schema is empty. */
export function driftingLines(random, count) {
  const record = objectMould(random, 0);
  const rate = random.pick([3, 8, 20]) / count;
  return Array.from({ length: count }, (_, id) => {
    if (random.chance(rate)) record.drift();
    return record.make().replace(/^\{(?=(.))/, (_, next) => `{"id":${id}${next === "}" ? "" : ","}`);
  });
}
