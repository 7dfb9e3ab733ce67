import { optional } from "../race.mjs";

const quote = (text) => `'${text.replaceAll("'", "''")}'`;

/** `select` makes the query, given the input's path as a literal. */
export async function duckDbQuery(input, output, select) {
  const name = "DuckDB";
  const library = await optional("@duckdb/node-api");
  if (!library) return { name, skipped: "not installed" };
  const connection = await (await library.DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const sql = `COPY (${select(quote(input))}) TO ${quote(output)} (FORMAT json)`;
  return { name, run: () => connection.run(sql), close: () => connection.closeSync() };
}

export function duckDb(input, output, paths) {
  // Given a list of paths, it parses each row once.
  const found = `SELECT json_extract_string(json, [${paths.map((path) => quote(`$.${path}`))}]) AS found`;
  const columns = paths.map((_, index) => `found[${index + 1}] AS v${index}`);
  return duckDbQuery(input, output, (file) => `SELECT ${columns} FROM (${found} FROM read_ndjson_objects(${file}))`);
}
