// Trees of operators whose leaves fail in different ways, so that the error shows what was evaluated, and in what order.
const INTEGERS = [null, 0, 0, 1, 2, -1, 2147483647];
const TEXTS = [null, "0", "1", "2", "x"];

// Spark may compute the first operand of nullif or BETWEEN ahead of the whole expression, and so fail where we never reach it.
const safeOperand = (random) => random.pick("ab");

function number(random, depth) {
  if (depth === 0) return random.pick(["a", "b", "1", "int(c)", "(a + b)", "(b % a)", "int(tinyint(a))"]);
  const next = () => number(random, random.integer(0, depth - 1));
  const test = () => condition(random, depth - 1);
  return random.oneOf(
    () => `(${next()} ${random.pick(["+", "-", "*", "/", "%"])} ${next()})`,
    () => `(int(${next()}) div int(${next()}))`,
    () => `${random.pick(["coalesce", "nvl"])}(${next()}, ${next()})`,
    () => `nullif(${safeOperand(random)}, ${next()})`,
    () => `if(${test()}, ${next()}, ${next()})`,
    () => `CASE WHEN ${test()} THEN ${next()} WHEN ${test()} THEN ${next()} END`,
    () => `CASE ${next()} WHEN ${next()} THEN ${next()} WHEN 1 THEN 2 ELSE ${next()} END`,
  );
}

function condition(random, depth) {
  const next = () => number(random, depth);
  const comparison = () => `${next()} ${random.pick(["=", "<", ">=", "<=>"])} ${next()}`;
  return random.oneOf(
    comparison,
    () => `${next()} IS NULL`,
    () => `${next()} IN (${next()}, ${next()})`,
    () => `${safeOperand(random)} BETWEEN ${next()} AND ${next()}`,
    () => `(${comparison()} ${random.pick(["AND", "OR", "AND NOT"])} ${comparison()})`,
  );
}

export default (random) => ({
  sql: `SELECT ${random.chance(0.6) ? number(random, 2) : condition(random, 1)} AS r FROM t`,
  table: {
    schema: "a INT, b INT, c STRING",
    rows: random.list(6, 6, () => [random.pick(INTEGERS), random.pick(INTEGERS), random.pick(TEXTS)]),
  },
  options: { ansi: random.chance(0.85) },
});
