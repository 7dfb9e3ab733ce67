/** Other shapes of query and data, where a fast path could have a cliff, and those that we lose. */
import { compile } from "tungsten-json";
import { CLICK_SCHEMA, click, generate, order, pythonStyle } from "../data.mjs";
import { parsedLines, selectList } from "../race.mjs";
import { asText, handWritten, overLines } from "../rivals/json-parse.mjs";

const PATHS = ["action", "user.id", "place.city", "value"];
const parsing = (convert) => (text) => convert(JSON.parse(text));

function entrants(sql, options, ours, byHand) {
  const [generated, interpreted] = ["codegen", "interpreted"].map((backend) => compile(sql, { ...options, backend }));
  return [
    { name: "tungsten-json", run: () => ours(generated) },
    { name: "JSON.parse", run: byHand },
    { name: "Interpreter", run: () => ours(interpreted) },
  ];
}

function onBytes(name, { bytes }, sql, convert, options) {
  const run = (query) => query.runBytes(bytes);
  return { name, size: bytes.length, view: parsedLines, entrants: entrants(sql, options, run, () => overLines(bytes, convert)) };
}

function onRows(name, { bytes, rows }, sql, convert) {
  return {
    name,
    size: bytes.length,
    entrants: entrants(
      sql,
      {},
      (query) => query.run(rows),
      () => rows.map((row) => convert(row._raw, row)),
    ),
  };
}

const onPaths = (name, input, paths) => onBytes(name, input, selectList(paths), handWritten(paths));
const matches = (values) => JSON.stringify(values.length === 1 ? values[0] : values);

export const shapes = {
  name: "shapes",
  title: "Other shapes of query and data",
  *races({ megabytes }) {
    const [clicks, orders] = [click, order].map((make) => generate(make, megabytes / 2));
    const indented = generate(click, megabytes / 2, (record) => JSON.stringify(record, null, 2));
    const keys = Array.from({ length: 50 }, (_, index) => `metric_${index}`);
    const wide = generate(({ below }) => Object.fromEntries(keys.map((key) => [key, below(1e5)])), megabytes / 2);

    yield onRows("Indented strings", indented, selectList(PATHS), handWritten(PATHS));
    yield onPaths("Non-Latin text, all as escapes", generate(order, megabytes / 2, pythonStyle), [
      "review",
      "customer.billing.city",
    ]);
    yield onPaths("Values that are objects", orders, ["customer", "items[0]"]);
    yield onPaths("50 paths", wide, keys);
    yield onBytes(
      "A `[*]` path",
      orders,
      selectList(["items[*].sku"]),
      parsing(({ items }) => ({ v0: matches(items.map((item) => item.sku)) })),
    );
    yield onBytes(
      "`WHERE` on a path",
      clicks,
      `SELECT ${selectList(["user.name"])} FROM t WHERE CAST(get_json_object(_raw, '$.value') AS DOUBLE) > 250`,
      parsing(({ value, user }) => (value > 250 ? { v0: user.name } : undefined)),
    );
    yield onBytes(
      "Top-level columns",
      clicks,
      "id, action, user, value",
      parsing(({ id, action, user, value }) => ({ id, action, user, value })),
      { schema: CLICK_SCHEMA },
    );
    yield onBytes(
      "JSON inside a string field",
      generate((random, id) => ({ id, body: JSON.stringify(click(random, id)) }), megabytes / 2),
      "get_json_object(body, '$.user.id') AS v0",
      parsing(({ body }) => ({ v0: asText(JSON.parse(body).user.id) })),
    );
    yield onPaths(
      "Doubles of 17 digits",
      generate(({ below }) => ({ x: 1 + below(1e9) / 7001.3, y: 1 + below(1e9) / 9001.7 }), megabytes / 2),
      ["x", "y"],
    );

    const varying = { ...clicks, rows: clicks.rows.map((row, index) => ({ ...row, path: index % 2 ? "$.action" : "$.page" })) };
    yield onRows("A path that varies by row", varying, "get_json_object(_raw, path) AS v0", (text, { path }) => ({
      v0: JSON.parse(text)[path.slice(2)],
    }));
    const repeated = generate(click, megabytes / 2, (record) => JSON.stringify(record).replace(/"action":"\w+",/, "$&$&"));
    yield onPaths("Every row off the fast path", repeated, PATHS);
  },
};
