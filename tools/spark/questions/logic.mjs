import { atomicType, booleanType, nesting, numericType, operand, settings, stringType, tableOf } from "./parts/typed-values.mjs";

const RELATIONS = ["=", "==", "!=", "<>", "<", "<=", ">", ">=", "<=>"];

export default (random) => {
  const first = atomicType(random);
  const nest = nesting(random, 0.2);
  const related = () =>
    random.oneOf(
      () => first,
      () => first,
      () => numericType(random),
      () => atomicType(random),
      () => stringType(random, first.ddl),
    );
  const types = [first, related(), related()].map((type) => nest(type, first));
  const [a, b, c] = ["a", "b", "c"].map((column) => operand(random, column));
  const comparison = () => `${a} ${random.pick(RELATIONS)} ${b}`;
  const expression = random.oneOf(
    comparison,
    comparison,
    comparison,
    comparison,
    () => `${a} ${random.pick(["IN", "NOT IN"])} (${b}, ${c})`,
    () => `a IN (${random.list(1, 12, () => random.pick(["0", "1", "2", "127", "1", "2", "0.5", "NULL", "'1'"]))})`,
    () => `${a} BETWEEN ${b} AND ${c}`,
    () => `${random.pick(["coalesce", "nvl", "ifnull", "nullif"])}(${a}, ${b})`,
    () => `coalesce(${a}, ${b}, ${c})`,
    () => `if(${operand(random, "d")}, ${a}, ${b})`,
    () => `CASE WHEN ${operand(random, "d")} THEN ${a} WHEN c IS NULL THEN ${b} ${random.pick(["", `ELSE ${c}`])} END`,
    () => `CASE a WHEN ${b} THEN 1 WHEN ${c} THEN 2 END`,
    () =>
      `${random.pick(["", "NOT"])} ${random.pick([a, "d", "d"])} ${random.pick(["AND", "OR"])} ${random.pick([b, comparison(), "b IS NOT NULL"])}`,
  );
  return {
    sql: `SELECT ${expression} AS r FROM t`,
    table: tableOf(random, [...types, booleanType(random)], 6),
    options: settings(random),
  };
};
