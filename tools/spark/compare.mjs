// Runs a recorded case through the package in every way, and lists where it departs from Spark.
import { printed, untagged, withTimestampsAs } from "./values.mjs";

const WAYS = [
  { label: "interpreted, unoptimised", backend: "interpreted", optimize: false },
  { label: "interpreted", backend: "interpreted", optimize: true },
  { label: "codegen, unoptimised", backend: "codegen", optimize: false, timestamp: "date" },
  { label: "codegen", backend: "codegen", optimize: true },
  { label: "standalone", backend: "codegen", optimize: true, standalone: true },
];
const CHANGES_ROW_COUNT = /WHERE|LIMIT|explode|inline|JSON_TABLE/i;
const SAME_IN_NDJSON = new Set(["string", "int", "boolean", "array<string>"]);
/** Makes the address of each module new, so that no question gets one that has run before. */
let modulesLoaded = 0;

/**
 * The count of Spark's answers in a case, and for each that some way gets wrong, `{ way, input, expected, actual }`.
 * `compile` is the package's.
 */
export async function compareWithSpark(compile, recorded) {
  // Where Spark itself breaks down, there is nothing to match.
  const answers = answersOf(recorded).filter(({ expected }) => expected !== "INTERNAL_ERROR");
  const differences = new Map();
  // Spark's answers are values, so for other types' NDJSON the first way stands in for it.
  const firstNdjson = new Map();
  const linesOf = lineWriter(compile, recorded.table?.schema);
  const whole = (cursor, input) => [...cursor.push(linesOf(input)), ...cursor.finish()];
  for (const { label, standalone, ...way } of WAYS) {
    const options = { dialect: "spark", timestamp: "string", schema: recorded.table?.schema, ...recorded.options, ...way };
    const check = (answer, method, action, expected = answer.expected) => {
      const actual = outcomeOf(action);
      if (agrees(actual, expected) || differences.has(answer)) return;
      const input = printed(answer.input);
      differences.set(answer, { way: `${label}, ${method}`, input, expected: printed(expected), actual: describe(actual) });
    };
    if (recorded.error) {
      for (const answer of answers) {
        check(answer, "run", () => compile(recorded.sql, options).run(answer.input));
        if (linesOf(answer.input))
          check(answer, "runBytes", () => compile(recorded.sql, options).runBytes(linesOf(answer.input)));
      }
      continue;
    }
    const query = outcomeOf(() => compile(recorded.sql, options));
    const failure = query instanceof Error ? query : columnsFailure(query, recorded.columns);
    if (failure) for (const answer of answers.filter(({ isBatch }) => !isBatch)) check(answer, "compile", () => failure);
    if (failure || (standalone && !query.toModule)) continue;

    const runner = standalone
      ? await import(`data:text/javascript,${encodeURIComponent(query.toModule())}#${modulesLoaded++}`)
      : query;
    const cells = (rows) => rows.map((row) => query.columns.map(({ name }) => row[name]));
    const asGiven = (expected) =>
      typeof expected === "string"
        ? expected
        : expected.map((row) => row.map((cell, index) => withTimestampsAs(options.timestamp, cell, query.columns[index].type)));
    const ndjson = (input) => Buffer.from(runner.runBytes(linesOf(input))).toString();
    const isComparable = recorded.columns.every(([, type]) => SAME_IN_NDJSON.has(type));
    const checkBytes = (answer) => {
      if (isComparable || typeof answer.expected === "string") {
        return check(answer, "runBytes", () => cells(ndjson(answer.input).split("\n").filter(Boolean).map(JSON.parse)));
      }
      if (!firstNdjson.has(answer))
        firstNdjson.set(
          answer,
          outcomeOf(() => [ndjson(answer.input)]),
        );
      return check(answer, "runBytes", () => [ndjson(answer.input)], firstNdjson.get(answer));
    };
    for (const answer of answers) {
      if (answer.isBatch && differences.size > 0) continue;
      check(answer, "run", () => cells(runner.run(answer.input)), asGiven(answer.expected));
      // A seeded series would go on from where the first run left it.
      if (!linesOf(answer.input) || query.parts.isSeeded) continue;
      checkBytes(answer);
      if (standalone) continue;
      check(answer, "NDJSON to rows", () => cells(whole(query.open("ndjson", "rows"), answer.input)), asGiven(answer.expected));
    }
  }
  return { answers: answers.filter((answer) => !answer.isBatch).length, differences: [...differences.values()] };
}

/** Gives input rows as NDJSON, or nothing if they would not read back as they are. */
function lineWriter(compile, schema) {
  if (!schema) return () => Buffer.from("{}\n");
  if (schema === "_raw STRING")
    return (input) => (input.every(isLine) ? Buffer.from(input.map((row) => `${row._raw}\n`).join("")) : undefined);
  const all = outcomeOf(() => compile("*", { schema, dialect: "spark", backend: "interpreted", timestamp: "string" }));
  const written = new Map();
  const write = (input) => {
    const bytes = all.open("rows", "ndjson").push(input);
    return printed(all.open("ndjson", "rows").push(bytes)) === printed(all.run(input)) ? bytes : undefined;
  };
  // A variant in a row is a JavaScript value, which has lost some of what its text said.
  const isLossy = /\bvariant\b|\b_raw\b/i.test(schema);
  return (input) => {
    if (!written.has(input)) written.set(input, isLossy ? undefined : outcomeOf(() => write(input)));
    return written.get(input) instanceof Uint8Array ? written.get(input) : undefined;
  };
}

/** Each answer is some input rows, and the output rows or the error class that they must give. */
function answersOf({ sql, table, whole, rows, each, error }) {
  const names = table && columnNames(table.schema);
  const input = table?.rows.map((row) =>
    Object.fromEntries(withTimestampsAs("string", untagged(row)).map((value, index) => [names[index], value])),
  ) ?? [{}];
  if (error) return [{ input, expected: error }];
  if (rows && (whole || rows.length !== input.length || CHANGES_ROW_COUNT.test(sql)))
    return [{ input, expected: untagged(rows) }];
  const single = input.map((row, index) => ({ input: [row], expected: untagged(each ? each[index] : [rows[index]]) }));
  if (single.length === 1 || /LIMIT/i.test(sql)) return single;
  // Rows also run together, since one may leave something behind for the next.
  const passing = single.filter(({ expected }) => typeof expected !== "string");
  const lines = passing.filter((answer) => isLine(answer.input[0]));
  const batches = lines.length > 0 && lines.length < passing.length ? [passing, lines] : [passing];
  return [...single, ...batches.map(batchOf)];
}

function batchOf(answers) {
  return { isBatch: true, input: answers.flatMap(({ input }) => input), expected: answers.flatMap(({ expected }) => expected) };
}

/** The names in a table's DDL, which are plain words. */
function columnNames(schema) {
  let flat = schema;
  while (/[<(]/.test(flat)) flat = flat.replace(/<[^<>]*>|\([^()]*\)/, "");
  return flat.split(",").map((column) => column.trim().split(" ")[0]);
}

function isLine({ _raw: text }) {
  return typeof text === "string" && text.trim() !== "" && !/^\ufeff|[\0\r\n]/.test(text);
}

/** Types must match, and so must names that are plain and unique. */
function columnsFailure(query, columns) {
  const actual = query.columns.map(({ name, type }) => [name, String(type)]);
  const isCompared = (name) => /^\w+$/.test(name) && columns.filter(([other]) => other === name).length === 1;
  const expected = columns.map(([name, type], index) => [isCompared(name) ? name : actual[index]?.[0], type]);
  return printed(actual) === printed(expected)
    ? undefined
    : new Error(`the columns are ${printed(actual)}, not ${printed(columns)}`);
}

function outcomeOf(action) {
  try {
    return action();
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** An error's class counts up to its dot. Where Spark's has no public class, any QueryError does. */
function agrees(actual, expected) {
  if (typeof expected !== "string") return !(actual instanceof Error) && printed(actual) === printed(expected);
  if (actual.name !== "QueryError") return false;
  return !/^[A-Z][A-Z0-9_.]+$/.test(expected) || actual.code.split(".")[0] === expected.split(".")[0];
}

function describe(outcome) {
  return outcome instanceof Error ? `${outcome.name}: ${outcome.message}` : printed(outcome);
}
