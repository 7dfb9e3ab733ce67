import { backendsDisagree, FileError } from "../errors/files.js";
import type { Query } from "../index.js";
import { BATCH_BYTES, type DecodedBatch, type SourcedBatch, withFile } from "../io/batch.js";
import { BatchRunner } from "../io/execution/batch-runner.js";
import { compileJob, type Job } from "../io/execution/job.js";
import { Tally } from "../io/execution/tally.js";
import { type Feed, owned } from "../io/feed.js";
import { TableDecoder } from "../io/formats/decoder.js";
import { loadFormat } from "../io/formats/writer.js";
import { settingsOf } from "../io/options.js";
import { withPrepared } from "../io/run.js";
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
  const settings = settingsOf({ ...flags, backend: "codegen", onWarning: warn, sampleBytes: MAX_BYTES + BATCH_BYTES });
  const held: SourcedBatch[] = [];
  let bytes = 0;
  const prepared = await withPrepared(sql, files, settings, async (prepared, reader) => {
    const { feed } = prepared;
    for (let next = await peekSplit(feed); next && bytes < MAX_BYTES; next = await peekSplit(feed)) {
      feed.advance();
      held.push(owned(next));
      bytes = next.batch.shape === "ndjson" ? bytes + next.batch.bytes.length : reader.progress.bytesRead;
    }
    return prepared;
  });

  // Inference has seen all that is held, and its checks are no part of either backend.
  const job = { ...prepared.job, knowledge: undefined, splitsLines: false };
  const queries = [compileJob(job), compileJob({ ...job, options: { ...job.options, backend: "interpreted" } })];
  const [generated, interpreted] = await Promise.all(queries.map((query) => trial(job, query, held)));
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

function peekSplit(feed: Feed): Promise<SourcedBatch | undefined> {
  feed.expectCrowdedLines();
  return feed.peek();
}

type Trial = () => { output: Uint8Array[]; rows: number };

async function trial(job: Job, query: Query, batches: readonly SourcedBatch[]): Promise<Trial> {
  const format = await loadFormat(NDJSON, query.columns);
  const decoder = new TableDecoder(job.options, true);
  const decoded: DecodedBatch[] = [];
  for (const held of batches) decoded.push(await decoder.decode(withFile(held)));
  return () => {
    const runner = new BatchRunner(job, query, format);
    const tally = new Tally(job.mode);
    const pieces = batches.map(({ source, batch }, index) => {
      const outcome = runner.run(decoded[index], false);
      const place = tally.add({ source, batch, outcome });
      if (outcome.failure) throw new FileError(source.name, { ...outcome.failure.fault, ...place });
      return outcome.piece;
    });
    const output = [...pieces, ...Array.from(runner.finish(), ({ piece }) => piece)].filter((piece) => piece !== undefined);
    return { output: output as Uint8Array[], rows: tally.counts.rowsRead };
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
