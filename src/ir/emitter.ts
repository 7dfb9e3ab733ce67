import type { Code } from "../../codegen/index.js";
import type { Expression, Variable } from "./expression.js";

/** What an operator writes its JavaScript into. A prefix is our own word for a name, never a user's. */
export interface Emitter {
  /** Emits an expression here, and returns a name or literal that holds its value. */
  value(expression: Expression): Code;
  /** Appends statements to the current block. */
  add(statements: Code): void;
  /** Appends `const prefix1 = value`, and returns the name. */
  define(prefix: string, value: Code): Code;
  /** Appends `let prefix1 = initial`, and returns the name. */
  declare(prefix: string, initial: Code): Code;
  /** A name that the caller declares itself, such as a loop's counter. */
  fresh(prefix: string): Code;
  /**
   * Returns the statements that `build` adds, for the caller to put in a branch or loop.
   * Inside, each of `bindings`' variables stands for its name.
   */
  block(build: () => void, bindings?: readonly (readonly [Variable, Code])[]): Code;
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
