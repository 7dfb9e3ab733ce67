/** Casts of arrays, maps and structs, put together from the casts of their items. */

import { js, literal } from "../../../codegen/index.js";
import { arrayToString, mapToString, structToString } from "../../runtime/casts/to-text.js";
import type { DataType } from "../../types/data-type.js";
import { innerTypes, isAtomic } from "../../types/kinds.js";
import type { MapValue, Value } from "../../types/value.js";
import { type Conversion, calling, inline, pipe, unchanged, unlessNull } from "./conversion.js";
import { type CastOptions, scalarCast } from "./scalar-casts.js";
import { nestedVariantText } from "./variant-casts.js";

/** The conversion for any pair of types that Spark allows. */
export function castConversion(from: DataType, to: DataType, options: CastOptions): Conversion {
  if (from.kind === "void") return unchanged;
  if (isAtomic(from) || to.kind === "variant") return scalarCast(from, to, options);
  const targets = innerTypes(to);
  const items = innerTypes(from).map((type, index) => {
    if (type.kind === "variant" && to.kind === "string") return unlessNull(nestedVariantText());
    // A map's key cannot be null, so even try_cast fails on one that does not fit.
    const mustSucceed = from.kind === "map" && index === 0 && options.mode === "try";
    return unlessNull(castConversion(type, targets[index] ?? to, mustSucceed ? { ...options, mode: "ansi" } : options));
  });
  const [convertItems, print] =
    from.kind === "array"
      ? [eachElement, arrayToString]
      : from.kind === "map"
        ? [eachEntry, mapToString]
        : [eachField, structToString];
  const converted = items.every((item) => item === unchanged) ? unchanged : convertItems(items);
  return to.kind === "string" ? pipe(converted, calling(print)) : converted;
}

function eachElement([element]: Conversion[]): Conversion {
  if (element === unchanged) return unchanged;
  return inline<Value[]>(
    (array) => array.map(element.run),
    (array, code) => {
      const item = code.fresh("item");
      return js`${array}.map((${item}) => ${element.emit(item, code)})`;
    },
  );
}

// As in Spark, keys that the cast makes equal all stay.
function eachEntry([key, value]: Conversion[]): Conversion {
  const keys = eachElement([key]);
  const values = eachElement([value]);
  return inline<MapValue>(
    (map) => ({ keys: keys.run(map.keys) as Value[], values: values.run(map.values) as Value[] }),
    (map, code) => js`{ keys: ${keys.emit(js`${map}.keys`, code)}, values: ${values.emit(js`${map}.values`, code)} }`,
  );
}

function eachField(fields: Conversion[]): Conversion {
  return inline<Value[]>(
    (struct) => fields.map((field, index) => field.run(struct[index])),
    (struct, code) => js`[${fields.map((field, index) => field.emit(js`${struct}[${literal(index)}]`, code))}]`,
  );
}
