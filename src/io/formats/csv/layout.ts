/** Works out from its first lines how a CSV file is written. */
import type { Options } from "csv-parse";
import { uniqueNames } from "../../../types/names.js";
import { parseWholeRows } from "./records.js";

export interface Layout {
  readonly syntax: Options;
  /** Which record is the header, counting from 0. */
  readonly headerIndex: number;
  readonly header: readonly string[];
  /** Unique, and never empty. */
  readonly names: readonly string[];
  /** The first text above the header, if any is skipped. */
  readonly title: string | undefined;
}

type Cells = readonly string[];

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_RECORDS = 100;
const MAX_TITLE_RECORDS = 20;
const DECLARED_DELIMITER = /^"?sep=(.)"?[,;\t]*\r?\n/i;

export function detectLayout(head: Buffer, usual: string): Layout {
  const declared = DECLARED_DELIMITER.exec(head.toString("latin1", 0, 256));
  const text = head.subarray(declared?.[0].length);
  const candidates = declared ? [declared[1]] : [...new Set([usual, ...DELIMITERS])];
  const trials = candidates.map((delimiter) => trial(text, delimiter));
  const best = trials.reduce((leader, next) => (next.score > leader.score ? next : leader));
  // Where a space follows each delimiter of the header, it is part of the delimiter.
  const isSpaced = best.records[best.header]?.slice(1).every((name) => name.startsWith(" ")) && best.score > 0;
  const {
    syntax,
    records,
    header: index,
  } = isSpaced ? trial(text, [`${best.syntax.delimiter} `, `${best.syntax.delimiter}`]) : best;
  const header = records[index] ?? [];
  const width = Math.max(0, ...records.slice(index).map((cells) => Math.min(filledWidth(cells), header.length)));
  return {
    syntax,
    headerIndex: index + (declared ? 1 : 0),
    header,
    names: uniqueNames(header.slice(0, width).map((name, position) => name.trim() || `_c${position}`)),
    title: records.slice(0, index).flat().find(isFilled),
  };
}

interface Trial {
  readonly syntax: Options;
  readonly records: readonly Cells[];
  readonly header: number;
  /** The share of rows that are as wide as the header, or 0 if the delimiter splits nothing. */
  readonly score: number;
}

function trial(text: Buffer, delimiter: string | string[]): Trial {
  const common = { delimiter, record_delimiter: ["\r\n", "\n"], relax_column_count: true };
  // Spark writes a quote inside a cell as \", where everyone else doubles it.
  const usesBackslash = text.includes('\\"') && !sample(text, common) && sample(text, { ...common, escape: "\\" });
  const syntax = { ...common, escape: usesBackslash ? "\\" : '"', relax_quotes: true };
  const records = sample(text, syntax) ?? [];
  const header = findHeader(records);
  const rows = records.slice(header).filter((cells) => cells.some(isFilled));
  const width = rows[0]?.length ?? 0;
  const fitting = rows.filter((cells) => cells.length >= width && filledWidth(cells) <= width).length;
  // A header with more columns, or with less above it, wins a tie.
  const score = width > 1 ? fitting / rows.length + Math.min(width, 50) / 1e3 - header / 1e4 : 0;
  return { syntax, records, header, score };
}

/** Gives `undefined` if the text does not follow the syntax. */
function sample(text: Buffer, syntax: Options): Cells[] | undefined {
  try {
    return parseWholeRows(text, { ...syntax, to: SAMPLE_RECORDS }).rows;
  } catch {
    return undefined;
  }
}

/** The header is the first record that is not empty, unless that fills at most half the table's width and names follow it. */
function findHeader(records: readonly Cells[]): number {
  const first = Math.max(
    0,
    records.findIndex((cells) => cells.some(isFilled)),
  );
  const widths = records.map(filledWidth).filter((width) => width > 0);
  const usualWidth = widths.sort((one, other) => one - other)[widths.length >> 1];
  // The exception is the unnamed index that pandas writes before a lone column.
  const isTitle = (cells: Cells): boolean => cells.filter(isFilled).length <= usualWidth / 2 && !(usualWidth === 2 && cells[1]);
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
export function filledWidth(cells: Cells): number {
  return cells.findLastIndex(isFilled) + 1;
}
