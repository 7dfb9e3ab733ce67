// What the page asks of its workers. Only they load the library, so no query or file can freeze the page.
import type { Dialect, Span } from "tungsten-json";

/** A query and its settings: all that a link holds. */
export interface Draft {
  readonly query: string;
  readonly schema: string;
  readonly timeZone: string;
  readonly dialect: Dialect;
  readonly ansi: boolean;
}

/** `rows` is NDJSON in UTF-8. A `Blob` reaches a worker without a copy. */
export interface Work {
  readonly draft: Draft;
  readonly rows: Blob;
}

export type Setting = "schema" | "timeZone";

/** An error as plain data, since a `QueryError` loses its fields between threads. */
export interface Problem {
  readonly reason: string;
  readonly hint?: string;
  readonly code?: string;
  readonly span?: Span;
  readonly inputLine?: number;
  readonly setting?: Setting;
}

export type Outcome<Value> = { readonly value: Value; readonly problem?: undefined } | { readonly problem: Problem };

export interface Table {
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  /** The first of the `rowsWritten`, as text. */
  readonly cells: readonly (readonly (string | null)[])[];
  readonly rowsRead: number;
  readonly rowsWritten: number;
  readonly warnings: readonly string[];
}

export interface Preview {
  readonly explanation: string;
  readonly source: string;
  /** A query that compiles can still fail on a row. */
  readonly table: Outcome<Table>;
}

export type Contender = "codegen" | "interpreted" | "parse";

export interface Race {
  /** The best lap of each. */
  readonly seconds: Readonly<Record<Contender, number>>;
  /** The size of one lap, which may be the rows many times over, or only the first of them. */
  readonly bytes: number;
  readonly repeats: number;
  /** Lines of the sample on which `JSON.parse` throws. */
  readonly rejectedLines: number;
  readonly isCut: boolean;
}

export interface TextFile {
  readonly rows: Blob;
  /** As much as an editor should hold. */
  readonly opening: string;
  readonly isCut: boolean;
}

export interface Jobs {
  preview: { request: Work; answer: Preview };
  race: { request: Work; answer: Race };
  module: { request: Draft; answer: string };
  read: { request: Blob; answer: TextFile };
}

export interface Order<Name extends keyof Jobs = keyof Jobs> {
  readonly name: Name;
  readonly request: Jobs[Name]["request"];
}
