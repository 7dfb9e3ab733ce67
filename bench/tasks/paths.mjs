/** A few paths out of each row of each dataset. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "tungsten-json";
import { parsedLines, selectList } from "../race.mjs";
import { duckDb } from "../rivals/duckdb.mjs";
import { jq } from "../rivals/jq.mjs";
import { handWritten, overLines } from "../rivals/json-parse.mjs";
import { jsonPathPlus } from "../rivals/jsonpath-plus.mjs";
import { spark } from "../rivals/spark.mjs";
import { packageWithoutSimd } from "../without-simd/package.mjs";

export const steps = {
  name: "steps",
  title: "Where the speed comes from: NDJSON bytes to NDJSON bytes",
  async *races({ datasets, folder }) {
    const withoutSimd = await packageWithoutSimd(folder);
    for (const { name, bytes, paths } of datasets) {
      const [sql, extract] = [selectList(paths), handWritten(paths)];
      const queries = {
        Interpreter: compile(sql, { backend: "interpreted" }),
        "Generated code": compile(sql, { backend: "codegen", optimize: false }),
        "+ shared scan": withoutSimd.compile(sql, { backend: "codegen" }),
        "+ SIMD": compile(sql, { backend: "codegen" }),
      };
      const ours = Object.entries(queries).map(([step, query]) => ({ name: step, run: () => query.runBytes(bytes) }));
      yield {
        name,
        size: bytes.length,
        view: parsedLines,
        entrants: [{ name: "JSON.parse", run: () => overLines(bytes, extract) }, ...ours],
      };
    }
  },
};

export const files = {
  name: "files",
  title: "An NDJSON file to another",
  async *races({ datasets, folder }) {
    const [input, output] = [join(folder, "in.ndjson"), join(folder, "out.ndjson")];
    for (const { name, bytes, paths } of datasets) {
      writeFileSync(input, bytes);
      const [query, extract] = [compile(selectList(paths)), handWritten(paths)];
      const entrants = [
        { name: "tungsten-json", run: () => writeFileSync(output, query.runBytes(readFileSync(input))) },
        await duckDb(input, output, paths),
        { name: "JSON.parse", run: () => writeFileSync(output, overLines(readFileSync(input), extract)) },
        spark(input, output, paths),
        jq(input, output, paths),
      ];
      // Emptied first, so that no entrant passes on the output of the one before.
      const before = () => writeFileSync(output, "");
      yield { name, size: bytes.length, before, view: () => parsedLines(readFileSync(output)), entrants };
    }
  },
};

export const strings = {
  name: "strings",
  title: "Strings to row objects",
  async *races({ datasets }) {
    for (const dataset of datasets) {
      const { name, bytes, rows, paths } = dataset;
      const [query, extract] = [compile(selectList(paths)), handWritten(paths)];
      const entrants = [
        { name: "run", run: () => query.run(rows) },
        { name: "evaluate, row by row", run: () => rows.map((row) => query.evaluate(row)) },
        { name: "JSON.parse", run: () => rows.map((row) => extract(row._raw)) },
        await jsonPathPlus(dataset),
      ];
      yield { name, size: bytes.length, entrants };
    }
  },
};
