import { optional } from "../race.mjs";

const quote = (text) => `'${text.replaceAll("'", "''")}'`;

export async function duckDb(input, output, paths) {
  const name = "DuckDB";
  const library = await optional("@duckdb/node-api");
  if (!library) return { name, skipped: "not installed" };
  const connection = await (await library.DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  // Given a list of paths, it parses each row once.
  const found = `SELECT json_extract_string(json, [${paths.map((path) => quote(`$.${path}`))}]) AS found FROM read_ndjson_objects(${quote(input)})`;
  const sql = `COPY (SELECT ${paths.map((_, index) => `found[${index + 1}] AS v${index}`)} FROM (${found})) TO ${quote(output)} (FORMAT json)`;
  return { name, run: () => connection.run(sql), close: () => connection.closeSync() };
}
