import { type Code, js, statements } from "../../../../codegen/index.js";
import type { SchemaRead } from "../../../ir/json-read.js";
import { TEXT_AS_WRITTEN } from "../../../kernel/layout.js";
import type { ArrayType, DataType, MapType, StructType } from "../../../types/data-type.js";
import { isScalar, type ScalarType } from "../../boundary.js";
import type { Place } from "../../physical/place.js";
import { cellOf, type ScanBuilder } from "./scan-builder.js";

/** What a decoder builds: the backends' own values, or straight away those that JavaScript gets. */
export interface ValueForm {
  /** Plain data that tells forms apart. */
  readonly key: unknown;
  scalar(value: Code, type: ScalarType): Code;
  struct(fields: readonly Code[], type: StructType): Code;
  map(keys: Code, values: Code): Code;
}

const INNER_FORM: ValueForm = {
  key: "inner",
  scalar: (value) => value,
  struct: (fields) => js`[${fields}]`,
  map: (keys, values) => js`{ keys: ${keys}, values: ${values} }`,
};

const INTEGER_BITS: Readonly<Record<string, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export function stringFlags({ keepsSourceText }: SchemaRead): number {
  return keepsSourceText ? TEXT_AS_WRITTEN : 0;
}

/** Emits the decoder for one `from_json` schema, over frames in which the scan has vouched that every value fits. */
export class SchemaDecoder {
  readonly #scan: ScanBuilder;
  readonly #read: SchemaRead;
  readonly #form: ValueForm;

  constructor(scan: ScanBuilder, read: SchemaRead, schema: DataType, form: ValueForm = INNER_FORM) {
    this.#scan = scan;
    this.#read = read;
    this.#form = form;
    if (!scan.checked.has(read)) this.#check(scan.root, schema);
    scan.checked.add(read);
  }

  /** The place of a struct's field, or nothing for the corrupt-record field, which is null in a row that fits. */
  fieldPlace(struct: Place, type: StructType, ordinal: number): Place | undefined {
    return struct === this.#scan.root && ordinal === this.#read.corruptOrdinal
      ? undefined
      : struct.child(type.fields[ordinal].name);
  }

  /** The value at a place, or only what `fields` takes from it. */
  decode(frame: Code, place: Place | undefined, type: DataType, fields: readonly number[] = []): Code {
    if (!place) return js`null`;
    if (type.kind === "struct" && fields.length > 0) {
      const [ordinal, ...rest] = fields;
      // A field of a struct that is null or absent is absent itself.
      return this.decode(frame, this.fieldPlace(place, type, ordinal), type.fields[ordinal].dataType, rest);
    }
    if (isScalar(type)) return this.#form.scalar(this.#scalar(frame, place, type), type);

    const { code, name: scanner } = this.#scan;
    const prefix = { struct: "decodeStruct", array: "decodeArray", map: "decodeMap" }[type.kind];
    const decoder = code.helper(prefix, [place, this.#read, fields, this.#form.key], ["frame"], (own) => {
      const slot = cellOf(own, place.slot);
      code.add(
        statements`if (!${type.kind === "array" ? js`${scanner}.isArray(${slot})` : js`${scanner}.isObject(${slot})`}) return null;`,
      );
      if (type.kind === "struct") return this.#struct(own, place, type);
      return type.kind === "array" ? this.#array(own, place, type, fields) : this.#map(own, place, type);
    });
    return js`${decoder}(${frame})`;
  }

  /** A field that the query does not use can still be the one that makes a row malformed. */
  #check(place: Place, type: DataType): void {
    switch (type.kind) {
      case "struct":
        place.expect("object");
        type.fields.forEach(({ dataType }, ordinal) => {
          // Any value is a STRING.
          const field = dataType.kind === "string" ? undefined : this.fieldPlace(place, type, ordinal);
          if (field) this.#check(field, dataType);
        });
        return;
      case "array":
        place.expect("array");
        if (type.elementType.kind !== "string") this.#check(place.list("elements").item, type.elementType);
        return;
      case "map":
        place.expect("object");
        if (type.valueType.kind !== "string") this.#check(place.list("entries").item, type.valueType);
        return;
      case "void":
      case "boolean":
      case "double":
        place.expect(({ void: "null", boolean: "boolean", double: "number" } as const)[type.kind]);
        return;
      default:
        place.expect(type.kind in INTEGER_BITS ? "integer" : "scalar");
        this.#fallibleCapture(place, type);
    }
  }

  #fallibleCapture(place: Place, type: ScalarType): number {
    if (type.kind in INTEGER_BITS) return place.capture("integer", INTEGER_BITS[type.kind]);
    return place.capture("converted", this.#scan.converterIndex(this.#read.converter(type)));
  }

  #scalar(frame: Code, place: Place, type: ScalarType): Code {
    const scanner = this.#scan.name;
    const slot = cellOf(frame, place.slot);
    switch (type.kind) {
      case "void":
        return js`null`;
      case "boolean":
        return js`${scanner}.boolean(${slot})`;
      case "string":
        return js`${scanner}.string(${cellOf(frame, place.capture("text", stringFlags(this.#read)))})`;
      case "double":
        return js`${scanner}.double(${slot}, ${cellOf(frame, place.capture("double"))})`;
      default: {
        const capture = cellOf(frame, this.#fallibleCapture(place, type));
        if (type.kind === "bigint") return js`${scanner}.long(${slot}, ${capture})`;
        return type.kind in INTEGER_BITS ? js`${scanner}.integer(${slot}, ${capture})` : js`${scanner}.converted(${capture})`;
      }
    }
  }

  #struct(frame: Code, place: Place, type: StructType): Code {
    const field = (dataType: DataType, ordinal: number): Code =>
      this.#scan.code.define("field", this.decode(frame, this.fieldPlace(place, type, ordinal), dataType));
    return this.#form.struct(
      type.fields.map(({ dataType }, ordinal) => field(dataType, ordinal)),
      type,
    );
  }

  #array(frame: Code, place: Place, type: ArrayType, fields: readonly number[]): Code {
    const { at, item } = place.list("elements");
    return collect(this.#scan, "array", cellOf(frame, at), (itemFrame) => this.decode(itemFrame, item, type.elementType, fields));
  }

  #map(frame: Code, place: Place, type: MapType): Code {
    const { at, item } = place.list("entries");
    const values = collect(this.#scan, "values", cellOf(frame, at), (itemFrame) => this.decode(itemFrame, item, type.valueType));
    return this.#form.map(collectKeys(this.#scan, cellOf(frame, at)), values);
  }
}

/** Emits a loop that makes an array with one value for each item of a list. */
function collect({ code, name: scanner }: ScanBuilder, prefix: string, list: Code, valueAt: (item: Code) => Code): Code {
  const array = code.define(prefix, js`new Array(${scanner}.size(${list}))`);
  const [item, position] = [code.fresh("item"), code.fresh("position")];
  const body = code.block(() => code.add(js`${array}[${position}++] = ${valueAt(item)}`));
  code.add(
    statements`for (let ${item} = ${scanner}.first(${list}), ${position} = 0; ${item} !== 0; ${item} = ${scanner}.next(${item})) { ${body}; }`,
  );
  return array;
}

export function collectKeys(scan: ScanBuilder, list: Code): Code {
  return collect(scan, "keys", list, (item) => js`${scan.name}.key(${item})`);
}
