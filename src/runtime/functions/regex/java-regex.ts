import { unsupportedRegex } from "../../../errors/strings.js";
import { isInsidePair } from "../code-points.js";
import { withAccentedBoundaries } from "./anchors.js";
import { Backtracker } from "./backtracker.js";
import { safeTexts } from "./cost.js";
import { type Engine, type Match, NativeEngine } from "./engine.js";
import { type Program, programOf } from "./program.js";
import { type Translation, translateRegex } from "./translate.js";
import { readTree } from "./tree.js";

const ACCENT = /\p{Mn}/u;

type EngineChooser = (text: string) => Engine;

/** A Java regular expression. JavaScript's engine runs it on each text where that cannot take long, and `Backtracker` on the rest. */
export class JavaRegex {
  /** The one string that it matches, if it is no more than that. */
  readonly plainText: string | undefined;
  readonly #pattern: string;
  readonly #translation: Translation;
  readonly #engines: EngineChooser;
  readonly #hasBoundary: boolean;
  #forAccents: EngineChooser | undefined;

  constructor(pattern: string) {
    this.#pattern = pattern;
    this.#translation = translateRegex(pattern);
    this.#engines = engineChooser(this.#translation.source, pattern);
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

  first(text: string): Match | null {
    return find(this.#engineFor(text), text, 0);
  }

  /** Visits the matches in order, for as long as `visit` gives true. */
  each(text: string, visit: (match: Match) => boolean): void {
    const engine = this.#engineFor(text);
    for (let from = 0; from <= text.length; ) {
      const match = find(engine, text, from);
      if (match === null || !visit(match)) return;
      // After an empty match Java moves on by one UTF-16 unit, even into a surrogate pair.
      from = match.index + (match[0].length || 1);
    }
  }

  #engineFor(text: string): Engine {
    if (!this.#hasBoundary || !ACCENT.test(text)) return this.#engines(text);
    this.#forAccents ??= engineChooser(withAccentedBoundaries(this.#translation.source), this.#pattern);
    return this.#forAccents(text);
  }
}

function engineChooser(source: string, pattern: string): EngineChooser {
  const native = new NativeEngine(source, pattern);
  // With no loop and no choice there is nothing to go back to. Patterns that vary by row are mostly such.
  if (!/[|+]|,\d*\}/.test(source)) return () => native;
  const tree = readTree(source);
  const isSafe = safeTexts(tree);
  let program: Program | undefined;
  return (text) => {
    if (isSafe(text)) return native;
    program ??= programOf(tree, pattern);
    return new Backtracker(program, text);
  };
}

function find(engine: Engine, text: string, start: number): Match | null {
  for (let from = start; ; ) {
    if (isInsidePair(text, from)) {
      // JavaScript will not start inside a pair, so the text is cut there.
      const atHalf = engine.matchRest(text.slice(from));
      if (atHalf !== null) return Object.assign(atHalf, { index: from });
      from++;
    }
    const match = engine.find(text, from);
    // An engine can report an empty match inside a pair, having seen no character there.
    if (match === null || !isInsidePair(text, match.index)) return match;
    from = match.index;
  }
}
