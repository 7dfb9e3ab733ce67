/** Lays a pattern's tree out as the steps that `Backtracker` takes. */
import { regexTooCostly } from "../../../errors/strings.js";
import { type CharacterSet, EVERY_CHARACTER, tableOf } from "./character-set.js";
import type { Tree, TreeOf } from "./tree.js";

const MOST_STEPS = 1 << 18;
export const NO_REGISTER = -1;

/** A step goes on to the one after it, unless it says otherwise here. */
export type Action =
  /** Takes a character of `set`. */
  | "take"
  | "takeBehind"
  /** Tries the next step and then `target`, or the other way round. */
  | "fork"
  | "lazyFork"
  | "jump"
  /** Notes the position in `register`. */
  | "save"
  /** Fails a turn of a loop that is still where `register` says that it began. */
  | "progress"
  /** Takes the text between `register` and the one after. */
  | "reference"
  /** Each runs the steps after it up to their `accept`, and then goes to `target`. */
  | "look"
  | "lookNot"
  | "atomic"
  | "accept"
  | "^"
  | "$"
  | "b"
  | "B";

export interface Step {
  readonly action: Action;
  readonly set: CharacterSet | undefined;
  /** For a fork, that of the `progress` which it must pass. */
  readonly register: number;
  /** How many forks come before it. */
  readonly fork: number;
  target: number;
}

export interface Program {
  readonly pattern: string;
  readonly steps: readonly Step[];
  /** A table of the characters at which a match can start. */
  readonly starts: Uint8Array;
  readonly forkCount: number;
  readonly registerCount: number;
  /** For each slot of a match from 1, the register of its start. That of its end comes next. */
  readonly groupRegisters: readonly number[];
  readonly hasReference: boolean;
}

/** What the steps that are being laid out lie within. */
interface Within {
  readonly isBackward: boolean;
  /** The register of the innermost loop whose turn could be empty. */
  readonly turn: number;
}

export function programOf(whole: Tree, pattern: string): Program {
  const steps: Step[] = [];
  const groupRegisters: number[] = [];
  let forkCount = 0;
  let registerCount = 0;

  function add(action: Action, register = NO_REGISTER, set?: CharacterSet): Step {
    if (steps.length === MOST_STEPS) throw regexTooCostly(pattern);
    const step = { action, set, register, fork: forkCount, target: 0 };
    if (action === "fork" || action === "lazyFork") forkCount++;
    steps.push(step);
    return step;
  }

  function registerOf(slot: number): number {
    if (groupRegisters[slot] === undefined) {
      groupRegisters[slot] = registerCount;
      registerCount += 2;
    }
    return groupRegisters[slot];
  }

  function lay(tree: Tree, within: Within): unknown {
    switch (tree.kind) {
      case "character":
        return add(within.isBackward ? "takeBehind" : "take", NO_REGISTER, tree.set);
      case "position":
        return add(tree.symbol as Action);
      case "reference":
        return add("reference", registerOf(tree.slot));
      case "sequence":
        return tree.parts.map((part) => lay(part, within));
      case "choice":
        return layChoice(tree.options, within);
      case "group":
        add("save", registerOf(tree.slot) + Number(within.isBackward));
        lay(tree.body, within);
        return add("save", registerOf(tree.slot) + Number(!within.isBackward));
      case "atomic":
        return layApart("atomic", tree.body, false);
      case "look":
        return layApart(tree.isNegative ? "lookNot" : "look", tree.body, tree.isBehind);
      case "repeat":
        return layRepeat(tree, within);
    }
  }

  function layApart(action: Action, body: Tree, isBackward: boolean): void {
    const step = add(action);
    lay(body, { isBackward, turn: NO_REGISTER });
    add("accept");
    step.target = steps.length;
  }

  function layChoice(options: readonly Tree[], within: Within): void {
    const exits = options.slice(0, -1).map((option) => {
      const fork = add("fork", within.turn);
      lay(option, within);
      const exit = add("jump");
      fork.target = steps.length;
      return exit;
    });
    lay(options[options.length - 1], within);
    for (const exit of exits) exit.target = steps.length;
  }

  /** A count is written out turn by turn, so that a step and a position say all that there is to know. */
  function layRepeat({ body, least, most, isLazy }: TreeOf<"repeat">, within: Within): void {
    for (let count = 0; count < least; count++) {
      const start = steps.length;
      lay(body, within);
      if (steps.length === start) break;
    }
    const isEndless = most === Number.POSITIVE_INFINITY;
    const turn = body.mayBeEmpty ? registerCount++ : within.turn;
    const head = steps.length;
    const forks: Step[] = [];
    while (forks.length < (isEndless ? 1 : most - least)) {
      forks.push(add(isLazy ? "lazyFork" : "fork", within.turn));
      if (body.mayBeEmpty) add("save", turn);
      lay(body, { ...within, turn });
      if (body.mayBeEmpty) add("progress", turn);
    }
    if (isEndless) add("jump").target = head;
    for (const fork of forks) fork.target = steps.length;
  }

  lay(whole, { isBackward: false, turn: NO_REGISTER });
  add("accept");
  const starts = tableOf(whole.mayBeEmpty ? EVERY_CHARACTER : whole.first);
  const hasReference = steps.some(({ action }) => action === "reference");
  return { pattern, steps, starts, forkCount, registerCount, groupRegisters, hasReference };
}
