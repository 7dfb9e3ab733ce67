import { regexTooCostly, unsupportedRegex } from "../../../errors/strings.js";
import { isInsidePair } from "../code-points.js";
import { TEXT_START, withAccentedBoundaries } from "./anchors.js";
import { type Translation, translateRegex } from "./translate.js";

const ACCENT = /\p{Mn}/u;

/** A Java regular expression, run by JavaScript's engine. */
export class JavaRegex {
  /** The one string that it matches, if it is no more than that. */
  readonly plainText: string | undefined;
  readonly #pattern: string;
  readonly #translation: Translation;
  readonly #expression: RegExp;
  readonly #hasBoundary: boolean;
  #forAccents: RegExp | undefined;
  #forHalfPair: RegExp | undefined;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#translation = translateRegex(pattern);
    this.#expression = this.#compile(this.#translation.source, "gv");
    this.#hasBoundary = /\\[bB]/.test(this.#translation.source);
    const isPlain = /^[^\\^$.|?*+()[{]+$|^\\[^\dA-Za-z]$/.test(pattern);
    this.plainText = isPlain ? pattern.replace(/^\\/, "") : undefined;
  }

  get groupCount(): number {
    return this.#translation.groupNumbers.length - 1;
  }

  groupNamed(name: string): number | undefined {
    return this.#translation.groupNames.get(name);
  }

  /** Where a match holds the text of a group. */
  slotOf(group: number): number {
    if (this.#translation.inexactGroups.has(group)) {
      throw unsupportedRegex(
        this.#pattern,
        `group ${group} in a loop or a look-around that may leave it with other text than Java's`,
      );
    }
    return this.#translation.groupNumbers[group];
  }

  test(text: string): boolean {
    return this.plainText === undefined ? this.first(text) !== null : text.includes(this.plainText);
  }

  first(text: string): RegExpExecArray | null {
    return this.#find(this.#expressionFor(text), text, 0);
  }

  /** Visits the matches in order, for as long as `visit` gives true. */
  each(text: string, visit: (match: RegExpExecArray) => boolean): void {
    const expression = this.#expressionFor(text);
    for (let from = 0; from <= text.length; ) {
      const match = this.#find(expression, text, from);
      if (match === null || !visit(match)) return;
      // After an empty match Java moves on by one UTF-16 unit, even into a surrogate pair.
      from = match.index + (match[0].length || 1);
    }
  }

  #find(expression: RegExp, text: string, start: number): RegExpExecArray | null {
    for (let from = start; ; ) {
      const atHalf = isInsidePair(text, from) ? this.#atHalfPair(text, from++) : null;
      const match = atHalf ?? this.#run(expression, text, from);
      // V8 can report an empty match inside a pair, having seen no character there.
      if (atHalf !== null || match === null || !isInsidePair(text, match.index)) return match;
      from = match.index;
    }
  }

  #expressionFor(text: string): RegExp {
    if (!this.#hasBoundary || !ACCENT.test(text)) return this.#expression;
    this.#forAccents ??= this.#compile(withAccentedBoundaries(this.#translation.source), "gv");
    return this.#forAccents;
  }

  /** JavaScript will not start inside a pair, so the text is cut there. */
  #atHalfPair(text: string, index: number): RegExpExecArray | null {
    this.#forHalfPair ??= this.#compile(this.#translation.source.replaceAll(TEXT_START, "(?!)"), "yv");
    const match = this.#run(this.#forHalfPair, text.slice(index), 0);
    return match && Object.assign(match, { index });
  }

  #compile(source: string, flags: string): RegExp {
    try {
      return new RegExp(source, flags);
    } catch {
      throw regexTooCostly(this.#pattern);
    }
  }

  #run(expression: RegExp, text: string, from: number): RegExpExecArray | null {
    expression.lastIndex = from;
    try {
      return expression.exec(text);
    } catch {
      // The engine compiles on first use, and has a bounded stack for backtracking.
      throw regexTooCostly(this.#pattern);
    }
  }
}
