/** A file's schema as the tree that its buffers are read by. */
import type { Field as ArrowField, DataType as ArrowType } from "@uwdata/flechette";
import { Type, UnionMode, Version } from "@uwdata/flechette/src/constants.js";
import type { Schema } from "@uwdata/flechette/src/decode/schema.js";
import { parseTypeOrSchema } from "../../../syntax/ddl.js";
import { ArrayType, type DataType, MapType, StringType, StructField, StructType, VariantType } from "../../../types/data-type.js";
import { innerTypes } from "../../../types/kinds.js";
import { uniqueNames } from "../../../types/names.js";
import { leafDecoding } from "./leaf-types.js";
import { TYPE_KEY, VARIANT_MARK } from "./marks.js";

/** Where a field's share of each record batch begins. */
interface Place {
  node: number;
  /** Not counting the buffers of data of the columns of views before it, whose number varies from batch to batch. */
  buffer: number;
  viewsBefore: number;
}

/** Plain data, so that it can go to another thread. */
export interface Field extends Readonly<Place> {
  readonly type: DataType;
  readonly stored: ArrowType;
  /** Those of `stored`. A dictionary has the field of its values, and a variant the struct that it is stored as. */
  readonly children: readonly Field[];
  /** What the field holds, if we cannot read that. It fails only a query that needs it. */
  readonly refusal?: string;
}

const BUFFER_COUNTS: Readonly<Record<number, number>> = {
  [Type.Null]: 0,
  [Type.RunEndEncoded]: 0,
  [Type.Struct]: 1,
  [Type.FixedSizeList]: 1,
  [Type.Utf8]: 3,
  [Type.LargeUtf8]: 3,
  [Type.Binary]: 3,
  [Type.LargeBinary]: 3,
  [Type.ListView]: 3,
  [Type.LargeListView]: 3,
};

/** `hintFor` gives the type that a column is meant to have, which alone tells an interval from a duration. */
export function fieldsOf({ fields, version }: Schema, hintFor: (name: string) => DataType | undefined): Field[] {
  function field(given: ArrowField, next: Place, outerHint: DataType | undefined): Field {
    const { type: stored, metadata } = given;
    const hint = outerHint ?? typeNamed(metadata?.get(TYPE_KEY));
    const common = { ...next, stored: withoutParts(stored) };
    next.node++;
    next.buffer += bufferCount(stored, version);
    if (stored.typeId === Type.Utf8View || stored.typeId === Type.BinaryView) next.viewsBefore++;
    if (stored.typeId === Type.Dictionary) {
      const values = field({ ...given, type: stored.dictionary }, { node: 0, buffer: 0, viewsBefore: 0 }, hint);
      return { ...common, type: values.type, children: [values] };
    }
    if (!("children" in stored)) {
      const type = leafDecoding(stored, hint)?.type;
      return { ...common, type: type ?? StringType(), children: [], refusal: type ? undefined : "an interval of days and times" };
    }
    const members: readonly ArrowField[] = stored.children;
    const hints = hintsBelow(stored, hint);
    const children = members.map((child, position) => field(child, next, hints[position]));
    if (stored.typeId === Type.Union) return { ...common, type: StringType(), children, refusal: "a union" };
    const container = { ...common, type: containerType(stored, members, children), children };
    const isVariant = stored.typeId === Type.Struct && (hint?.kind === "variant" || isMarkedVariant(given, members));
    return isVariant ? { ...common, type: VariantType(), children: [container] } : container;
  }
  const next = { node: 0, buffer: 0, viewsBefore: 0 };
  return fields.map((column) => field(column, next, hintFor(column.name ?? "")));
}

export function structOf(members: readonly ArrowField[], fields: readonly Field[]): StructType {
  const names = uniqueNames(members.map(({ name }) => name ?? ""));
  return StructType(fields.map(({ type }, position) => StructField(names[position], type)));
}

function containerType({ typeId }: ArrowType, members: readonly ArrowField[], children: readonly Field[]): DataType {
  if (typeId === Type.Struct) return structOf(members, children);
  if (typeId === Type.RunEndEncoded) return children[1].type;
  const [{ type, children: sides }] = children;
  return typeId === Type.Map ? MapType(sides[0].type, sides[1].type) : ArrayType(type);
}

function hintsBelow({ typeId }: ArrowType, hint: DataType | undefined): (DataType | undefined)[] {
  if (typeId === Type.RunEndEncoded) return [undefined, hint];
  // The child of a map is the struct of its entries, whose fields are hinted by the map's own key and value.
  return typeId === Type.Map ? [hint] : hint ? innerTypes(hint) : [];
}

function bufferCount(type: ArrowType, version: number): number {
  if (type.typeId !== Type.Union) return BUFFER_COUNTS[type.typeId] ?? 2;
  return 1 + Number(type.mode === UnionMode.Dense) + Number(version < Version.V5);
}

/** Flechette's types hold classes, which cannot go to another thread. */
function withoutParts(type: ArrowType): ArrowType {
  return JSON.parse(JSON.stringify({ ...type, children: undefined, dictionary: undefined }));
}

function isMarkedVariant({ metadata }: ArrowField, members: readonly ArrowField[]): boolean {
  const [key, value] = VARIANT_MARK;
  const isSparks = members.some(({ name, metadata }) => name === "metadata" && metadata?.get(key) === value);
  return isSparks || metadata?.get("ARROW:extension:name") === "arrow.parquet.variant";
}

function typeNamed(name: string | undefined): DataType | undefined {
  return name?.startsWith("interval") ? parseTypeOrSchema(name) : undefined;
}
