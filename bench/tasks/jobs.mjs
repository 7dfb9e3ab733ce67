/** Whole queries from file to file, with no schema given to either side. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runFiles } from "tungsten-json/node";
import { click, generate, order } from "../data.mjs";
import { parsedLines } from "../race.mjs";
import { duckDbQuery } from "../rivals/duckdb.mjs";
import { overLines } from "../rivals/json-parse.mjs";

const JOBS = [
  {
    name: "Tidy columns",
    make: click,
    sql: "SELECT id, upper(action) AS kind, coalesce(place.city, '?') AS city, value * 2 AS twice, size(tags) AS tags FROM t",
    duckdb: "SELECT id, upper(action) AS kind, coalesce(place.city, '?') AS city, value * 2 AS twice, len(tags) AS tags FROM t",
    byHand: ({ id, action, place, value, tags }) => ({
      id,
      kind: action.toUpperCase(),
      city: place?.city ?? "?",
      twice: value === null ? null : value * 2,
      tags: tags.length,
    }),
  },
  {
    name: "Format times",
    make: click,
    sql: "SELECT id, date_format(to_timestamp(t.at), 'yyyy-MM-dd HH:mm') AS minute FROM t",
    duckdb: "SELECT id, strftime(t.at::TIMESTAMP, '%Y-%m-%d %H:%M') AS minute FROM t",
    byHand: ({ id, at }) => ({ id, minute: new Date(at).toISOString().slice(0, 16).replace("T", " ") }),
  },
  {
    name: "Cut text",
    make: click,
    sql: "SELECT split(page, '/')[2] AS aisle, regexp_extract(t.user.name, '([0-9]+)', 1) AS number FROM t",
    duckdb: "SELECT split(page, '/')[3] AS aisle, regexp_extract(t.user.name, '([0-9]+)', 1) AS number FROM t",
    byHand: ({ page, user }) => ({ aisle: page.split("/")[2], number: /[0-9]+/.exec(user.name)[0] }),
  },
  {
    name: "Reshape",
    make: click,
    sql: "SELECT id, to_json(named_struct('kind', action, 'who', t.user, 'tags', tags)) AS body FROM t",
    duckdb: "SELECT id, to_json({kind: action, who: t.user, tags: tags})::VARCHAR AS body FROM t",
    byHand: ({ id, action, user, tags }) => ({ id, body: JSON.stringify({ kind: action, who: user, tags }) }),
  },
  {
    name: "Find records",
    make: order,
    sql: "SELECT * FROM t WHERE customer.id % 500 = 7",
    byHand: (record) => (record.customer.id % 500 === 7 ? record : undefined),
  },
  {
    name: "Explode",
    make: order,
    sql: "SELECT id, i.sku, i.price * i.quantity AS total FROM t LATERAL VIEW explode(items) v AS i",
    duckdb: "SELECT id, i.sku, i.price * i.quantity AS total FROM (SELECT id, unnest(items) AS i FROM t)",
    byHand: ({ id, items }) => items.map(({ sku, price, quantity }) => ({ id, sku, total: price * quantity })),
  },
  {
    name: "Lambdas",
    make: order,
    sql: "SELECT id, transform(filter(items, i -> i.gift), i -> lower(i.sku)) AS gifts FROM t",
    duckdb: "SELECT id, [lower(i.sku) FOR i IN items IF i.gift] AS gifts FROM t",
    byHand: ({ id, items }) => ({ id, gifts: items.filter(({ gift }) => gift).map(({ sku }) => sku.toLowerCase()) }),
  },
];

/** DuckDB would turn ISO text into timestamps, which Spark leaves as text, so it gets patterns that nothing fits. */
const duckDbSource = (file) => `FROM read_json(${file}, dateformat = '~%Y', timestampformat = '~%Y')`;

export const jobs = {
  name: "jobs",
  title: "Whole queries, from an NDJSON file to another, with no schema given",
  async *races({ folder, megabytes }) {
    const [input, output] = [join(folder, "in.ndjson"), join(folder, "out.ndjson")];
    const inputs = new Map([click, order].map((make) => [make, generate(make, megabytes).bytes]));
    for (const { name, make, sql, duckdb = sql, byHand } of JOBS) {
      writeFileSync(input, inputs.get(make));
      const parsing = () => overLines(readFileSync(input), (line) => byHand(JSON.parse(line)));
      const entrants = [
        { name: "tungsten-json", run: () => runFiles(sql, input, { output, threads: 1 }) },
        await duckDbQuery(input, output, (file) => `WITH t AS (${duckDbSource(file)}) ${duckdb}`),
        { name: "JSON.parse", run: () => writeFileSync(output, parsing()) },
      ];
      const before = () => writeFileSync(output, "");
      yield { name, size: inputs.get(make).length, before, view: () => parsedLines(readFileSync(output)), entrants };
    }
  },
};
