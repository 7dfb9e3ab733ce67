/** Reads a translation back as a tree. It knows only the syntax that `translate.ts` and `anchors.ts` write. */
import { type CharacterSet, characterSetOf, EVERY_CHARACTER, type Mask } from "./character-set.js";

type Form =
  | { readonly kind: "character"; readonly set: CharacterSet }
  | { readonly kind: "position"; readonly symbol: string }
  | { readonly kind: "reference"; readonly slot: number }
  /** The parts are in the order of matching, which inside a look-behind is from right to left. */
  | { readonly kind: "sequence"; readonly parts: readonly Tree[] }
  | { readonly kind: "choice"; readonly options: readonly Tree[] }
  | { readonly kind: "group"; readonly body: Tree; readonly slot: number }
  | { readonly kind: "atomic"; readonly body: Tree }
  | { readonly kind: "look"; readonly body: Tree; readonly isBehind: boolean; readonly isNegative: boolean }
  | { readonly kind: "repeat"; readonly body: Tree; readonly least: number; readonly most: number; readonly isLazy: boolean };

export type Tree = Form & {
  /** The characters that it can take first, and those that it can take at all. */
  readonly first: Mask;
  readonly all: Mask;
  readonly mayBeEmpty: boolean;
};
export type TreeOf<Kind extends Tree["kind"]> = Extract<Tree, { kind: Kind }>;

const TOKEN = /\((?:\?(?::|<?[=!]))?|\\[upP]\{[^}]*\}|\\\d+|\\.|./y;
const COUNTS = /\{(\d+),(\d*)\}(\?)?|[?+]/y;
const TAKES_NOTHING = { first: 0n, all: 0n, mayBeEmpty: true };

export function readTree(source: string): Tree {
  let at = 0;
  let slots = 0;

  function take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = at;
    const match = expression.exec(source);
    at += match?.[0].length ?? 0;
    return match;
  }

  /** Passes the `)` that ends it, too. */
  function choice(isBackward: boolean): Tree {
    const options = [sequence(isBackward)];
    while (source[at++] === "|") options.push(sequence(isBackward));
    return choiceOf(options);
  }

  function sequence(isBackward: boolean): Tree {
    const parts: Tree[] = [];
    while (at < source.length && !"|)".includes(source[at])) {
      const part = repeated(atom(isBackward));
      const atomic = isBackward ? undefined : asAtomic(parts.at(-1), part);
      if (atomic) parts.pop();
      parts.push(atomic ?? part);
    }
    return sequenceOf(isBackward ? parts.reverse() : parts);
  }

  function atom(isBackward: boolean): Tree {
    const start = at;
    const [token] = take(TOKEN) as RegExpExecArray;
    if (token === "(?:") return choice(isBackward);
    if (token === "(") {
      const slot = ++slots;
      const body = choice(isBackward);
      return { ...factsOf(body), kind: "group", body, slot };
    }
    if (token.startsWith("(")) {
      const isBehind = token.includes("<");
      return { ...TAKES_NOTHING, kind: "look", body: choice(isBehind), isBehind, isNegative: token.endsWith("!") };
    }
    if (["^", "$", "\\b", "\\B"].includes(token)) return { ...TAKES_NOTHING, kind: "position", symbol: token.slice(-1) };
    if (/^\\\d/.test(token))
      return { first: EVERY_CHARACTER, all: EVERY_CHARACTER, mayBeEmpty: true, kind: "reference", slot: Number(token.slice(1)) };
    // A bracket that is a member is always written as a number.
    for (let depth = token === "[" ? 1 : 0; depth > 0; at++) depth += Number(source[at] === "[") - Number(source[at] === "]");
    const set = characterSetOf(source.slice(start, at));
    return { first: set.mask, all: set.mask, mayBeEmpty: false, kind: "character", set };
  }

  function repeated(body: Tree): Tree {
    const counts = take(COUNTS);
    if (counts === null) return body;
    const least = counts[0] === "+" ? 1 : Number(counts[1] ?? 0);
    const most = counts[0] === "?" ? 1 : Number(counts[2] || Number.POSITIVE_INFINITY);
    const mayBeEmpty = body.mayBeEmpty || least === 0;
    return { ...factsOf(body), mayBeEmpty, kind: "repeat", body, least, most, isLazy: counts[3] !== undefined };
  }

  return choice(false);
}

function factsOf({ first, all, mayBeEmpty }: Tree): Pick<Tree, "first" | "all" | "mayBeEmpty"> {
  return { first, all, mayBeEmpty };
}

function union(trees: readonly Tree[], fact: "first" | "all"): Mask {
  return trees.reduce((mask, tree) => mask | tree[fact], 0n);
}

function choiceOf(options: readonly Tree[]): Tree {
  if (options.length === 1) return options[0];
  const mayBeEmpty = options.some((option) => option.mayBeEmpty);
  return { first: union(options, "first"), all: union(options, "all"), mayBeEmpty, kind: "choice", options };
}

function sequenceOf(parts: readonly Tree[]): Tree {
  if (parts.length === 1) return parts[0];
  const solid = parts.findIndex((part) => !part.mayBeEmpty);
  const first = union(solid < 0 ? parts : parts.slice(0, solid + 1), "first");
  return { first, all: union(parts, "all"), mayBeEmpty: solid < 0, kind: "sequence", parts };
}

/** `(?=(…))\1` is how the translation spells an atomic group. */
function asAtomic(look: Tree | undefined, reference: Tree): Tree | undefined {
  if (look?.kind !== "look" || look.isBehind || look.isNegative || reference.kind !== "reference") return undefined;
  const { body } = look;
  return body.kind === "group" && body.slot === reference.slot ? { ...factsOf(body), kind: "atomic", body } : undefined;
}
