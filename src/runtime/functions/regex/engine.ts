import { regexTooCostly } from "../../../errors/strings.js";
import { TEXT_START } from "./anchors.js";

/** The matched text in slot 0, and that of each group in its own. */
export interface Match {
  readonly index: number;
  readonly 0: string;
  readonly [slot: number]: string | undefined;
}

/** Runs a translated pattern. */
export interface Engine {
  find(text: string, from: number): Match | null;
  /** A match at the very start of `rest`, which is a text's end and so holds no place for `^`. */
  matchRest(rest: string): Match | null;
}

/** JavaScript's own engine. */
export class NativeEngine implements Engine {
  readonly #source: string;
  readonly #pattern: string;
  readonly #expression: RegExp;
  #forRest: RegExp | undefined;

  constructor(source: string, pattern: string) {
    this.#source = source;
    this.#pattern = pattern;
    this.#expression = this.#compile(source, "gv");
  }

  find(text: string, from: number): Match | null {
    return this.#run(this.#expression, text, from);
  }

  matchRest(rest: string): Match | null {
    this.#forRest ??= this.#compile(this.#source.replaceAll(TEXT_START, "(?!)"), "yv");
    return this.#run(this.#forRest, rest, 0);
  }

  #compile(source: string, flags: string): RegExp {
    try {
      return new RegExp(source, flags);
    } catch {
      throw regexTooCostly(this.#pattern);
    }
  }

  #run(expression: RegExp, text: string, from: number): Match | null {
    expression.lastIndex = from;
    try {
      return expression.exec(text);
    } catch {
      // The engine compiles on first use, and has a bounded stack for backtracking.
      throw regexTooCostly(this.#pattern);
    }
  }
}
