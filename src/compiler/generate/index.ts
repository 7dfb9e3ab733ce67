import { type Code, identifier, js, literal, load, object, print, split, statements } from "../../../codegen/index.js";
import type { Explode, Pipeline, Step } from "../../ir/plan.js";
import { ambientVariables, useCounts } from "../../ir/transform.js";
import type { Loop } from "../../runtime/driver/program.js";
import type { OutputShape, Shape } from "../../runtime/values/shapes.js";
import { ambientValue } from "../../runtime/values/surroundings.js";
import type { Options } from "../options.js";
import type { Placed } from "../physical/over-lines.js";
import { CodeEmitter } from "./code-emitter.js";
import { readColumns, readLine } from "./input.js";
import { emitRow, type Lowering } from "./output.js";
import { Scans } from "./scans.js";
import { emitSummary, summaryMaker } from "./sinks/summaries.js";

/** The text of a function that makes one row loop, with its constants, and the runtime exports that it names. */
export interface Unit {
  readonly source: string;
  readonly references: ReadonlyMap<string, unknown>;
}

const SOURCE_NAMES: Record<Shape | "summary", string> = { summary: "columns", rows: "rows", columns: "columns", ndjson: "lines" };
const SINK_WORDS: Record<OutputShape, string> = { packed: "Packed", rows: "Rows", columns: "Columns", ndjson: "Ndjson" };

/** Fuses a whole pipeline into one loop over rows. */
export function generateLoop({ plan, record }: Placed, from: Shape, to: OutputShape, options: Options): Unit {
  const references = new Map<string, unknown>();
  return { source: print(loopMaker(plan.pipelines, record, from, to, options, references)), references };
}

/** The maker of each later pipeline's loop is declared inside that of the one before. */
function loopMaker(
  [pipeline, ...later]: readonly Pipeline[],
  record: Placed["record"],
  from: Shape | "summary",
  to: OutputShape,
  options: Options,
  references: Map<string, unknown>,
): Code {
  const { sink } = pipeline;
  const code = new CodeEmitter(useCounts(pipeline));
  const lowering: Lowering = { code, scans: new Scans(code), options, packers: [] };
  const body = code.block(() => {
    code.add(js`pass.index = index`);
    for (const variable of ambientVariables(pipeline))
      code.bind(variable, js`${code.use(ambientValue)}(pass.surroundings, ${code.constant(variable.ambient)})`);
    if (from === "ndjson") readLine(lowering, pipeline, record);
    else if (from !== "summary") readColumns(lowering, pipeline, from);
    else
      for (const [position, kept] of pipeline.input.entries())
        code.bind(kept, code.define("kept", js`columns[${literal(position)}][index]`));
    emitSteps(code, pipeline.steps, 0, () =>
      sink.kind === "output" ? emitRow(lowering, sink.columns, to) : emitSummary(code, sink),
    );
  });
  const goesOn = pipeline.steps.some((step) => step.kind === "limit") ? js`index < end && !pass.finished` : js`index < end`;
  const loop = split(statements`for (let index = start; ${goesOn}; index++) { ${body}; }`, code.scope);
  const scanners = lowering.scans.declare();
  let made = js`{ scanners: [${scanners}], run }`;
  if (sink.kind !== "output") {
    const next = identifier(`summaryTo${SINK_WORDS[to]}`);
    code.scope.addFunction(loopMaker(later, undefined, "summary", to, options, references));
    made = js`{ scanners: [${scanners}], run, summarising: { begin: ${summaryMaker(code, sink)}, next: ${next} } }`;
  } else if (to === "packed") made = js`{ scanners: [${scanners}], packers: ${object(lowering.packers)}, run }`;
  for (const [name, value] of code.scope.references) references.set(name, value);
  return statements`function ${identifier(`${from}To${SINK_WORDS[to]}`)}() {
    ${code.scope.preamble};
    function run(${identifier(SOURCE_NAMES[from])}, start, end, output, pass) { ${loop}; }
    return ${made};
  }`;
}

export function loadUnit({ source, references }: Unit): () => Loop {
  return load(source, references);
}

function emitSteps(code: CodeEmitter, steps: readonly Step[], from: number, last: () => void): void {
  for (let position = from; position < steps.length; position++) {
    const step = steps[position];
    if (step.kind === "limit") code.add(statements`if (!pass.admit(${literal(position)}, ${literal(step.count)})) return;`);
    else if (step.kind === "offset")
      code.add(statements`if (pass.skips(${literal(position)}, ${literal(step.count)})) continue;`);
    else if (step.kind === "filter") code.add(statements`if (${code.value(step.expression)} !== true) continue;`);
    else {
      emitExplode(code, step, () => emitSteps(code, steps, position + 1, last));
      return;
    }
  }
  last();
}

function emitExplode(code: CodeEmitter, step: Explode, rest: () => void): void {
  const collection = code.value(step.expression);
  const lists = step.items.length === 1 ? [collection] : [js`${collection}.keys`, js`${collection}.values`];
  const size = code.define("size", js`${collection} === null ? 0 : ${lists[0]}.length`);
  const counter = code.fresh("position");
  const orNull = (value: Code): Code => (step.outer ? js`${size} === 0 ? null : ${value}` : value);
  const emitBody = (): void => {
    if (step.outer) code.bind(step.position, code.define("position", orNull(counter)));
    for (const [which, item] of step.items.entries())
      code.bind(item, code.define("item", orNull(js`${lists[which]}[${counter}]`)));
    rest();
  };
  const body = code.block(emitBody, [[step.position, counter]]);
  code.add(statements`for (let ${counter} = 0; ${counter} < ${step.outer ? js`${size} || 1` : size}; ${counter}++) { ${body}; }`);
}
