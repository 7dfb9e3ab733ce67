/** The start of a row, where its JSON is scanned and the input's variables get their operands. */

import { type Code, js, literal, statements } from "../../../codegen/index.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { compactOperand, plainOperand } from "../../ir/forms.js";
import { variableOf } from "../../ir/leaves.js";
import type { Operand, Span } from "../../ir/operand.js";
import type { Pipeline } from "../../ir/plan.js";
import { isScan } from "../../ir/scan.js";
import { rootsOf, useCounts } from "../../ir/transform.js";
import { inputRow } from "../../runtime/values/input.js";
import { isHeldAsBigInt } from "../../types/kinds.js";
import { isScannable } from "../optimise/scannable.js";
import { applyGuard } from "../physical/guard.js";
import type { CodeEmitter } from "./code-emitter.js";
import type { Lowering } from "./lowering.js";
import { checkSchema } from "./scan/schema-checks.js";
import { emitInput, emitProperty, givenOperand } from "./values.js";

export interface Source {
  /** Emits the frames of the scans that run ahead of the loop, and returns their names. */
  scan(): Code[];
  /** Called once for the fast loop and once for the exact function. */
  bind(): void;
}

/** The scans of input columns, which can run ahead of the loop, many rows at a time. */
export function scansAhead(pipeline: Pipeline): Map<Variable, Expression> {
  const scans = [...useCounts(pipeline).keys()].filter(isScan).map((scan) => [variableOf(scan.children[0]), scan] as const);
  return new Map(scans.filter((pair): pair is [Variable, Expression] => pipeline.input.includes(pair[0] as Variable)));
}

export function bindFrame(code: CodeEmitter, scan: Expression, frame: Code): Code {
  const name = code.define("frame", frame);
  code.bind(scan, plainOperand(name, scan.dataType, code, { nullable: false }));
  return name;
}

export function lineSource({ code, pipeline, options }: Lowering, record: Expression | undefined): Source {
  const [line] = pipeline.input;
  return {
    scan() {
      if (!options.optimize) return [];
      const scan = scansAhead(pipeline).get(line);
      const builder = code.scans.builder(scan?.children[0]);
      if (options.records?.guard) applyGuard(builder.root, options.records.guard);
      if (record) {
        // The scanner vouches for the whole record, even if no column of it is read in the end, or else for no row.
        const read = record.operator.jsonRead;
        if (read?.kind === "schema" && isScannable(read, record.dataType, [])) checkSchema(builder, read, record.dataType);
        else builder.root.expect("null");
      }
      return scan ? [bindFrame(code, scan, js`lines.frame(index)`)] : [];
    },
    bind() {
      const text: Operand = { isDetached: false, isNull: () => undefined, value: () => js`lines.text(index)` };
      const span = (): Span => ({
        start: code.define("start", js`lines.start(index)`),
        end: code.define("end", js`lines.end(index)`),
      });
      code.bind(line, code.forms === "spans" ? { ...text, isDetached: true, span } : text);
    },
  };
}

export function columnSource({ code, pipeline, options }: Lowering, from: "rows" | "columns"): Source {
  const scans = scansAhead(pipeline);
  const consumed = options.optimize ? columnsConsumed(pipeline) : new Set<Variable>();
  const column = (variable: Variable): Code => js`columns[${literal(pipeline.input.indexOf(variable))}]`;
  const given = (variable: Variable): Code =>
    from === "rows" ? emitProperty(code, js`row`, variable.name) : js`${column(variable)}[index]`;
  const scanned = new Map<Variable, Code>();
  const takeRow = (): void => {
    if (from === "rows") code.add(statements`const row = ${code.use(inputRow)}(rows[index]);`);
  };
  return {
    scan() {
      takeRow();
      return [...scans].map(([variable, scan]) => {
        const scanner = code.scans.builder(scan.children[0]).name;
        const value = code.define("given", given(variable));
        scanned.set(variable, value);
        const frame =
          from === "rows"
            ? js`${scanner}.frameInRows(${value}, rows, ${literal(variable.name)}, index, end)`
            : js`${scanner}.frameInColumn(${value}, ${column(variable)}, index, end)`;
        return bindFrame(code, scan, frame);
      });
    },
    bind() {
      const isExact = code.forms === "values";
      if (isExact) takeRow();
      for (const variable of pipeline.input) {
        const { name, dataType } = variable;
        const text = isExact ? undefined : scanned.get(variable);
        const checked = (value: Code): Code => emitInput(code, value, dataType, name, options);
        // What the scanner took is text or its bytes, so it needs no check, and no string unless one is asked for.
        if (text) code.bind(variable, { isDetached: true, isNull: () => js`${text} == null`, value: () => checked(text) });
        else if (consumed.has(variable)) code.bind(variable, givenOperand(code, given(variable), dataType, name, options));
        else
          code.bind(
            variable,
            plainOperand(code.define("column", checked(given(variable))), dataType, code, { isDetached: true }),
          );
      }
    },
  };
}

/** The rows that the sink before kept, as columns of plain values or `Compact`s. */
export function keptSource({ code, pipeline }: Lowering): Source {
  return {
    scan: () => [],
    bind() {
      for (const [position, kept] of pipeline.input.entries()) {
        const name = code.define("kept", js`columns[${literal(position)}][index]`);
        code.bind(kept, isHeldAsBigInt(kept.dataType) ? compactOperand(name) : plainOperand(name, kept.dataType, code));
      }
    },
  };
}

/** The input columns whose one use reads every part of them in every row, so that each part can be checked as it is read. */
function columnsConsumed(pipeline: Pipeline): Set<Variable | undefined> {
  if (pipeline.steps.length > 0 || pipeline.sink.kind !== "output") return new Set();
  const uses = new Map<Variable | undefined, number>();
  for (const [expression, count] of useCounts(pipeline))
    uses.set(variableOf(expression), (uses.get(variableOf(expression)) ?? 0) + count);
  const consumers = rootsOf(pipeline).filter(({ operator }) => operator.consumesChild);
  return new Set(consumers.map(({ children }) => variableOf(children[0])).filter((variable) => uses.get(variable) === 1));
}
