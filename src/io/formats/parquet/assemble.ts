/** Puts nested values together again from the levels of their primitive columns. */
import type { SchemaTree } from "hyparquet";
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from "hyparquet/src/schema.js";
import { unreadableColumn } from "../../../errors/files.js";
import { ArrayType, type DataType, MapType, StringType, StructField, StructType } from "../../../types/data-type.js";
import { leafDecoding } from "./leaf-types.js";
import { LeafCursor, type ReadRange } from "./pages.js";

export interface Assembler {
  readonly type: DataType;
  /** All have the same levels down to this field, so the first speaks for the rest. */
  readonly leaves: readonly LeafCursor[];
  next(): unknown;
}

/** `path` leads from the schema's root to the field. */
export function fieldAssembler(path: SchemaTree[], read: ReadRange): Assembler {
  const { element, children } = last(path);
  const value = valueAssembler(path, read);
  if (element.repetition_type === "REPEATED") return repeated(path, value);
  if (element.repetition_type !== "OPTIONAL" || children.length === 0) return value;
  return unlessAbsent(path, value, () => null);
}

function last(path: readonly SchemaTree[]): SchemaTree {
  return path[path.length - 1];
}

/** One value of a field, given that it is there. */
function valueAssembler(path: SchemaTree[], read: ReadRange): Assembler {
  const { element, children } = last(path);
  if (children.length === 0) {
    const decoding = leafDecoding(element);
    const leaf = new LeafCursor(path, decoding, read);
    return { type: decoding.type, leaves: [leaf], next: () => leaf.take() };
  }
  const annotation = element.logical_type?.type ?? element.converted_type;
  if (annotation === "VARIANT") return refused(path[1].element.name, "a VARIANT");
  const wrapsRepeated = children.length === 1 && children[0].element.repetition_type === "REPEATED";
  const inner = [...path, children[0]];
  if (wrapsRepeated && annotation === "LIST") return repeated(inner, elementAssembler(inner, read));
  if (wrapsRepeated && annotation?.startsWith("MAP") && children[0].children.length === 2) return mapAssembler(inner, read);
  const names = children.map((child) => child.element.name);
  const fields = children.map((child) => fieldAssembler([...path, child], read));
  return {
    type: StructType(fields.map(({ type }, index) => StructField(names[index], type))),
    leaves: fields.flatMap(({ leaves }) => leaves),
    next: () => Object.fromEntries(fields.map((field, index) => [names[index], field.next()])),
  };
}

/** Older writers repeat the element itself, with no group around it; the format's rules tell them by these names. */
function elementAssembler(path: SchemaTree[], read: ReadRange): Assembler {
  const { element, children } = last(path);
  const isWrapper = children.length === 1 && element.name !== "array" && !element.name.endsWith("_tuple");
  return isWrapper ? fieldAssembler([...path, children[0]], read) : valueAssembler(path, read);
}

function mapAssembler(path: SchemaTree[], read: ReadRange): Assembler {
  const [key, value] = last(path).children.map((child) => fieldAssembler([...path, child], read));
  const type = MapType(key.type, value.type);
  const entries = repeated(path, { type, leaves: [...key.leaves, ...value.leaves], next: () => [key.next(), value.next()] });
  return { type, leaves: entries.leaves, next: () => new Map(entries.next() as [unknown, unknown][]) };
}

function repeated(path: SchemaTree[], item: Assembler): Assembler {
  const level = getMaxRepetitionLevel(path.slice(1));
  const next = (): unknown[] => {
    const items = [item.next()];
    while (item.leaves[0].repetition === level) items.push(item.next());
    return items;
  };
  return unlessAbsent(path, { type: ArrayType(item.type), leaves: item.leaves, next }, () => []);
}

/** A null or an empty list still takes up one entry in each column below it. */
function unlessAbsent(path: SchemaTree[], present: Assembler, absent: () => unknown): Assembler {
  const level = getMaxDefinitionLevel(path);
  const { type, leaves } = present;
  if (leaves.length === 0) return present;
  const next = (): unknown => {
    if (leaves[0].definition >= level) return present.next();
    for (const leaf of leaves) leaf.take();
    return absent();
  };
  return { type, leaves, next };
}

/** Fails only when read, so that the file's other columns stay of use. */
function refused(column: string, what: string): Assembler {
  const next = (): never => {
    throw unreadableColumn(column, what);
  };
  return { type: StringType(), leaves: [], next };
}
