import type { Query } from "tungsten-json";
import type { Contender, Race, Work } from "../jobs.js";
import { batchesOf, endOfLineAt, NEWLINE } from "./batches.js";
import { compileDraft } from "./compile-draft.js";
import { Refusal } from "./problems.js";
import { valueText } from "./value-text.js";

/** Browsers coarsen their clocks, so a lap must take some milliseconds. */
const MIN_LAP_BYTES = 2e6;
const MAX_LAP_BYTES = 8e6;
const ROUNDS = 4;
const TURN_MILLISECONDS = 200;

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
  const seconds: Record<Contender, number> = { codegen: Infinity, interpreted: Infinity, parse: Infinity };
  // They take turns, so that a busy spell on the machine does not fall on one alone.
  for (let round = 0; round < ROUNDS; round++) {
    seconds.codegen = bestLap(seconds.codegen, () => runQuery(codegen, batches));
    seconds.interpreted = bestLap(seconds.interpreted, () => runQuery(interpreted, batches));
    seconds.parse = bestLap(seconds.parse, () => parseLines(batches));
  }
  return { seconds, bytes: lap.length, repeats, rejectedLines: parseLines([sample]), isCut: sample.length < whole.length };
}

/** JSON.parse answers no query, so only the two backends can be compared. */
function checkAgreement(codegen: Query, interpreted: Query, batches: readonly Uint8Array[]): void {
  const cursors = [codegen, interpreted].map((query) => query.open("ndjson", "rows"));
  for (const batch of [...batches, undefined]) {
    const [actual, expected] = cursors.map((cursor) => valueText(batch ? cursor.push(batch) : cursor.finish()));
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
function bestLap(bestSoFar: number, runLap: () => void): number {
  const deadline = performance.now() + TURN_MILLISECONDS;
  let best = bestSoFar;
  for (let start = performance.now(); start < deadline; start = performance.now()) {
    runLap();
    const seconds = (performance.now() - start) / 1000;
    // A coarse clock may not tick during a lap.
    if (seconds > 0) best = Math.min(best, seconds);
  }
  return best;
}

function runQuery(query: Query, batches: readonly Uint8Array[]): void {
  const cursor = query.open("ndjson", "rows");
  for (const batch of batches) cursor.push(batch);
  cursor.finish();
}

/** Returns how many lines were not JSON. */
function parseLines(batches: readonly Uint8Array[]): number {
  let rejected = 0;
  const decoder = new TextDecoder();
  for (const batch of batches) {
    for (const line of decoder.decode(batch).split("\n")) {
      try {
        if (line.trim() !== "") JSON.parse(line);
      } catch {
        rejected++;
      }
    }
  }
  return rejected;
}
