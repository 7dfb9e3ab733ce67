// The mathematical and bitwise functions. `arithmetic.mjs` has the plain operators.
import { smallInteger, text, withOtherTypes } from "./parts/calls.mjs";
import { literalOrInterval } from "./parts/moments.mjs";
import { atomicType, numericType, operand, settings, tableOf } from "./parts/typed-values.mjs";

const words = (list) => list.trim().split(/\s+/);
/** JavaScript and Java agree on these to the bit. */
const EXACT = words("sqrt rint sign signum degrees radians");
/** These may differ in the last bit, so they are compared as floats. */
const TRANSCENDENTAL = words(
  "cbrt exp expm1 ln log log10 log2 log1p sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh",
);
const OF_TWO = words("pow power log atan2 hypot");
const SHIFTS = words("shiftleft shiftright shiftrightunsigned");

function integralType(random) {
  for (;;) {
    const type = numericType(random);
    if (type.ddl.endsWith("INT")) return type;
  }
}

function selecting(random, calls, types, rowCount = 30) {
  return {
    sql: `SELECT ${calls.map((call, index) => `${call} AS c${index}`).join(", ")} FROM t`,
    table: tableOf(random, types, rowCount),
  };
}

function onDoubles(random) {
  const calls = [
    `${random.pick(EXACT)}(a)`,
    ...random.list(3, 3, () => `float(${random.pick(TRANSCENDENTAL)}(a))`),
    `float(${random.pick(OF_TWO)}(a, b))`,
    `width_bucket(a, ${random.pick(["b, 100", "0, b", "10, -10"])}, ${random.pick(["4", "1000", "0", "9223372036854775806"])})`,
    `${random.pick(["pi() * e()", "power(10, sign(a) * 5)", "power(2, rint(a % 60))"])}`,
  ];
  return selecting(random, calls, [numericType(random), numericType(random)]);
}

function rounding(random) {
  const scale = random.pick(["", "", ", 0", ", 1", ", 2", ", -1", `, ${random.integer(-20, 20)}`]);
  return selecting(
    random,
    [`${random.pick(["round", "bround", "bround", "floor", "ceil", "ceiling"])}(a${scale})`],
    [numericType(random)],
    8,
  );
}

function onTwoNumbers(random) {
  const name = random.pick(words("pmod pmod try_add try_subtract try_multiply try_divide try_mod greatest least"));
  const first = random.chance(0.15) ? atomicType(random) : numericType(random);
  const types = [first, random.chance(0.3) ? first : numericType(random)];
  return selecting(random, [`${name}(${operand(random, "a")}, ${operand(random, "b")})`], types, name === "pmod" ? 6 : 30);
}

function onBits(random) {
  const count = { ddl: "INT", value: () => smallInteger(random, 70) };
  const calls = [
    `a ${random.pick("&|^")} b`,
    `a ${random.pick("&|^")} ~b ${random.pick("&|^")} c ${random.pick(["<<", ">>", ">>>"])} 1 + 1`,
    `a ${random.pick(["<<", ">>", ">>>"])} c`,
    `${random.pick(SHIFTS)}(b, c)`,
    "bit_count(a)",
    `${random.pick(["bit_get", "getbit"])}(a, c & 7)`,
    "getbit(bigint(a), c & 63)",
    `${random.pick(["bin", "hex"])}(a)`,
    "factorial(c)",
  ];
  const types = [integralType(random), integralType(random), count];
  return random.chance(0.1) ? selecting(random, ["bit_get(a, c)"], types, 4) : selecting(random, calls, types);
}

function inBases(random) {
  const digits = {
    ddl: "STRING",
    value: () => random.pick(["", "", "-", " "]) + text(random, random.pick([3, 12]), [..."0011179afFzZ .é", "ffff"]),
  };
  const base = { ddl: "INT", value: () => random.pick([2, 8, 10, 16, 16, 36, 37, 1, -2, -10, -16]) };
  return selecting(random, ["conv(a, b, c)", "hex(a)", "unhex(a)"], [digits, base, base], 12);
}

/** A query of one row, since each run of ours goes on with the series. */
function seeded(random) {
  const seed = random.pick([0, 42, -1, "NULL", "5000000000", random.integer(0, 1e6)]);
  const bound = () => random.pick(["0", "10", "-3Y", "100L", "2.5", "10.25", "1.5F", "7D"]);
  const call = random.pick([`rand(${seed})`, `random(${seed})`, `randn(${seed})`, `uniform(${bound()}, ${bound()}, ${seed})`]);
  return { sql: `SELECT transform(sequence(1, 6), i -> ${call}) AS r` };
}

const TYPED_CALLS = [
  ...words("sqrt sign rint floor ceil bround factorial bin hex unhex bit_count").map((name) => `${name}({4})`),
  ...words("floor ceiling bround pmod greatest least try_add try_divide try_mod shiftleft bit_get").map(
    (name) => `${name}({4}, {2})`,
  ),
  ...words("& | ^ >>>").map((operator) => `{4} ${operator} {2}`),
  "~{4}",
  "float(pow({4}, {2}))",
  "conv({'11'}, {2}, {10})",
  "width_bucket({1}, {0}, {4}, {2})",
  "typeof(rand({1}))",
  "typeof(uniform({1}, {5}, {1}))",
];

export default function question(random) {
  const typed = () => withOtherTypes(random, TYPED_CALLS, literalOrInterval);
  const ask = random.pick([onDoubles, rounding, rounding, onTwoNumbers, onTwoNumbers, onBits, inBases, typed, typed, typed]);
  return { ...(random.chance(0.03) ? seeded : ask)(random), options: settings(random) };
}
