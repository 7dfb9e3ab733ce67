/** Translates a Java regular expression to JavaScript's syntax under the `v` flag, or says why it cannot be done exactly. */
import { anchor, dot, LINE_BREAK } from "./anchors.js";
import { checkDepth, readCharacter, readClass } from "./characters.js";
import { choiceOf, type Fragment, optionalGroups, plainFragment, repetitionOf, sequenceOf } from "./fragment.js";
import { characterMembers, characterSource } from "./letter-case.js";
import { PatternSource } from "./source.js";

export interface Translation {
  readonly source: string;
  /** JavaScript's number for each of Java's groups, from 0. They differ because an atomic group needs one of its own. */
  readonly groupNumbers: readonly number[];
  readonly groupNames: ReadonlyMap<string, number>;
  /** Groups that match where Java's do but may keep other text, as one does that only some turns of a loop set. */
  readonly inexactGroups: ReadonlySet<number>;
}

const MAX_COUNT = 2 ** 31 - 1;
const UNBOUNDED = Number.POSITIVE_INFINITY;

export function translateRegex(pattern: string): Translation {
  return new RegexTranslator(pattern).translate();
}

class RegexTranslator {
  readonly #source: PatternSource;
  readonly #groupNames = new Map<string, number>();
  readonly #inexactGroups = new Set<number>();
  readonly #referencedGroups = new Set<number>();
  /** The groups that have surely matched when the current position is reached. */
  readonly #settledGroups: number[] = [];
  #groupCount = 0;
  #atomicCount = 0;
  #isLookingBehind = false;

  constructor(pattern: string) {
    this.#source = new PatternSource(pattern);
  }

  translate(): Translation {
    const { source } = this.#choice(0);
    if (this.#source.peek() !== "") throw this.#source.invalid("a ) with no ( before it");
    for (const group of this.#referencedGroups) {
      if (this.#inexactGroups.has(group)) throw this.#source.unsupported("a back-reference into a loop or a look-around");
    }
    return { ...numberGroups(source), groupNames: this.#groupNames, inexactGroups: this.#inexactGroups };
  }

  #choice(depth: number): Fragment {
    checkDepth(depth);
    const options = [this.#sequence(depth)];
    while (this.#source.take("|")) options.push(this.#sequence(depth));
    return choiceOf(options);
  }

  #sequence(depth: number): Fragment {
    const settledBefore = this.#settledGroups.length;
    const parts: Fragment[] = [];
    while (!"|)".includes(this.#source.peek())) {
      const atom = this.#source.take("(") ? this.#group(depth + 1) : this.#atom(depth);
      if (atom === undefined) continue;
      const part = this.#repeated(atom);
      parts.push(part);
      for (const group of part.certainGroups) this.#settledGroups.push(group);
    }
    this.#settledGroups.length = settledBefore;
    return sequenceOf(parts);
  }

  #atom(depth: number): Fragment {
    const source = this.#source;
    if (source.take("[")) return plainFragment(readClass(source, depth + 1), 1);
    if (source.take(".")) return plainFragment(dot(source), 1);
    if ("?*+".includes(source.peek())) throw source.invalid(`a ${source.peek()} with nothing to repeat`);
    // Java lets a count repeat nothing.
    if (source.peek() === "{") return plainFragment("", 0);
    if (source.match(/\\(?:[GX]|b\{g\})/y)) throw source.unsupported("\\G, \\X or \\b{g}");
    if (source.match(/\\R/y)) return plainFragment(LINE_BREAK, 1, 2);
    const position = source.match(/[$^]|\\([AZzbB])/y);
    if (position) return plainFragment(anchor(position[1] ?? position[0], source), 0);
    const reference = source.match(/\\(?:([1-9])|k<([A-Za-z][A-Za-z\d]*)>)/y);
    if (reference) return this.#reference(reference[1], reference[2]);

    const character = readCharacter(source);
    if (typeof character === "string") return plainFragment(character, 1);
    return plainFragment(source.has("i") ? `[${characterMembers(character, source)}]` : characterSource(character), 1);
  }

  #reference(digit: string | undefined, name: string): Fragment {
    const source = this.#source;
    let group = digit === undefined ? this.#groupNames.get(name) : Number(digit);
    if (group === undefined) throw source.invalid(`no group named ${name}`);
    while (digit !== undefined && /\d/.test(source.peek()) && group * 10 + Number(source.peek()) <= this.#groupCount) {
      group = group * 10 + Number(source.next());
    }
    // A reference to an unset group fails in Java and matches nothing in JavaScript.
    if (!this.#settledGroups.includes(group)) throw source.unsupported("a back-reference to a group that may not have matched");
    if (source.has("i")) throw source.unsupported("a back-reference under (?i)");
    this.#referencedGroups.add(group);
    return plainFragment(`\\k<g${group}>`, 0, UNBOUNDED);
  }

  /** Gives `undefined` for a group that only sets flags, which then last to the end of the group around it. */
  #group(depth: number): Fragment | undefined {
    const source = this.#source;
    const outerFlags = source.flags;
    const fragment = source.take("?") ? this.#specialGroup(depth) : this.#capture(depth);
    if (fragment === undefined) return undefined;
    if (!source.take(")")) throw source.invalid("a ( that is never closed");
    source.flags = outerFlags;
    return fragment;
  }

  #specialGroup(depth: number): Fragment | undefined {
    const source = this.#source;
    if (source.match(/>/y)) return this.#atomic(this.#choice(depth));
    const look = source.match(/<?[=!]/y);
    if (look) return this.#lookAround(look[0], depth);
    const name = source.match(/<([A-Za-z][A-Za-z\d]*)>/y)?.[1];
    if (name !== undefined) {
      if (this.#groupNames.has(name)) throw source.invalid(`two groups named ${name}`);
      this.#groupNames.set(name, this.#groupCount + 1);
      return this.#capture(depth);
    }
    source.readFlags();
    if (source.take(")")) return undefined;
    if (!source.take(":")) throw source.invalid("an unknown kind of group after (?");
    const body = this.#choice(depth);
    return { ...body, source: `(?:${body.source})` };
  }

  #capture(depth: number): Fragment {
    const group = ++this.#groupCount;
    const body = this.#choice(depth);
    return {
      ...body,
      source: `(?<g${group}>${body.source})`,
      groups: [group, ...body.groups],
      certainGroups: [group, ...body.certainGroups],
    };
  }

  #lookAround(kind: string, depth: number): Fragment {
    const isBehind = kind.startsWith("<");
    const isNegative = kind.endsWith("!");
    const wasLookingBehind = this.#isLookingBehind;
    this.#isLookingBehind = isBehind;
    const body = this.#choice(depth);
    this.#isLookingBehind = wasLookingBehind;
    if (isBehind && body.most === UNBOUNDED) throw this.#source.unsupported("a look-behind with no greatest length");
    // Java keeps what a failed attempt captured here, and JavaScript reads a look-behind from its end.
    this.#markInexact(isNegative || (isBehind && body.least !== body.most) ? body.groups : optionalGroups(body));
    return {
      ...plainFragment(`(?${kind}${body.source})`, 0),
      groups: body.groups,
      certainGroups: isNegative ? [] : body.certainGroups,
    };
  }

  /** JavaScript never backtracks into a look-ahead, so one that captures, with a reference to it, is an atomic group. */
  #atomic(body: Fragment): Fragment {
    if (this.#isLookingBehind) throw this.#source.unsupported("an atomic group or a possessive quantifier in a look-behind");
    const name = `a${++this.#atomicCount}`;
    this.#markInexact(optionalGroups(body));
    return { ...body, source: `(?=(?<${name}>${body.source}))\\k<${name}>` };
  }

  #repeated(body: Fragment): Fragment {
    const source = this.#source;
    const counts = this.#counts();
    if (counts === undefined) return body;
    const [least, most] = counts;
    const isLazy = source.take("?");
    const isPossessive = !isLazy && source.take("+");
    if (most > 1) {
      // An empty turn ends Java's loop, while JavaScript looks for a longer one. JavaScript also clears groups at each turn.
      if (!body.prefersText) throw source.unsupported("a loop around something that first tries to match nothing");
      this.#markInexact(body.least === 0 ? body.groups : optionalGroups(body));
    }
    // Java never goes back into an earlier turn of a possessive loop, nor into a repeated \R.
    const turn = (isPossessive && least > 1) || body.source === LINE_BREAK ? this.#atomic(body) : body;
    const repetition = repetitionOf(turn, least, most, isLazy);
    return isPossessive ? this.#atomic(repetition) : repetition;
  }

  #counts(): readonly [least: number, most: number] | undefined {
    const source = this.#source;
    if (source.take("?")) return [0, 1];
    if (source.take("*")) return [0, UNBOUNDED];
    if (source.take("+")) return [1, UNBOUNDED];
    if (!source.take("{")) return undefined;
    const [, least, most = least] = source.match(source.has("x") ? /(\d+)\s*(?:,\s*(\d*)\s*)?\}/y : /(\d+)(?:,(\d*))?\}/y) ?? [];
    const limit = most === "" ? MAX_COUNT : Number(most);
    if (!(Number(least) <= limit && limit <= MAX_COUNT)) throw source.invalid("a { that starts no valid count");
    return [Number(least), most === "" ? UNBOUNDED : limit];
  }

  #markInexact(groups: readonly number[]): void {
    for (const group of groups) this.#inexactGroups.add(group);
  }
}

/** Swaps the groups' working names for numbers, since named groups cost an object for each match. */
function numberGroups(named: string): Pick<Translation, "source" | "groupNumbers"> {
  const numbers = new Map<string, number>();
  const source = named
    .replace(/\(\?<(\w+)>/g, (_, name) => {
      numbers.set(name, numbers.size + 1);
      return "(";
    })
    .replace(/\\k<(\w+)>/g, (_, name) => `\\${numbers.get(name)}`);
  return { source, groupNumbers: [0, ...[...numbers].filter(([name]) => name.startsWith("g")).map(([, number]) => number)] };
}
