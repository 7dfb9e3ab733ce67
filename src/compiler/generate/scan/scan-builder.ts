import { type Code, js, literal, member, object } from "../../../../codegen/index.js";
import type { Instance } from "../../../ir/instance.js";
import type { SchemaRead } from "../../../ir/json-read.js";
import { createScanner } from "../../../runtime/scan/scanner.js";
import type { ListKind } from "../../../runtime/scan/trie.js";
import { triePlace } from "../../../runtime/scan/trie-place.js";
import type { ScalarConverter } from "../../../types/json.js";
import { Place, type PlaceCall } from "../../physical/place.js";
import type { CodeEmitter } from "../code-emitter.js";

/** One scanner of a generated unit. Each read adds to its trie while it is emitted, so it is declared last. */
export class ScanBuilder {
  readonly code: CodeEmitter;
  readonly name: Code;
  readonly root = new Place();
  /** The schemas whose checks are in the trie already. */
  readonly checked = new Set<SchemaRead>();
  readonly #rootName: Code;
  readonly #cellsName: Code;
  readonly #cells = new Map<string, Code>();
  readonly #converters: Code[] = [];
  readonly #constants: [name: Code, value: Code][] = [];

  constructor(code: CodeEmitter) {
    this.code = code;
    this.name = code.fresh("scanner");
    this.#rootName = code.fresh("json");
    this.#cellsName = code.fresh("cells");
  }

  /** Where a place's slot lies in its frame. */
  slot(place: Place): Code {
    return this.#cell(place.label, js`${this.#calls(place.route)}.slot`);
  }

  list(place: Place, of: ListKind): Code {
    return this.#cell(`${of} of ${place.label}`, this.#calls([...place.route, ["list", of]]));
  }

  /** Where the scan puts the place's text, to become a string along with all the others of its window. */
  gathered(place: Place, flags: number): Code {
    const label = `${place.label} as text${flags === 0 ? "" : ` ${flags}`}`;
    return this.#cell(label, this.#calls([...place.route, ["capture", "text", flags]]));
  }

  /** Where the scan puts what a converter makes of the place's value. It gives up on a row that the converter refuses. */
  converted(place: Place, converter: Instance<ScalarConverter>): Code {
    const name = this.code.constant(converter);
    if (!this.#converters.includes(name)) this.#converters.push(name);
    const index = this.#converters.indexOf(name);
    return this.#cell(`${place.label} by converter ${index}`, this.#calls([...place.route, ["capture", "converted", index]]));
  }

  /** A constant that names cells, and so is declared after them. */
  constant(prefix: string, value: Code): Code {
    const name = this.code.fresh(prefix);
    this.#constants.push([name, value]);
    return name;
  }

  declare(): void {
    const { code } = this;
    code.scope.declare(this.#rootName, js`${code.use(triePlace)}()`);
    for (const { label, route, demands } of this.root.ends())
      if (demands.length > 0 || (route.length > 0 && !this.#cells.has(label)))
        code.scope.prepare(this.#calls([...route, ...demands]));
    if (this.#cells.size > 0) code.scope.declare(this.#cellsName, object([...this.#cells]));
    const converters = this.#converters.length > 0 ? [js`[${this.#converters}]`] : [];
    code.scope.declare(this.name, js`${code.use(createScanner)}(${[this.#rootName, ...converters]})`);
    for (const [name, value] of this.#constants) code.scope.declare(name, value);
  }

  #cell(label: string, value: Code): Code {
    this.#cells.set(label, value);
    return js`${this.#cellsName}[${literal(label)}]`;
  }

  #calls(calls: readonly PlaceCall[]): Code {
    return calls.reduce((place, [method, ...args]) => js`${member(place, method)}(${args.map(literal)})`, this.#rootName);
  }
}
