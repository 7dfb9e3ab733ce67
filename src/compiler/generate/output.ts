/** The end of the row loop, where a row goes to the output. */
import { type Code, js, literal, object, statements } from "../../../codegen/index.js";
import { GeneratedWriter } from "../../expressions/write/generated-writer.js";
import { lineKeys, ndjsonStyle } from "../../expressions/write/style.js";
import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import type { OutputColumn } from "../../ir/plan.js";
import { scanReadOf } from "../../ir/scan.js";
import { unshared } from "../../ir/shared.js";
import { scannedColumns } from "../../runtime/scan/scanned-columns.js";
import { textPacker } from "../../runtime/scan/text-packer.js";
import type { OutputShape } from "../../runtime/values/shapes.js";
import type { Options } from "../options.js";
import type { CodeEmitter } from "./code-emitter.js";
import { cellOf } from "./scan/scan-builder.js";
import type { Copy, Scans } from "./scans.js";
import { emitOutput, outputForm } from "./values.js";

export interface Lowering {
  readonly code: CodeEmitter;
  readonly scans: Scans;
  readonly options: Options;
  /** The columns that are packed, by position. */
  readonly packers: [string, Code][];
}

export function emitRow(lowering: Lowering, columns: readonly OutputColumn[], to: OutputShape): void {
  if (to === "ndjson") {
    writeLine(lowering, columns);
    return;
  }
  const { code } = lowering;
  const resultOf = (column: OutputColumn): Code => code.name("result", outputValue(lowering, column));
  if (to === "rows") {
    code.add(js`output.push(${object(columns.map((column) => [column.name, resultOf(column)]))})`);
    return;
  }
  columns.forEach((column, position) => {
    const copy = to === "packed" && column.expression.dataType.kind === "string" && lowering.scans.copyOf(column.expression);
    if (copy) pack(lowering, position, copy);
    else code.add(js`output[${literal(position)}].push(${resultOf(column)})`);
  });
}

function pack({ code, packers }: Lowering, position: number, { scan, exact, value }: Copy): void {
  const { slot, otherSlot = slot, flags = 0 } = value;
  packers.push([String(position), js`${code.use(textPacker)}()`]);
  const packer = js`output[${literal(position)}]`;
  const frame = code.value(scan);
  const exactly = code.block(() => code.add(js`${packer}.push(${code.expression(exact)})`));
  const scanned = js`${packer}.pushScanned(${cellOf(frame, slot)}, ${cellOf(frame, otherSlot)}, ${literal(flags)})`;
  code.add(statements`if (${frame}) { ${scanned}; } else { ${exactly}; }`);
}

function outputValue({ code, scans, options }: Lowering, { name, expression }: OutputColumn): Code {
  const form = outputForm(code, name, options);
  const convert = (from: Expression): Code => emitOutput(code, code.expression(from), from.dataType, form);
  // What only the output needs is decoded straight into its JavaScript form.
  const isDirect = scanReadOf(unshared(expression))?.read.kind === "schema" && code.isUsedOnce(expression);
  return isDirect ? scans.read(unshared(expression), convert, form) : convert(expression);
}

function writeLine({ code, scans, options }: Lowering, columns: readonly OutputColumn[]): void {
  const output = { writer: js`output`, at: code.declare("at", js`output.end`) };
  const writer = new GeneratedWriter(code, ndjsonStyle(options.timeZone));
  const keys = lineKeys(columns.map((column) => column.name));
  const copies = columns.map(({ expression }) => scans.copyOf(expression));
  function write(position: number, expression: Expression): void {
    code.add(writer.put(output, keys[position]));
    const value = code.value(expression);
    code.add(
      expression.nullable
        ? writer.write(output, value, expression.dataType)
        : writer.writePresent(output, value, expression.dataType),
    );
  }

  /** Neighbours that come from one scan take one call into the kernel. */
  function copyRun(start: number, run: readonly Copy[]): void {
    const described = run.map(({ value }, offset) => ({ key: keys[start + offset], ...value }));
    const frame = code.value(run[0].scan);
    const exactly = code.block(() => {
      for (const [offset, { exact }] of run.entries()) write(start + offset, exact);
    });
    const copier = code.constant(instance("columns", scannedColumns, described));
    code.add(statements`if (${frame}) { ${output.at} = ${copier}.write(output, ${output.at}, ${frame}); } else { ${exactly}; }`);
  }

  if (columns.length === 0) code.add(writer.put(output, "{"));
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    const first = copies[start];
    while (first && copies[end]?.scan === first.scan) end++;
    if (first) copyRun(start, copies.slice(start, end) as Copy[]);
    else write(start, columns[start].expression);
  }
  code.add(js`output.endLine(${output.at})`);
}
