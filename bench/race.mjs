import assert from "node:assert/strict";
import Benchmark from "benchmark";

/** Reading a character makes V8 flatten a string, so that no one can put that cost off. */
function consume(result) {
  if (typeof result === "string") return result.charCodeAt(result.length >> 1) || 0;
  if (!Array.isArray(result)) return result?.length ?? 0;
  return result.reduce((sum, item) => sum + (typeof item === "string" ? consume(item) : 1), 0);
}

export const consumed = { total: 0 };

/** Seconds a call, and the margin of error in per cent. */
export function time(run, maxTime) {
  return new Promise((resolve, reject) => {
    const fn = (deferred) =>
      Promise.resolve(run()).then((result) => {
        consumed.total += consume(result);
        deferred.resolve();
      }, reject);
    const onComplete = ({ target: { stats } }) => resolve({ seconds: stats.mean, margin: stats.rme });
    new Benchmark({ fn, defer: true, maxTime, minSamples: 5, onComplete }).run();
  });
}

/**
 * Times each entrant on the same work, once its output has proved equal to the first one's.
 * An entrant has `run`, or `skipped` with the reason. It may bring its own `time`, and a `close`.
 */
export async function race({ entrants, size, before, view = (result) => result }, maxTime) {
  const results = [];
  let expected;
  for (const { name, run, skipped, close, time: ownTime } of entrants) {
    if (skipped) {
      results.push({ name, skipped });
      continue;
    }
    before?.();
    const output = view(await run());
    expected ??= output;
    assert.equal(output.length, expected.length, `${name} gives another number of rows`);
    for (const [index, row] of output.entries())
      assert.deepEqual(row, expected[index], `${name} differs in row ${index + 1}: ${JSON.stringify([row, expected[index]])}`);
    const { seconds, margin } = await (ownTime?.() ?? time(run, maxTime));
    results.push({ name, rate: size / seconds / 1e6, margin });
    await close?.();
  }
  return results;
}

export function parsedLines(bytes) {
  return Buffer.from(bytes)
    .toString()
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** A rival's package, or nothing if it is not installed. */
export function optional(name) {
  return import(name).catch(() => undefined);
}

export function selectList(paths) {
  return paths.map((path, index) => `get_json_object(_raw, '$.${path}') AS v${index}`).join(", ");
}
