import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compile, QueryError } from "../../src/index.ts";
import { standalone } from "../support/ways.js";

test("a module's declarations have all its exports and every member of QueryError, and refuse wrong uses", async () => {
  const query = compile("SELECT id, m FROM t WHERE id > :least", {
    schema: "id INT, m MAP<STRING, INT>",
    parameters: { least: 1 },
    map: "object",
  });
  const placed = new QueryError("A", "b").at({ span: { start: 0, end: 1 }, line: 1, column: 1, row: 1, inputLine: 1 });
  const members = [...Object.keys(placed), "message", "at"];
  const use = `import { ${Object.keys(await standalone(query))} } from "./query.mjs";
    interface Message { id: number; other: string }
    interface Columns { id: Int32Array; m: null[] }
    declare const message: Message, batch: Columns, error: unknown;
    const counts: Record<string, number | null> | null = bind({ least: 2 }, { onRowError: (e) => e.row }).run([message])[0].m;
    const ids: (number | null)[] = runColumns(batch).id;
    for await (const row of rows([message])) row.id?.toFixed();
    new Response(runBytes(new Uint8Array(0)));
    if (error instanceof QueryError) [${members.map((name) => `error.${name}`)}];
    // @ts-expect-error
    bind({ lest: 2 });
    // @ts-expect-error
    bind({ least: "2" });
    // @ts-expect-error
    evaluate({ id: "1" });`;
  const folder = mkdtempSync(join(tmpdir(), "tungsten-json-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const compilerOptions = { strict: true, module: "NodeNext", noEmit: true, types: [] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, "query.d.mts"), query.toModuleTypes());
  writeFileSync(join(folder, "use.mts"), use);
  expect(spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" })).toMatchObject({ status: 0, stdout: "" });
});
