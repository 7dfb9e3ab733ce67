import { type Code, js } from "../../codegen/index.js";
import type { ScalarKind } from "../types/by-kind.js";
import type { DataType, MapType, StructField, StructType, TypeOfKind } from "../types/data-type.js";
import { innerTypes } from "../types/kinds.js";
import type { Emitter } from "./emitter.js";
import { fieldOf, itemsOf, outlined } from "./forms.js";
import { unlessAnyNull } from "./null-guard.js";
import type { Operand } from "./operand.js";
import { collected } from "./walks.js";

/** One way of building JavaScript values out of operands: as the backends hold them, or as a caller gets them. */
export interface Building {
  /** Plain data that tells one way from another. */
  readonly key: unknown;
  scalar(operand: Operand, type: TypeOfKind<ScalarKind>, code: Emitter): Code;
  struct(fields: readonly Code[], type: StructType): Code;
  map(keys: Code, values: Code, type: MapType, code: Emitter): Code;
}

export const OWN_VALUES: Building = {
  key: "own",
  scalar: (operand, _, code) => code.materialise(operand),
  struct: (fields) => js`[${fields}]`,
  map: (keys, values) => js`{ keys: ${keys}, values: ${values} }`,
};

const PREFIXES = { struct: "buildStruct", array: "buildArray", map: "buildMap" };

export function emitBuilt(whole: Operand, type: DataType, building: Building, code: Emitter): Code {
  if (type.kind !== "struct" && type.kind !== "array" && type.kind !== "map") return building.scalar(whole, type, code);
  return outlined(
    whole,
    code,
    { prefix: PREFIXES[type.kind], key: [type, building.key] },
    (operand) =>
      unlessAnyNull([operand], code, ([present]) => {
        if (type.kind === "struct") {
          const field = ({ dataType }: StructField, ordinal: number): Code =>
            code.name("field", emitBuilt(fieldOf(present, type, ordinal, code), dataType, building, code));
          return building.struct(type.fields.map(field), type);
        }
        const items = itemsOf(present, type, code);
        const [first, second] = innerTypes(type).map((inner, which) =>
          collected(items, code, (item) => emitBuilt(item[which], inner, building, code)),
        );
        return type.kind === "array" ? first : building.map(first, second, type, code);
      }) as Code,
  );
}
