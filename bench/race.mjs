import assert from "node:assert/strict";
import Benchmark from "benchmark";

/** Reading a character makes V8 flatten a string, so that no one can put that cost off. */
function consume(result) {
  if (typeof result === "string") return result.charCodeAt(result.length >> 1) || 0;
  if (!Array.isArray(result)) return result?.length ?? 0;
  return result.reduce((sum, item) => sum + (typeof item === "string" ? consume(item) : 1), 0);
}

const consumed = { total: 0 };
const ROUNDS = 5;

/** The seconds of each of some calls. */
function sample(run, maxTime, minSamples) {
  return new Promise((resolve, reject) => {
    const fn = (deferred) =>
      Promise.resolve(run()).then((result) => {
        consumed.total += consume(result);
        deferred.resolve();
      }, reject);
    new Benchmark({ fn, defer: true, maxTime, minSamples, onComplete: ({ target }) => resolve(target.stats.sample) }).run();
  });
}

/** The mean, and two standard errors in per cent. */
function summary(samples) {
  const seconds = samples.reduce((sum, each) => sum + each) / samples.length;
  const variance = samples.reduce((sum, each) => sum + (each - seconds) ** 2, 0) / (samples.length - 1);
  return { seconds, margin: (200 * Math.sqrt(variance / samples.length)) / seconds };
}

export async function time(run, maxTime) {
  return summary(await sample(run, maxTime, 5));
}

/**
 * Times the entrants on the same work, once their outputs have proved equal. They take turns, so that a change in the machine's
 * speed falls on all alike. An entrant has `run`, or `skipped` with the reason. It may bring its own `samples`, and a `close`.
 */
export async function race({ entrants, size, before, view = (result) => result }, maxTime) {
  const present = entrants.filter(({ skipped }) => !skipped);
  await assertAgreement(present, before, view);
  const samples = new Map(present.map((entrant) => [entrant, entrant.samples?.() ?? []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const entrant of present.filter((each) => !each.samples))
      samples.get(entrant).push(...(await sample(entrant.run, maxTime / ROUNDS, 1)));
  }
  for (const { close } of present) await close?.();
  return entrants.map((entrant) => {
    if (entrant.skipped) return entrant;
    const { seconds, margin } = summary(samples.get(entrant));
    return { name: entrant.name, rate: size / seconds / 1e6, margin };
  });
}

async function assertAgreement(entrants, before, view) {
  let expected;
  for (const { name, run } of entrants) {
    before?.();
    const output = view(await run());
    expected ??= output;
    assert.equal(output.length, expected.length, `${name} gives another number of rows`);
    for (const [index, row] of output.entries())
      assert.deepEqual(row, expected[index], `${name} differs in row ${index + 1}: ${JSON.stringify([row, expected[index]])}`);
  }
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
