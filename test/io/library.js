import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { runFiles } from "../../dist/node.js";

/** Runs in this process, and gives the output with all that was said about it. */
export async function runToMemory(sql, inputs, options = {}) {
  const [chunks, warnings] = [[], []];
  const output = new Writable({ write: (chunk, _, done) => chunks.push(chunk) && done() });
  const summary = await runFiles(sql, inputs, { threads: 1, ...options, output, onWarning: (text) => warnings.push(text) });
  const bytes = Buffer.concat(chunks);
  return { bytes, text: bytes.toString(), warnings, summary };
}

export async function* streamOf(content, chunkBytes = Number.POSITIVE_INFINITY) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
}

const workersStarted = [];
process.on("worker", (worker) => workersStarted.push(new Promise((done) => worker.once("message", done).once("exit", done))));

/** The files of a folder, with an empty stream after each that waits for workers to start, since they get no share until then. */
export function waitingForWorkers(folder) {
  async function* waiting() {
    await setImmediate();
    await Promise.all(workersStarted);
    yield Buffer.alloc(0);
  }
  return readdirSync(folder).flatMap((name) => [join(folder, name), waiting()]);
}
