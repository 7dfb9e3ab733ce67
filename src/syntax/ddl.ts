import { QueryError } from "../errors/query-error.js";
import { emptySchema, inSchema, schemaNotStruct } from "../errors/schema.js";
import { BINARY_COLLATION, catalogString, type DataType, type StructField, type StructType } from "../types/data-type.js";
import { quoteName } from "../types/spelling.js";
import { isIntervalField } from "./interval-type.js";
import { parseJsonSchema } from "./json-schema.js";
import { checkTypeSize } from "./limits.js";
import { Tokens } from "./tokens.js";
import { parseFields, parseType, type Strictness } from "./type-parser.js";

const KEPT_CODES = [
  "UNSUPPORTED_FEATURE",
  "LIMIT_EXCEEDED",
  "UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING",
  "UNCLOSED_BRACKETED_COMMENT",
];

/** The columns of an input: `id INT, name STRING`, or a struct in any form that `parseTypeOrSchema` takes. */
export function parseSchema(ddl: string): StructType {
  const type = parseTypeOrSchema(ddl, "lenient");
  if (type.kind !== "struct") throw schemaNotStruct(type);
  return type;
}

/** What `from_json` takes: a list of columns, one type, or Spark's JSON form of a type. */
export function parseTypeOrSchema(text: string, strictness: Strictness = "strict"): DataType {
  if (text.trim() === "") throw emptySchema();
  let isOneType = false;
  try {
    let type: DataType;
    if (/^\s*[{"]/.test(text)) type = parseJsonSchema(text, strictness);
    else {
      const tokens = new Tokens(text);
      isOneType = !startsWithColumn(tokens);
      type = isOneType ? parseType(tokens, strictness) : parseFields(tokens, strictness);
      tokens.expectEnd(isOneType ? "the end" : '"," or the end');
    }
    checkTypeSize(type);
    return type;
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    // Spark tries the text as one type first, and reports that failure even when the text is in another form.
    throw inSchema(error, text, isOneType || KEPT_CODES.includes(error.code) ? error.code : "PARSE_SYNTAX_ERROR");
  }
}

function startsWithColumn(tokens: Tokens): boolean {
  const continuesType = tokens.at("STRING", "COLLATE") || tokens.at("TIMESTAMP", "WITH") || tokens.at("TIMESTAMP", "WITHOUT");
  const { kind, key } = tokens.peek(1);
  if (tokens.at("INTERVAL") && isIntervalField(key)) return false;
  return !continuesType && kind !== "end" && key !== "<" && key !== "<>" && key !== "(";
}

/** The text that `parseSchema` reads back. */
export function toDdl(schema: StructType): string {
  if (schema.fields.length === 0) return typeSql(schema);
  return schema.fields.map((field) => fieldSql(field, " ")).join(", ");
}

/** Spark's `DataType.sql`, such as `ARRAY<STRUCT<a: INT>>`. */
export function typeSql(type: DataType): string {
  switch (type.kind) {
    case "string":
      return type.collation === BINARY_COLLATION ? "STRING" : `STRING COLLATE ${type.collation}`;
    case "array":
      return `ARRAY<${typeSql(type.elementType)}>`;
    case "map":
      return `MAP<${typeSql(type.keyType)}, ${typeSql(type.valueType)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((field) => fieldSql(field, ": ")).join(", ")}>`;
    default:
      return catalogString(type).toUpperCase();
  }
}

function fieldSql({ name, dataType, nullable }: StructField, separator: string): string {
  return `${quoteName(name)}${separator}${typeSql(dataType)}${nullable ? "" : " NOT NULL"}`;
}
