import { atomicType, dateType, numericType, operand, settings, stringType, tableOf } from "./parts/typed-values.mjs";

export default (random) => {
  const anyType = () =>
    random.chance(0.1) ? atomicType(random) : random.chance(0.1) ? stringType(random, "INT") : numericType(random);
  const first = anyType();
  const types = [first, random.chance(0.25) ? first : anyType()];
  const [a, b] = [operand(random, "a"), operand(random, "b")];
  const operators = ["+", "-", "*", "/", "%", "div"];
  const binary = () => `${a} ${random.pick(operators)} ${b}`;
  const question = (expression, columns = types) => ({
    sql: `SELECT ${expression} AS r FROM t`,
    table: tableOf(random, columns, 6),
    options: settings(random),
  });
  return random.oneOf(
    ...Array(6).fill(() => question(binary())),
    () => question(`(${binary()}) ${random.pick("+*/")} ${operand(random, "a")}`),
    () => question(`${random.pick(["-", "+", "abs"])}(${a})`),
    () => question(`round(${a}${random.pick(["", ", 1", ", 2", ", -1", `, ${random.integer(-40, 40)}`, ", NULL", ", '1'"])})`),
    () => question(random.chance(0.5) ? `mod(${a}, ${b})` : `round(a, ${random.integer(-3, 4)})`),
    () =>
      question(`string(${random.pick([`a + ${b}`, `${b} + a`, "a - 1", "a - 12S", "a - NULL"])})`, [dateType(random), anyType()]),
  );
};
