import { type Code, identifier, js, literal, load, object, print, split, statements } from "../../../codegen/index.js";
import type { Explode, Step } from "../../ir/plan.js";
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

/** The text of a function that makes one row loop, with its constants, and the runtime exports that it names. */
export interface Unit {
  readonly source: string;
  readonly references: ReadonlyMap<string, unknown>;
}

const SOURCE_NAMES: Record<Shape, string> = { rows: "rows", columns: "columns", ndjson: "lines" };
const SINK_WORDS: Record<OutputShape, string> = { packed: "Packed", rows: "Rows", columns: "Columns", ndjson: "Ndjson" };

/** Fuses a whole pipeline into one loop over rows. */
export function generateLoop({ plan, record }: Placed, from: Shape, to: OutputShape, options: Options): Unit {
  const [pipeline] = plan.pipelines;
  const code = new CodeEmitter(useCounts(pipeline));
  const lowering: Lowering = { code, scans: new Scans(code), options, packers: [] };
  const body = code.block(() => {
    code.add(js`pass.index = index`);
    for (const variable of ambientVariables(pipeline))
      code.bind(variable, js`${code.use(ambientValue)}(pass.surroundings, ${code.constant(variable.ambient)})`);
    if (from === "ndjson") readLine(lowering, pipeline, record);
    else readColumns(lowering, pipeline, from);
    emitSteps(code, pipeline.steps, 0, () => emitRow(lowering, pipeline.sink.columns, to));
  });
  const goesOn = pipeline.steps.some((step) => step.kind === "limit") ? js`index < end && !pass.finished` : js`index < end`;
  const loop = split(statements`for (let index = start; ${goesOn}; index++) { ${body}; }`, code.scope);
  const scanners = lowering.scans.declare();
  const unit = statements`function ${identifier(`${from}To${SINK_WORDS[to]}`)}() {
    ${code.scope.preamble};
    function run(${identifier(SOURCE_NAMES[from])}, start, end, output, pass) { ${loop}; }
    return ${to === "packed" ? js`{ scanners: [${scanners}], packers: ${object(lowering.packers)}, run }` : js`{ scanners: [${scanners}], run }`};
  }`;
  return { source: print(unit), references: code.scope.references };
}

export function loadUnit({ source, references }: Unit): () => Loop {
  return load(source, references);
}

function emitSteps(code: CodeEmitter, steps: readonly Step[], from: number, last: () => void): void {
  for (let position = from; position < steps.length; position++) {
    const step = steps[position];
    if (step.kind === "limit") code.add(statements`if (!pass.admit(${literal(position)}, ${literal(step.count)})) return;`);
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
