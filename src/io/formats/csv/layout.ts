/** Works out from its first lines how a CSV file is written. */
import { uniqueNames } from "../../../types/names.js";
import type { ReadOptions } from "../../options.js";
import { RETURN } from "./records.js";
import { cutRows, Rows, type Syntax } from "./rows.js";

export interface Layout {
  readonly syntax: Syntax;
  /** How many rows come before the data, the header among them. */
  readonly rowsAbove: number;
  /** Empty if there is none. */
  readonly header: readonly string[];
  /** Unique, and never empty. */
  readonly names: readonly string[];
  /** The first text above the header, if any is skipped. */
  readonly title: string | undefined;
}

/** What the user has said, in place of the guesses. */
export type CsvOptions = Pick<ReadOptions, "delimiter" | "header" | "skipLines">;

/** The start of a file, which may be all of it. */
export interface Head {
  readonly bytes: Buffer;
  readonly isWhole: boolean;
}

type Cells = readonly string[];

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_RECORDS = 100;
const MAX_TITLE_RECORDS = 20;
const DECLARED_DELIMITER = /^"?sep=(.)"?[,;\t]*(\r\n?|\n)/i;

export function detectLayout(head: Head, usual: string, { delimiter, header: hasHeader = true, skipLines }: CsvOptions): Layout {
  const declared = DECLARED_DELIMITER.exec(head.bytes.toString("utf8", 0, 256));
  const text = { ...head, bytes: head.bytes.subarray(Buffer.byteLength(declared?.[0] ?? "")) };
  const given = delimiter ?? declared?.[1];
  const seeksTitle = hasHeader && skipLines === undefined;
  const trials = (given ? [given] : [...new Set([usual, ...DELIMITERS])]).map((one) => trial(text, one, false, seeksTitle));
  const best = trials.reduce((leader, next) => (next.score > leader.score ? next : leader));
  // Where a space follows each delimiter of the header, it is part of the delimiter.
  const isSpaced = hasHeader && best.score > 0 && best.records[best.header].slice(1).every((name) => name.startsWith(" "));
  const { syntax, records, header: index } = isSpaced ? trial(text, best.syntax.delimiter, true, seeksTitle) : best;
  const header = hasHeader ? (records[index] ?? []) : [];
  const widths = records
    .slice(index)
    .map((cells) => (hasHeader ? Math.min(filledWidth(cells), header.length) : filledWidth(cells)));
  const width = Math.max(hasHeader ? 0 : (records[index]?.length ?? 0), ...widths);
  return {
    syntax,
    rowsAbove: (declared ? 1 : 0) + (hasHeader ? index + 1 : 0),
    header,
    names: uniqueNames(Array.from({ length: width }, (_, position) => header[position]?.trim() || `_c${position}`)),
    title: records.slice(0, index).flat().find(isFilled),
  };
}

interface Trial {
  readonly syntax: Syntax;
  readonly records: readonly Cells[];
  readonly header: number;
  /** The share of rows that are as wide as the header, or 0 if the delimiter splits nothing. */
  readonly score: number;
}

function trial({ bytes, isWhole }: Head, delimiter: string, isSpaced: boolean, seeksTitle: boolean): Trial {
  const firstRow = new Rows(bytes, { delimiter, isSpaced, endsWithReturn: true }, isWhole, 1);
  const cut = cutRows(bytes, { delimiter, isSpaced, endsWithReturn: bytes[firstRow.consumed - 1] === RETURN }, isWhole);
  const records = Array.from({ length: Math.min(cut.rows.count, SAMPLE_RECORDS) }, (_, row) => cut.rows.cells(row));
  const first = Math.max(
    0,
    records.findIndex((cells) => cells.some(isFilled)),
  );
  const header = seeksTitle ? findHeader(records, first) : first;
  const rows = records.slice(header).filter((cells) => cells.some(isFilled));
  const width = rows[0]?.length ?? 0;
  const fitting = rows.filter((cells) => cells.length >= width && filledWidth(cells) <= width).length;
  // A header with more columns, or with less above it, wins a tie.
  const score = width > 1 ? fitting / rows.length + Math.min(width, 50) / 1e3 - header / 1e4 : 0;
  return { syntax: cut.syntax, records, header, score };
}

/** The header is the `first` record that is not empty, unless that fills at most half the table's width and names follow it. */
function findHeader(records: readonly Cells[], first: number): number {
  const widths = records.map(filledWidth).filter((width) => width > 0);
  const usualWidth = widths.sort((one, other) => one - other)[widths.length >> 1];
  const isTitle = (cells: Cells): boolean => {
    const filled = cells.filter(isFilled).length;
    // pandas leaves the names of its index empty, and then names every other column.
    const followsIndex = filled > 0 && filledWidth(cells) === usualWidth && cells.findIndex(isFilled) === usualWidth - filled;
    return filled <= usualWidth / 2 && !followsIndex;
  };
  const index = records.slice(0, MAX_TITLE_RECORDS).findIndex((cells) => !isTitle(cells));
  const hasRowsBelow = records.slice(index + 1).some((cells) => cells.some(isFilled));
  return index > first && hasRowsBelow && records[index].every(mayBeName) ? index : first;
}

function mayBeName(cell: string): boolean {
  return !/^\s*[{[]|":/.test(cell);
}

function isFilled(cell: string): boolean {
  return cell.trim() !== "";
}

/** The number of cells, but for the empty ones at the end. */
function filledWidth(cells: Cells): number {
  return cells.findLastIndex(isFilled) + 1;
}
