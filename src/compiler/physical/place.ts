import { CAPTURE_CELLS, ITEM_CELLS, SLOT_CELLS } from "../../kernel/layout.js";
import type { Capture, Expected, Trie, TrieList, TrieNode } from "../../runtime/scan/trie.js";

/** A node of a trie that is being built. Asking for what lies under it adds that to the trie, once. */
export class Place {
  readonly slot: number;
  readonly #frame: { cells: number };
  readonly #expected = new Set<Expected>();
  readonly #captures: Capture[] = [];
  readonly #keys = new Map<string, Place>();
  readonly #indexes = new Map<number, Place>();
  readonly #lists = new Map<"elements" | "entries", { at: number; item: Place }>();
  #refusedKeys: TrieNode["refusedKeys"];

  constructor(frame = { cells: 0 }) {
    this.#frame = frame;
    this.slot = this.#take(SLOT_CELLS);
  }

  child(step: string | number): Place {
    const children = (typeof step === "string" ? this.#keys : this.#indexes) as Map<string | number, Place>;
    const child = children.get(step) ?? new Place(this.#frame);
    children.set(step, child);
    return child;
  }

  /** The cell of the list, and the place of each item in a frame of its own. */
  list(of: "elements" | "entries"): { at: number; item: Place } {
    const list = this.#lists.get(of) ?? { at: this.#take(CAPTURE_CELLS), item: new Place({ cells: ITEM_CELLS }) };
    this.#lists.set(of, list);
    return list;
  }

  /** The cell where the result will be. */
  capture(operation: Capture[0], argument = 0): number {
    const same = this.#captures.find((capture) => capture[0] === operation && (capture[2] ?? 0) === argument);
    if (same) return same[1];
    const at = this.#take(CAPTURE_CELLS);
    this.#captures.push(argument === 0 ? [operation, at] : [operation, at, argument]);
    return at;
  }

  expect(expected: Expected): void {
    this.#expected.add(expected);
  }

  refuse(keys: TrieNode["refusedKeys"]): void {
    this.#refusedKeys = keys;
  }

  toTrie(): Trie {
    return { cells: this.#frame.cells, root: this.#toNode() };
  }

  #toNode(): TrieNode {
    const node: TrieNode = { slot: this.slot };
    if (this.#expected.size > 0) node.only = [...this.#expected];
    if (this.#captures.length > 0) node.captures = this.#captures;
    if (this.#keys.size > 0) node.keys = [...this.#keys].map(([key, child]) => [key, child.#toNode()]);
    if (this.#refusedKeys) node.refusedKeys = this.#refusedKeys;
    if (this.#indexes.size > 0) {
      node.indexes = [...this.#indexes].sort(([left], [right]) => left - right).map(([index, child]) => [index, child.#toNode()]);
    }
    for (const [of, { at, item }] of this.#lists) node[of] = { at, ...item.toTrie() } satisfies TrieList;
    return node;
  }

  #take(cells: number): number {
    this.#frame.cells += cells;
    return this.#frame.cells - cells;
  }
}
