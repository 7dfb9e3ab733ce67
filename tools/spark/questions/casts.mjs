import { atomicType, nesting, settings, stringType, tableOf } from "./parts/typed-values.mjs";

export default (random) => {
  const nest = nesting(random, 0.25);
  const target = atomicType(random);
  const source = random.chance(0.25) ? stringType(random, target.ddl) : atomicType(random);
  const other = atomicType(random);
  const from = nest(source, other);
  const to = random.chance(0.12) ? stringType(random) : nest(target, random.chance(0.7) ? other : atomicType(random));
  const cast = random.pick([`CAST(a AS ${to.ddl})`, `a::${to.ddl}`, `try_cast(a AS ${to.ddl})`]);
  // A JavaScript Date holds neither microseconds nor the farthest years, so such a result is compared as text.
  const result = /TIMESTAMP/.test(to.ddl) ? `string(${cast})` : cast;
  return {
    sql: `SELECT ${result} AS r FROM t`,
    table: tableOf(random, [from], source.ddl === "STRING" ? 12 : 8),
    options: settings(random),
  };
};
