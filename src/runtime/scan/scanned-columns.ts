import { COLUMN_CELLS, COLUMN_FLAGS, COLUMN_KEY_LENGTH, COLUMN_OTHER_SLOT, COLUMN_SLOT } from "../../kernel/layout.js";
import { heap } from "../heap.js";
import type { ByteWriter } from "../write/byte-writer.js";
import { loaded } from "./kernel.js";
import { uploadCells } from "./trie.js";

/** An output column that is Spark's text for the value in a slot, or if that is absent, in another. */
export interface ScannedColumn {
  /** All that precedes the value in a line. */
  readonly key: string;
  readonly slot: number;
  readonly otherSlot?: number;
  readonly flags?: number;
}

/** Neighbouring columns that the kernel writes from one frame, with no string made. */
export class ScannedColumns {
  readonly #cells: number[];
  #address = 0;
  #epoch = -1;

  constructor(columns: readonly ScannedColumn[]) {
    this.#cells = [...columns.flatMap(cellsOf), 0];
  }

  /** Returns the address after what it wrote. */
  write(output: ByteWriter, at: number, frame: number): number {
    if (this.#epoch !== heap.epoch) this.#upload();
    const end = loaded.kernel.writeColumns(this.#address, frame * 4, at, output.limit);
    return end !== 0 ? end : this.write(output, output.outgrow(at), frame);
  }

  #upload(): void {
    this.#address = uploadCells(this.#cells);
    this.#epoch = heap.epoch;
  }
}

export function scannedColumns(columns: readonly ScannedColumn[]): ScannedColumns {
  return new ScannedColumns(columns);
}

function cellsOf({ key, slot, otherSlot = slot, flags = 0 }: ScannedColumn): number[] {
  const bytes = new TextEncoder().encode(key);
  const cells = new Int32Array(COLUMN_CELLS + Math.ceil(bytes.length / 4));
  cells[COLUMN_KEY_LENGTH] = bytes.length;
  cells[COLUMN_SLOT] = slot;
  cells[COLUMN_OTHER_SLOT] = otherSlot;
  cells[COLUMN_FLAGS] = flags;
  new Uint8Array(cells.buffer).set(bytes, COLUMN_CELLS * 4);
  return [...cells];
}
