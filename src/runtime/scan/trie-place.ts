import { CAPTURE_CELLS, ITEM_CELLS, SLOT_CELLS } from "../../kernel/layout.js";
import type { Capture, Expected, ListKind, Trie, TrieList, TrieNode } from "./trie.js";

interface Frame {
  cells: number;
}

interface List {
  readonly at: number;
  readonly item: TriePlace;
  key?: TriePlace;
}

/** A node of a trie that is being built. Asking for what lies under it adds that to the trie, once. */
export class TriePlace {
  readonly slot: number;
  readonly #frame: Frame;
  readonly #expected = new Set<Expected>();
  readonly #captures: Capture[] = [];
  readonly #keys = new Map<string, TriePlace>();
  readonly #anyCaseKeys = new Map<string, TriePlace>();
  readonly #indexes = new Map<number, TriePlace>();
  readonly #lists = new Map<ListKind, List>();
  #refusedKeys: TrieNode["refusedKeys"];
  #hasDistinctKeys = false;

  constructor(frame: Frame = { cells: 0 }) {
    this.#frame = frame;
    this.slot = this.#take(SLOT_CELLS);
  }

  child(step: string | number): TriePlace {
    return typeof step === "string" ? this.#childIn(this.#keys, step) : this.#childIn(this.#indexes, step);
  }

  /** The scan gives up on an object in which two keys have this lower case. */
  anyCase(lowerCase: string): TriePlace {
    return this.#childIn(this.#anyCaseKeys, lowerCase);
  }

  /** The cell of a list, in which each item has a frame of its own. */
  list(of: ListKind): number {
    return this.#list(of).at;
  }

  elements(): TriePlace {
    return this.#list("elements").item;
  }

  values(): TriePlace {
    return this.#list("entries").item;
  }

  members(): TriePlace {
    return this.#list("members").item;
  }

  keys(of: ListKind = "entries"): TriePlace {
    const list = this.#list(of);
    list.key ??= new TriePlace(list.item.#frame);
    return list.key;
  }

  /** The cell where the result will be. */
  capture(operation: Capture[0], argument = 0): number {
    const same = this.#captures.find((capture) => capture[0] === operation && capture[2] === argument);
    if (same) return same[1];
    const at = operation === "fitting" ? 0 : this.#take(CAPTURE_CELLS);
    this.#captures.push([operation, at, argument]);
    return at;
  }

  expect(expected: Expected): this {
    this.#expected.add(expected);
    return this;
  }

  /** The value, which is an integer, must fit this many bits. */
  fitting(bits: number): this {
    this.capture("fitting", bits);
    return this;
  }

  refuse(keys: TrieNode["refusedKeys"]): this {
    this.#refusedKeys = keys;
    return this;
  }

  /** On the root: no object may have a key twice. */
  distinctKeys(): this {
    this.#hasDistinctKeys = true;
    return this;
  }

  toTrie(): Trie {
    const root = this.#toNode();
    return { cells: this.#frame.cells, root };
  }

  #childIn<Step>(children: Map<Step, TriePlace>, step: Step): TriePlace {
    const child = children.get(step) ?? new TriePlace(this.#frame);
    children.set(step, child);
    return child;
  }

  #list(of: ListKind): List {
    const list = this.#lists.get(of) ?? { at: this.#take(CAPTURE_CELLS), item: new TriePlace({ cells: ITEM_CELLS }) };
    this.#lists.set(of, list);
    return list;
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
    if (this.#hasDistinctKeys) node.hasDistinctKeys = true;
    // One pass gives a value to only one node. What would need it twice goes to a twin.
    const twin = (): TrieNode => (node.twin ??= { slot: this.#take(SLOT_CELLS) });
    if (this.#anyCaseKeys.size > 0) {
      const overlaps = [...this.#keys.keys()].some((key) => this.#anyCaseKeys.has(key.toLowerCase()));
      (overlaps ? twin() : node).anyCaseKeys = [...this.#anyCaseKeys].map(([key, child]) => [key, child.#toNode()]);
    }
    for (const [of, { at, item, key }] of this.#lists) {
      const list: TrieList = { at, key: key ? key.#toNode() : undefined, ...item.toTrie() };
      if (of !== "members") node[of] = list;
      else Object.assign(this.#lists.size > 1 ? twin() : node, { elements: list, entries: list });
    }
    return node;
  }

  #take(cells: number): number {
    this.#frame.cells += cells;
    return this.#frame.cells - cells;
  }
}

export function triePlace(): TriePlace {
  return new TriePlace();
}
