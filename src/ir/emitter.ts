import type { Code } from "../../codegen/index.js";
import type { Expression, Variable } from "./expression.js";
import type { Branch } from "./merge.js";
import type { Emitted, Operand } from "./operand.js";
import type { ScanRead } from "./scan.js";

/** What an operator writes its JavaScript into. A prefix is our own word for a name, never a user's. */
export interface Emitter {
  /** The forms that results may take here. The exact function has only values, and spans need a scan to have run. */
  readonly forms: "values" | "numbers" | "spans";
  /** Emits an expression here, and says where its value is. */
  operand(expression: Expression): Operand;
  /** A name or literal that holds the operand's JavaScript value. */
  materialise(operand: Operand): Code;
  /** The two together. */
  value(expression: Expression): Code;
  /** Says what a variable stands for, from here to the end of the block. */
  bind(variable: Variable, operand: Operand): void;
  /** Emits the scan of a text that the query computes, and gives its frame. */
  scan(text: Expression): Code;
  /** Emits a read from a scan. `exact` gives the same where the scanner gave up. */
  read(scan: Expression, exact: Expression, read: ScanRead): Emitted;
  /** Appends statements to the current block. */
  add(statements: Code): void;
  /** Appends `const prefix1 = value`, and returns the name. */
  define(prefix: string, value: Code): Code;
  /** As `define`, unless the value is a name or a literal already. */
  name(prefix: string, value: Code): Code;
  /** Appends `let prefix1 = initial`, and returns the name. */
  declare(prefix: string, initial: Code): Code;
  /** A name that the caller declares itself, such as a loop's counter. */
  fresh(prefix: string): Code;
  /**
   * Returns the statements that `build` adds, for the caller to put in a branch or loop.
   * Inside, each of `bindings`' variables stands for the plain value in its name.
   */
  block(build: () => void, bindings?: readonly (readonly [Variable, Code])[]): Code;
  /** Takes out what the current block holds so far, for the caller to place. Its names stay known. */
  takeStatements(): Code;
  /** A block that has a result, and can be added to later. */
  branch(build: () => Emitted): Branch;
  /** Appends the loop that `wrap` puts around `build`'s statements. Each turn frees the spans that the turn before made. */
  loop(build: () => void, wrap: (body: Code) => Code): void;
  /**
   * The name of a function above the row loop, declared once for each `key`, which is plain data.
   * `build` adds its statements, and returns its result. It sees its parameters and no variable.
   */
  helper(prefix: string, key: unknown, parameters: readonly string[], build: (...parameters: Code[]) => Code): Code;
  /** The name of an export of `src/runtime/index.ts`. */
  use(runtimeExport: unknown): Code;
  /** Plain data or an `Instance`. Anything but a primitive is made once, above the row loop. */
  constant(value: unknown, prefix?: string): Code;
}
