import { type Code, chain, identifier, js, load, object, print, split, statements } from "../../../codegen/index.js";
import type { Pipeline } from "../../ir/plan.js";
import { ambientVariables, useCounts } from "../../ir/transform.js";
import type { Loop } from "../../runtime/driver/program.js";
import type { OutputShape, Shape } from "../../runtime/values/shapes.js";
import type { Options } from "../options.js";
import type { Placed } from "../physical/over-lines.js";
import { CodeEmitter } from "./code-emitter.js";
import { columnSource, keptSource, lineSource, type Source } from "./input.js";
import type { Lowering } from "./lowering.js";
import { emitOutput } from "./output.js";
import { emitSummary, summaryMaker } from "./sinks/summaries.js";
import { emitSteps } from "./steps.js";
import { vectorSource } from "./vector-input.js";

/** The text of a function that makes one row loop, with its constants, and the runtime exports that it names. */
export interface Unit {
  readonly source: string;
  readonly references: ReadonlyMap<string, unknown>;
}

const SOURCE_NAMES: Record<Shape | "summary", string> = {
  summary: "columns",
  rows: "rows",
  columns: "columns",
  ndjson: "lines",
  vectors: "vectors",
};
const SINK_WORDS: Record<OutputShape, string> = {
  packed: "Packed",
  rows: "Rows",
  columns: "Columns",
  ndjson: "Ndjson",
  vectors: "Vectors",
};

export function generateLoop({ plan, record }: Placed, from: Shape, to: OutputShape, options: Options): Unit {
  const references = new Map<string, unknown>();
  return { source: print(loopMaker(plan.pipelines, record, from, to, options, references)), references };
}

/**
 * Fuses a pipeline into one fast loop over rows, and one exact function for each row that the scanner gives up on.
 * The maker of each later pipeline's loop is declared inside that of the one before.
 */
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
  const lowering: Lowering = { code, pipeline, options, packers: new Map() };
  const source = sourceOf(lowering, from, record);
  const input = identifier(SOURCE_NAMES[from]);
  const ambients = ambientVariables(pipeline);

  function emitRow(skip: Code): void {
    for (const variable of ambients) code.bind(variable, code.steady.ofVariable(variable));
    source.bind();
    code.mayGather = to === "ndjson" && sink.kind === "output";
    emitSteps(code, pipeline.steps, skip, () =>
      sink.kind === "output" ? emitOutput(lowering, sink.columns, to) : emitSummary(code, sink),
    );
  }

  function emitTurn(): void {
    code.beginRow();
    code.add(js`pass.index = index`);
    const frames = source.scan();
    code.forms = frames.length > 0 ? "spans" : "numbers";
    if (frames.length > 0) {
      const parameters = [input, js`index`, js`output`, js`pass`];
      code.exactFunction(js`exactRow`, parameters, () => {
        code.beginRow();
        emitRow(statements`return;`);
      });
      const gaveUp = chain("||", [...frames.map((frame) => js`${frame} === 0`), ...code.steady.misfits(ambients)]);
      code.add(statements`if (${gaveUp}) { exactRow(${parameters}); continue; }`);
    }
    emitRow(statements`continue;`);
  }

  const goesOn = pipeline.steps.some((step) => step.kind === "limit") ? js`index < end && !pass.finished` : js`index < end`;
  const loop = code.block(() =>
    code.loop(emitTurn, (body) => statements`for (let index = start; ${goesOn}; index++) { ${body}; }`),
  );
  const body = split(loop, code.scope);
  const scanners = code.scans.declare();
  let made = js`{ scanners: [${scanners}], run }`;
  if (sink.kind !== "output") {
    const next = identifier(`summaryTo${SINK_WORDS[to]}`);
    code.scope.addFunction(loopMaker(later, undefined, "summary", to, options, references));
    made = js`{ scanners: [${scanners}], run, summarising: { begin: ${summaryMaker(code, sink)}, next: ${next} } }`;
  } else if (to === "packed" || to === "vectors")
    made = js`{ scanners: [${scanners}], packers: ${object([...lowering.packers])}, run }`;
  for (const [name, value] of code.scope.references) references.set(name, value);
  return statements`function ${identifier(`${from}To${SINK_WORDS[to]}`)}() {
    ${code.scope.preamble};
    function run(${input}, start, end, output, pass) { ${code.steady.prologue}; ${body}; }
    return ${made};
  }`;
}

function sourceOf(lowering: Lowering, from: Shape | "summary", record: Placed["record"]): Source {
  if (from === "ndjson") return lineSource(lowering, record);
  if (from === "vectors") return vectorSource(lowering);
  return from === "summary" ? keptSource(lowering) : columnSource(lowering, from);
}

export function loadUnit({ source, references }: Unit): () => Loop {
  return load(source, references);
}
