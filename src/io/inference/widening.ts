import { mergeTypes } from "../../runtime/json/merge-types.js";
import { ArrayType, catalogString, type DataType, StringType, StructField, StructType } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";
import { type Reach, reachOfField } from "./reach.js";
import { byName, type MapShape, type ObjectShape, type ScalarShape, type Shape, UNTYPED } from "./shape.js";

/** An object is a map once it has this many keys, brought by this many records that each had a small share of them. */
const MAP = { keys: 200, records: 8, share: 1 / 8 };
/** A map of values of several kinds holds them all as text, so it takes more keys to make that the lesser evil. */
const MIXED_MAP_KEYS = 1000;

/** Merges shapes as Spark merges types. A value that fits leaves its shape exactly as it was, so such values may be skipped. */
export class Widening {
  /** Grows whenever a shape does. */
  changes = 0;
  readonly #dialect: Dialect;
  readonly #makesMaps: boolean;

  /** The parts of one record are merged with no `makesMaps`, since only many records can show an object to be a map. */
  constructor(dialect: Dialect, makesMaps: boolean) {
    this.#dialect = dialect;
    this.#makesMaps = makesMaps && dialect === "extended";
  }

  /** Returns `known`, perhaps changed, or what replaces it. Parts of `found` may become parts of the result. */
  widen(known: Shape, found: Shape, reach: Reach): Shape {
    if (found.kind === "void")
      return known.kind === "void" && found.hasEmptyString && !known.hasEmptyString ? this.#now(found) : known;
    if (known.kind === "string") return known;
    if (known.kind === "void") return this.#now(found);
    if (known.kind === "array" && found.kind === "array") {
      known.elements = this.widen(known.elements, found.elements, reach);
      return known;
    }
    if (known.kind === "struct" && found.kind === "struct") return this.#widenObject(known, found, reach);
    if (isKeyed(known) && isKeyed(found)) return this.#addValues(known.kind === "map" ? known : this.#asMap(known), found);
    const merged = isScalar(known) && isScalar(found) ? (mergeTypes(known, found) as ScalarShape) : StringType();
    return isScalar(known) && catalogString(merged) === catalogString(known) ? known : this.#now(merged);
  }

  #now(shape: Shape): Shape {
    this.changes++;
    return shape;
  }

  #widenObject(known: ObjectShape, found: ObjectShape, reach: Reach): Shape {
    const sizeBefore = known.fields.size;
    for (const [key, shape] of this.#dialect === "spark" ? spelledAsKnown(known, found, reach) : found.fields) {
      const earlier = known.fields.get(key);
      if (!earlier) noteRespelling(known, found, key, reach);
      known.fields.set(key, earlier ? this.widen(earlier, shape, reachOfField(reach, key) ?? "whole") : this.#now(shape));
    }
    if (!this.#makesMaps || known.fields.size === sizeBefore) return known;
    const { records, keys } = known.growth ?? { records: 1, keys: sizeBefore };
    known.growth = { records: records + 1, keys: keys + found.fields.size };
    return reach === "whole" && isKeyedByData(known, known.growth) ? this.#asMap(known) : known;
  }

  #asMap(object: ObjectShape): MapShape {
    this.changes++;
    return this.#addValues({ kind: "map", values: UNTYPED }, object);
  }

  #addValues(map: MapShape, from: ObjectShape | MapShape): MapShape {
    for (const shape of from.kind === "map" ? [from.values] : from.fields.values())
      map.values = this.widen(map.values, shape, "whole");
    return map;
  }
}

function isKeyed(shape: Shape): shape is ObjectShape | MapShape {
  return shape.kind === "struct" || shape.kind === "map";
}

function isScalar(shape: Shape): shape is ScalarShape {
  return !isKeyed(shape) && shape.kind !== "array" && shape.kind !== "void";
}

/** Only the records that bring a new key are counted, because the scanner passes over the others. */
function isKeyedByData({ fields }: ObjectShape, { records, keys }: NonNullable<ObjectShape["growth"]>): boolean {
  if (fields.size < MAP.keys || records < MAP.records || keys / records > fields.size * MAP.share) return false;
  const families = Array.from(fields.values(), ({ kind }) => (kind === "bigint" || kind === "decimal" ? "double" : kind));
  return fields.size >= MIXED_MAP_KEYS || new Set(families.filter((kind) => kind !== "void")).size <= 1;
}

function noteRespelling(known: ObjectShape, found: ObjectShape, key: string, reach: Reach): void {
  const folded = key.toLowerCase();
  if (typeof reach === "string" || (reach.named.get(folded) ?? "unread") === "unread") return;
  for (const other of known.fields.keys()) {
    if (other.toLowerCase() !== folded || found.fields.has(other)) continue;
    known.respelled = (known.respelled ?? new Map()).set(other, key).set(key, other);
  }
}

/** Spark takes an object whose keys are all the known ones, but for their letter case, as one more of the known type. */
function spelledAsKnown(known: ObjectShape, found: ObjectShape, reach: Reach): Iterable<readonly [string, Shape]> {
  const { size } = found.fields;
  if ([...found.fields.keys()].every((key) => known.fields.has(key))) return found.fields;
  if (reach === "whole" && known.fields.size !== size) return found.fields;
  const reached = [...known.fields].filter(([key]) => reachOfField(reach, key)).sort(byName);
  if (reached.length !== size) return found.fields;
  const merged = mergeTypes(structOf(reached), typeOf(found)) as StructType;
  if (merged.fields.length !== size) return found.fields;
  return [...found.fields].sort(byName).map(([, shape], ordinal) => [reached[ordinal][0], shape]);
}

function structOf(sortedFields: readonly (readonly [string, Shape])[]): StructType {
  return StructType(sortedFields.map(([name, shape]) => StructField(name, typeOf(shape))));
}

function typeOf(shape: Shape): DataType {
  if (shape.kind === "struct") return structOf([...shape.fields].sort(byName));
  if (shape.kind === "array") return ArrayType(typeOf(shape.elements));
  return shape.kind === "map" ? StringType() : shape;
}
