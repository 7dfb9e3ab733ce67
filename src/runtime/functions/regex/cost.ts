/**
 * Bounds the work of JavaScript's engine, which backtracks with no memory and cannot be stopped.
 *
 * Work multiplies only at a fork: a place where the next character suits two ways on, as `b` does after each turn of `.*` in `.*b`.
 * A loop that forks raises the bound's degree by one, and a fork inside a loop makes it exponential.
 */
import { BEYOND_ASCII, EVERY_CHARACTER, type Mask, mayHold, tableOf } from "./character-set.js";
import type { Tree, TreeOf } from "./tree.js";

/** The most steps for each character of a text that the engine may need at worst. */
const MOST_STEPS = 1 << 14;
/** A loop with no more turns than this to choose from is weighed as so many options, whatever the text. */
const FEW_TURNS = 8;
const LONGEST_TEXT = 2 ** 30;

/** Of one try at one place in the text. */
interface Cost {
  /** The paths that forks outside loops make. */
  readonly paths: number;
  readonly forkingLoops: number;
  /** A path that fails takes at most so many characters, and a run of characters for each of its long loops. */
  readonly length: number;
  readonly longLoops: number;
}

const FREE: Cost = { paths: 1, forkingLoops: 0, length: 0, longLoops: 0 };

/** Gives a test of whether a text is safe to hand to JavaScript's engine. */
export function safeTexts(tree: Tree): (text: string) => boolean {
  const weigher = new Weigher();
  const whole = weigher.weigh(tree, 0n, true);
  const isAnchored = startsAnchored(tree);

  /** Of a text's characters, `forks` are those at which a loop forks, and `run` is the most in a row that loops take. */
  function isCheap(length: number, forks = length, run = length): boolean {
    const steps = (cost: Cost): number => pathsOf(cost, forks) * (1 + Math.min(length, cost.length + cost.longLoops * run));
    // Each look-around may be tried at every step of what holds it.
    const looks = weigher.looksByDepth.reduce((product, cost) => product * steps(cost), 1);
    return (isAnchored ? pathsOf(whole, forks) : steps(whole)) * looks <= MOST_STEPS;
  }

  if (!isCheap(0)) return () => false;
  let safeLength = 0;
  for (let step = LONGEST_TEXT; step >= 1; step /= 2) if (isCheap(safeLength + step)) safeLength += step;
  const [forking, looped] = [weigher.forking, weigher.looped].map(tableOf);
  return (text) => {
    if (text.length <= safeLength) return true;
    let forks = 0;
    let run = 0;
    let longestRun = 0;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (mayHold(forking, unit)) forks++;
      run = mayHold(looped, unit) ? run + 1 : 0;
      if (run > longestRun) longestRun = run;
    }
    return isCheap(text.length, forks, longestRun);
  };
}

/** A path goes on in a loop at most once at each forking character, and leaves each loop once: a binomial coefficient. */
function pathsOf({ paths, forkingLoops }: Cost, forks: number): number {
  let count = paths;
  for (let loop = 1; loop <= forkingLoops && count <= MOST_STEPS; loop++) count *= (forks + loop) / loop;
  return count;
}

function startsAnchored(tree: Tree): boolean {
  if (tree.kind === "sequence") return tree.parts.length > 0 && startsAnchored(tree.parts[0]);
  if (tree.kind === "choice") return tree.options.every(startsAnchored);
  return tree.kind === "group" ? startsAnchored(tree.body) : tree.kind === "position" && tree.symbol === "^";
}

class Weigher {
  /** The characters at which some loop forks, and those that some long loop takes. */
  forking: Mask = 0n;
  looped: Mask = 0n;
  /** The worst of the look-arounds that lie so deep inside others. */
  readonly looksByDepth: Cost[] = [];
  #depth = 0;

  /** `next` is what the rest of the pattern can take first. `isLast` says that there is no rest, so the match is made. */
  weigh(tree: Tree, next: Mask, isLast: boolean): Cost {
    switch (tree.kind) {
      case "character":
        return { ...FREE, length: 1 };
      case "position":
        return FREE;
      case "reference":
        // It compares as much text as its group took, which may be any.
        this.looped = EVERY_CHARACTER;
        return { ...FREE, longLoops: 1 };
      case "group":
      case "atomic":
        return this.weigh(tree.body, next, isLast);
      case "look":
        return this.#look(tree.body);
      case "sequence":
        return this.#sequence(tree.parts, next, isLast);
      case "choice":
        return this.#choice(tree.options, next, isLast);
      case "repeat":
        return this.#repeat(tree, next, isLast);
    }
  }

  /** Nothing backtracks into a look-around, so it adds no paths to what follows. */
  #look(body: Tree): Cost {
    this.#depth++;
    const cost = this.weigh(body, 0n, false);
    this.#depth--;
    this.looksByDepth[this.#depth] = worstOf([cost, this.looksByDepth[this.#depth] ?? FREE]);
    return FREE;
  }

  #sequence(parts: readonly Tree[], afterAll: Mask, isLast: boolean): Cost {
    let next = afterAll;
    return parts.reduceRight((rest: Cost, part, index) => {
      const cost = this.weigh(part, next, isLast && index === parts.length - 1);
      next = firstOf(part, next);
      return {
        paths: cost.paths * rest.paths,
        forkingLoops: cost.forkingLoops + rest.forkingLoops,
        length: cost.length + rest.length,
        longLoops: cost.longLoops + rest.longLoops,
      };
    }, FREE);
  }

  #choice(options: readonly Tree[], next: Mask, isLast: boolean): Cost {
    const costs = options.map((option) => this.weigh(option, next, isLast));
    // The paths that each character leaves open, and in the last place those that need no character.
    const open = new Array<number>(BEYOND_ASCII + 2).fill(0);
    options.forEach((option, index) => {
      const table = tableOf(firstOf(option, next));
      for (let code = 0; code < open.length; code++) if (table[code] ?? option.mayBeEmpty) open[code] += costs[index].paths;
    });
    return worstOf([...costs, { ...FREE, paths: Math.max(...open) }]);
  }

  #repeat({ body, least, most }: TreeOf<"repeat">, next: Mask, isLast: boolean): Cost {
    // Whatever a last loop of single characters takes is part of the match, and so is never read again.
    if (most === 0 || (isLast && body.kind === "character")) return { ...FREE, length: least };
    const turn = this.weigh(body, most > 1 ? body.first | next : next, false);
    const forking = most > least ? body.first & next : 0n;
    const isLong = most - least > FEW_TURNS;
    if (isLong) {
      this.forking |= forking;
      this.looped |= body.all;
    }
    const turnForks = turn.paths > 1 || turn.forkingLoops > 0;
    if (turnForks && isLong) return { ...FREE, paths: Number.POSITIVE_INFINITY };
    return {
      paths: (turnForks ? turn.paths ** most : 1) * (forking && !isLong ? most - least + 1 : 1),
      forkingLoops: isLong ? Number(forking !== 0n) : turn.forkingLoops * most,
      length: isLong ? least : Math.max(1, turn.length) * most,
      longLoops: isLong ? 1 : turn.longLoops * most,
    };
  }
}

function firstOf(tree: Tree, next: Mask): Mask {
  return tree.mayBeEmpty ? tree.first | next : tree.first;
}

function worstOf(costs: readonly Cost[]): Cost {
  const most = (fact: keyof Cost): number => costs.reduce((greatest, cost) => Math.max(greatest, cost[fact]), 0);
  return { paths: most("paths"), forkingLoops: most("forkingLoops"), length: most("length"), longLoops: most("longLoops") };
}
