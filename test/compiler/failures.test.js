import { describe, expect, test } from "vitest";
import { COMPILERS, runLines, toNdjson } from "../support/ways.js";

const rowsOf = (...texts) => texts.map((s) => ({ s }));
const linesOf = (...texts) => rowsOf(...texts).map((row) => JSON.stringify(row));

describe.each(COMPILERS)("$name", ({ compile }) => {
  function lenient(sql, options) {
    const errors = [];
    return { errors, query: compile(sql, { ...options, onRowError: (error) => errors.push(error) }) };
  }

  test("a push that throws uses up none of a LIMIT, and counts as read", () => {
    const cursor = compile("SELECT CAST(s AS INT) AS n FROM t LIMIT 3").open("rows", "rows");
    expect(() => cursor.push(rowsOf("1", "2", "x", "4"))).toThrow("in row 3");
    expect(cursor.finished).toBe(false);
    expect(cursor.counts).toMatchObject({ linesRead: 4, rowsRead: 4, rowsWritten: 0 });
    expect(() => cursor.push(rowsOf("5", "y"))).toThrow("in row 6");
    expect(cursor.push(rowsOf("7", "8", "9", "z"))).toEqual([{ n: 7 }, { n: 8 }, { n: 9 }]);
    expect(cursor.finished).toBe(true);
  });

  test("lines are numbered on after a throw, wherever in a long batch it came", () => {
    const cursor = compile("CAST(s AS INT) AS n").open("ndjson", "ndjson");
    const many = Array(10_000).fill('{"s":"1"}');
    expect(() => cursor.push(toNdjson([...many, ...linesOf("x"), "", ...many]))).toThrow("on line 10001 ");
    expect(cursor.counts).toMatchObject({ linesRead: 20_002, rowsRead: 20_001, rowsWritten: 0 });
    expect(() => cursor.push(toNdjson(linesOf("1", "y")))).toThrow("on line 20004 ");
  });

  test("onRowError leaves out the whole row, in every shape", () => {
    const { query, errors } = lenient("s, CAST(s AS INT) AS n");
    const expected = [
      { s: "1", n: 1 },
      { s: "3", n: 3 },
    ];
    expect(query.run([...rowsOf("1", "x", "3"), 4, { s: 5 }])).toEqual(expected);
    expect(errors.splice(0).map(({ code, row }) => `${row} ${code}`)).toEqual([
      "2 CAST_INVALID_INPUT",
      "4 INVALID_INPUT",
      "5 INVALID_INPUT_VALUE",
    ]);
    expect(query.runColumns({ s: ["1", "x", "3"] })).toEqual({ s: ["1", "3"], n: [1, 3] });
    expect(query.evaluate({ s: "x" })).toBeUndefined();
    const lines = ["", ...linesOf("x", "1", "y".repeat(300_000), "3")];
    expect(runLines(query, lines).map((line) => JSON.parse(line))).toEqual(expected);
    expect(query.open("ndjson", "packed").push(toNdjson(lines))).toEqual({ s: ["1", "3"], n: [1, 3] });
    expect(errors.map(({ row, inputLine }) => row ?? inputLine)).toEqual([2, 1, 2, 4, 2, 4]);
  });

  test("a row that fails takes back the rows that it has generated, and its share of a LIMIT", () => {
    const { query, errors } = lenient("SELECT CAST(part AS INT) AS n FROM t LATERAL VIEW explode(split(s, ',')) AS part LIMIT 4");
    const texts = ["1,2", "3,x", "y", "4,5,z", "never"];
    expect(query.run(rowsOf(...texts)).map(({ n }) => n)).toEqual([1, 2, 4, 5]);
    expect(query.runColumns({ s: texts })).toEqual({ n: [1, 2, 4, 5] });
    expect(runLines(query, linesOf(...texts))).toEqual(['{"n":1}', '{"n":2}', '{"n":4}', '{"n":5}']);
    expect(errors).toHaveLength(6);
  });

  test("failures all through a long input lose only their own rows", () => {
    const { query, errors } = lenient("CAST(get_json_object(_raw, '$.s') AS INT) AS n");
    const texts = Array.from({ length: 12_000 }, (_, index) => (index % 97 === 0 ? "x" : String(index)));
    const kept = texts.filter((text) => text !== "x").map((text) => ({ n: Number(text) }));
    const failed = texts.flatMap((text, index) => (text === "x" ? index + 1 : []));
    const cursor = query.open("ndjson", "rows");
    expect(cursor.push(toNdjson(linesOf(...texts)))).toEqual(kept);
    expect(cursor.counts).toMatchObject({ linesRead: 12_000, rowsRead: 12_000, rowsWritten: kept.length });
    expect(query.run(linesOf(...texts).map((_raw) => ({ _raw })))).toEqual(kept);
    expect(errors.map(({ row, inputLine }) => row ?? inputLine)).toEqual([...failed, ...failed]);
  });

  test("a line that is not UTF-8 is a row's error", () => {
    const { query, errors } = lenient("s");
    const input = Buffer.from('{"s":"a"}\n{"s":"\xe9"}\n\n{"s":"b"}\n\xff', "latin1");
    expect(query.open("ndjson", "rows").push(input)).toEqual(rowsOf("a", "b"));
    expect(errors.map(({ code, inputLine }) => `${inputLine} ${code}`)).toEqual(["2 INVALID_UTF8", "5 INVALID_UTF8"]);
  });

  test("the run ends if onRowError throws, or if the error is not the query's", () => {
    const onRowError = (error) => {
      throw new Error(`enough at ${error.row}`);
    };
    expect(() => compile("CAST(s AS INT)", { onRowError }).run(rowsOf("1", "x", "y"))).toThrow("enough at 2");
    const row = {
      get s() {
        throw new RangeError("the getter's own");
      },
    };
    expect(() => lenient("s").query.run([row])).toThrow("the getter's own");
  });

  test.each([
    ["one row as a batch", (query) => query.open("rows", "rows").push({ s: "a" }), "must be an array, but is an Object"],
    ["a Set as a batch", (query) => query.open("rows", "rows").push(new Set(rowsOf("a"))), "but is a Set"],
    ["no batch", (query) => query.open("columns", "rows").push(), "{ columns, length }"],
    ["bare columns", (query) => query.open("columns", "rows").push({ s: ["a"] }), "{ columns, length }"],
    ["a short column", (query) => query.open("columns", "rows").push({ columns: { s: ["a"] }, length: 2 }), "has 1 values"],
    ["a length of text", (query) => query.open("columns", "rows").push({ columns: { s: ["a"] }, length: "1" }), "whole number"],
    ["a Map of columns", (query) => query.runColumns(new Map([["s", ["a"]]])), "but is a Map"],
    ["a Buffer as a row", (query) => query.run([Buffer.from('{"s":"a"}')]), "in row 1: a row must be an object"],
    ["a Map as a row", (query) => query.evaluate(new Map([["s", "a"]])), "but is a Map"],
    ["a Promise as a row", (query) => query.run(new Set([Promise.resolve({ s: "a" })])), "but is a Promise"],
    ["a Date as a row", (query) => query.evaluate(new Date()), "but is a Date"],
    ["one row for rows", (query) => query.rows({ s: "a" }), "async iterable"],
    ["an unknown input shape", (query) => query.open("json", "rows"), 'but is the string "json"'],
    ["an unknown output shape", (query) => query.open("rows", "arrow"), 'but is the string "arrow"'],
    ["null for a cursor's options", (query) => query.open("rows", "rows", null), "the options of open"],
    ["true for onMalformed", (query) => query.open("ndjson", "rows", { onMalformed: true }), "must be a function"],
    ["a misspelt option of a module", (query) => query.toModule({ wsam: "./a.wasm" }), "{ wasm }"],
    ["packed input", (query) => query.open("packed", "rows"), "the shape of the input"],
  ])("%s is refused", (_, action, message) => {
    expect(() => action(compile("s"))).toThrow(expect.objectContaining({ code: "INVALID_INPUT" }));
    expect(() => action(compile("s"))).toThrow(message);
  });

  test("columns need no length, and a row may be of the caller's class", () => {
    class Message {
      s = "a";
      [Symbol.toStringTag] = "Message";
    }
    expect(
      compile("s")
        .open("columns", "rows")
        .push({ columns: { s: ["a", "b"] } }),
    ).toEqual(rowsOf("a", "b"));
    expect(compile("s").run([new Message()])).toEqual(rowsOf("a"));
  });
});
