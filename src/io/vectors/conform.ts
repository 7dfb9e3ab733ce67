import type { Column } from "../../compiler/query.js";
import { type QueryError, quoted } from "../../errors/query-error.js";
import { type CompileOptions, compile, type Query } from "../../index.js";
import { valuesOf } from "../../runtime/vectors/to-values.js";
import { isPresentAt, makeVector, type Vector } from "../../runtime/vectors/vector.js";
import { typeSql } from "../../syntax/ddl.js";
import { catalogString, type DataType, reviveType, StructField, StructType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import { callersValue } from "./callers-values.js";
import { ABSENT, gather, nulls, slice } from "./rearrange.js";

/** Hears of a value that does not fit its new type, by its index. */
type OnMisfit = (index: number, describe: () => string) => void;

/** The position of the field of that name, or else of the one that differs only in letter case and is no other's exact match. */
export function matchField(fields: readonly { name: string }[], wanted: string, others: readonly { name: string }[]): number {
  const exact = fields.findIndex(({ name }) => name === wanted);
  const isLoose = ({ name }: { name: string }): boolean =>
    name.toLowerCase() === wanted.toLowerCase() && !others.some((other) => other.name === name);
  return exact >= 0 ? exact : fields.findIndex(isLoose);
}

/** Gives a stored column the type that the query takes. Fields of structs go by name, and other values by Spark's cast. */
export class Conformer {
  readonly #options: CompileOptions;
  readonly #casts = new Map<string, Query>();

  constructor({ dialect, backend, timeZone, ansi }: CompileOptions) {
    this.#options = { dialect, backend, timeZone, ansi };
  }

  /** A value that does not fit is null, and its row gets a fault. */
  conform(vector: Vector, from: DataType, { name, type }: Column, faults: Map<number, string>): Vector {
    return this.#convert(vector, from, type, (row, describe) => {
      if (!faults.has(row))
        faults.set(row, `${quoted(describe())} in column ${quoted(name)} does not fit ${catalogString(type)}`);
    });
  }

  #convert(vector: Vector, from: DataType, to: DataType, onMisfit: OnMisfit): Vector {
    if (catalogString(from) === catalogString(to)) return vector;
    if (from.kind === "void") return nulls(to, vector.length);
    if (from.kind === "struct" && to.kind === "struct") {
      const children = to.fields.map(({ name, dataType }) => {
        const position = matchField(from.fields, name, to.fields);
        if (position < 0) return nulls(dataType, vector.length);
        return this.#convert(vector.children[position], from.fields[position].dataType, dataType, onMisfit);
      });
      return makeVector(vector, { children });
    }
    const [inner, wanted] = [innerTypes(from), innerTypes(to)];
    // A key may not become null, so a change to its type is left to the cast.
    const keepsKeys = from.kind === "map" && to.kind === "map" && catalogString(inner[0]) === catalogString(wanted[0]);
    if (!keepsKeys && !(from.kind === "array" && to.kind === "array")) return this.#cast(vector, from, to, onMisfit);
    const { offsets } = vector;
    const inList: OnMisfit = (index, describe) => onMisfit(offsets.findIndex((offset) => offset > index) - 1, describe);
    const children = vector.children.map((child, side) => this.#convert(child, inner[side], wanted[side], inList));
    return makeVector(vector, { offsets, children });
  }

  /** Text becomes a nested type by `from_json`. */
  #cast(vector: Vector, from: DataType, to: DataType, onMisfit: OnMisfit): Vector {
    const isJson = from.kind === "string" && (innerTypes(to).length > 0 || to.kind === "variant");
    const failed = new Set<number>();
    const query = this.#query(from, to, isJson).bind({}, { onRowError: ({ row }: QueryError) => failed.add(Number(row) - 1) });
    const { v: kept } = query.open("vectors", "vectors").push({ vectors: [vector], length: vector.length });
    let next = 0;
    const places = (): Int32Array =>
      Int32Array.from({ length: vector.length }, (_, index) => (failed.has(index) ? ABSENT : next++));
    const converted = failed.size === 0 ? kept : gather(to, kept, places());
    for (let index = 0; converted.nullCount > vector.nullCount && index < vector.length; index++) {
      if (isPresentAt(converted.validity, index) || !isPresentAt(vector.validity, index)) continue;
      const original = (): string => String(callersValue(from, "")(valuesOf(from, slice(from, vector, index, index + 1))[0]));
      if (!(isJson && original() === "null")) onMisfit(index, original);
    }
    return converted;
  }

  #query(from: DataType, to: DataType, isJson: boolean): Query {
    const type = typeSql(to);
    const parse =
      to.kind === "variant" ? "parse_json(v)" : `from_json(v, '${type.replace(/['\\]/g, "\\$&")}', map('mode', 'FAILFAST'))`;
    const sql = `${isJson ? parse : `try_cast(v AS ${type})`} AS v`;
    const key = `${typeSql(from)} ${sql}`;
    const query =
      this.#casts.get(key) ?? compile(sql, { ...this.#options, schema: StructType([StructField("v", reviveType(from))]) });
    this.#casts.set(key, query);
    return query;
  }
}
