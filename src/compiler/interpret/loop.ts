import { exactWriter } from "../../expressions/write/exact-writer.js";
import { lineKeys, ndjsonStyle } from "../../expressions/write/style.js";
import { TreeInterpreter } from "../../ir/interpret.js";
import type { Explode, Pipeline, Plan, Step } from "../../ir/plan.js";
import { type GroupSink, keptBy, type OutputSink, type SortSink } from "../../ir/plan.js";
import { ambientVariables } from "../../ir/transform.js";
import type { Loop, Pass, Sinks, Sources } from "../../runtime/driver/program.js";
import type { Summary } from "../../runtime/summary/summary.js";
import { inputRow } from "../../runtime/values/input.js";
import type { OutputShape, Shape } from "../../runtime/values/shapes.js";
import { type Ambient, ambientValue } from "../../runtime/values/surroundings.js";
import { VectorBuilder } from "../../runtime/vectors/builder.js";
import { valuesOf } from "../../runtime/vectors/to-values.js";
import type { MapValue, Value } from "../../types/value.js";
import type { Options } from "../options.js";
import { type PlainSummary, plainSummary } from "./summaries.js";
import { inputConverter, objectBuilder, outputConverter, propertyReader } from "./values.js";

type Target = Sinks[OutputShape] | Summary;

/** Takes the row in hand through the rest of the pipeline. Returns false if a `LIMIT` refused it, so that no more can follow. */
type Stage = (sink: Target, pass: Pass) => boolean;

/** The interpreter's row loop: one closure for each expression and step. */
export function interpretLoop({ pipelines }: Plan, from: Shape, to: OutputShape, options: Options): Loop {
  return loopOf(pipelines, from, to, options);
}

function loopOf([pipeline, ...later]: readonly Pipeline[], from: Shape | "summary", to: OutputShape, options: Options): Loop {
  const { sink: end } = pipeline;
  const interpreter = new TreeInterpreter();
  const load = loader(pipeline, from, interpreter, options) as (source: Sources[Shape], index: number) => void;
  const write = (end.kind === "output" ? writer(end, to, interpreter, options) : keeper(end, interpreter)) as (
    sink: Target,
  ) => void;
  const process = pipeline.steps.reduceRight<Stage>(
    (next, step, position) => stage(step, position, next, interpreter),
    (sink) => {
      write(sink);
      return true;
    },
  );
  const ambients = ambientVariables(pipeline).map((variable) => ({
    ambient: variable.ambient as Ambient,
    set: interpreter.setter(variable),
  }));
  return {
    scanners: [],
    packers:
      to === "vectors" && end.kind === "output"
        ? end.columns.map(({ expression }) => new VectorBuilder(expression.dataType, "values"))
        : undefined,
    summarising:
      end.kind === "output" ? undefined : { begin: plainSummary(end), next: () => loopOf(later, "summary", to, options) },
    run(source, start, end, sink, pass) {
      for (let index = start; index < end && !pass.finished; index++) {
        pass.index = index;
        for (const { ambient, set } of ambients) set(ambientValue(pass.surroundings, ambient));
        load(source, index);
        process(sink, pass);
      }
    },
  };
}

function loader(
  pipeline: Pipeline,
  from: Shape | "summary",
  interpreter: TreeInterpreter,
  options: Options,
): (source: never, index: number) => void {
  if (from === "summary") {
    const setters = pipeline.input.map((variable) => interpreter.setter(variable));
    return (source: Value[][], index) => {
      for (const [position, set] of setters.entries()) set(source[position][index]);
    };
  }
  if (from === "vectors") {
    const load = loader(pipeline, "summary", interpreter, options);
    let opened: { vectors: Sources["vectors"]; columns: Value[][] } | undefined;
    return (vectors: Sources["vectors"], index) => {
      if (opened?.vectors !== vectors)
        opened = { vectors, columns: pipeline.input.map(({ dataType }, position) => valuesOf(dataType, vectors[position])) };
      load(opened.columns as never, index);
    };
  }
  const columns = pipeline.input.map((variable) => ({
    read: propertyReader(variable.name),
    convert: inputConverter(variable.dataType, variable.name, options),
    set: interpreter.setter(variable),
  }));
  switch (from) {
    case "rows":
      return (rows: Sources["rows"], index) => {
        const row = inputRow(rows[index]);
        for (const { read, convert, set } of columns) set(convert(read(row)));
      };
    case "columns":
      return (source: Sources["columns"], index) => {
        for (const [position, { convert, set }] of columns.entries()) set(convert(source[position][index]));
      };
    case "ndjson":
      return (lines: Sources["ndjson"], index) => columns[0].set(lines.text(index));
  }
}

function keeper(sink: GroupSink | SortSink, interpreter: TreeInterpreter): (summary: PlainSummary) => void {
  const evaluators = keptBy(sink).map(({ expression }) => interpreter.evaluator(expression));
  return (summary) => summary.add(evaluators.map((evaluate) => evaluate()));
}

function writer(sink: OutputSink, to: OutputShape, interpreter: TreeInterpreter, options: Options): (sink: never) => void {
  const names = sink.columns.map((column) => column.name);
  const evaluators = sink.columns.map((column) => interpreter.evaluator(column.expression));
  if (to === "ndjson") {
    const style = ndjsonStyle(options.timeZone);
    const keys = lineKeys(names);
    const writers = sink.columns.map((column) => exactWriter(column.expression.dataType, style));
    return (output: Sinks["ndjson"]) => {
      const line = evaluators.reduce((text, evaluate, index) => text + keys[index] + writers[index](evaluate()), "");
      output.endLine(output.json(output.end, line || "{"));
    };
  }
  const converters = sink.columns.map(({ name, expression }) => outputConverter(expression.dataType, name, options));
  const values = (): unknown[] =>
    evaluators.map((evaluate, index) => (to === "vectors" ? evaluate() : converters[index](evaluate())));
  if (to !== "rows") {
    return (columns: Sinks["columns"]) => {
      for (const [index, value] of values().entries()) columns[index].push(value);
    };
  }
  const build = objectBuilder(names);
  return (rows: Sinks["rows"]) => rows.push(build(values()));
}

function stage(step: Step, position: number, next: Stage, interpreter: TreeInterpreter): Stage {
  switch (step.kind) {
    case "limit":
      return (sink, pass) => pass.admit(position, step.count) && next(sink, pass);
    case "offset":
      return (sink, pass) => pass.skips(position, step.count) || next(sink, pass);
    case "filter": {
      const condition = interpreter.evaluator(step.expression);
      return (sink, pass) => condition() !== true || next(sink, pass);
    }
    case "explode":
      return explodeStage(step, next, interpreter);
  }
}

function explodeStage(step: Explode, next: Stage, interpreter: TreeInterpreter): Stage {
  const evaluate = interpreter.evaluator(step.expression);
  const setPosition = interpreter.setter(step.position);
  const setItems = step.items.map((variable) => interpreter.setter(variable));
  return (sink, pass) => {
    const collection = evaluate() as Value[] | MapValue | null;
    const lists =
      collection === null ? [[], []] : Array.isArray(collection) ? [collection] : [collection.keys, collection.values];
    const { length } = lists[0];
    for (let position = 0; position < Math.max(length, Number(step.outer)); position++) {
      setPosition(length > 0 ? position : null);
      for (const [which, set] of setItems.entries()) set(lists[which][position] ?? null);
      if (!next(sink, pass)) return false;
    }
    return true;
  };
}
