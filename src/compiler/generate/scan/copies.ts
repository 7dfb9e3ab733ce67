/** Values of a schema that the kernel can write to NDJSON straight from the input, as the generated writer would. */
import { lineKeys } from "../../../expressions/write/style.js";
import type { SchemaRead } from "../../../ir/json-read.js";
import type { ScanRead } from "../../../ir/scan.js";
import { TEXT_AS_DOUBLE, TEXT_BARE } from "../../../kernel/layout.js";
import type { ScannedColumn, ScannedValue } from "../../../runtime/scan/scanned-columns.js";
import type { DataType } from "../../../types/data-type.js";
import type { Place } from "../../physical/place.js";
import { asTextRead } from "./readers.js";
import type { ScanBuilder } from "./scan-builder.js";
import { SchemaDecoder, stringFlags } from "./schema-decoder.js";

const FLAGS: Partial<Record<DataType["kind"], number>> = {
  boolean: TEXT_BARE,
  tinyint: TEXT_BARE,
  smallint: TEXT_BARE,
  int: TEXT_BARE,
  bigint: TEXT_BARE,
  double: TEXT_AS_DOUBLE,
};

export function asCopy(scan: ScanBuilder, detail: ScanRead): ScannedValue | undefined {
  if (detail.read.kind === "schema") return schemaCopy(scan, detail.read, detail);
  const text = asTextRead(scan, detail);
  return text && { ...scalar(text.place, text.flags), ...(text.otherwise && { otherSlot: text.otherwise.slot }) };
}

function schemaCopy(scan: ScanBuilder, read: SchemaRead, { wholeType, fields }: ScanRead): ScannedValue | undefined {
  const decoder = new SchemaDecoder(scan, read, wholeType);
  let place: Place | undefined = scan.root;
  let type = wholeType;
  for (const ordinal of fields) {
    if (!place || type.kind !== "struct") return undefined;
    place = decoder.fieldPlace(place, type, ordinal);
    type = type.fields[ordinal].dataType;
  }
  return copyAt(place, type);

  function copyAt(place: Place | undefined, type: DataType): ScannedValue | undefined {
    if (!place) return undefined;
    if (type.kind === "array") {
      const { at, item } = place.list("elements");
      const element = copyAt(item, type.elementType);
      return element && { slot: place.slot, list: at, inner: [{ key: ",", ...element }] };
    }
    if (type.kind === "struct") {
      const inner: ScannedColumn[] = [];
      for (const [ordinal, key] of lineKeys(type.fields.map(({ name }) => name)).entries()) {
        const field = copyAt(decoder.fieldPlace(place, type, ordinal), type.fields[ordinal].dataType);
        if (!field) return undefined;
        inner.push({ key, ...field });
      }
      return inner.length > 0 ? { slot: place.slot, inner } : undefined;
    }
    const flags = type.kind === "string" ? stringFlags(read) : FLAGS[type.kind];
    return flags === undefined ? undefined : scalar(place, flags);
  }
}

function scalar({ slot }: Place, flags: number): ScannedValue {
  return flags === 0 ? { slot } : { slot, flags };
}
