/** Takes nested vectors apart into primitive columns. `assemble.ts` does the opposite. */
import { childTypes, layoutOf } from "../../../runtime/vectors/layout.js";
import type { Vector } from "../../../runtime/vectors/vector.js";
import { type DataType, StringType } from "../../../types/data-type.js";
import { intervalTexts } from "../../vectors/interval-text.js";
import { bitAt, bytesOf, wordsOf } from "../../vectors/numbers.js";

/** Values with no nulls among them, as Parquet stores them. Without `offsets`, all have one width, and a boolean has a byte. */
export interface PlainValues {
  readonly count: number;
  readonly bytes: Uint8Array;
  readonly offsets?: Int32Array;
}

export interface Levels {
  readonly definitions: Uint16Array;
  /** Empty outside any list. */
  readonly repetitions: Uint16Array;
}

export interface Shredded extends Levels {
  readonly values: PlainValues;
}

/** The entries of the columns below some field. `fields.ts` says what levels are. */
interface Entries extends Levels {
  /** The definition level of those entries that reach the field. */
  readonly reached: number;
  /** Entries from this level up have a place in the vector, which is null unless they reach it. */
  readonly placed: number;
  readonly depth: number;
}

export function shred(type: DataType, vector: Vector): Shredded[] {
  const rows = { definitions: new Uint16Array(vector.length), repetitions: new Uint16Array(0), reached: 0, placed: 0, depth: 0 };
  return shredPresent(type, vector, optional(rows, vector));
}

function shredPresent(type: DataType, vector: Vector, entries: Entries): Shredded[] {
  if (type.kind === "interval") return shredPresent(StringType(), intervalTexts(type, vector), entries);
  const layout = layoutOf(type);
  const { definitions, repetitions } = entries;
  if (vector.children.length === 0) return [{ definitions, repetitions, values: plainValues(type, vector) }];
  const inner = layout === "list" || layout === "map" ? repeated(entries, vector) : entries;
  return childTypes(type).flatMap((childType, position) => {
    const child = vector.children[position];
    const isRequired = layout === "variant" || (layout === "map" && position === 0);
    return shredPresent(childType, child, isRequired ? inner : optional(inner, child));
  });
}

function optional(entries: Entries, { validity, length, nullCount }: Vector): Entries {
  const reached = entries.reached + 1;
  if (nullCount === 0 && length === entries.definitions.length)
    return { ...entries, definitions: new Uint16Array(length).fill(reached), reached };
  const definitions = entries.definitions.slice();
  const { placed } = entries;
  for (let entry = 0, index = 0; entry < definitions.length; entry++) {
    if (definitions[entry] >= placed) definitions[entry] += bitAt(validity, index++);
  }
  return { ...entries, definitions, reached };
}

function repeated(outer: Entries, { offsets, length }: Vector): Entries {
  const [level, depth] = [outer.reached + 1, outer.depth + 1];
  const most = outer.definitions.length + offsets[length];
  const [definitions, repetitions] = [new Uint16Array(most), new Uint16Array(most)];
  let count = 0;
  for (let entry = 0, index = 0; entry < outer.definitions.length; entry++) {
    const size = outer.definitions[entry] < outer.placed ? 0 : offsets[++index] - offsets[index - 1];
    definitions[count] = size === 0 ? outer.definitions[entry] : level;
    repetitions[count++] = outer.depth === 0 ? 0 : outer.repetitions[entry];
    for (let element = 1; element < size; element++) {
      definitions[count] = level;
      repetitions[count++] = depth;
    }
  }
  return {
    definitions: definitions.slice(0, count),
    repetitions: repetitions.slice(0, count),
    reached: level,
    placed: level,
    depth,
  };
}

function plainValues(type: DataType, vector: Vector): PlainValues {
  const { values, offsets } = vector;
  const count = vector.length - vector.nullCount;
  if (offsets.length > 0) {
    // A null is empty, so only its offset has to go.
    const kept = vector.nullCount === 0 ? offsets : presentOnly(offsets, 1, 1, vector);
    return { count, bytes: values as Uint8Array, offsets: kept };
  }
  if (count === 0) return { count, bytes: new Uint8Array(0) };
  if (type.kind === "boolean")
    return { count, bytes: new Uint8Array(presentOnly(new Int32Array(values as Uint8Array), 0, 1, vector)) };
  const words = presentOnly(wordsOf(values), 0, values.byteLength / vector.length / 4, vector);
  if (type.kind !== "decimal" || (type.precision > 9 && type.precision <= 18)) return { count, bytes: bytesOf(words) };
  if (type.precision <= 9) return { count, bytes: bytesOf(words.filter((_, word) => word % 2 === 0)) };
  const bytes = new Uint8Array(bytesOf(words));
  for (let at = 0; at < bytes.length; at += 16) bytes.subarray(at, at + 16).reverse();
  return { count, bytes };
}

/** Keeps the `first` words, and after them `step` for each value that is not null. It has no branch, since nulls come at random. */
function presentOnly(words: Int32Array, first: number, step: number, { length, nullCount, validity }: Vector): Int32Array {
  if (nullCount === 0) return words;
  const kept = words.slice();
  let end = first;
  for (let index = 0; index < length; index++) {
    for (let word = 0; word < step; word++) kept[end + word] = words[first + index * step + word];
    end += step * bitAt(validity, index);
  }
  return kept.subarray(0, end);
}
