/**
 * Matches as JavaScript's engine does, but remembers each fork that has failed at each position and never tries it there again.
 * That makes the time linear in the text, or polynomial with look-arounds and atomic groups. With a back-reference a failure
 * depends on the groups too, so nothing is remembered and only the budget ends the search.
 *
 * RE2 and its ports cannot serve here: they have no look-ahead, which even Java's `$` needs.
 */
import { regexOverBudget } from "../../../errors/strings.js";
import { isInsidePair } from "../code-points.js";
import { BEYOND_ASCII, type CharacterSet, characterSetOf, mayHold } from "./character-set.js";
import type { Engine, Match } from "./engine.js";
import { NO_REGISTER, type Program, type Step } from "./program.js";

const FAILED = -1;
const BASE_BUDGET = 20_000_000;
const MOST_BUDGET_A_CHARACTER = 4000;
const MOST_TRAIL = 1 << 25;
const MOST_MEMORY_BITS = 2 ** 30;
const FIRST_MEMORY_BYTES = 64;

/** Serves one text. */
export class Backtracker implements Engine {
  readonly #program: Program;
  readonly #text: string;
  readonly #registers: number[];
  /**
   * What to do on failure, latest last, as pairs. `2 * step, position` tries a fork's second way; `2 * step + 1, position` notes
   * that both have failed; and `~register, value` puts a register back.
   */
  readonly #trail: number[] = [];
  /** A bit for each position and fork. It grows as far as the search gets. */
  #failures = new Uint8Array(FIRST_MEMORY_BYTES);
  #budget: number;
  #isCut = false;

  constructor(program: Program, text: string) {
    this.#program = program;
    this.#text = text;
    this.#registers = new Array(program.registerCount).fill(FAILED);
    this.#budget = BASE_BUDGET + text.length * Math.min(4 * program.steps.length, MOST_BUDGET_A_CHARACTER);
  }

  find(text: string, from: number): Match | null {
    const { starts, steps } = this.#program;
    const last = steps[0].action === "^" ? 0 : text.length;
    for (let start = from; start <= last; start++) {
      if (start < text.length && !mayHold(starts, text.charCodeAt(start))) continue;
      const match = this.#matchAt(start);
      if (match !== null) return match;
    }
    return null;
  }

  matchRest(rest: string): Match | null {
    const other = new Backtracker(this.#program, rest);
    other.#isCut = true;
    other.#budget = this.#budget;
    const match = other.#matchAt(0);
    this.#budget = other.#budget;
    return match;
  }

  #matchAt(index: number): Match | null {
    const end = this.#run(0, index, 0);
    if (end === FAILED) return null;
    const match: [string, ...(string | undefined)[]] = [this.#text.slice(index, end)];
    this.#program.groupRegisters.forEach((register, slot) => {
      match[slot] = this.#captured(register);
    });
    this.#registers.fill(FAILED);
    return Object.assign(match, { index });
  }

  #captured(register: number): string | undefined {
    const start = this.#registers[register];
    return start === FAILED ? undefined : this.#text.slice(start, this.#registers[register + 1]);
  }

  /** Gives the position at the `accept` that it reaches. It uses the trail from `base` on. */
  #run(first: number, start: number, base: number): number {
    const { steps } = this.#program;
    const trail = this.#trail;
    const registers = this.#registers;
    let top = base;
    let next = first;
    let at = start;
    while (true) {
      if (--this.#budget < 0 || top > MOST_TRAIL) throw regexOverBudget(this.#program.pattern, this.#text.length);
      const step = steps[next++];
      switch (step.action) {
        case "take":
          at = this.#after(step.set as CharacterSet, at);
          break;
        case "fork":
        case "lazyFork":
          if (this.#hasFailed(step, at)) at = FAILED;
          else {
            trail[top++] = 2 * (next - 1);
            trail[top++] = at;
            if (step.action === "lazyFork") next = step.target;
          }
          break;
        case "jump":
          next = step.target;
          break;
        case "save":
          trail[top++] = ~step.register;
          trail[top++] = registers[step.register];
          registers[step.register] = at;
          break;
        case "accept":
          return at;
        case "look":
        case "lookNot":
        case "atomic": {
          const before = registers.slice();
          const end = this.#run(next, at, top);
          // The ways back into it are dropped, but what it captured must still be undone on failure.
          for (let register = 0; register < before.length; register++) {
            if (before[register] === registers[register]) continue;
            trail[top++] = ~register;
            trail[top++] = before[register];
          }
          next = step.target;
          if (step.action === "atomic") at = end;
          else if ((end === FAILED) === (step.action === "look")) at = FAILED;
          break;
        }
        default:
          at = this.#afterRare(step, at);
      }
      while (at === FAILED) {
        if (top === base) return FAILED;
        const value = trail[--top];
        const entry = trail[--top];
        if (entry < 0) registers[~entry] = value;
        else if (entry & 1) this.#noteFailure(steps[entry >> 1], value);
        else {
          const fork = steps[entry >> 1];
          trail[top] = entry + 1;
          top += 2;
          next = fork.action === "fork" ? fork.target : (entry >> 1) + 1;
          at = value;
        }
      }
    }
  }

  #after({ table, expression }: CharacterSet, at: number): number {
    const text = this.#text;
    if (at < 0 || at >= text.length) return FAILED;
    const unit = text.charCodeAt(at);
    if (unit < BEYOND_ASCII) return table[unit] === 1 ? at + 1 : FAILED;
    if (table[BEYOND_ASCII] === 0 || isInsidePair(text, at)) return FAILED;
    expression.lastIndex = at;
    return expression.test(text) ? expression.lastIndex : FAILED;
  }

  #afterRare({ action, set, register }: Step, at: number): number {
    const text = this.#text;
    if (action === "takeBehind") {
      const start = at - (isInsidePair(text, at - 1) ? 2 : 1);
      return this.#after(set as CharacterSet, start) === at ? start : FAILED;
    }
    if (action === "reference") {
      const captured = this.#captured(register) ?? "";
      let length = 0;
      while (length < captured.length && captured[length] === text[at + length]) length++;
      this.#budget -= length;
      return length === captured.length && (length === 0 || !isInsidePair(text, at + length)) ? at + length : FAILED;
    }
    if (action === "progress") return this.#registers[register] === at ? FAILED : at;
    if (action === "^") return at === 0 && !this.#isCut ? at : FAILED;
    if (action === "$") return at === text.length ? at : FAILED;
    const word = characterSetOf("\\w");
    const isEdge = (this.#after(word, at - 1) === FAILED) !== (this.#after(word, at) === FAILED);
    return isEdge === (action === "b") ? at : FAILED;
  }

  #hasFailed({ fork }: Step, at: number): boolean {
    const bit = at * this.#program.forkCount + fork;
    return bit < this.#failures.length * 8 && (this.#failures[bit >> 3] & (1 << (bit & 7))) !== 0;
  }

  #noteFailure({ fork, register }: Step, at: number): void {
    const bit = at * this.#program.forkCount + fork;
    if (this.#program.hasReference || bit >= MOST_MEMORY_BITS) return;
    // In a turn that has taken nothing yet, it may have failed for that reason alone.
    if (register !== NO_REGISTER && this.#registers[register] === at) return;
    if (bit >= this.#failures.length * 8) {
      const larger = new Uint8Array(Math.min(4 * (bit >> 3), MOST_MEMORY_BITS / 8));
      larger.set(this.#failures);
      this.#failures = larger;
    }
    this.#failures[bit >> 3] |= 1 << (bit & 7);
  }
}
