// Uses each part of the library that leans on its host, and throws at the first wrong answer. It runs in any runtime.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { compile } from "../../dist/index.js";

const SQL = String.raw`SELECT id, regexp_extract(name, r'^(\p{L}+\s?)*$') AS last, date_format(at, 'HH:mm') AS time
  FROM t WHERE id >= :least LIMIT 2`;
const OPTIONS = { schema: "id BIGINT, name STRING, at TIMESTAMP", parameters: { least: 0 }, timeZone: "Europe/Oslo" };
const LINES = ["Åse Müller", "Zoë Ann Lee", `${"a b ".repeat(40)}!`, "Bo"].map(
  (name, index) => `{"id":${index === 0 ? 1 : "912345678901234501"},"name":"${name}","at":"2024-06-01T10:00:00Z"}\n`,
);
const OUTPUT = '{"id":912345678901234501,"last":"Lee","time":"12:00"}\n{"id":912345678901234501,"last":"","time":"12:00"}\n';
const encode = (lines) => new TextEncoder().encode(lines);

const live = compile(SQL, OPTIONS);
const cursor = live.open("ndjson", "rows");
cursor.push(encode(LINES.join("")));
assert.deepEqual([live.backend, live.noScannerReason, cursor.counts.slowRows], ["codegen", undefined, 0]);

const folder = mkdtempSync(join(tmpdir(), "tungsten-json-runtime-"));
writeFileSync(join(folder, "query.mjs"), live.toModule());
const built = await import(pathToFileURL(join(folder, "query.mjs")).href).finally(() => rmSync(folder, { recursive: true }));
assert.equal(built.noScannerReason, undefined);

for (const query of [live, compile(SQL, { ...OPTIONS, backend: "interpreted" }), built]) {
  const { evaluate, runBytes, stream } = query.bind({ least: 2 });
  assert.deepEqual(evaluate({ id: 2, name: encode("é ø") }), { id: 2n, last: "ø", time: null });
  assert.equal(new TextDecoder().decode(runBytes(encode(LINES.join("")))), OUTPUT);
  assert.equal(await text(new Blob(LINES).stream().pipeThrough(stream())), OUTPUT);
  assert.equal(await pipeline(Readable.from(LINES.map(encode)), stream(), text), OUTPUT);
}
console.log("All is well.");
