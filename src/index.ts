export { compile } from "./compiler/compile.js";
export type { Backend, CompileOptions } from "./compiler/options.js";
export type { Column as QueryColumn, Query } from "./compiler/query.js";
export type { Columns, Counts, Cursor, CursorOptions, Inputs, MalformedRecord, Outputs, Row, Shape } from "./runtime/cursor.js";
export type { Dialect } from "./tree/function.js";
export { type Place, QueryError, type Span } from "./types/errors/query-error.js";
