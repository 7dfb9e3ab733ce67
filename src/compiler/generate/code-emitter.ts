import {
  type Code,
  identifier,
  isAtom,
  isEmpty,
  js,
  literal,
  runtimeNames,
  Scope,
  sequence,
  split,
  statements,
} from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { Instance } from "../../ir/instance.js";
import { variableOf } from "../../ir/leaves.js";
import { isScan } from "../../ir/scan.js";
import { isShared, unshared } from "../../ir/shared.js";
import { StructuralKeys } from "../../ir/structure.js";
import { freeVariables } from "../../ir/variables.js";
import * as runtime from "../../runtime/index.js";

const RUNTIME_NAMES = runtimeNames(runtime);
const MOST_NODES = 100_000;
const MOST_NESTING = 200;

/** A query that is past what the generator takes. The interpreter can still run it. */
export class TooLargeToGenerate extends Error {}

interface Block {
  readonly parent: Block | undefined;
  readonly depth: number;
  readonly statements: Code[];
  /** The variables that this block binds, and the shared expressions that it has surely computed by now. */
  readonly known: Map<Expression | Variable, Code>;
  readonly isLoop: boolean;
  /** Names that hold a shared expression once some branch has needed it, and `undefined` until then. */
  readonly lazy: Map<Expression, Code>;
}

/** Writes expressions into nested blocks of statements, for one unit of generated code. */
export class CodeEmitter implements Emitter {
  readonly scope = new Scope(RUNTIME_NAMES);
  /** Emits a node in place of its operator, or returns nothing to leave it be. */
  intercept: (expression: Expression) => Code | undefined = () => undefined;
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #keys = new StructuralKeys();
  readonly #helpers = new Map<string, Code>();
  #block = newBlock(undefined, []);
  #nodes = 0;

  constructor(uses: ReadonlyMap<Expression, number>) {
    this.#uses = uses;
  }

  value(expression: Expression): Code {
    const value = this.expression(expression);
    return variableOf(expression) ? value : this.name(prefixFor(expression), value);
  }

  /** As `value`, for a caller that uses the result once and at once, and so needs no name for it. */
  expression(expression: Expression): Code {
    const known = this.#lookUp(variableOf(expression) ?? unshared(expression));
    if (known) return known;
    if (++this.#nodes > MOST_NODES) throw new TooLargeToGenerate(`its code would hold over ${MOST_NODES} expressions`);
    if (isShared(expression)) return this.#shared(expression);
    return this.intercept(expression) ?? expression.operator.emit(expression.children, this);
  }

  /** Says that a variable or an expression stands for `value`, from here to the end of the block. */
  bind(bound: Variable | Expression, value: Code): void {
    this.#block.known.set(bound, value);
  }

  isUsedOnce(expression: Expression): boolean {
    return this.#uses.get(expression) === 1 && (!isShared(expression) || this.isUsedOnce(expression.children[0]));
  }

  add(code: Code): void {
    this.#block.statements.push(code);
  }

  define(prefix: string, value: Code): Code {
    const name = this.fresh(prefix);
    this.add(statements`const ${name} = ${value};`);
    return name;
  }

  /** As `define`, unless the value is a name or a literal already. */
  name(prefix: string, value: Code): Code {
    return isAtom(value) ? value : this.define(prefix, value);
  }

  declare(prefix: string, initial: Code): Code {
    const name = this.fresh(prefix);
    this.add(statements`let ${name} = ${initial};`);
    return name;
  }

  fresh(prefix: string): Code {
    return this.scope.fresh(prefix);
  }

  block(build: () => void, bindings: readonly (readonly [Variable, Code])[] = []): Code {
    return this.#within(newBlock(this.#block, bindings), build);
  }

  /** `condition ? whenTrue : whenFalse`, or an `if` where either side needs statements. */
  choose(prefix: string, condition: Code, whenTrue: () => Code, whenFalse: () => Code): Code {
    const [first, second] = [whenTrue, whenFalse].map((build) => {
      let value = js`null`;
      const before = this.block(() => {
        value = build();
      });
      return { before, value };
    });
    if (isEmpty(first.before) && isEmpty(second.before)) return js`${condition} ? ${first.value} : ${second.value}`;
    const name = this.fresh(prefix);
    this.add(statements`let ${name};
      if (${condition}) { ${first.before}; ${name} = ${first.value}; } else { ${second.before}; ${name} = ${second.value}; }`);
    return name;
  }

  helper(prefix: string, key: unknown, parameters: readonly string[], build: (...parameters: Code[]) => Code): Code {
    const id = prefix + this.#keys.keyOf(key);
    let name = this.#helpers.get(id);
    if (!name) {
      name = this.fresh(prefix);
      this.#helpers.set(id, name);
      const names = parameters.map(identifier);
      const body = this.#within(newBlock(undefined, []), () => this.add(statements`return ${build(...names)};`));
      this.scope.addFunction(statements`function ${name}(${names}) { ${split(body, this.scope)}; }`);
    }
    return name;
  }

  use(runtimeExport: unknown): Code {
    return this.scope.use(runtimeExport);
  }

  constant(value: unknown, prefix = "constant"): Code {
    if (typeof value !== "object" || value === null) return literal(value);
    if (!(value instanceof Instance)) return this.scope.hoist(prefix, this.#keys.keyOf(value), () => literal(value));
    const argument = (item: unknown): Code => (item instanceof Instance ? this.constant(item) : literal(item));
    return this.scope.hoist(
      value.prefix,
      this.#keys.keyOf(value),
      () => js`${this.use(value.factory)}(${value.args.map(argument)})`,
    );
  }

  #within(block: Block, build: () => void): Code {
    if (block.depth > MOST_NESTING) throw new TooLargeToGenerate(`its code would nest over ${MOST_NESTING} blocks deep`);
    const outer = this.#block;
    this.#block = block;
    build();
    this.#block = outer;
    return sequence(block.statements);
  }

  #lookUp(key: Expression | Variable): Code | undefined {
    for (let block: Block | undefined = this.#block; block; block = block.parent) {
      const value = block.known.get(key);
      if (value) return value;
    }
    return undefined;
  }

  /** A shared value lives in the innermost block that binds one of its variables, since it changes only when they do. */
  #shared(expression: Expression): Code {
    const inner = unshared(expression);
    const variables = freeVariables(inner);
    let home = this.#block;
    let isInInnerLoop = false;
    while (home.parent?.parent && !variables.some((variable) => home.known.has(variable))) {
      isInInnerLoop ||= home.isLoop;
      home = home.parent;
    }
    if (this.isUsedOnce(expression) && !isInInnerLoop) return this.expression(inner);
    const name = home === this.#block && !home.lazy.has(inner) ? this.value(inner) : this.#lazily(inner, home);
    this.bind(inner, name);
    return name;
  }

  #lazily(expression: Expression, home: Block): Code {
    const name = home.lazy.get(expression) ?? this.fresh(prefixFor(expression));
    if (!home.lazy.has(expression)) home.statements.push(statements`let ${name};`);
    home.lazy.set(expression, name);
    const compute = this.block(() => this.add(js`${name} = ${this.expression(expression)}`));
    this.add(statements`if (${name} === undefined) { ${compute}; }`);
    return name;
  }
}

function newBlock(parent: Block | undefined, bindings: readonly (readonly [Variable, Code])[]): Block {
  const depth = parent ? parent.depth + 1 : 0;
  return { parent, depth, statements: [], known: new Map(bindings), isLoop: bindings.length > 0, lazy: new Map() };
}

const PREFIXES: Readonly<Record<string, string>> = {
  string: "text",
  boolean: "test",
  array: "array",
  map: "map",
  struct: "struct",
};

function prefixFor(expression: Expression): string {
  return isScan(unshared(expression)) ? "frame" : (PREFIXES[expression.dataType.kind] ?? "value");
}
