import {
  type Code,
  comment,
  identifier,
  isAtom,
  js,
  literal,
  runtimeNames,
  Scope,
  sequence,
  split,
  statements,
  withoutLastCopies,
} from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { isSlotRead } from "../../ir/failure.js";
import { compactOf, compactOperand, plainOperand, settled } from "../../ir/forms.js";
import { Instance } from "../../ir/instance.js";
import { variableOf } from "../../ir/leaves.js";
import type { Branch } from "../../ir/merge.js";
import { type Emitted, isOperand, type Operand } from "../../ir/operand.js";
import { isScan, type ScanRead } from "../../ir/scan.js";
import { isShared, unshared } from "../../ir/shared.js";
import { StructuralKeys } from "../../ir/structure.js";
import { freeVariables } from "../../ir/variables.js";
import * as runtime from "../../runtime/index.js";
import { spans } from "../../runtime/memory/spans.js";
import { isHeldAsBigInt } from "../../types/kinds.js";
import { dataCode } from "./data-code.js";
import { Scans } from "./scan/scans.js";
import { SteadyValues } from "./steady-values.js";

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
  readonly known: Map<Expression | Variable, Operand>;
  /** The JavaScript values that it has made of operands. */
  readonly made: Map<Operand, Code>;
  readonly isLoop: boolean;
  /** Whether it is all that happens to one input row. */
  isRow: boolean;
  /** Names that hold a shared expression once some branch has needed it, and `undefined` until then. */
  readonly lazy: Map<Expression, Code>;
}

/** Writes expressions into nested blocks of statements, for one unit of generated code. */
export class CodeEmitter implements Emitter {
  readonly scope = new Scope(RUNTIME_NAMES);
  readonly scans: Scans = new Scans(this);
  readonly steady: SteadyValues = new SteadyValues(this);
  forms: Emitter["forms"] = "values";
  /**
   * Whether a scanned string may be made along with all the others of its window. That is quicker than making each, but it is
   * done for every row, and each such string keeps them all alive.
   */
  mayGather = false;
  readonly #uses: ReadonlyMap<Expression, number>;
  readonly #keys = new StructuralKeys();
  readonly #helpers = new Map<string, Code>();
  #block = newBlock(undefined);
  #nodes = 0;
  #spanUses = 0;

  constructor(uses: ReadonlyMap<Expression, number>) {
    this.#uses = uses;
  }

  operand(expression: Expression): Operand {
    const known = this.#lookUp(variableOf(expression) ?? unshared(expression));
    if (known) return known;
    const emitted = this.steady.ofExpression(expression) ?? this.#emit(expression);
    return isOperand(emitted) ? emitted : this.#plain(this.name(prefixFor(expression), emitted), expression);
  }

  materialise(operand: Operand): Code {
    if (operand.isPlain) return operand.value();
    for (let block: Block | undefined = this.#block; block; block = block.parent) {
      const made = block.made.get(operand);
      if (made) return made;
    }
    const name = this.name(operand.span ? "text" : "value", operand.value());
    this.#block.made.set(operand, name);
    return name;
  }

  value(expression: Expression): Code {
    return this.materialise(this.operand(expression));
  }

  bind(bound: Variable | Expression, operand: Operand): void {
    this.#block.known.set(bound, operand.isLazy ? settled(operand, bound.dataType, this) : operand);
  }

  scan(text: Expression): Code {
    return this.scans.scanComputed(text);
  }

  read(scan: Expression, exact: Expression, read: ScanRead): Emitted {
    return this.scans.read(scan, exact, read);
  }

  #isUsedOnce(expression: Expression): boolean {
    return this.#uses.get(expression) === 1 && (!isShared(expression) || this.#isUsedOnce(expression.children[0]));
  }

  add(code: Code): void {
    this.#block.statements.push(code);
  }

  define(prefix: string, value: Code): Code {
    const name = this.fresh(prefix);
    this.add(statements`const ${name} = ${value};`);
    return name;
  }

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
    return this.#within(newBlock(this.#block, bindings.length > 0), () => {
      for (const [variable, name] of bindings) this.bind(variable, plainOperand(name, variable.dataType, this));
      build();
    });
  }

  takeStatements(): Code {
    return sequence(this.#block.statements.splice(0));
  }

  branch(build: () => Emitted): Branch {
    const block = newBlock(this.#block);
    let result: Emitted = js`null`;
    this.#within(block, () => {
      result = build();
    });
    const extend = (more: () => void): void => void this.#within(block, more);
    return { result, extend, statements: () => withoutLastCopies(sequence(block.statements)) };
  }

  loop(build: () => void, wrap: (body: Code) => Code): void {
    const usesBefore = this.#spanUses;
    const block = newBlock(this.#block, true);
    const body = this.#within(block, build);
    if (this.#spanUses === usesBefore) {
      this.add(wrap(body));
      return;
    }
    const mark = this.define("mark", js`${this.use(spans)}.mark()`);
    this.add(wrap(sequence([js`${this.use(spans)}.rewind(${mark})`, body])));
    // What the last turn made may still be in use, as the item that a search found is, until the row ends.
    if (block.isRow) this.add(js`${this.use(spans)}.rewind(${mark})`);
  }

  /** Says that the current block holds all that happens to one input row. */
  beginRow(): void {
    this.#block.isRow = true;
  }

  /** Declares a function above the loop, in which every value is plain. */
  exactFunction(name: Code, parameters: readonly Code[], build: () => void): void {
    const { forms, mayGather } = this;
    const nodes = this.#nodes;
    [this.forms, this.mayGather] = ["values", false];
    const body = this.#within(newBlock(undefined), build);
    [this.forms, this.mayGather, this.#nodes] = [forms, mayGather, nodes];
    const explained = comment`For a row that the scanner gave up on: the same query, over the evaluators that copy Spark quirk for quirk.`;
    this.scope.addFunction(explained(statements`function ${name}(${parameters}) { ${split(body, this.scope)}; }`));
  }

  helper(prefix: string, key: unknown, parameters: readonly string[], build: (...parameters: Code[]) => Code): Code {
    const id = `${prefix} ${this.mayGather} ${this.#keys.keyOf(key)}`;
    let name = this.#helpers.get(id);
    if (!name) {
      name = this.fresh(prefix);
      this.#helpers.set(id, name);
      const names = parameters.map(identifier);
      const body = this.#within(newBlock(undefined), () => this.add(statements`return ${build(...names)};`));
      this.scope.addFunction(statements`function ${name}(${names}) { ${split(body, this.scope)}; }`);
    }
    return name;
  }

  use(runtimeExport: unknown): Code {
    if (runtimeExport === spans) this.#spanUses++;
    return this.scope.use(runtimeExport);
  }

  constant(value: unknown, prefix = "constant"): Code {
    if (typeof value !== "object" || value === null) return literal(value);
    if (!(value instanceof Instance)) return this.scope.hoist(prefix, this.#keys.keyOf(value), () => dataCode(value, this));
    const argument = (item: unknown): Code => (item instanceof Instance ? this.constant(item) : dataCode(item, this));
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

  #lookUp(key: Expression | Variable): Operand | undefined {
    for (let block: Block | undefined = this.#block; block; block = block.parent) {
      const operand = block.known.get(key);
      if (operand) return operand;
    }
    return undefined;
  }

  #emit(expression: Expression): Emitted {
    if (++this.#nodes > MOST_NODES) throw new TooLargeToGenerate(`its code would hold over ${MOST_NODES} expressions`);
    return isShared(expression) ? this.#shared(expression) : expression.operator.emit(expression.children, this);
  }

  #plain(name: Code, { dataType, nullable }: Expression): Operand {
    return plainOperand(name, dataType, this, { nullable });
  }

  /** A shared value lives in the innermost block that binds one of its variables, since it changes only when they do. */
  #shared(expression: Expression): Operand {
    const inner = unshared(expression);
    const variables = freeVariables(inner);
    let home = this.#block;
    let isInInnerLoop = false;
    while (home.parent && !home.isRow && !variables.some((variable) => home.known.has(variable))) {
      isInInnerLoop ||= home.isLoop;
      home = home.parent;
    }
    if (this.#isUsedOnce(expression) && !isInInnerLoop) return this.operand(inner);
    const isHere = (home === this.#block && !home.lazy.has(inner)) || (this.forms !== "values" && isInPlace(inner));
    this.bind(inner, isHere ? this.operand(inner) : this.#lazily(inner, home));
    return this.#lookUp(inner) as Operand;
  }

  #lazily(expression: Expression, home: Block): Operand {
    const name = home.lazy.get(expression) ?? this.fresh(prefixFor(expression));
    if (!home.lazy.has(expression)) home.statements.push(statements`let ${name};`);
    home.lazy.set(expression, name);
    const isCompact = this.forms !== "values" && isHeldAsBigInt(expression.dataType);
    const compute = this.block(() => {
      const operand = this.operand(expression);
      this.add(js`${name} = ${isCompact ? compactOf(operand, this) : this.materialise(operand)}`);
    });
    this.add(statements`if (${name} === undefined) { ${compute}; }`);
    return isCompact ? compactOperand(name) : this.#plain(name, expression);
  }
}

/** Whether it only says where a value lies, which costs nothing to say again. */
export function isInPlace(expression: Expression): boolean {
  const inner = unshared(expression);
  const { variable, ordinal } = inner.operator;
  return variable !== undefined || isSlotRead(inner) || (ordinal !== undefined && isInPlace(inner.children[0]));
}

function newBlock(parent: Block | undefined, isLoop = false): Block {
  return {
    parent,
    depth: parent ? parent.depth + 1 : 0,
    statements: [],
    known: new Map(),
    made: new Map(),
    isLoop,
    isRow: false,
    lazy: new Map(),
  };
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
