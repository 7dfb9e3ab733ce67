import type { MalformedRecord, Query, Row } from "tungsten-json";
import { counted, shortened } from "../amounts.js";
import type { Preview, Table, Work } from "../jobs.js";
import { batchesOf } from "./batches.js";
import { compileDraft } from "./compile-draft.js";
import { attempt } from "./problems.js";
import { valueText } from "./value-text.js";

const MAX_ROWS = 200;
const MAX_CELLS = 5000;
const MAX_CELL_LENGTH = 500;

export async function preview({ draft, rows }: Work): Promise<Preview> {
  const query = compileDraft(draft);
  return {
    explanation: query.explain(),
    source: query.source ?? `// The interpreter runs, because ${query.fallbackReason}.`,
    // A Date would lose a timestamp's microseconds.
    table: await attempt(() => tabulate(compileDraft(draft, { timestamp: "string" }), rows)),
  };
}

/** Runs over every row, for the counts and the errors, but keeps only the first. */
async function tabulate(query: Query, rows: Blob): Promise<Table> {
  const columns = query.columns.map(({ name, type }) => ({ name, type: String(type) }));
  const maxRows = Math.min(MAX_ROWS, Math.ceil(MAX_CELLS / columns.length));
  const cells: (string | null)[][] = [];
  let firstMalformed: MalformedRecord | undefined;
  let malformedCount = 0;
  const cursor = query.open("ndjson", "rows", {
    onMalformed(record) {
      firstMalformed ??= record;
      malformedCount++;
      return true;
    },
  });
  function keep(output: readonly Row[]): void {
    cells.push(...output.slice(0, maxRows - cells.length).map((row) => columns.map(({ name }) => cellOf(row[name]))));
  }
  for (const batch of batchesOf(new Uint8Array(await rows.arrayBuffer()))) keep(cursor.push(batch));
  for (const piece of cursor.finishInPieces()) keep(piece);
  const { rowsRead, rowsWritten } = cursor.counts;
  const warnings = firstMalformed ? [...query.warnings, malformedWarning(firstMalformed, malformedCount)] : query.warnings;
  return { columns, cells, rowsRead, rowsWritten, warnings };
}

function cellOf(value: unknown): string | null {
  return value === null ? null : shortened(valueText(value), MAX_CELL_LENGTH);
}

function malformedWarning({ line, column }: MalformedRecord, count: number): string {
  const fault = column === undefined ? "is not a whole JSON object" : `has a value that does not fit the type of ${column}`;
  return `${counted(count, "malformed row")}: line ${line} ${fault}. Fields that cannot be read are NULL.`;
}
