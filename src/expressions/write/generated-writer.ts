import { type Code, js, literal, negated, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { fieldOf, itemsOf, outlined, plainOperand, presentOf, returnedSpan, spanOperand } from "../../ir/forms.js";
import { instance } from "../../ir/instance.js";
import { readScalar } from "../../ir/null-guard.js";
import type { Copy, Operand } from "../../ir/operand.js";
import { describeCopies } from "../../ir/walks.js";
import { byteWriter, encoded } from "../../runtime/write/byte-writer.js";
import { withTextKeys } from "../../runtime/write/text.js";
import { type ArrayType, type DataType, MapType, StringType, type StructType } from "../../types/data-type.js";
import { type Output, writerCall, writeScalar } from "./scalar-writers.js";
import { type JsonStyle, type Punctuation, punctuation, type WrittenField, writtenFields } from "./style.js";

/** A value, and all that is written before it. */
export interface Entry {
  readonly key: string;
  readonly operand: Operand;
  readonly type: DataType;
}

const PREFIXES = { array: "writeArray", map: "writeMap", struct: "writeStruct" };

/** Emits calls on a `ByteWriter` that write operands as JSON. The loops over the schema run here, at compile time. */
export class GeneratedWriter {
  readonly #code: Emitter;
  readonly #style: JsonStyle;

  constructor(code: Emitter, style: JsonStyle) {
    this.#code = code;
    this.#style = style;
  }

  /** Writes constant text, encoded once. */
  put(output: Output, text: string): void {
    if (text !== "") this.#code.add(writerCall(output, "put", this.#encoded(text)));
  }

  /** Writes each entry, null or not. Neighbours that lie in one frame of a scan take one call into the kernel. */
  writeAll(output: Output, entries: readonly Entry[], depth = 0): void {
    const copies = entries.map(({ operand }) => this.#copyOf(operand));
    for (let start = 0, end = 1; start < entries.length; start = end++) {
      const first = copies[start];
      if (first) {
        while (copies[end]?.frame === first.frame) end++;
        this.#copy(output, entries.slice(start, end));
        continue;
      }
      const { key, operand, type } = entries[start];
      this.put(output, key);
      this.#unlessNull(operand, type, (present) => this.#writePresent(output, present, type, depth), writerCall(output, "null"));
    }
  }

  /** Emits the writing of an operand that is not null, and gives its text. */
  text(operand: Operand, type: DataType): Operand {
    const code = this.#code;
    // Every call can share one writer, since nothing that runs while it writes is another `to_json`.
    const writer = code.constant(instance("writer", byteWriter));
    const at = code.declare("at", js`${writer}.clear()`);
    this.#writePresent({ writer, at }, operand, type, 0);
    if (code.forms === "spans") return spanOperand(returnedSpan(js`${writer}.toSpan(${at})`, code), code, false);
    return plainOperand(code.define("text", js`${writer}.text(${at})`), StringType(), code, {
      nullable: false,
      isDetached: true,
    });
  }

  #unlessNull(given: Operand, type: DataType, write: (present: Operand) => void, otherwise?: Code): void {
    const code = this.#code;
    const operand = this.#copyOf(given) ? given : readScalar(given, type, code);
    const isNull = operand.isNull();
    if (!isNull) {
      write(operand);
      return;
    }
    const body = code.block(() => write(presentOf(operand)));
    code.add(
      otherwise ? statements`if (${isNull}) ${otherwise}; else { ${body}; }` : statements`if (${negated(isNull)}) { ${body}; }`,
    );
  }

  #writePresent(output: Output, operand: Operand, type: DataType, depth: number): void {
    const code = this.#code;
    if (this.#copyOf(operand)) this.#copy(output, [{ key: "", operand, type }]);
    else if (type.kind === "array" || type.kind === "map" || type.kind === "struct")
      this.#container(output, operand, type, depth);
    else code.add(writeScalar(operand, type, { code, output, style: this.#style }));
  }

  /** The kernel writes only the plainest style. */
  #copyOf({ copy }: Operand): Copy | undefined {
    const { pretty, asciiOnly, sortKeys, ignoreNullFields } = this.#style;
    return pretty || asciiOnly || (copy?.holdsStruct && (sortKeys || ignoreNullFields)) ? undefined : copy;
  }

  #copy({ writer, at }: Output, entries: readonly Entry[]): void {
    const columns = entries.map(({ key, operand }) => [key, operand.copy as Copy] as const);
    const [[, first]] = columns;
    this.#code.add(js`${at} = ${first.declare(describeCopies(columns))}.write(${writer}, ${at}, ${first.frame})`);
  }

  #encoded(text: string): Code {
    return this.#code.constant(instance(text.includes('"') ? "key" : "mark", encoded, text));
  }

  #container(outer: Output, whole: Operand, type: ArrayType | MapType | StructType, depth: number): void {
    const code = this.#code;
    const marks = punctuation(type.kind === "array" ? "array" : "object", this.#style, depth);
    const helper = {
      prefix: PREFIXES[type.kind],
      key: [type, this.#style, marks],
      shared: { output: outer.writer, at: outer.at },
    };
    const end = outlined(whole, code, helper, (operand, writer, at) => {
      const output = { writer, at };
      const start = code.define("offset", js`${writer}.offsetOf(${at})`);
      if (type.kind === "struct") this.#fields(output, operand, type, marks, depth + 1);
      else if (type.kind === "map") this.#entries(output, operand, type, marks, depth + 1);
      else
        itemsOf(operand, type, code).each(([element]) =>
          this.writeAll(output, [{ key: marks.before, operand: element, type: type.elementType }], depth),
        );
      const opening = literal(marks.empty.charCodeAt(0));
      return js`${writer}.close(${at}, ${start}, ${opening}, ${this.#encoded(marks.closing)}, ${this.#encoded(marks.empty)})`;
    });
    code.add(js`${outer.at} = ${end}`);
  }

  #entries(output: Output, map: Operand, type: MapType, marks: Punctuation, depth: number): void {
    const code = this.#code;
    const { sortKeys } = this.#style;
    const textKeyed = MapType(StringType(), type.valueType);
    const rekey = (): Code =>
      js`${code.use(withTextKeys)}(${code.materialise(map)}, ${code.constant(type.keyType, "keyType")}, ${literal(sortKeys)})`;
    const isReady = type.keyType.kind === "string" && !sortKeys;
    const ready = isReady ? map : plainOperand(code.define("map", rekey()), textKeyed, code, { nullable: false });
    itemsOf(ready, textKeyed, code).each(([key, value]) => {
      const entries = [
        { key: marks.before, operand: presentOf(key), type: textKeyed.keyType },
        { key: marks.colon, operand: value, type: type.valueType },
      ];
      this.writeAll(output, entries, depth);
    });
  }

  #fields(output: Output, struct: Operand, type: StructType, marks: Punctuation, depth: number): void {
    const entryOf = ({ ordinal, dataType, key }: WrittenField): Entry => ({
      key,
      operand: fieldOf(struct, type, ordinal, this.#code),
      type: dataType,
    });
    const fields = writtenFields(type, this.#style, marks);
    if (!this.#style.ignoreNullFields) {
      this.writeAll(output, fields.map(entryOf), depth);
      return;
    }
    for (const field of fields) {
      const entry = entryOf(field);
      this.#unlessNull(entry.operand, entry.type, (operand) => {
        if (this.#copyOf(operand)) this.#copy(output, [{ ...entry, operand }]);
        else {
          this.put(output, entry.key);
          this.#writePresent(output, operand, entry.type, depth);
        }
      });
    }
  }
}
