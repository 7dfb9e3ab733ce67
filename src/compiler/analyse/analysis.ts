import { limitExceeded } from "../../errors/arguments.js";
import { QueryError, type Span } from "../../errors/query-error.js";
import type { Expression, Variable } from "../../ir/expression.js";
import type { Settings } from "../../ir/function.js";
import { isLiteral } from "../../ir/leaves.js";
import { relabelled } from "../../ir/relabelled.js";
import { shared } from "../../ir/shared.js";
import { checkTypeSize } from "../../syntax/limits.js";
import type { DataType } from "../../types/data-type.js";
import type { Additions } from "./callers.js";

/** Later passes recurse over the tree, and this much fits the stack. It counts through subqueries and aliases. */
const MAX_DEPTH = 1200;
/** Of expressions and columns. `*` and reused builder columns can make many of a short query. */
const MAX_PARTS = 500_000;

/** Hears of each `base.key` and `base[key]`, before the key is looked up. Inference learns so of fields that no record has had. */
export interface ExtractListener {
  readonly onExtract?: (base: Expression, key: Expression) => void;
}

/** What one pass over a query counts and collects. */
export class Analysis {
  readonly settings: Settings;
  readonly onExtract: ExtractListener["onExtract"];
  readonly additions: Additions;
  readonly warnings = new Set<string>();
  /** The columns that something else refers to. */
  readonly used = new Set<Expression>();
  readonly #depths = new Map<Expression, number>();
  #variables = 0;
  #parts = 0;

  constructor({ dialect, ansi, timeZone, seedOffset, onExtract, parameters, functions }: Settings & ExtractListener & Additions) {
    this.onExtract = onExtract;
    this.settings = { dialect, ansi, timeZone, seedOffset };
    this.additions = { parameters, functions };
  }

  newVariable(name: string, dataType: DataType): Variable {
    return { name, dataType, id: this.#variables++ };
  }

  count(parts: number): void {
    this.#parts += parts;
    if (this.#parts > MAX_PARTS) throw limitExceeded("the size of the query", `${MAX_PARTS} expressions and columns`);
  }

  /** Holds a new node to the limits. Its operands have passed already, so this recurses only through what was just made. */
  admit(expression: Expression): void {
    this.count(1);
    checkTypeSize(expression.dataType);
    if (this.#depthOf(expression) > MAX_DEPTH) {
      throw limitExceeded("the depth of an expression", `${MAX_DEPTH} operators`, "bracket a long chain into groups");
    }
  }

  #depthOf(expression: Expression): number {
    if (expression.children.length === 0) return 1;
    let depth = this.#depths.get(expression);
    if (depth === undefined) {
      depth = 1 + expression.children.reduce((deepest, child) => Math.max(deepest, this.#depthOf(child)), 0);
      this.#depths.set(expression, depth);
    }
    return depth;
  }
}

/** An expression as others see it once it has a name. Spark types literals specially, and a column is no literal. */
export function asColumn(expression: Expression): Expression {
  return shared(isLiteral(expression) ? relabelled("column", expression) : expression);
}

/** Places any error from `action` that has no place yet. */
export function within<Result>(span: Span | undefined, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof QueryError ? error.at({ span }) : error;
  }
}
