/** JavaScript values and names, as syntax. */

import { invalidColumnName, notLiteral, notText } from "../../errors/builder.js";
import { BinaryType, BooleanType, type DataType, DoubleType, LongType, NullType, TimestampType } from "../../types/data-type.js";
import { parseTypeOrSchema } from "../ddl.js";
import { checkTypeSize } from "../limits.js";
import { literalSyntax, numberLiteral, stringSyntax } from "../sql/literals.js";
import type { ExpressionSyntax } from "../tree.js";

export type Literal = null | boolean | string | number | bigint | Date | Uint8Array | readonly Literal[];

const NAME_PART = /`((?:[^`]|``)*)`(?:\.(?!$)|$)|([^.`]+)(?:\.(?!$)|$)/y;

/** As in PySpark, a whole number is an `INT` or a `BIGINT`, and any other a `DOUBLE`. */
export function valueSyntax(value: Literal): ExpressionSyntax {
  if (value === null) return literalSyntax(null, NullType());
  if (typeof value === "string") return stringSyntax(value);
  if (typeof value === "boolean") return literalSyntax(value, BooleanType());
  if (typeof value === "number") {
    return Number.isSafeInteger(value) && !Object.is(value, -0)
      ? numberLiteral(String(value))
      : literalSyntax(value, DoubleType());
  }
  if (typeof value === "bigint")
    return BigInt.asIntN(64, value) === value ? literalSyntax(value, LongType()) : numberLiteral(String(value));
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return literalSyntax(BigInt(value.getTime()) * 1000n, TimestampType());
  if (value instanceof Uint8Array) return literalSyntax(new Uint8Array(value), BinaryType());
  if (Array.isArray(value)) return { kind: "call", name: "array", args: value.map(valueSyntax) };
  throw notLiteral(value);
}

/** `a`, `s.a`, `*` or `s.*`. Only dots and backticks are special, so `first name` needs no quotes. */
export function nameSyntax(path: string): ExpressionSyntax {
  if (checkedText("a column's name", path) === "*") return { kind: "star", target: [], except: [] };
  return path.endsWith(".*")
    ? { kind: "star", target: partsOf(path.slice(0, -2)), except: [] }
    : { kind: "name", parts: partsOf(path) };
}

function partsOf(path: string): string[] {
  const parts: string[] = [];
  NAME_PART.lastIndex = 0;
  do {
    const match = NAME_PART.exec(path);
    if (!match) throw invalidColumnName(path);
    parts.push(match[2] ?? match[1].replaceAll("``", "`"));
  } while (NAME_PART.lastIndex < path.length);
  return parts;
}

export function checkedText(what: string, text: string): string {
  if (typeof text !== "string") throw notText(what, text);
  return text;
}

export function typeOf(type: DataType | string): DataType {
  if (typeof type === "string") return parseTypeOrSchema(type, "lenient");
  checkTypeSize(type);
  return type;
}
