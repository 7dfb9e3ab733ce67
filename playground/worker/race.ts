import type { Query } from "tungsten-json";
import type { Contender, Race, Work } from "../jobs.js";
import { batchesOf, endOfLineAt, NEWLINE } from "./batches.js";
import { compileDraft } from "./compile-draft.js";
import { Refusal } from "./problems.js";
import { valueText } from "./value-text.js";

/** Browsers coarsen their clocks, so a lap must take some milliseconds. */
const MIN_LAP_BYTES = 2e6;
const MAX_LAP_BYTES = 8e6;
const MIN_LAPS = 3;
const MILLISECONDS_EACH = 600;

/** Each contender starts from the same UTF-8 bytes and ends with JavaScript objects. */
export async function race({ draft, rows }: Work): Promise<Race> {
  const codegen = compileDraft(draft, { backend: "codegen", timestamp: "string" });
  const interpreted = compileDraft(draft, { backend: "interpreted", timestamp: "string" });
  if (codegen.hasLimit)
    throw new Refusal({ reason: "a LIMIT would let the query skip rows that JSON.parse must read", hint: "remove it to race" });

  const whole = new Uint8Array(await rows.arrayBuffer());
  const sample = whole.subarray(0, endOfLineAt(whole, MAX_LAP_BYTES));
  checkAgreement(codegen, interpreted, batchesOf(sample));

  const repeats = Math.ceil(MIN_LAP_BYTES / sample.length);
  const lap = repeated(sample, repeats);
  const batches = batchesOf(lap);
  const seconds: Record<Contender, number> = {
    codegen: bestLap(() => runQuery(codegen, batches)),
    interpreted: bestLap(() => runQuery(interpreted, batches)),
    parse: bestLap(() => parseLines(batches)),
  };
  return { seconds, bytes: lap.length, repeats, isCut: sample.length < whole.length };
}

/** JSON.parse answers no query, so only the two backends can be compared. */
function checkAgreement(codegen: Query, interpreted: Query, batches: readonly Uint8Array[]): void {
  const cursors = [codegen, interpreted].map((query) => query.open("ndjson", "rows"));
  for (const batch of batches) {
    const [actual, expected] = cursors.map((cursor) => valueText(cursor.push(batch)));
    if (actual !== expected)
      throw new Refusal({
        reason: "the generated code and the interpreter disagree",
        hint: "this is a bug, so please report it",
      });
  }
  if (cursors[0].counts.rowsRead === 0) throw new Refusal({ reason: "there are no rows to race on", hint: "paste some first" });
}

function repeated(lines: Uint8Array, repeats: number): Uint8Array {
  const stride = lines.at(-1) === NEWLINE ? lines.length : lines.length + 1;
  const lap = new Uint8Array(stride * repeats).fill(NEWLINE);
  for (let start = 0; start < lap.length; start += stride) lap.set(lines, start);
  return lap;
}

/** In seconds. Taking the best leaves out the engine's warm-up and other tabs' work. */
function bestLap(runLap: () => void): number {
  const deadline = performance.now() + MILLISECONDS_EACH;
  let best = Number.POSITIVE_INFINITY;
  for (let laps = 0; laps < MIN_LAPS || performance.now() < deadline; laps++) {
    const start = performance.now();
    runLap();
    // A coarse clock may not tick during a lap.
    best = Math.min(best, performance.now() - start || best);
  }
  return best / 1000;
}

function runQuery(query: Query, batches: readonly Uint8Array[]): void {
  const cursor = query.open("ndjson", "rows");
  for (const batch of batches) cursor.push(batch);
}

function parseLines(batches: readonly Uint8Array[]): void {
  const decoder = new TextDecoder();
  for (const batch of batches) {
    for (const line of decoder.decode(batch).split("\n")) {
      try {
        if (line.trim() !== "") JSON.parse(line);
      } catch {
        // The query carries on past a malformed row too.
      }
    }
  }
}
