import { functionInModule } from "../errors/bindings.js";
import { wrongInput } from "../errors/rows.js";
import { NOW } from "../ir/ambient.js";
import type { Plan } from "../ir/plan.js";
import { inputOf, outputOf } from "../ir/plan.js";
import { ambientVariables } from "../ir/transform.js";
import type { CursorSettings, RecordCheck } from "../runtime/driver/batch-cursor.js";
import type { Bindings, Loop, Outline } from "../runtime/driver/program.js";
import { createRunner, type Runner } from "../runtime/driver/runner.js";
import { SummaryCursor } from "../runtime/driver/summary-cursor.js";
import { recordReader } from "../runtime/json/record-reader.js";
import { kernelBytes } from "../runtime/memory/kernel.js";
import { isRow } from "../runtime/values/input.js";
import type { BindOptions, Cursor, CursorOptions, OutputShape, Outputs, Row, Shape } from "../runtime/values/shapes.js";
import type { DataType, StructType } from "../types/data-type.js";
import { Backends } from "./backends.js";
import { openAfter } from "./carry-over.js";
import { describePlan } from "./explain.js";
import { moduleTypes } from "./module-types.js";
import type { Backend, Options } from "./options.js";
import { type Parts, partitionReader, partsOf } from "./parts.js";
import type { Phases } from "./phases.js";
import { recordTypeOf } from "./physical/over-lines.js";
import { type ModuleOptions, moduleText } from "./standalone.js";
import { userFunctionIn } from "./user-functions.js";

export interface Column {
  readonly name: string;
  /** `String(type)` is Spark's `catalogString`. */
  readonly type: DataType;
}

/** A compiled query. Its methods keep nothing from call to call, and need no `this`. */
export interface Query<Result = Row> {
  readonly columns: readonly Column[];
  /** The input columns that the query names. */
  readonly inputColumns: readonly Column[];
  /** What runs. It turns to `"interpreted"` if a shape that is used later can get no code. */
  readonly backend: Backend;
  /** Why the interpreter runs, where `backend` was `"auto"`. */
  readonly fallbackReason: string | undefined;
  /** Why generated code runs without the scanner, and so at about the interpreter's speed. */
  readonly noScannerReason: string | undefined;
  /** The generated JavaScript: one row loop each for rows, columns and NDJSON. The interpreter has none. */
  readonly source: string | undefined;
  /** What is legal in the query but surely not meant, such as a path that can never match. */
  readonly warnings: readonly string[];
  /** Whether it groups or sorts, so that its result needs all the input. A call or a stream is then one whole input. */
  readonly summarises: boolean;
  /** Whether a `LIMIT` or an `OFFSET` counts rows before any grouping or sorting. */
  readonly hasLimit: boolean;
  /** The most rows that it gives, if every `LIMIT` comes after all its filters and generators. Parts of an input can then run apart. */
  readonly finalLimit: number | undefined;
  /** For a program that runs it file by file. */
  readonly parts: Parts;

  /** One row in and one out, or `undefined` if it is filtered out. Refuses a query with `explode` or its kin. */
  evaluate(row: object): Result | undefined;
  run(rows: Iterable<object>): Result[];
  /** As `run`, but each row's output comes before the next row is taken. */
  rows(input: Iterable<object> | AsyncIterable<object>): AsyncGenerator<Result, void, undefined>;
  runColumns<Given extends Record<keyof Given, ArrayLike<unknown>>>(columns: Given): Outputs<Result>["columns"];
  /** NDJSON in and out. */
  runBytes(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
  /** `runBytes` for chunks that are cut anywhere. */
  stream(): TransformStream<Uint8Array, Uint8Array>;
  /** Runs batch after batch, from any shape to any other. */
  open<From extends Shape, To extends OutputShape>(from: From, to: To, options?: CursorOptions): Cursor<From, To, Result>;
  /** The same query with other values of the same types, and no new compiling. A parameter that is not named keeps its value. */
  bind(parameters: object, options?: BindOptions): Query<Result>;

  /** The plan after each phase, with the rules that fired. */
  explain(): string;
  /** The text of an ES module that has `columns` and the run methods, with no imports and no `new Function`. */
  toModule(options?: ModuleOptions): string;
  /** The scanner, as the `.wasm` file that a module may import. */
  toWasm(): Uint8Array<ArrayBuffer>;
  /** The text of that module's `.d.mts`. */
  toModuleTypes(): string;
}

/** `text` is the SQL, where the query came as SQL. */
export function createQuery(phases: Phases, options: Options, warnings: readonly string[], text: string | undefined): Query {
  const { analysed } = phases;
  const backends = new Backends(phases, options);
  const outline = outlineOf(analysed);
  const columns = outputOf(analysed).map(({ name, expression }) => ({ name, type: expression.dataType }));
  const inputColumns = inputOf(analysed).map(({ name, dataType }) => ({ name, type: dataType }));
  const { noScannerReason } = backends;
  const facts = {
    columns,
    inputColumns,
    noScannerReason,
    warnings: noScannerReason ? [...warnings, `The query runs slowly, without the scanner: ${noScannerReason}`] : warnings,
    summarises: outline.summarises,
    hasLimit: outline.hasLimit,
    finalLimit: finalLimitOf(analysed),
  };

  const queryOf = ({ bindings, ...runner }: Runner): Query => ({
    ...runner,
    ...facts,
    parts: partsOf(analysed, options, bindings.parameters),
    get backend() {
      return backends.chosen;
    },
    get fallbackReason() {
      return backends.fallbackReason;
    },
    get source() {
      return backends.chosen === "codegen"
        ? backends
            .publicUnits()
            .map((unit) => unit.source)
            .join("\n")
        : undefined;
    },
    open(from, to, given = {}) {
      const { onMalformed, ...settings } = checkedCursorOptions(given);
      return openAfter((settings as CursorSettings).after, analysed, options.timeZone, (origins) =>
        runner.open(from, to, {
          readPartition: partitionReader(analysed, options),
          check: onMalformed && recordCheck(recordTypeOf(analysed), options, onMalformed),
          ...settings,
          origins,
        }),
      );
    },
    bind: (parameters, given) => queryOf(runner.bind(parameters, given)),
    explain: () => explain(phases, backends),
    toModule(given = {}) {
      const userFunction = userFunctionIn(analysed);
      if (userFunction !== undefined) throw functionInModule(userFunction);
      const query = text ?? describePlan(analysed);
      return moduleText({ query, columns, outline, bindings, units: backends.publicUnits(), options }, given);
    },
    toWasm: kernelBytes,
    toModuleTypes: () => moduleTypes(inputColumns, columns, options),
  });
  const makeLoop = (from: Shape, to: OutputShape): Loop => backends.makeLoop(from, to);
  const summaryCursor = outline.summarises ? SummaryCursor : undefined;
  const program = { ...outline, parameters: options.parameters, summaryCursor, makeLoop };
  return queryOf(createRunner(program, firstBindings(analysed, options)));
}

function checkedCursorOptions(given: CursorOptions): CursorOptions {
  if (!isRow(given)) throw wrongInput("the options of open", "a plain object", given);
  if (given.onMalformed && typeof given.onMalformed !== "function")
    throw wrongInput("onMalformed", "a function", given.onMalformed);
  return given;
}

function firstBindings({ pipelines }: Plan, { parameters, onRowError, memoryLimit }: Options): Bindings {
  const read = new Set(pipelines.flatMap(ambientVariables).map(({ ambient }) => ambient));
  return {
    parameters: parameters.map(({ value }) => value ?? null),
    unbound: parameters.filter(({ value }, position) => value === undefined && read.has(position)).map(({ name }) => name),
    onRowError,
    memoryLimit,
  };
}

function outlineOf(plan: Plan): Outline {
  const steps = plan.pipelines.flatMap((pipeline) => pipeline.steps);
  return {
    input: inputOf(plan).map(({ name }) => name),
    output: outputOf(plan).map(({ name }) => name),
    hasLimit: plan.pipelines[0].steps.some(({ kind }) => kind === "limit" || kind === "offset"),
    summarises: plan.pipelines.length > 1,
    explodes: steps.some(({ kind }) => kind === "explode"),
    readsClock: plan.pipelines.some((pipeline) => ambientVariables(pipeline).includes(NOW)),
  };
}

function finalLimitOf({ pipelines: [{ steps, sink }] }: Plan): number | undefined {
  if (sink.kind !== "output" || steps.some(({ kind }) => kind === "offset")) return undefined;
  const counts = steps.flatMap((step) => (step.kind === "limit" ? step.count : []));
  return counts.length > 0 && steps.slice(-counts.length).every(({ kind }) => kind === "limit") ? Math.min(...counts) : undefined;
}

function recordCheck(
  type: StructType,
  { timeZone }: Options,
  onMalformed: NonNullable<CursorOptions["onMalformed"]>,
): RecordCheck {
  const read = recordReader(type, { timeZone });
  return (text, line) => {
    const { malformed, column } = read(text);
    return !malformed || onMalformed({ line, text, column });
  };
}

function explain(phases: Phases, { chosen, fallbackReason, noScannerReason }: Backends): string {
  const sections = [
    ["Analysed plan", describePlan(phases.analysed)],
    ...phases.prepare(chosen, "rows").history.map(({ rule, plan }) => [`After ${rule}`, describePlan(plan)]),
  ];
  if (recordTypeOf(phases.analysed).fields.length > 0)
    sections.push(["Over NDJSON, where columns are fields", describePlan(phases.prepare(chosen, "ndjson").plan)]);
  sections.push(["Backend", fallbackReason ? `${chosen}, because ${fallbackReason}` : chosen]);
  if (noScannerReason) sections.push(["Scanner", `off, because ${noScannerReason}`]);
  return sections.map(([title, body]) => `== ${title} ==\n${body}\n`).join("\n");
}
