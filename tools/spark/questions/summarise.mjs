// Grouping, aggregates and sorting. Each query sorts its result fully, and leaves nothing to the order of Spark's hash tables.
import { atomicType, nesting, numericType, orNull, settings } from "./parts/typed-values.mjs";

const OF_ANY = ["count(a)", "count(a, b)", "count(DISTINCT a)", "count(DISTINCT a, b)", "min(a)", "max(a)", "mode(a, true)"];
const OF_NUMBERS = ["sum(a)", "try_sum(a)", "avg(a)", "try_avg(a)", "stddev(a)", "var_pop(a)", "bit_xor(a)", "bit_and(a)"];
const BY_RANK = [
  ...["median(a)", "percentile(a, array(0, 0.3, 0.95))", "percentile(a, 0.4, id % 3)"],
  ...["percentile_disc(0.3) WITHIN GROUP (ORDER BY a DESC)", "percentile_cont(0.3) WITHIN GROUP (ORDER BY a DESC)"],
];
const BY_ROW_ORDER = [
  ...["first(a)", "last(a)", "first(a, true)", "last(a, true)", "collect_list(a)", "max_by(id, a)", "min_by(a, b)"],
  ...["string_agg(a, '|')", "string_agg(id) WITHIN GROUP (ORDER BY a DESC, id)", "max_by(a, id, 3)"],
];

const anyType = (random) => nesting(random, 0.25)(atomicType(random), atomicType(random));
const direction = (random) => random.pick(["", " DESC"]) + random.pick(["", "", " NULLS FIRST", " NULLS LAST"]);

/** Each column draws from a few values, so that they repeat. The key `k` is never null, since Spark shuffles rows around those. */
function tableOf(random, types) {
  const pools = types.map((type) => random.list(1, 8, () => orNull(random, type)));
  return {
    schema: `id INT, k INT, ${types.map(({ ddl }, index) => `${"ab"[index]} ${ddl}`).join(", ")}`,
    rows: random.list(0, 30, (id) => [id, random.integer(0, 3), ...pools.map((pool) => random.pick(pool))]),
  };
}

function aggregating(random) {
  const calls = random.pick([OF_ANY, OF_NUMBERS, OF_NUMBERS, BY_RANK, BY_ROW_ORDER]);
  const isNumeric = (calls === OF_NUMBERS || calls === BY_RANK) && random.chance(0.9);
  const call = `${random.pick(calls)}${random.chance(0.2) ? " FILTER (WHERE id % 3 > 0)" : ""}`;
  return {
    sql: random.chance(0.7) ? `SELECT k, ${call} AS r FROM t GROUP BY k ORDER BY k` : `SELECT ${call} AS r FROM t`,
    types: [isNumeric ? numericType(random) : anyType(random), anyType(random)],
  };
}

const INTERVALS = ["YEAR", "YEAR TO MONTH", "DAY", "HOUR TO MINUTE", "DAY TO SECOND"];
const OF_INTERVALS = [
  ...["sum(a)", "try_sum(a)", "avg(a)", "try_avg(a)", "sum(DISTINCT a)", "min(a)", "max_by(id, a)", "mode(a, true)"],
  ...["count(DISTINCT a)", "last(a)", "percentile_approx(a, 0.5)", ...BY_RANK],
];

/** A table cannot hold intervals, so they are cast from its numbers. */
function ofIntervals(random) {
  const source = `(SELECT id, k, try_cast(a AS INTERVAL ${random.pick(INTERVALS)}) AS a FROM t)`;
  const sql = random.chance(0.85)
    ? `SELECT k, ${random.pick(OF_INTERVALS)} AS r FROM ${source} GROUP BY k ORDER BY k`
    : `SELECT a, count(*) AS n FROM ${source} GROUP BY a ORDER BY a${direction(random)}`;
  const size = () => random.pick([100, 100, 10 ** 6, 10 ** 8, 2 ** 31 - 1]);
  return { sql, types: [{ ddl: "INT", value: () => random.pick([-1, 1, 1]) * random.integer(0, size()) }, anyType(random)] };
}

function grouping(random) {
  const sql = random.pick([
    "SELECT a, count(*) AS n, min(id) AS r FROM t GROUP BY a ORDER BY r",
    "SELECT a, b, sum(id) AS r FROM t GROUP BY ALL HAVING count(*) > 1 ORDER BY r, a, b",
    "SELECT count(*) AS n FROM (SELECT DISTINCT a, b FROM t)",
    "SELECT n, count(*) AS r FROM (SELECT a, count(*) AS n FROM t GROUP BY 1) GROUP BY n ORDER BY n DESC",
  ]);
  return { sql, types: [anyType(random), anyType(random)] };
}

function sorting(random) {
  const limit = random.pick(["", ` LIMIT ${random.integer(0, 9)}`, ` LIMIT 5 OFFSET ${random.integer(0, 9)}`, " OFFSET 3"]);
  const sql = `SELECT ${random.pick(["*", "id", "b, id"])} FROM t ORDER BY a${direction(random)}, b${direction(random)}, id${limit}`;
  return { sql, types: [anyType(random), anyType(random)] };
}

export default function question(random) {
  const { sql, types } = random.pick([aggregating, aggregating, aggregating, ofIntervals, grouping, sorting])(random);
  return { sql, table: tableOf(random, types), whole: true, options: settings(random) };
}
