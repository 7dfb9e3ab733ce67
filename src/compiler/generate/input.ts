/** The start of the row loop, where the input's variables get their values and its JSON is scanned. */
import { type Code, comment, js, literal, statements } from "../../../codegen/index.js";
import { GeneratedWriter } from "../../expressions/write/generated-writer.js";
import { writtenStyleOf } from "../../expressions/write/structs-to-json.js";
import type { JsonStyle } from "../../expressions/write/style.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { variableOf } from "../../ir/leaves.js";
import type { Pipeline } from "../../ir/plan.js";
import { isScan } from "../../ir/scan.js";
import { useCounts } from "../../ir/transform.js";
import { inputRow } from "../../runtime/values/input.js";
import { isScannable } from "../optimise/scannable.js";
import { applyGuard } from "../physical/guard.js";
import type { Lowering } from "./output.js";
import { SchemaDecoder } from "./scan/schema-decoder.js";
import { emitInput, emitProperty, emitShallowInput } from "./values.js";

/** The scans of input columns, which can run ahead of the loop, many rows at a time. */
function scansByInput(pipeline: Pipeline): Map<Variable | undefined, Expression> {
  return new Map([...useCounts(pipeline).keys()].filter(isScan).map((scan) => [variableOf(scan.children[0]), scan]));
}

/** The input columns whose one use is a `to_json` that every row reaches, each with that node. */
function columnsOnlyWritten(pipeline: Pipeline): Map<Variable | undefined, Expression> {
  const uses = new Map<Variable | undefined, number>();
  for (const [expression, count] of useCounts(pipeline))
    uses.set(variableOf(expression), (uses.get(variableOf(expression)) ?? 0) + count);
  const { steps, sink } = pipeline;
  const calls =
    steps.length > 0 || sink.kind !== "output" ? [] : sink.columns.map(({ expression }) => expression).filter(writtenStyleOf);
  return new Map(
    calls.map((call) => [variableOf(call.children[0]), call] as const).filter(([variable]) => uses.get(variable) === 1),
  );
}

/** Writes the caller's own objects as JSON. Copying them first would take a fifth of the time. */
function writeAsGiven({ code, options }: Lowering, toJson: Expression, given: Code, { name, dataType }: Variable): void {
  const [checked, parts] = emitShallowInput(code, given, dataType, name, options);
  const value = code.define("column", checked);
  const writer = new GeneratedWriter(code, writtenStyleOf(toJson) as JsonStyle);
  code.bind(
    toJson,
    code.choose(
      "text",
      js`${value} === null`,
      () => js`null`,
      () => writer.text(value, dataType, parts),
    ),
  );
}

function bindFrame({ code }: Lowering, scan: Expression, frame: Code): void {
  const name = code.fresh("frame");
  const explained = comment`What the scanner found in this row, or 0 if it leaves the row to the exact evaluators.`;
  code.add(explained(statements`const ${name} = ${frame};`));
  code.bind(scan, name);
}

export function readLine(lowering: Lowering, pipeline: Pipeline, record: Expression | undefined): void {
  const { code, scans, options } = lowering;
  const [line] = pipeline.input;
  // The text is decoded only if something needs it, and then once.
  code.bind(line, js`lines.text(index)`);
  if (!options.optimize) return;
  const scan = scansByInput(pipeline).get(line);
  const builder = scans.builder(scan);
  if (options.records?.guard) applyGuard(builder.root, options.records.guard);
  if (record) {
    // The scanner vouches for the whole record, even if no column of it is read in the end, or else for no row.
    const read = record.operator.jsonRead;
    if (read?.kind === "schema" && isScannable(read, record.dataType, [])) new SchemaDecoder(builder, read, record.dataType);
    else builder.root.expect("null");
  }
  if (scan) bindFrame(lowering, scan, js`lines.frame(index)`);
}

export function readColumns(lowering: Lowering, pipeline: Pipeline, from: "rows" | "columns"): void {
  const { code, scans, options } = lowering;
  const inputScans = scansByInput(pipeline);
  const onlyWritten = options.optimize ? columnsOnlyWritten(pipeline) : new Map<Variable, Expression>();
  if (from === "rows") code.add(statements`const row = ${code.use(inputRow)}(rows[index]);`);
  pipeline.input.forEach((variable, position) => {
    const column = js`columns[${literal(position)}]`;
    const given = from === "rows" ? emitProperty(code, js`row`, variable.name) : js`${column}[index]`;
    const written = onlyWritten.get(variable);
    if (written) {
      writeAsGiven(lowering, written, given, variable);
      return;
    }
    const value = code.define("column", emitInput(code, given, variable.dataType, variable.name, options));
    code.bind(variable, value);
    const scan = inputScans.get(variable);
    if (!scan) return;
    const scanner = scans.builder(scan).name;
    if (from === "rows")
      bindFrame(lowering, scan, js`${scanner}.frameInRows(${value}, rows, ${literal(variable.name)}, index, end)`);
    else bindFrame(lowering, scan, js`${scanner}.frameInColumn(${value}, ${column}, index, end)`);
  });
}
