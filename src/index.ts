export { compile } from "./compiler/compile.js";
export type { Backend, CompileOptions } from "./compiler/options.js";
export type { Column as QueryColumn, Query } from "./compiler/query.js";
export type { ModuleOptions } from "./compiler/standalone.js";
export type { UserFunction } from "./compiler/user-functions.js";
export { type Place, QueryError, type Span } from "./errors/query-error.js";
export type {
  BindOptions,
  Columns,
  Counts,
  Cursor,
  CursorOptions,
  Inputs,
  MalformedRecord,
  OutputShape,
  Outputs,
  PackedText,
  Row,
  RowErrorHandler,
  Shape,
  SummarisingCursor,
} from "./runtime/values/shapes.js";
export type { JsonOptions } from "./syntax/dsl/arguments.js";
export { Column, type ColumnOrName, type Condition, col, expr, lit, type Operand } from "./syntax/dsl/column.js";
export type { TypeFrom } from "./syntax/dsl/ddl-types.js";
export * from "./syntax/dsl/functions.js";
export type {
  Arithmetic,
  ArrayOf,
  Concatenated,
  Generates,
  LastPart,
  LiteralType,
  MapKey,
  MapOf,
  Mean,
  Named,
  Part,
  RowOf,
  StructOf,
  Sum,
  TypeOf,
  ValueOf,
} from "./syntax/dsl/row-types.js";
export {
  type BuilderQuery,
  type ColumnList,
  GroupedData,
  groupBy,
  type NameOf,
  Selection,
  type SortKey,
  type Spread,
  select,
} from "./syntax/dsl/selection.js";
export { SortOrder } from "./syntax/dsl/sort-order.js";
export type { Literal } from "./syntax/dsl/values.js";
export {
  ArrayType,
  BinaryType,
  BooleanType,
  ByteType,
  CalendarIntervalType,
  type DataType,
  DateType,
  DayTimeIntervalType,
  DecimalType,
  DoubleType,
  FloatType,
  IntegerType,
  LongType,
  MapType,
  NullType,
  ShortType,
  type SimpleKind,
  type SimpleType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
  TimestampType,
  VariantType,
  YearMonthIntervalType,
} from "./types/data-type.js";
export type { Dialect } from "./types/dialect.js";
