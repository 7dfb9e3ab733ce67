import type { PathStep } from "../../types/json.js";
import { isWildcard, parsePath } from "./path.js";
import { serialize, type Target, valueText } from "./serialize.js";
import { refuseLoneSurrogates } from "./surrogates.js";
import { PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { TextBuffer } from "./text-buffer.js";
import { JsonTokenizer } from "./tokenizer.js";

export type PathEvaluator = (text: string) => string | null;

const MAX_CACHED_PATHS = 256;

/** `get_json_object` for one path. */
export function pathEvaluator(path: readonly PathStep[]): PathEvaluator {
  const evaluate = (text: string): string | undefined => {
    const json = new JsonTokenizer(text, PATH_SYNTAX);
    const output = new Output("bytes");
    json.next();
    return new PathWalk(json, path).match(0, "raw", output) ? output.text : undefined;
  };
  return (text) => unlessMalformed(evaluate, text) ?? null;
}

/** The extended dialect's `get_json_object(text, '$')`: the text itself, wherever Spark has an answer. */
export function wholeDocumentEvaluator(): PathEvaluator {
  const reserialize = pathEvaluator([]);
  return (text) => (reserialize(text) === null ? null : text);
}

/** `get_json_object` for a path that varies by row. It keeps the paths that it has parsed, up to a bound. */
export function varyingPathEvaluator(keepsWholeDocument: boolean): (text: string, path: string) => string | null {
  const cache = new Map<string, PathEvaluator>();
  const evaluatorOf = (steps: PathStep[] | null): PathEvaluator => {
    if (steps === null) return () => null;
    return keepsWholeDocument && steps.length === 0 ? wholeDocumentEvaluator() : pathEvaluator(steps);
  };
  return (text, path) => {
    let evaluate = cache.get(path);
    if (!evaluate) {
      if (cache.size === MAX_CACHED_PATHS) cache.clear();
      evaluate = evaluatorOf(parsePath(path));
      cache.set(path, evaluate);
    }
    return evaluate(text);
  };
}

/** How a match is written: a string without its quotes, as JSON, or as JSON with arrays dissolved into their elements. */
type Style = "raw" | "quoted" | "flattened";

/** The matches so far, inside the arrays that wildcards open. */
class Output extends TextBuffer {
  readonly target: Target;
  #depth = 0;
  #hasValue = false;

  constructor(target: Target) {
    super();
    this.target = target;
  }

  addValue(value: string): void {
    // A repeated key can put a second value at the top level, after an empty array that counted as no match.
    if (this.#hasValue) this.add(this.#depth === 0 ? " " : ",");
    this.add(value);
    this.#hasValue = true;
  }

  open(): void {
    this.addValue("[");
    this.#depth++;
    this.#hasValue = false;
  }

  close(): void {
    this.add("]");
    this.#depth--;
    this.#hasValue = true;
  }
}

/** Follows a path through one document. Each method reads the current value to its end, and tells whether it held a match. */
class PathWalk {
  readonly #json: JsonTokenizer;
  readonly #path: readonly PathStep[];

  constructor(json: JsonTokenizer, path: readonly PathStep[]) {
    this.#json = json;
    this.#path = path;
  }

  match(at: number, style: Style, output: Output): boolean {
    if (at === this.#path.length) return this.#write(style, output);
    const step = this.#path[at];
    const { token } = this.#json;
    if (token === "{" && typeof step === "string") return this.#matchKey(step, at + 1, style, output);
    if (token === "[" && typeof step === "number") return this.#matchIndex(step, at + 1, style, output);
    if (token === "[" && isWildcard(step, "element")) return this.#matchWildcard(at + 1, style, output);
    this.#json.skipChildren();
    return false;
  }

  #write(style: Style, output: Output): boolean {
    const json = this.#json;
    if (style === "flattened" && json.token === "[") return this.#countMatches(this.#path.length, style, output) > 0;
    if (style === "raw" && json.token === "string") output.add(valueText(json));
    else output.addValue(serialize(json, output.target));
    return true;
  }

  /** Of a repeated key, the first that holds a match wins. A null is no match. */
  #matchKey(key: string, rest: number, style: Style, output: Output): boolean {
    const json = this.#json;
    let matched = false;
    while (json.nextUntil("}")) {
      if (json.next() !== "null" && !matched && json.name === key) matched = this.match(rest, style, output);
      else json.skipChildren();
    }
    return matched;
  }

  #matchIndex(index: number, rest: number, style: Style, output: Output): boolean {
    const json = this.#json;
    const elementStyle = isWildcard(this.#path[rest], "element") ? "quoted" : style;
    let matched = false;
    for (let position = 0; json.nextUntil("]"); position++) {
      if (position === index) matched = this.match(rest, elementStyle, output);
      else json.skipChildren();
    }
    return matched;
  }

  #matchWildcard(rest: number, style: Style, output: Output): boolean {
    // As in Hive, `[*][*]` is one step, which flattens what it finds.
    if (isWildcard(this.#path[rest], "element")) return this.#matchAsArray(rest + 1, "flattened", output);
    if (style === "quoted") return this.#matchAsArray(rest, style, output);

    // The outermost wildcard gives an array only if several elements match.
    const matches = new Output("characters");
    matches.open();
    const count = this.#countMatches(rest, style === "raw" ? "quoted" : style, matches);
    matches.close();
    if (count === 0) return false;
    const text = count === 1 ? matches.text.slice(1, -1) : matches.text;
    output.addValue(output.target === "bytes" ? refuseLoneSurrogates(text) : text);
    return true;
  }

  #matchAsArray(rest: number, style: Style, output: Output): boolean {
    output.open();
    const count = this.#countMatches(rest, style, output);
    output.close();
    return count > 0;
  }

  #countMatches(rest: number, style: Style, output: Output): number {
    let count = 0;
    while (this.#json.nextUntil("]")) if (this.match(rest, style, output)) count++;
    return count;
  }
}
