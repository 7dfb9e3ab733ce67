/** Counting, grouping and sorting. Every entrant is told the columns' types, or needs none. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "tungsten-json";
import { CLICK_SCHEMA, click, generate } from "../data.mjs";
import { parsedLines } from "../race.mjs";
import { duckDbQuery } from "../rivals/duckdb.mjs";
import { overLines } from "../rivals/json-parse.mjs";

const DUCKDB_COLUMNS = `{id: 'INT', "at": 'TEXT', action: 'TEXT', "user": 'STRUCT(id INT, name TEXT)', value: 'DOUBLE'}`;
const compareTexts = (a, b) => (a < b ? -1 : Number(a > b));

/** What a person would write with a `Map`. `update` takes a group's row so far, if there is one, and a record. */
function grouping(keyOf, update, order) {
  return (forEachRecord) => {
    const groups = new Map();
    forEachRecord((record) => groups.set(keyOf(record), update(groups.get(keyOf(record)), record)));
    return [...groups.values()].sort(order);
  };
}

function sorting(project, order, limit) {
  return (forEachRecord) => {
    const rows = [];
    forEachRecord((record) => rows.push(project(record)));
    return rows.sort(order).slice(0, limit);
  };
}

const JOBS = [
  {
    name: "Count by kind",
    sql: "SELECT action, count(*) AS n FROM t GROUP BY action ORDER BY action",
    byHand: grouping(
      ({ action }) => action,
      (row, { action }) => ({ action, n: (row?.n ?? 0) + 1 }),
      (a, b) => compareTexts(a.action, b.action),
    ),
  },
  {
    name: "Many groups",
    sql: "SELECT t.user.name, max(t.at) AS last, sum(t.user.id) AS total FROM t GROUP BY 1 ORDER BY 1",
    byHand: grouping(
      ({ user }) => user.name,
      (row, { user, at }) => ({ name: user.name, last: row?.last > at ? row.last : at, total: (row?.total ?? 0) + user.id }),
      (a, b) => compareTexts(a.name, b.name),
    ),
  },
  {
    name: "Top ten",
    sql: "SELECT id, value FROM t ORDER BY value DESC NULLS LAST, id LIMIT 10",
    byHand: sorting(
      ({ id, value }) => ({ id, value }),
      (a, b) => (b.value ?? -1) - (a.value ?? -1),
      10,
    ),
  },
  {
    name: "Sort all",
    sql: "SELECT t.user.name, id, action FROM t ORDER BY 1, 2",
    byHand: sorting(
      ({ user, id, action }) => ({ name: user.name, id, action }),
      (a, b) => compareTexts(a.name, b.name),
    ),
  },
];

export const summaries = {
  name: "summaries",
  title: "Grouping and sorting, from an NDJSON file to another",
  async *races({ folder, megabytes }) {
    const [input, output] = [join(folder, "in.ndjson"), join(folder, "out.ndjson")];
    const { bytes } = generate(click, megabytes);
    writeFileSync(input, bytes);
    const forEachRecord = (take) => overLines(readFileSync(input), (line) => void take(JSON.parse(line)));
    const asLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
    for (const { name, sql, byHand } of JOBS) {
      const query = compile(sql, { schema: CLICK_SCHEMA });
      const entrants = [
        { name: "tungsten-json", run: () => writeFileSync(output, query.runBytes(readFileSync(input))) },
        await duckDbQuery(input, output, (file) => `WITH t AS (FROM read_ndjson(${file}, columns = ${DUCKDB_COLUMNS})) ${sql}`),
        { name: "JSON.parse", run: () => writeFileSync(output, asLines(byHand(forEachRecord))) },
      ];
      const before = () => writeFileSync(output, "");
      yield { name, size: bytes.length, before, view: () => parsedLines(readFileSync(output)), entrants };
    }
  },
};
