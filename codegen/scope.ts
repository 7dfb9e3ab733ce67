import { sequence } from "./builders.js";
import type { Code } from "./code.js";
import { identifier } from "./identifier.js";
import { statements } from "./template.js";

/** An object that is no runtime export, which live code is handed by name. Code that uses one cannot stand alone. */
export class Captured {
  readonly prefix: string;
  readonly value: unknown;

  constructor(prefix: string, value: unknown) {
    this.prefix = prefix;
    this.value = value;
  }
}

/** The names of one generated unit: its fresh locals, the constants hoisted above it and the runtime objects it refers to. */
export class Scope {
  readonly #runtimeNames: ReadonlyMap<unknown, string>;
  readonly #reserved: ReadonlySet<string>;
  readonly #counts = new Map<string, number>();
  readonly #hoisted = new Map<unknown, Code>();
  readonly #constants: Code[] = [];
  readonly #functions: Code[] = [];
  /** The runtime objects in use, by the names that the code calls them. */
  readonly references = new Map<string, unknown>();

  constructor(runtime: RuntimeNames) {
    this.#runtimeNames = runtime.byObject;
    this.#reserved = runtime.names;
  }

  /** A new name such as `path2`. The prefix is the caller's own word, never a user's. */
  fresh(prefix: string): Code {
    return identifier(this.#freshName(prefix));
  }

  #freshName(prefix: string): string {
    const stem = /\d$/.test(prefix) ? `${prefix}_` : prefix;
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return this.#reserved.has(stem + count) ? this.#freshName(prefix) : stem + count;
  }

  /** The name of a runtime export, or of what a `Captured` holds. */
  use(object: unknown): Code {
    const name = object instanceof Captured ? this.#freshName(object.prefix) : this.#runtimeNames.get(object);
    if (name === undefined) throw new TypeError(`${(object as { name?: string })?.name ?? object} is not a runtime export`);
    this.references.set(name, object instanceof Captured ? object.value : object);
    return identifier(name);
  }

  /** Declares a constant above the unit's code, once for each key. */
  hoist(prefix: string, key: unknown, build: () => Code): Code {
    let name = this.#hoisted.get(key);
    if (!name) {
      const value = build();
      name = this.fresh(prefix);
      this.#hoisted.set(key, name);
      this.declare(name, value);
    }
    return name;
  }

  declare(name: Code, value: Code): void {
    this.#constants.push(statements`const ${name} = ${value};`);
  }

  /** Adds a statement among the constants, in the order of the calls. */
  prepare(statement: Code): void {
    this.#constants.push(statement);
  }

  addFunction(declaration: Code): void {
    this.#functions.push(declaration);
  }

  get preamble(): Code {
    return sequence([...this.#constants, ...this.#functions]);
  }
}

export interface RuntimeNames {
  readonly byObject: ReadonlyMap<unknown, string>;
  readonly names: ReadonlySet<string>;
}

/** Indexes a module's exports, so that code can name them whatever a minifier calls the functions. */
export function runtimeNames(exports: object): RuntimeNames {
  return {
    byObject: new Map(Object.entries(exports).map(([name, value]) => [value, name])),
    names: new Set(Object.keys(exports)),
  };
}
