// A case file names its tables. In memory, a case holds its table itself.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const ownTablesOf = (file) => file.replace(/(\.jsonl)?$/, ".tables.json");
const readTables = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {});

export function readCases(file) {
  const tables = { ...readTables(join(dirname(file), "tables.json")), ...readTables(ownTablesOf(file)) };
  const lines = readFileSync(file, "utf8").split("\n").filter(Boolean);
  return lines.map(JSON.parse).map((recorded) => {
    const name = recorded.table;
    if (name === undefined) return recorded;
    if (!Object.hasOwn(tables, name)) throw new Error(`${file} uses the table ${name}, which is not in ${ownTablesOf(file)}`);
    return { ...recorded, table: { name, ...tables[name] } };
  });
}

/** Tables that have no name yet get one, and go in the file's own tables. */
export function writeCases(file, cases) {
  const newTables = [];
  const nameOf = (table) => table.name ?? `t${newTables.push(JSON.stringify(table))}`;
  const lines = cases.map((recorded) => JSON.stringify({ ...recorded, table: recorded.table && nameOf(recorded.table) }));
  writeFileSync(file, `${lines.join("\n")}\n`);
  if (newTables.length === 0) return;
  writeFileSync(ownTablesOf(file), `{\n${newTables.map((table, index) => `"t${index + 1}":${table}`).join(",\n")}\n}\n`);
}

export function questionOf({ columns, rows, each, error, ...question }) {
  return question;
}
