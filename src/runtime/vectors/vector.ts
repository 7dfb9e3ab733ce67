/**
 * A column of any type, laid out much as in Arrow. Readers, the row loop and writers pass these, so that no JavaScript value
 * need be made between them. `layout.ts` says which parts each type uses; the others are empty.
 */
export interface Vector {
  readonly length: number;
  readonly nullCount: number;
  /** A bit for each value, lowest first, set unless it is null. */
  readonly validity: Uint8Array;
  /** A null takes up a place among numbers, whose content means nothing. */
  readonly values: VectorValues;
  /** Where each value starts in `values` or in the children, from 0, and then where the last ends. A null is empty. */
  readonly offsets: Int32Array;
  /** A struct's children are as long as it is, and null where it is. */
  readonly children: readonly Vector[];
}

export type VectorValues = Uint8Array | Int32Array | BigInt64Array | Float32Array | Float64Array;
export type Presence = Pick<Vector, "length" | "nullCount" | "validity">;
export type VectorContent = Partial<Pick<Vector, "values" | "offsets" | "children">>;

/** Gives every vector the same properties in the same order, which keeps the loops over them quick. */
export function makeVector(
  { length, nullCount, validity }: Presence,
  { values = new Uint8Array(0), offsets = new Int32Array(0), children = [] }: VectorContent = {},
): Vector {
  return { length, nullCount, validity, values, offsets, children };
}

export function isPresentAt(validity: Uint8Array, index: number): boolean {
  return (validity[index >> 3] & (1 << (index & 7))) !== 0;
}

export function allPresent(length: number): Presence {
  return { length, nullCount: 0, validity: new Uint8Array((length + 7) >> 3).fill(255) };
}

export function presenceWhere(length: number, isPresent: (index: number) => boolean): Presence {
  const validity = new Uint8Array((length + 7) >> 3);
  let nullCount = 0;
  for (let index = 0; index < length; index++) {
    if (isPresent(index)) validity[index >> 3] |= 1 << (index & 7);
    else nullCount++;
  }
  return { length, nullCount, validity };
}
