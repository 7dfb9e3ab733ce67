import * as layout from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";

/** All that a query wants from one JSON text, as plain data. Numbers are cells of the frame, which generated code then reads. */
export interface Trie {
  readonly cells: number;
  readonly root: TrieNode;
}

export interface TrieNode {
  slot: number;
  /** What a schema says that the value is. A row where it is something else but null is left to the exact evaluator. */
  only?: Expected[];
  captures?: Capture[];
  keys?: [key: string, node: TrieNode][];
  /** In lower case. A key that is in `keys` or is refused does not match one of these. */
  anyCaseKeys?: [key: string, node: TrieNode][];
  /** Other keys that make the scan give up on the row. A listed one is in lower case, and matches in any case of ASCII. */
  refusedKeys?: string[] | "all others";
  /** On the root: the scan gives up on a row in which any object has a key twice. */
  hasDistinctKeys?: true;
  /** In order. */
  indexes?: [index: number, node: TrieNode][];
  elements?: TrieList;
  entries?: TrieList;
  /** What a second pass over the same array or object does. */
  twin?: TrieNode;
}

/** Each element or entry gets a frame of its own. The first and their count go in the two cells from `at`. */
export interface TrieList extends Trie {
  readonly at: number;
  /** Of each entry. */
  readonly key?: TrieNode;
}

export type Capture = readonly [operation: keyof typeof OPERATIONS, at: number, argument?: number];
/** The members are the elements of an array or the entries of an object, whichever is there. */
export type ListKind = "elements" | "entries" | "members";
export type Expected = keyof typeof KINDS;

const OPERATIONS = {
  text: layout.CAPTURE_TEXT,
  fitting: layout.CAPTURE_FITTING,
  converted: layout.CAPTURE_CONVERTED,
};

const NUMBER_KINDS = (1 << layout.KIND_INTEGER) | (1 << layout.KIND_FRACTION);
const KINDS = {
  /** Not even null. */
  absent: 0,
  null: 0,
  blank: layout.ACCEPTS_EMPTY_STRING,
  boolean: (1 << layout.KIND_TRUE) | (1 << layout.KIND_FALSE),
  integer: 1 << layout.KIND_INTEGER,
  number: NUMBER_KINDS,
  scalar: NUMBER_KINDS | (1 << layout.KIND_STRING) | (1 << layout.KIND_ESCAPED_STRING),
  array: 1 << layout.KIND_ARRAY,
  object: 1 << layout.KIND_OBJECT,
};

const keyEncoder = new TextEncoder();

/** Frames are cleared four cells at a time. */
export function frameCells(trie: Trie): number {
  return (trie.cells + 3) & ~3;
}

export function largestFrameCells(trie: Trie): number {
  const below = (node: TrieNode): number =>
    [...(node.keys ?? []), ...(node.anyCaseKeys ?? []), ...(node.indexes ?? [])].reduce(
      (most, [, child]) => Math.max(most, below(child)),
      Math.max(
        node.elements ? largestFrameCells(node.elements) : 0,
        node.entries ? largestFrameCells(node.entries) : 0,
        node.twin ? below(node.twin) : 0,
      ),
    );
  return Math.max(frameCells(trie), below(trie.root));
}

/** Writes a node and all below it into the heap, as the kernel reads them, and returns its address. */
export function uploadNode(node: TrieNode): number {
  const { keys = [], indexes, captures, only = [], refusedKeys, anyCaseKeys } = node;
  // At most a quarter full, so that a miss mostly ends at the first entry.
  const tableSize = keys.length === 0 && !refusedKeys && !anyCaseKeys ? 0 : 2 ** Math.ceil(Math.log2(keys.length * 4 || 1));
  const record: number[] = new Array(layout.NODE_CELLS).fill(0);
  record[layout.NODE_SLOT] = node.slot;
  const nullKind = only.includes("absent") ? 0 : 1 << layout.KIND_NULL;
  record[layout.NODE_ACCEPTS] = only.reduce((kinds, expected) => kinds & KINDS[expected], -1) | nullKind;
  record[layout.NODE_KEY_TABLE] = uploadCells(new Int32Array(tableSize * layout.KEY_ENTRY_CELLS));
  record[layout.NODE_KEY_MASK] = tableSize - 1;
  if (indexes)
    record[layout.NODE_INDEXES] = uploadCells([...indexes.flatMap(([index, child]) => [index, uploadNode(child)]), -1]);
  if (captures)
    record[layout.NODE_CAPTURES] = uploadCells([
      ...captures.flatMap(([name, at, argument = 0]) => [OPERATIONS[name], at, argument]),
      0,
    ]);
  // Any bit makes the kernel look at the object's keys.
  if (refusedKeys || anyCaseKeys) record[layout.NODE_KEY_LENGTHS] = 1;
  if (anyCaseKeys) record[layout.NODE_ANY_CASE_KEYS] = uploadNode({ slot: 0, keys: anyCaseKeys });
  if (refusedKeys) {
    record[layout.NODE_REFUSED_KEYS] =
      refusedKeys === "all others"
        ? layout.ALL_OTHER_KEYS
        : uploadNode({ slot: 0, keys: refusedKeys.map((key) => [key, { slot: 0 }]) });
  }
  if (node.hasDistinctKeys) record[layout.NODE_HAS_DISTINCT_KEYS] = 1;
  if (node.twin) record[layout.NODE_TWIN] = uploadNode(node.twin);
  if (node.elements) record[layout.NODE_ELEMENTS] = uploadList(node.elements);
  if (node.entries) record[layout.NODE_ENTRIES] = uploadList(node.entries);

  const address = uploadCells(record);
  for (const [key, child] of keys) {
    const bytes = keyEncoder.encode(key);
    const at = heap.allocate(bytes.length + 8);
    heap.bytes.set(bytes, at);
    loaded.kernel.addKey(address, at, bytes.length, uploadNode(child));
  }
  return address;
}

function uploadList(list: TrieList): number {
  const record: number[] = new Array(layout.LIST_CELLS);
  record[layout.LIST_CELL] = list.at;
  record[layout.LIST_FRAME_CELLS] = frameCells(list);
  record[layout.LIST_NODE] = uploadNode(list.root);
  record[layout.LIST_KEY_NODE] = list.key ? uploadNode(list.key) : 0;
  return uploadCells(record);
}

export function uploadCells(cells: ArrayLike<number>): number {
  const at = heap.allocate(cells.length * 4);
  heap.cells.set(cells, at >> 2);
  return at;
}
