/** A file's schema as the tree that values are put together by. */
import type { SchemaElement, SchemaTree } from "hyparquet";
import { layoutOf } from "../../../runtime/vectors/layout.js";
import { ArrayType, type DataType, MapType, StringType, StructField, StructType, VariantType } from "../../../types/data-type.js";
import { isFielded } from "../../../types/intervals.js";
import { innerTypes } from "../../../types/kinds.js";
import { uniqueNames } from "../../../types/names.js";
import { leafDecoding } from "./leaf-types.js";

/** Each entry of a primitive column has two levels: how much of its path is not null, and at which list it repeats. */
export interface Levels {
  /** The least definition level of a value that is not null. */
  readonly present: number;
  /** The least definition level at which the list around the field has an element. */
  readonly placed: number;
  /** How many lists lie around the field. */
  readonly depth: number;
}

/** Plain data, so that it can go to another thread. */
export interface Field extends Levels {
  readonly type: DataType;
  /** A list's element, a map's key and value, a struct's fields, or the struct that a variant is stored as. */
  readonly children: readonly Field[];
  /** `column` is its position among the file's primitive columns. */
  readonly leaf?: { readonly column: number; readonly element: SchemaElement };
  /** What the field holds, if we cannot read that. It fails only a query that needs it. */
  readonly refusal?: string;
}

export type Leaf = Field & Required<Pick<Field, "leaf">>;

export function leavesOf(field: Field): Leaf[] {
  return field.leaf ? [field as Leaf] : field.children.flatMap(leavesOf);
}

/** `hint` is the schema that Spark keeps in the footer, which alone tells an interval from a number. */
export function rootField(root: SchemaTree, hint: DataType | undefined): Field {
  let columns = 0;

  function field(tree: SchemaTree, outer: Levels, hint?: DataType): Field {
    const repetition = tree.element.repetition_type;
    if (repetition === "REPEATED") return list(outer, value(tree, inList(outer), hintAt(hint, 0)));
    return value(tree, { ...outer, present: outer.present + Number(repetition === "OPTIONAL") }, hint);
  }

  function value(tree: SchemaTree, levels: Levels, hint?: DataType): Field {
    const { element, children } = tree;
    if (children.length === 0 && element.type) return leafField(element, columns++, levels, hint);
    const annotation = element.logical_type?.type ?? element.converted_type;
    const wrapsRepeated = children.length === 1 && children[0].element.repetition_type === "REPEATED";
    if (wrapsRepeated && annotation?.startsWith("MAP") && children[0].children.length === 2) {
      const sides = children[0].children.map((side, index) => field(side, inList(levels), hintAt(hint, index)));
      return { ...levels, type: MapType(sides[0].type, sides[1].type), children: sides };
    }
    // A map with no values is a list of its keys.
    if (wrapsRepeated && (annotation === "LIST" || annotation?.startsWith("MAP"))) {
      const [repeated, inner] = [children[0], inList(levels)];
      const elementHint = hintAt(hint, 0);
      return list(
        levels,
        isWrapper(repeated) ? field(repeated.children[0], inner, elementHint) : value(repeated, inner, elementHint),
      );
    }
    const struct = structField(children, levels, hint);
    const isVariant = annotation === "VARIANT" || hint?.kind === "variant";
    return isVariant ? { ...levels, type: VariantType(), children: [asShredded(struct)] } : struct;
  }

  function structField(members: readonly SchemaTree[], levels: Levels, hint?: DataType): Field {
    const names = uniqueNames(members.map(({ element }) => element.name));
    const children = members.map((member, index) => field(member, levels, hintAt(hint, index)));
    const type = StructType(children.map(({ type }, index) => StructField(names[index], type)));
    return { ...levels, type, children, refusal: members.length === 0 ? "a group with no fields" : undefined };
  }

  return structField(root.children, { present: 0, placed: 0, depth: 0 }, hint);
}

function leafField(element: SchemaElement, column: number, levels: Levels, hint: DataType | undefined): Field {
  const leaf = { column, element };
  if (element.converted_type === "INTERVAL") return { ...levels, type: StringType(), children: [], leaf, refusal: "an INTERVAL" };
  const { type } = leafDecoding(element);
  return { ...levels, type: hint && isFielded(hint) && layoutOf(hint) === layoutOf(type) ? hint : type, children: [], leaf };
}

/** A shredded UUID has no type of its own outside a variant, so it is read as a variant already. */
function asShredded(field: Field): Field {
  if (field.leaf?.element.logical_type?.type === "UUID") return { ...field, type: VariantType() };
  if (!canBeShredded(field)) return { ...field, refusal: "a variant that is shredded into a type which variants lack" };
  const { type } = field;
  const children = field.children.map(asShredded);
  if (type.kind === "array") return { ...field, children, type: ArrayType(children[0].type) };
  if (type.kind !== "struct") return field;
  return {
    ...field,
    children,
    type: StructType(type.fields.map(({ name }, ordinal) => StructField(name, children[ordinal].type))),
  };
}

function canBeShredded({ type, leaf }: Field): boolean {
  if (!leaf) return type.kind !== "map";
  const { type: physical, logical_type: logical, converted_type: converted } = leaf.element;
  const isUnsigned = logical?.type === "INTEGER" ? !logical.isSigned : converted?.startsWith("UINT");
  return !isUnsigned && (physical !== "FIXED_LEN_BYTE_ARRAY" || type.kind === "decimal");
}

function hintAt(hint: DataType | undefined, position: number): DataType | undefined {
  return hint && innerTypes(hint)[position];
}

function inList({ present, depth }: Levels): Levels {
  return { present: present + 1, placed: present + 1, depth: depth + 1 };
}

function list(levels: Levels, element: Field): Field {
  return { ...levels, type: ArrayType(element.type), children: [element] };
}

/** Older writers repeat the element itself, with no group around it; the format's rules tell them by these marks. */
function isWrapper({ element, children }: SchemaTree): boolean {
  const hasOldName = element.name === "array" || element.name.endsWith("_tuple");
  return children.length === 1 && !hasOldName && children[0].element.repetition_type !== "REPEATED";
}
