import { afterEach, describe, expect, test, vi } from "vitest";
import { compile } from "../../src/index.ts";
import { RUNNERS, runLines, toNdjson } from "../support/ways.js";

const OPTIONS = { timeZone: "Europe/Berlin", timestamp: "string" };

/** A clock that starts at `time`, and is a second later each time that it is read. */
function tickFrom(time) {
  let readings = 0;
  vi.spyOn(Date, "now").mockImplementation(() => Date.parse(time) + 1000 * readings++);
}

afterEach(() => vi.restoreAllMocks());

describe.each(RUNNERS)("$name", ({ load }) => {
  test.each([
    ["current_timestamp", "2024-03-31 00:30:00"],
    ["localtimestamp()", "2024-03-31 00:30:00"],
    ["current_date", "2024-03-31"],
    ["unix_timestamp()", "1711841400"],
    ["now() + INTERVAL 1 DAY", "2024-04-01 00:30:00"],
    ["TIMESTAMP 'now'", "2024-03-31 00:30:00"],
    ["TIMESTAMP 'tomorrow'", "2024-04-01 00:00:00"],
    ["TIMESTAMP_NTZ 'yesterday'", "2024-03-30 00:00:00"],
    ["to_date(concat('To', 'day'))", "2024-03-31"],
    ["CAST('12:30' AS TIMESTAMP)", "2024-03-31 12:30:00"],
  ])("%s is of the run, not of the day of compiling", async (sql, text) => {
    tickFrom("2001-01-01T00:00Z");
    const query = await load(`string(${sql}) AS v`, OPTIONS);
    tickFrom("2024-03-30T23:30Z");
    expect(query.run([{}, {}])).toEqual([{ v: text }, { v: text }]);
    tickFrom("2024-03-30T23:30Z");
    expect(runLines(query, ["{}"])).toEqual([`{"v":"${text}"}`]);
  });

  test("it holds still within a call, and moves between calls", async () => {
    const query = await load("unix_seconds(now()) AS a, transform(array(1), x -> unix_timestamp())[0] AS b", OPTIONS);
    tickFrom("1970-01-01T00:00Z");
    const readings = () => new Set(runLines(query, Array(3000).fill("{}")));
    expect([...readings(), ...readings()]).toEqual(['{"a":0,"b":0}', '{"a":1,"b":1}']);
  });

  test("each batch of a stream reads it again", async () => {
    const query = await load("unix_timestamp() AS v", OPTIONS);
    tickFrom("1970-01-01T00:00Z");
    const batches = [];
    const input = ReadableStream.from([toNdjson(["{}", "{}"]), toNdjson(["{}"])]);
    for await (const bytes of input.pipeThrough(query.stream())) batches.push(Buffer.from(bytes).toString());
    expect(batches).toEqual(['{"v":0}\n{"v":0}\n', '{"v":1}\n']);
  });

  test("a word in a row's value is no time", async () => {
    const query = await load("try_to_date(s) AS v");
    expect(query.run([{ s: "today" }])).toEqual([{ v: null }]);
  });
});

test("a word that a million spaces follow is soon found to be no time", () => {
  expect(compile("try_to_date(concat('now', space(1000000), 'x y')) AS v").evaluate({})).toEqual({ v: null });
});

test("a column hides current_date only if it is known to exist", () => {
  const row = { current_date: "mine" };
  expect(compile("current_date", { schema: "current_date STRING" }).evaluate(row)).toEqual(row);
  expect(compile("SELECT t.current_date FROM t").evaluate(row)).toEqual(row);
  expect(compile("current_date").evaluate(row)).toEqual({ "current_date()": expect.any(Date) });
});
