import { type Code, js } from "../../../../codegen/index.js";
import type { Expression } from "../../../ir/expression.js";
import { spanOf, spanOperand } from "../../../ir/forms.js";
import { choose } from "../../../ir/merge.js";
import type { Emitted } from "../../../ir/operand.js";
import type { ScanRead } from "../../../ir/scan.js";
import { unshared } from "../../../ir/shared.js";
import type { CodeEmitter } from "../code-emitter.js";
import { readOperand } from "./readers.js";
import { ScanBuilder } from "./scan-builder.js";
import { usingOperand } from "./variant-operands.js";

/** The scanners of one unit, and the reads from them. */
export class Scans {
  readonly #code: CodeEmitter;
  readonly #builders = new Map<Expression | undefined, ScanBuilder>();

  constructor(code: CodeEmitter) {
    this.#code = code;
  }

  /** The scanner for a text. With none, that of the lines in a query which reads nothing from them. */
  builder(text: Expression | undefined): ScanBuilder {
    const builder = this.#builders.get(text) ?? new ScanBuilder(this.#code);
    this.#builders.set(text, builder);
    return builder;
  }

  scanComputed(text: Expression): Code {
    const code = this.#code;
    const scanner = this.builder(text).name;
    const operand = code.operand(text);
    if (!operand.span) return js`${scanner}.frameOf(${code.materialise(operand)})`;
    const { start, end } = operand.span();
    return js`${scanner}.frameOfSpan(${start}, ${end})`;
  }

  read(scan: Expression, exact: Expression, read: ScanRead): Emitted {
    const code = this.#code;
    if (code.forms === "values") return code.operand(exact);
    const frame = code.value(scan);
    const scanned = (): Emitted => {
      const found = readOperand(this.builder(unshared(scan).children[0]), frame, read, exact);
      return read.variantUses === 0 ? found : code.operand(usingOperand(exact, read.variantUses, found));
    };
    if (read.isAhead) return scanned();
    // A text that the query computes turns up in the middle of a row, too late to hand that row to the exact function.
    // What an exact evaluator cuts out of a text has no half of a surrogate pair, so it can be a span like the other side.
    const isSpan =
      code.forms === "spans" && exact.dataType.kind === "string" && read.read.kind !== "text" && read.read.kind !== "varying";
    return choose(js`${frame} !== 0`, code, scanned, () => {
      // Gathering the text would cost every row, and this branch is for few.
      const { mayGather } = code;
      code.mayGather = false;
      const operand = code.operand(exact);
      code.mayGather = mayGather;
      return isSpan ? spanOperand(spanOf(operand, code), code) : operand;
    });
  }

  /** Declares the scanners, now that their tries are whole, and returns their names. */
  declare(): Code[] {
    const builders = [...this.#builders.values()];
    for (const builder of builders) builder.declare();
    return builders.map((builder) => builder.name);
  }
}
