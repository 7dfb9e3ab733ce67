/** What it costs to have the types inferred. Files that are named on the command line stand in for the generated data. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileFor, inferSchema, runFiles } from "tungsten-json/node";
import { parsedLines } from "../race.mjs";

export const inference = {
  name: "inference",
  title: "Four fields from an NDJSON file to another, with the types given and inferred",
  async *races({ datasets, folder }) {
    const [input, output] = [join(folder, "in.ndjson"), join(folder, "out.ndjson")];
    for (const { name, paths, bytes } of datasets) {
      writeFileSync(input, bytes);
      const sql = paths.map((path, index) => `t.${path} AS v${index}`).join(", ");
      const run = (schema) => () => runFiles(`SELECT ${sql} FROM t`, input, { output, threads: 1, schema });
      // The quickest schema has only what the query reads.
      const { inputColumns } = await compileFor(`SELECT ${sql} FROM t`, input);
      const entrants = [
        { name: "With a schema", run: run(inputColumns.map((column) => `\`${column.name}\` ${column.type}`).join(", ")) },
        { name: "With none", run: run(undefined) },
      ];
      const before = () => writeFileSync(output, "");
      yield { name, size: bytes.length, before, view: () => parsedLines(readFileSync(output)), entrants };
    }
  },
};

export const schema = {
  name: "schema",
  title: "The schema of every record of an NDJSON file",
  *races({ datasets, folder }) {
    const input = join(folder, "in.ndjson");
    for (const { name, bytes } of datasets) {
      writeFileSync(input, bytes);
      yield {
        name,
        size: bytes.length,
        view: ({ fields }) => fields,
        entrants: [{ name: "tungsten-json", run: () => inferSchema(input) }],
      };
    }
  },
};
