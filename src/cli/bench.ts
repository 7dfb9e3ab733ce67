import { backendsDisagree, FileError } from "../errors/files.js";
import { compile, type Query } from "../index.js";
import type { SourcedBatch } from "../io/batch.js";
import { BatchRunner } from "../io/execution/batch-runner.js";
import type { PreparedJob } from "../io/execution/job.js";
import { Tally } from "../io/execution/tally.js";
import { loadFormat } from "../io/formats/writer.js";
import { openReader, prepare } from "../io/run.js";
import { counted } from "../io/wording.js";
import { megabytes, print, warn } from "./report.js";
import type { Request } from "./request.js";

/** The input is held in memory, so that reading it is not timed. */
const MAX_BYTES = 32 << 20;
const MIN_ROUNDS = 3;
const MIN_MILLISECONDS = 700;
const NDJSON = { name: "ndjson", escapeFormulas: false } as const;

export async function bench({ sql, files, flags, refuse }: Request): Promise<void> {
  if (files.length === 0) refuse("missing the file to run the query on");
  const options = { ...flags, backend: "codegen", onWarning: warn } as const;
  const reader = await openReader(files, options, sql);
  const held: SourcedBatch[] = [];
  let prepared: PreparedJob;
  let bytes = 0;
  try {
    prepared = await prepare(sql, reader, options);
    for await (const { source, batch } of prepared.batches) {
      held.push({ source, batch: batch.shape === "ndjson" ? { ...batch, bytes: Buffer.from(batch.bytes) } : batch });
      bytes = batch.shape === "ndjson" ? bytes + batch.bytes.length : reader.progress.bytesRead;
      if (bytes >= MAX_BYTES) break;
    }
  } finally {
    reader.closeAll();
  }

  const queries = [prepared.query, compile(prepared.job.sql, { ...prepared.job.options, backend: "interpreted" })];
  const [generated, interpreted] = await Promise.all(queries.map((query) => trial(prepared, query, held)));
  const { output, rows } = generated();
  if (rows === 0) refuse("the input has no rows to time");
  if (!Buffer.concat(output).equals(Buffer.concat(interpreted().output))) throw new FileError(files[0], backendsDisagree());

  const seconds = [generated, interpreted].map(bestSeconds);
  const line = (name: string, ...figures: string[]): string =>
    name.padEnd(12) + figures.map((text) => text.padStart(14)).join("");
  const rates = (time: number): string[] => [Math.round(rows / time).toLocaleString("en-US"), megabytes(bytes / time)];
  await print(
    [
      `${counted(rows, "row")}, ${megabytes(bytes)} MB, on one thread; both backends give the same output`,
      line("", "rows/s", "MB/s"),
      line("codegen", ...rates(seconds[0])),
      line("interpreter", ...rates(seconds[1])),
      `codegen is ${(seconds[1] / seconds[0]).toFixed(1)}x the interpreter's speed`,
    ].join("\n"),
  );
}

type Trial = () => { output: Uint8Array[]; rows: number };

async function trial(prepared: PreparedJob, query: Query, batches: readonly SourcedBatch[]): Promise<Trial> {
  const format = await loadFormat(NDJSON, query.columns);
  return () => {
    // The watch for late fields is no part of either backend.
    const runner = new BatchRunner({ ...prepared.job, watch: undefined }, query, format);
    const tally = new Tally(prepared);
    const output = batches.flatMap(({ source, batch }) => {
      const outcome = runner.run(batch);
      const failure = tally.add({ source, batch, outcome });
      if (failure) throw failure;
      return outcome.piece === undefined ? [] : [outcome.piece as Uint8Array];
    });
    return { output, rows: tally.counts.rowsRead };
  };
}

function bestSeconds(action: Trial): number {
  let best = Number.POSITIVE_INFINITY;
  for (let round = 0, spent = 0; round < MIN_ROUNDS || spent < MIN_MILLISECONDS; round++) {
    const start = performance.now();
    action();
    const elapsed = performance.now() - start;
    best = Math.min(best, elapsed);
    spent += elapsed;
  }
  return best / 1000;
}
