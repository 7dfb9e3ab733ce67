import { type Code, js, literal } from "../../../../codegen/index.js";
import type { Instance } from "../../../ir/instance.js";
import { createScanner } from "../../../runtime/scan/scanner.js";
import type { ScalarConverter } from "../../../types/json.js";
import { Place } from "../../physical/place.js";
import type { CodeEmitter } from "../code-emitter.js";

/** One scanner of a generated unit. Each read adds to its trie while it is emitted, so it is declared last. */
export class ScanBuilder {
  readonly code: CodeEmitter;
  readonly name: Code;
  readonly root = new Place();
  /** The schemas whose checks are in the trie already. */
  readonly checked = new Set<unknown>();
  readonly #converters: Code[] = [];

  constructor(code: CodeEmitter) {
    this.code = code;
    this.name = code.fresh("scanner");
  }

  converterIndex(converter: Instance<ScalarConverter>): number {
    const name = this.code.constant(converter);
    return this.#converters.includes(name) ? this.#converters.indexOf(name) : this.#converters.push(name) - 1;
  }

  declare(): void {
    const converters = this.#converters.length > 0 ? [js`[${this.#converters}]`] : [];
    this.code.scope.declare(this.name, js`${this.code.use(createScanner)}(${[literal(this.root.toTrie()), ...converters]})`);
  }
}

export function cellOf(frame: Code, offset: number): Code {
  return offset === 0 ? frame : js`${frame} + ${literal(offset)}`;
}
