import { type Code, js, literal, member, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { instance } from "../../ir/instance.js";
import { intervalText } from "../../runtime/intervals/write.js";
import { decimalText } from "../../runtime/numbers/decimal.js";
import { variantJson } from "../../runtime/variant/json-text.js";
import { type ByteWriter, byteWriter, encoded } from "../../runtime/write/byte-writer.js";
import { base64Text, floatJson, quotedJson, withTextKeys } from "../../runtime/write/text.js";
import type { ArrayType, DataType, MapType, StructType } from "../../types/data-type.js";
import { type JsonStyle, type Punctuation, punctuation, writtenFields } from "./style.js";

/** How to take a struct or an array apart. A part is a scalar or a map as the backends hold it, or else has parts of its own. */
export interface Parts {
  /** Plain data that tells one way from another. */
  readonly key: unknown;
  field(struct: Code, ordinal: number): readonly [Code, Parts];
  element(array: Code, index: Code): readonly [Code, Parts];
}

export const INNER_PARTS: Parts = {
  key: null,
  field: (struct, ordinal) => [js`${struct}[${literal(ordinal)}]`, INNER_PARTS],
  element: (array, index) => [js`${array}[${index}]`, INNER_PARTS],
};

/** A `ByteWriter`, and the variable that holds the address of its next byte. */
export interface Output {
  readonly writer: Code;
  readonly at: Code;
}

function call({ writer, at }: Output, method: keyof ByteWriter, ...values: Code[]): Code {
  return js`${at} = ${member(writer, method)}(${at}, ${values})`;
}

/** Emits calls on a `ByteWriter` that write a value as JSON. The loops over the schema run here, at compile time. */
export class GeneratedWriter {
  readonly #code: Emitter;
  readonly #style: JsonStyle;

  constructor(code: Emitter, style: JsonStyle) {
    this.#code = code;
    this.#style = style;
  }

  /** A statement that writes constant text, encoded once. */
  put(output: Output, text: string): Code {
    return call(output, "put", this.#encoded(text));
  }

  /** A statement that writes `value`, which is a name and may be null. */
  write(output: Output, value: Code, type: DataType, parts = INNER_PARTS, depth = 0): Code {
    return statements`if (${value} === null) ${call(output, "null")}; else ${this.writePresent(output, value, type, parts, depth)};`;
  }

  writePresent(output: Output, value: Code, type: DataType, parts = INNER_PARTS, depth = 0): Code {
    const code = this.#code;
    switch (type.kind) {
      case "void":
        return call(output, "null");
      case "boolean":
        return call(output, "boolean", value);
      case "tinyint":
      case "smallint":
      case "int":
        return call(output, "integer", value);
      case "bigint":
        return call(output, "long", value);
      case "double":
        return call(output, "double", value);
      case "float":
        return call(output, "ascii", js`${code.use(floatJson)}(${value})`);
      case "decimal":
        return call(output, "ascii", js`${code.use(decimalText)}(${value}, ${literal(type.scale)})`);
      case "string":
        return this.#string(output, value);
      case "binary":
        return call(output, "string", js`${code.use(base64Text)}(${value})`);
      case "variant":
        return call(output, "json", js`${code.use(variantJson)}(${value}, ${code.constant(this.#style.zone)})`);
      case "date":
      case "timestamp":
      case "timestamp_ntz":
        return this.#string(output, js`${code.constant(this.#style[type.kind])}(${value})`);
      case "interval_day_time":
      case "interval_year_month":
      case "interval":
        return call(output, "string", js`${code.use(intervalText)}(${value}, ${code.constant(type)})`);
      case "array":
      case "map":
      case "struct":
        return js`${output.at} = ${this.#containerWriter(type, parts, depth)}(${output.writer}, ${output.at}, ${value})`;
    }
  }

  /** Emits the writing of a value that is not null, and returns its text. */
  text(value: Code, type: DataType, parts = INNER_PARTS): Code {
    // Every call can share one writer, since its value is computed before it begins to write.
    const writer = this.#code.constant(instance("writer", byteWriter));
    const at = this.#code.declare("at", js`${writer}.clear()`);
    this.#code.add(this.writePresent({ writer, at }, value, type, parts));
    return js`${writer}.text(${at})`;
  }

  #string(output: Output, text: Code): Code {
    return this.#style.asciiOnly
      ? call(output, "ascii", js`${this.#code.use(quotedJson)}(${text}, true)`)
      : call(output, "string", text);
  }

  #encoded(text: string): Code {
    return this.#code.constant(instance(text.includes('"') ? "key" : "mark", encoded, text));
  }

  #containerWriter(type: ArrayType | MapType | StructType, parts: Parts, depth: number): Code {
    const code = this.#code;
    const marks = punctuation(type.kind === "array" ? "array" : "object", this.#style, depth);
    const prefix = { array: "writeArray", map: "writeMap", struct: "writeStruct" }[type.kind];
    return code.helper(prefix, [type, this.#style, marks, parts.key], ["output", "at", type.kind], (writer, at, value) => {
      const output = { writer, at };
      const start = code.define("start", js`${writer}.offsetOf(${at})`);
      if (type.kind === "array") this.#elements(output, value, type, parts, marks, depth);
      else if (type.kind === "map") this.#entries(output, value, type, marks, depth + 1);
      else this.#fields(output, value, type, parts, marks, depth + 1);
      const opening = literal(marks.empty.charCodeAt(0));
      return js`${writer}.close(${at}, ${start}, ${opening}, ${this.#encoded(marks.closing)}, ${this.#encoded(marks.empty)})`;
    });
  }

  #elements(output: Output, array: Code, type: ArrayType, parts: Parts, marks: Punctuation, depth: number): void {
    const [element, inner] = parts.element(array, js`index`);
    this.#code.add(statements`for (let index = 0; index < ${array}.length; index++) {
      const element = ${element};
      ${this.put(output, marks.before)};
      ${this.write(output, js`element`, type.elementType, inner, depth)};
    }`);
  }

  #entries(output: Output, map: Code, type: MapType, marks: Punctuation, depth: number): void {
    const code = this.#code;
    const { sortKeys } = this.#style;
    const isReady = type.keyType.kind === "string" && !sortKeys;
    const ready = isReady
      ? map
      : js`${code.use(withTextKeys)}(${map}, ${code.constant(type.keyType, "keyType")}, ${literal(sortKeys)})`;
    code.add(statements`const { keys, values } = ${ready};
    for (let index = 0; index < keys.length; index++) {
      const item = values[index];
      ${this.put(output, marks.before)};
      ${this.#string(output, js`keys[index]`)};
      ${this.put(output, marks.colon)};
      ${this.write(output, js`item`, type.valueType, INNER_PARTS, depth)};
    }`);
  }

  #fields(output: Output, struct: Code, type: StructType, parts: Parts, marks: Punctuation, depth: number): void {
    for (const { ordinal, dataType, key } of writtenFields(type, this.#style, marks)) {
      const [value, inner] = parts.field(struct, ordinal);
      const field = this.#code.define("field", value);
      this.#code.add(
        this.#style.ignoreNullFields
          ? statements`if (${field} !== null) { ${this.put(output, key)}; ${this.writePresent(output, field, dataType, inner, depth)}; }`
          : statements`${this.put(output, key)}; ${this.write(output, field, dataType, inner, depth)};`,
      );
    }
  }
}
