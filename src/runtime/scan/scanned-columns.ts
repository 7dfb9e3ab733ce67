import {
  COLUMN_CELLS,
  COLUMN_FLAGS,
  COLUMN_INNER,
  COLUMN_KEY_LENGTH,
  COLUMN_LIST,
  COLUMN_OTHER_SLOT,
  COLUMN_SLOT,
} from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import type { ByteWriter } from "../write/byte-writer.js";
import { uploadCells } from "./trie.js";

/** The value in a slot, or if that is absent, in another. */
export interface ScannedValue {
  readonly slot: number;
  readonly otherSlot?: number;
  readonly flags?: number;
  /** A struct's fields, or as one column, each of the elements in `list`. */
  readonly inner?: readonly ScannedColumn[];
  readonly list?: number;
}

export interface ScannedColumn extends ScannedValue {
  /** All that precedes the value. */
  readonly key: string;
}

/** Neighbouring columns that the kernel writes from one frame, with no string made. */
class ScannedColumns {
  readonly #columns: readonly ScannedColumn[];
  #address = 0;
  #epoch = -1;

  constructor(columns: readonly ScannedColumn[]) {
    this.#columns = columns;
  }

  /** Returns the address after what it wrote. */
  write(output: ByteWriter, at: number, frame: number): number {
    if (this.#epoch !== heap.epoch) this.#upload();
    const end = loaded.kernel.writeColumns(this.#address, frame * 4, at, output.limit);
    return end !== 0 ? end : this.write(output, output.outgrow(at), frame);
  }

  #upload(): void {
    this.#address = uploadColumns(this.#columns);
    this.#epoch = heap.epoch;
  }
}

export function scannedColumns(columns: readonly ScannedColumn[]): ScannedColumns {
  return new ScannedColumns(columns);
}

function uploadColumns(columns: readonly ScannedColumn[]): number {
  return uploadCells([...columns.flatMap(cellsOf), 0]);
}

function cellsOf({ key, slot, otherSlot = slot, flags = 0, inner, list = 0 }: ScannedColumn): number[] {
  const bytes = new TextEncoder().encode(key);
  const cells = new Int32Array(COLUMN_CELLS + Math.ceil(bytes.length / 4));
  cells[COLUMN_KEY_LENGTH] = bytes.length;
  cells[COLUMN_SLOT] = slot;
  cells[COLUMN_OTHER_SLOT] = otherSlot;
  cells[COLUMN_FLAGS] = flags;
  cells[COLUMN_INNER] = inner ? uploadColumns(inner) : 0;
  cells[COLUMN_LIST] = list;
  new Uint8Array(cells.buffer).set(bytes, COLUMN_CELLS * 4);
  return [...cells];
}
