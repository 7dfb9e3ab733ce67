import type { SchemaRead } from "../../../ir/json-read.js";
import type { Expected } from "../../../runtime/scan/trie.js";
import type { DataType, Kind, StructType } from "../../../types/data-type.js";
import { INTEGRAL_BITS, isIntegral } from "../../../types/kinds.js";
import type { Place } from "../../physical/place.js";
import type { ScanBuilder } from "./scan-builder.js";

/** Makes the scanner give up on any row that does not fit a schema. Even a field that the query never uses can spoil a row. */
export function checkSchema(scan: ScanBuilder, read: SchemaRead, schema: DataType): void {
  if (!scan.checked.has(read)) check(scan.root, schema);
  scan.checked.add(read);

  function check(place: Place, type: DataType): void {
    // Any value is a STRING.
    const checkInner = (inner: () => Place | undefined, innerType: DataType): void => {
      const at = innerType.kind === "string" ? undefined : inner();
      if (at) check(at, innerType);
    };
    if (type.kind === "struct") {
      place.expect("object");
      for (const [ordinal, { dataType }] of type.fields.entries())
        checkInner(() => fieldPlace(scan, read, place, type, ordinal), dataType);
    } else if (type.kind === "array") {
      place.expect("array");
      checkInner(() => place.elements(), type.elementType);
    } else if (type.kind === "map") {
      place.expect("object");
      checkInner(() => place.values(), type.valueType);
    } else if (type.kind === "variant") scan.root.demand("distinctKeys");
    else if (isIntegral(type)) place.expect("integer").fitting(INTEGRAL_BITS[type.kind]);
    else {
      const expected = READ_IN_PLACE[type.kind];
      place.expect(expected ?? "scalar");
      if (!expected) scan.converted(place, read.converter(type));
    }
  }
}

/** Beside the integers and strings. Every other scalar goes through the schema's converter. */
const READ_IN_PLACE: Partial<Record<Kind, Expected>> = { void: "null", boolean: "boolean", double: "number" };

/** The place of a struct's field, or nothing for the corrupt-record field, which is null in a row that fits. */
export function fieldPlace(
  scan: ScanBuilder,
  read: SchemaRead,
  struct: Place,
  type: StructType,
  ordinal: number,
): Place | undefined {
  return struct === scan.root && ordinal === read.corruptOrdinal ? undefined : struct.child(type.fields[ordinal].name);
}
