/** Puts nested vectors together again from the levels of their primitive columns. */
import { makeVector, type Presence, type Vector } from "../../../runtime/vectors/vector.js";
import type { StructType } from "../../../types/data-type.js";
import { spread } from "../../vectors/rearrange.js";
import { variantsIn } from "../../vectors/variants.js";
import type { Entries } from "./column.js";
import { type Field, leavesOf } from "./fields.js";

export function assemble(field: Field, columns: ReadonlyMap<number, Entries>): Vector {
  // All the columns below a field have the same levels down to it, so the first speaks for the rest.
  const entries = columns.get(leavesOf(field)[0].leaf.column) as Entries;
  if (field.leaf)
    return entries.values.length === entries.definitions.length
      ? entries.values
      : spread(field.type, entries.values, presenceOf(field, entries));
  const children = field.children.map((child) => assemble(child, columns));
  if (field.type.kind === "variant") return variantsIn(field.children[0].type as StructType, children[0]);
  const presence = presenceOf(field, entries);
  const offsets = field.type.kind === "struct" ? undefined : offsetsOf(field, entries, presence.length);
  if (children.some(({ length }) => length !== (offsets?.[presence.length] ?? presence.length)))
    throw new Error("the columns of a group differ in length");
  if (field.type.kind === "map" && children[0].nullCount > 0) throw new Error("a map has a null key");
  return makeVector(presence, { offsets, children });
}

function presenceOf({ present, placed, depth }: Field, { definitions, repetitions }: Entries): Presence {
  const validity = new Uint8Array((definitions.length + 7) >> 3);
  let length = 0;
  let presentCount = 0;
  for (let entry = 0; entry < definitions.length; entry++) {
    if (definitions[entry] < placed || repetitions[entry] > depth) continue;
    // The sign bit of the difference, which takes no branch.
    const bit = (present - 1 - definitions[entry]) >>> 31;
    validity[length >> 3] |= bit << (length & 7);
    presentCount += bit;
    length++;
  }
  return { length, nullCount: length - presentCount, validity: validity.slice(0, (length + 7) >> 3) };
}

function offsetsOf({ present, placed, depth }: Field, { definitions, repetitions }: Entries, length: number): Int32Array {
  const offsets = new Int32Array(length + 1);
  let [lists, elements] = [0, 0];
  for (let entry = 0; entry < definitions.length; entry++) {
    if (definitions[entry] < placed || repetitions[entry] > depth + 1) continue;
    if (repetitions[entry] <= depth) lists++;
    if (definitions[entry] > present) elements++;
    offsets[lists] = elements;
  }
  if (offsets[0] !== 0) throw new Error("a list goes on that never began");
  return offsets;
}
