/** A stretch of the query's text, in UTF-16 offsets. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where an error lies: in the query, or in the input. All counts start at 1. */
export interface Place {
  readonly span?: Span;
  /** The line and column in the query's text. */
  readonly line?: number;
  readonly column?: number;
  /** The row, among those of one call. */
  readonly row?: number;
  /** The line of NDJSON input. */
  readonly inputLine?: number;
}

/** Every error that a query or its input can cause. The files beside this one are the catalogue. */
export class QueryError extends Error implements Place {
  override readonly name = "QueryError";
  /** Spark's error class where it has one, such as `WRONG_NUM_ARGS.WITHOUT_SUGGESTION`. */
  readonly code: string;
  /** What is wrong, without the code, place and hint that `message` adds. */
  readonly reason: string;
  /** The next step to take. */
  readonly hint: string | undefined;
  declare readonly span?: Span;
  declare readonly line?: number;
  declare readonly column?: number;
  declare readonly row?: number;
  declare readonly inputLine?: number;

  constructor(code: string, reason: string, hint?: string) {
    super();
    this.code = code;
    this.reason = withBriefTypes(reason);
    this.hint = hint;
    this.#restate();
  }

  /** Adds what is not yet known of the place, so that the innermost caller's word stands. */
  at(place: Place): this {
    for (const [key, value] of Object.entries(place)) {
      if (value !== undefined && !(key in this)) Object.assign(this, { [key]: value });
    }
    this.#restate();
    return this;
  }

  #restate(): void {
    this.message = `${this.code}${this.#describePlace()}: ${this.reason}${this.hint ? `; ${this.hint}` : ""}`;
    // An uncaught error prints its stack, which V8 begins with the message as it first was.
    const frames = this.stack?.indexOf("\n    at ") ?? -1;
    if (frames >= 0) this.stack = `${this.name}: ${this.message}${this.stack?.slice(frames)}`;
  }

  #describePlace(): string {
    if (this.inputLine !== undefined) return ` on line ${this.inputLine} of the input`;
    if (this.row !== undefined) return ` in row ${this.row}`;
    return this.line === undefined ? "" : ` at ${this.line}:${this.column}`;
  }
}

/** A failure of the whole run, for which the row in hand is not to blame. `onRowError` does not hear of it. */
export class RunError extends QueryError {}

/** An inferred struct can have thousands of fields, so a message that spells one out keeps only its two ends. */
function withBriefTypes(reason: string): string {
  return reason.length > 600 && reason.includes("struct<") ? `${reason.slice(0, 300)}…${reason.slice(-200)}` : reason;
}

/** A user's text inside a message: quoted, on one line, and cut if long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
