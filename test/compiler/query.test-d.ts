import { expectTypeOf, test } from "vitest";
import { col, compile, type Query, type QueryError } from "../../src/index.js";

/** An interface has no index signature, so it is no `Record<string, unknown>`. */
interface Message {
  id: number;
  body: string;
}
interface MessageColumns {
  id: Int32Array;
  body: string[];
}
interface Limits {
  least: number;
}
type Result = { id: number | null };

declare const message: Message;
declare const columns: MessageColumns;
declare const limits: Limits;
declare const bytes: Uint8Array;
const query = compile([col("id")], { schema: "id INT" });

test("cursors, rows and bind keep the row type", () => {
  expectTypeOf(query.open("ndjson", "rows").push(bytes)).toEqualTypeOf<Result[]>();
  expectTypeOf(query.open("rows", "rows").finish()).toEqualTypeOf<Result[]>();
  expectTypeOf(query.open("rows", "columns").push([])).toEqualTypeOf<{ id: (number | null)[] }>();
  expectTypeOf(query.rows([message])).toExtend<AsyncIterable<Result>>();
  expectTypeOf(query.bind(limits)).toEqualTypeOf<Query<Result>>();
});

test("values of interface types go in", () => {
  query.open("rows", "rows").push([message]);
  query.open("columns", "rows").push({ columns });
  query.runColumns(columns);
  compile(":least", { parameters: limits });
  // @ts-expect-error One row is no batch.
  query.open("rows", "rows").push(message);
  // @ts-expect-error A number is no column.
  query.runColumns(message);
});

test("a misspelt option does not compile", () => {
  // @ts-expect-error
  compile("id", { shema: "id INT" });
  // @ts-expect-error
  compile("id", { schema: "id INT", timezone: "UTC" });
  // @ts-expect-error
  compile([col("id")], { schema: "id INT", timezone: "UTC" });
  // @ts-expect-error
  query.open("ndjson", "rows", { onMalformd: () => true });
  // @ts-expect-error
  query.open("json", "rows");
  // @ts-expect-error
  query.bind({}, { onError() {} });
});

test("functions and onRowError need no annotations, and may have their own", () => {
  compile("slug(a)", { functions: { slug: { returns: "STRING", run: (text: string | null) => text?.trim() } } });
  const lenient = compile([col("id")], {
    schema: "id INT",
    onRowError: (error) => expectTypeOf(error).toEqualTypeOf<QueryError>(),
  });
  expectTypeOf(lenient).toEqualTypeOf<Query<Result>>();
});

test("bytes that come out make a Response", () => {
  new Response(query.runBytes(bytes));
  new Response(query.open("rows", "ndjson").push([]));
  new Response(new Response(bytes.slice()).body?.pipeThrough(query.stream()));
});

test("the map option shows in the row type", () => {
  const [row] = compile([col("m")], { schema: "m MAP<STRING, INT>", map: "object" }).run([]);
  expectTypeOf(row.m).toEqualTypeOf<Record<string, number | null> | null>();
});
