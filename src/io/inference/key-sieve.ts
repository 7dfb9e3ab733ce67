import { heap } from "../../runtime/memory/heap.js";
import { Scanner } from "../../runtime/scan/scanner.js";
import { TriePlace } from "../../runtime/scan/trie-place.js";
import type { Usage } from "./usage.js";

/** The scanner folds only the case of ASCII. */
const IS_ASCII = /^[\0-\x7f]*$/;

/** Uses the scanner to find the few lines that may hold a key which a sample missed, since walking every line is slow. */
export class KeySieve {
  readonly #scanner: Scanner;

  /** Top-level fields that are `unseen` count as missed. */
  constructor(usage: Usage, unseen: readonly string[]) {
    const record = new TriePlace();
    expectKeys(record, usage, unseen);
    this.#scanner = new Scanner(record.toTrie(), []);
  }

  /** The numbers of those lines, from 0, or `undefined` if it cannot tell. */
  suspectsIn(window: Uint8Array): number[] | undefined {
    heap.enter();
    try {
      const lines = this.#scanner.scanLines(window);
      if (!lines) return undefined;
      const suspects: number[] = [];
      for (let index = 0; index < lines.count; index++) if (lines.frame(index) === 0) suspects.push(lines.linesBefore(index));
      return suspects;
    } finally {
      heap.leave();
    }
  }
}

function expectKeys(object: TriePlace, { isWhole, fields }: Usage, unseen: readonly string[] = []): void {
  const read = fields.filter(({ isRead }) => isRead).map(({ name }) => name);
  const twins = new Set(read.map((name) => name.toLowerCase()));
  const isClosed = isWhole || !read.every((name) => IS_ASCII.test(name));
  object.expect("object");
  object.refuse(isClosed ? "all others" : [...twins]);
  for (const { name, inner, arrayDepth = 0 } of fields) {
    if (unseen.includes(name) || !(isClosed || twins.has(name.toLowerCase()))) continue;
    let value = object.child(name);
    if (!inner) continue;
    for (let depth = 0; depth < arrayDepth; depth++) {
      value.expect("array");
      value = value.elements();
    }
    expectKeys(value, inner);
  }
}
