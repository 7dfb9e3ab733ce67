import {
  charTypeInSchema,
  incompleteType,
  missingTypeSize,
  precisionTooLarge,
  refusedType,
  scaleTooLarge,
  unknownType,
} from "../errors/schema.js";
import {
  ArrayType,
  BinaryType,
  BooleanType,
  ByteType,
  type DataType,
  DateType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  MAX_DECIMAL_PRECISION,
  MapType,
  NullType,
  ShortType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
  TimestampType,
  VariantType,
} from "../types/data-type.js";
import { collationName } from "./collation.js";
import { parseIntervalType } from "./interval-type.js";
import type { Tokens } from "./tokens.js";

/** `from_json` is strict. Elsewhere `CHAR(n)` and `VARCHAR(n)` are `STRING`, and a column's name may end with a colon. */
export type Strictness = "strict" | "lenient";

const PLAIN_TYPES = new Map<string, () => DataType>(
  Object.entries({
    STRING: StringType,
    BOOLEAN: BooleanType,
    TINYINT: ByteType,
    BYTE: ByteType,
    SMALLINT: ShortType,
    SHORT: ShortType,
    INT: IntegerType,
    INTEGER: IntegerType,
    BIGINT: LongType,
    LONG: LongType,
    FLOAT: FloatType,
    REAL: FloatType,
    DOUBLE: DoubleType,
    DATE: DateType,
    TIMESTAMP: TimestampType,
    TIMESTAMP_LTZ: TimestampType,
    TIMESTAMP_NTZ: TimestampNTZType,
    BINARY: BinaryType,
    VARIANT: VariantType,
    VOID: NullType,
  }),
);
const DECIMALS = ["DECIMAL", "DEC", "NUMERIC"];
const CHARS = ["CHAR", "CHARACTER", "VARCHAR"];
const REFUSED = ["TIME", "GEOMETRY", "GEOGRAPHY"];

export function parseType(tokens: Tokens, strictness: Strictness): DataType {
  return tokens.nested(() => tokens.placing(() => parseContainer(tokens, strictness) ?? parseScalar(tokens, strictness)));
}

/** `a INT, b STRING NOT NULL COMMENT 'text'`. */
export function parseFields(tokens: Tokens, strictness: Strictness, takesColon = strictness === "lenient"): StructType {
  return StructType(tokens.list(() => parseField(tokens, strictness, takesColon)));
}

/** The name after `COLLATE`, as written. */
export function parseCollation(tokens: Tokens): string {
  tokens.accept("SYSTEM", ".", "BUILTIN", ".");
  return tokens.list(() => tokens.name("a collation"), ".").join(".");
}

export function checkedDecimalType(precision: number, scale: number): DecimalType {
  if (scale > precision) throw scaleTooLarge(precision, scale);
  if (precision > MAX_DECIMAL_PRECISION) throw precisionTooLarge(precision);
  return DecimalType(precision, scale);
}

function parseField(tokens: Tokens, strictness: Strictness, takesColon: boolean): StructField {
  const name = tokens.newName("a field's name");
  if (tokens.at(":") && !takesColon) throw tokens.unexpected("a type", "a colon follows a name only inside STRUCT<…>");
  tokens.accept(":");
  const type = parseType(tokens, strictness);
  const nullable = !tokens.accept("NOT", "NULL");
  if (tokens.accept("COMMENT")) tokens.string();
  return StructField(name, type, nullable);
}

function parseContainer(tokens: Tokens, strictness: Strictness): DataType | undefined {
  if (tokens.accept("STRUCT", "<>") || tokens.accept("STRUCT", "<", ">")) return StructType([]);
  if (tokens.accept("STRUCT")) {
    openContainer(tokens, "STRUCT", "STRUCT<name: STRING>");
    const struct = parseFields(tokens, strictness, true);
    tokens.expect(">", '"," or ">"');
    return struct;
  }
  if (tokens.accept("ARRAY")) {
    openContainer(tokens, "ARRAY", "ARRAY<STRING>");
    const element = parseType(tokens, strictness);
    tokens.expect(">");
    return ArrayType(element);
  }
  if (!tokens.accept("MAP")) return undefined;
  openContainer(tokens, "MAP", "MAP<STRING, INT>");
  const key = parseType(tokens, strictness);
  tokens.expect(",");
  const value = parseType(tokens, strictness);
  tokens.expect(">");
  return MapType(key, value);
}

function openContainer(tokens: Tokens, name: string, sample: string): void {
  if (tokens.at("(") || tokens.at("<>")) throw tokens.unexpected('"<" and a type', `write it as ${sample}`);
  if (!tokens.accept("<")) throw incompleteType(name, sample);
}

function parseScalar(tokens: Tokens, strictness: Strictness): DataType {
  if (tokens.accept("TIMESTAMP", "WITHOUT", "TIME", "ZONE")) return TimestampNTZType();
  if (tokens.accept("TIMESTAMP", "WITH", "LOCAL", "TIME", "ZONE")) return TimestampType();
  if (tokens.accept("INTERVAL")) return parseIntervalType(tokens);
  if (tokens.accept("STRING", "COLLATE")) return StringType(collationName(parseCollation(tokens)));
  const { key } = tokens.peek();
  const written = tokens.name("a type");
  if (REFUSED.includes(key)) throw refusedType(key);
  const sizes = parseSizes(tokens);
  if (DECIMALS.includes(key) && sizes.length <= 2) return checkedDecimalType(sizes[0] ?? 10, sizes[1] ?? 0);
  if (CHARS.includes(key) && sizes.length <= 1) {
    if (sizes.length === 0) throw missingTypeSize(key);
    if (strictness === "strict") throw charTypeInSchema();
    return StringType(tokens.accept("COLLATE") ? collationName(parseCollation(tokens)) : undefined);
  }
  const make = PLAIN_TYPES.get(key);
  if (make && sizes.length === 0) return make();
  throw unknownType(sizes.length > 0 ? `${written}(${sizes})` : written, [
    ...PLAIN_TYPES.keys(),
    ...DECIMALS,
    "ARRAY",
    "MAP",
    "STRUCT",
  ]);
}

function parseSizes(tokens: Tokens): number[] {
  if (!tokens.accept("(")) return [];
  const sizes = tokens.list(() => {
    const { kind, text } = tokens.peek();
    if (kind !== "number" || /\D/.test(text)) throw tokens.unexpected("a whole number");
    return Number(tokens.next().text);
  });
  tokens.expect(")");
  return sizes;
}
