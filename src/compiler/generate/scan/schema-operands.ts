import { type Code, js } from "../../../../codegen/index.js";
import { lineKeys } from "../../../expressions/write/style.js";
import { emitBuilt, OWN_VALUES } from "../../../ir/built.js";
import type { Emitter } from "../../../ir/emitter.js";
import { compactOperand, plainOperand } from "../../../ir/forms.js";
import type { SchemaRead } from "../../../ir/json-read.js";
import type { Copy, Operand } from "../../../ir/operand.js";
import { describeCopies } from "../../../ir/walks.js";
import { TEXT_AS_DOUBLE, TEXT_AS_WRITTEN, TEXT_BARE } from "../../../kernel/layout.js";
import { booleanAt, doubleAt, integerAt, isNullAt } from "../../../runtime/scan/slots.js";
import type { ArrayType, DataType, MapType, StructType } from "../../../types/data-type.js";
import { innerTypes, isIntegral } from "../../../types/kinds.js";
import { isScalar, type ScalarType } from "../../boundary.js";
import type { Place } from "../../physical/place.js";
import { fieldPlace } from "./schema-checks.js";
import { copyOf, flagMembers, listedItems, type Site, slotOf, textOperand } from "./slot-operands.js";
import { variantOperand } from "./variant-operands.js";

/** The value of a `from_json` or a record, in a frame where the scan has vouched that everything fits. Nothing is read until asked. */
export function schemaOperand(site: Site, read: SchemaRead, type: DataType): Operand {
  if (type.kind === "string") return textOperand(site, read.keepsSourceText ? TEXT_AS_WRITTEN : 0);
  if (type.kind === "variant") return variantOperand(site);
  return isScalar(type) ? scalarOperand(site, read, type) : containerOperand(site, read, type);
}

function scalarOperand(site: Site, read: SchemaRead, type: ScalarType): Operand {
  const { scan, frame, place } = site;
  const { code } = scan;
  const at = (reader: (slot: number) => unknown): Code => js`${code.use(reader)}(${slotOf(site)})`;
  const isNull = (): Code => at(isNullAt);
  const copied = (flags: number): Copy => copyOf(site, () => flagMembers(flags, scan));
  if (type.kind === "void") return nullOperand(type, code);
  if (type.kind === "boolean") return { isNull, value: () => at(booleanAt), copy: copied(TEXT_BARE) };
  if (type.kind === "double") return { isNull, value: () => at(doubleAt), copy: copied(TEXT_AS_DOUBLE) };
  if (type.kind === "bigint") {
    const value = (): Code => compactOperand(code.define("number", at(integerAt))).value();
    return { isNull, value, compact: () => at(integerAt), copy: copied(TEXT_BARE) };
  }
  if (isIntegral(type)) return { isNull, value: () => at(integerAt), copy: copied(TEXT_BARE) };
  return { isNull, value: () => js`${scan.name}.converted(${frame} + ${scan.converted(place, read.converter(type))})` };
}

function containerOperand(site: Site, read: SchemaRead, type: ArrayType | MapType | StructType): Operand {
  const { scan, frame, place } = site;
  const { code } = scan;
  const under = (inner: Place, innerType: DataType, innerFrame = frame): Operand =>
    schemaOperand({ scan, frame: innerFrame, place: inner }, read, innerType);
  const common: Operand = {
    isDetached: true,
    isNull: () => js`${code.use(isNullAt)}(${slotOf(site)})`,
    value: () => emitBuilt(containerOperand(site, read, type), type, OWN_VALUES, code),
    handle: { code: frame, key: [place, read], reopen: (other) => containerOperand({ ...site, frame: other }, read, type) },
  };
  if (type.kind === "map")
    return {
      ...common,
      items: listedItems(site, "entries", (item) => [
        under(place.keys(), type.keyType, item),
        under(place.values(), type.valueType, item),
      ]),
    };

  if (type.kind === "array") {
    const elementIn = (item: Code): Operand => under(place.elements(), type.elementType, item);
    const element = elementIn(frame).copy;
    const members = (copy: Copy): [string, Code][] => [
      ["list", scan.list(place, "elements")],
      ["inner", describeCopies([[",", copy]])],
    ];
    return {
      ...common,
      items: listedItems(site, "elements", (item) => [elementIn(item)]),
      copy: element && copyOf(site, () => members(element), element.holdsStruct),
    };
  }

  // A field of a struct that is null or absent is absent itself.
  const field = (ordinal: number): Operand => {
    const inner = fieldPlace(scan, read, place, type, ordinal);
    return inner ? under(inner, type.fields[ordinal].dataType) : nullOperand(type.fields[ordinal].dataType, code);
  };
  const members = (): [string, Code][] => {
    const keys = lineKeys(type.fields.map(({ name }) => name));
    return [["inner", describeCopies(keys.map((key, ordinal) => [key, field(ordinal).copy as Copy]))]];
  };
  const isCopied = isCopiedWhole(type) && !(place === scan.root && read.corruptOrdinal >= 0);
  return { ...common, field, copy: isCopied ? copyOf(site, members, true) : undefined };
}

const copiedWhole = new WeakMap<DataType, boolean>();

/** Whether the kernel can write every part of a value. */
function isCopiedWhole(type: DataType): boolean {
  if (isScalar(type)) return isIntegral(type) || ["string", "boolean", "double"].includes(type.kind);
  const inner = innerTypes(type);
  if (!copiedWhole.has(type)) copiedWhole.set(type, type.kind !== "map" && inner.length > 0 && inner.every(isCopiedWhole));
  return copiedWhole.get(type) as boolean;
}

function nullOperand(type: DataType, code: Emitter): Operand {
  return plainOperand(js`null`, type, code, { constant: null });
}
