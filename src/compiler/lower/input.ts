/** The start of the row loop, where the input's variables get their values and its JSON is scanned. */
import { type Code, comment, js, literal, statements } from "../../../codegen/index.js";
import { inputRow } from "../../runtime/values/input.js";
import type { Expression, Variable } from "../../tree/expression.js";
import { variableOf } from "../../tree/leaves.js";
import type { Plan } from "../../tree/plan.js";
import { useCounts } from "../../tree/transform.js";
import { isScan } from "../scan/nodes.js";
import { isScannable } from "../scan/scannable.js";
import { SchemaDecoder } from "../scan/schema-decoder.js";
import type { Lowering } from "./output.js";
import { emitInput, emitProperty } from "./values.js";

/** The scans of input columns, which can run ahead of the loop, many rows at a time. */
function scansByInput(plan: Plan): Map<Variable | undefined, Expression> {
  return new Map([...useCounts(plan).keys()].filter(isScan).map((scan) => [variableOf(scan.children[0]), scan]));
}

function bindFrame({ code }: Lowering, scan: Expression, frame: Code): void {
  const name = code.fresh("frame");
  const explained = comment`What the scanner found in this row, or 0 if it leaves the row to the exact evaluators.`;
  code.add(explained(statements`const ${name} = ${frame};`));
  code.bind(scan, name);
}

export function readLine(lowering: Lowering, plan: Plan, record: Expression | undefined): void {
  const { code, scans, options } = lowering;
  const [line] = plan.input;
  // The text is decoded only if something needs it, and then once.
  code.bind(line, js`lines.text(index)`);
  if (!options.optimize) return;
  const scan = scansByInput(plan).get(line);
  const builder = scans.builder(scan);
  if (record) {
    // The scanner vouches for the whole record, even if no column of it is read in the end, or else for no row.
    const read = record.operator.jsonRead;
    if (read?.kind === "schema" && isScannable(read, record.dataType, [])) new SchemaDecoder(builder, read, record.dataType);
    else builder.root.expect("null");
  }
  if (scan) bindFrame(lowering, scan, js`lines.frame(index)`);
}

export function readColumns(lowering: Lowering, plan: Plan, from: "rows" | "columns"): void {
  const { code, scans, options } = lowering;
  const inputScans = scansByInput(plan);
  if (from === "rows") code.add(statements`const row = ${code.use(inputRow)}(rows[index]);`);
  plan.input.forEach((variable, position) => {
    const column = js`columns[${literal(position)}]`;
    const given = from === "rows" ? emitProperty(code, js`row`, variable.name) : js`${column}[index]`;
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
