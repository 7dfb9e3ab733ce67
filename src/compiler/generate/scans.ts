import { type Code, js } from "../../../codegen/index.js";
import type { Expression } from "../../ir/expression.js";
import { isScan, type ScanRead, scanReadOf } from "../../ir/scan.js";
import { unshared } from "../../ir/shared.js";
import type { ScannedValue } from "../../runtime/scan/scanned-columns.js";
import type { CodeEmitter } from "./code-emitter.js";
import { asCopy } from "./scan/copies.js";
import { emitRead } from "./scan/readers.js";
import { ScanBuilder } from "./scan/scan-builder.js";
import type { ValueForm } from "./scan/schema-decoder.js";

export interface Copy {
  readonly scan: Expression;
  readonly exact: Expression;
  readonly value: ScannedValue;
}

/** Lowers the scans of one unit, and the reads from them. Each read has a fast side and an exact one. */
export class Scans {
  readonly #code: CodeEmitter;
  readonly #builders = new Map<Expression | undefined, ScanBuilder>();

  constructor(code: CodeEmitter) {
    this.#code = code;
    code.intercept = (expression) => {
      if (isScan(expression)) return js`${this.builder(expression).name}.frameOf(${code.expression(expression.children[0])})`;
      return scanReadOf(expression) && this.read(expression, (exact) => code.expression(exact));
    };
  }

  builder(scan: Expression | undefined): ScanBuilder {
    const builder = this.#builders.get(scan) ?? new ScanBuilder(this.#code);
    this.#builders.set(scan, builder);
    return builder;
  }

  /** A read's value. With a `form`, the fast side builds that form, and `emitExact` must give the same. */
  read(read: Expression, emitExact: (exact: Expression) => Code, form?: ValueForm): Code {
    const [scan, exact] = read.children;
    const frame = this.#code.value(scan);
    const scanned = unshared(scan);
    const fast = (): Code => emitRead(this.builder(scanned), frame, scanned.children[0], scanReadOf(read) as ScanRead, form);
    return this.#code.choose("found", frame, fast, () => emitExact(exact));
  }

  /** If the expression is one scanned value, how the kernel can write it with no string made. */
  copyOf(expression: Expression): Copy | undefined {
    const read = unshared(expression);
    const detail = scanReadOf(read);
    if (!detail) return undefined;
    const [scan, exact] = read.children;
    const value = asCopy(this.builder(unshared(scan)), detail);
    return value && { scan, exact, value };
  }

  /** Declares the scanners, now that their tries are whole, and returns their names. */
  declare(): Code[] {
    const builders = [...this.#builders.values()];
    for (const builder of builders) builder.declare();
    return builders.map((builder) => builder.name);
  }
}
