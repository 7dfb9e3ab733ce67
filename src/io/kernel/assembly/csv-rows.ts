import {
  ESCAPES_BY_BACKSLASH,
  IS_LAST,
  REPORT,
  REPORT_BARE_QUOTES,
  REPORT_CLUES,
  REPORT_CONSUMED,
  REPORT_STRAYS,
  RETURN_ENDS_ROW,
  ROW_FILLED_WIDTH,
  ROW_FIRST_CELL,
  ROW_HAS_QUOTES,
  ROW_LINES_BEFORE,
  ROW_WORDS,
  SPACE_AFTER_DELIMITER,
} from "../layout";
import { BACKSLASH, byteAt, copyLoosely, matches, NEWLINE, QUOTE, RETURN, SPACE } from "./copy";

let end: u32 = 0;
let syntax: u32 = 0;
let delimiter: u32 = 0;
let delimiterLength: u32 = 0;
/** Where the next byte of a cell's text goes. */
let written: u32 = 0;
let lines: u32 = 0;
let bareQuotes: u32 = 0;
let clues: u32 = 0;

// @inline
function storeWord(table: u32, index: u32, value: u32): void {
  store<u32>(table + 4 * index, value);
}

// @inline
function isDelimiterAt(at: u32): bool {
  if (byteAt(at) !== byteAt(delimiter)) return false;
  return delimiterLength === 1 || (at + delimiterLength <= end && memory.compare(at, delimiter, delimiterLength) === 0);
}

// @inline
function isRowEndAt(at: u32): bool {
  const byte = byteAt(at);
  if (byte !== RETURN) return byte === NEWLINE;
  return (syntax & RETURN_ENDS_ROW) !== 0 || at + 1 === end || byteAt(at + 1) === NEWLINE;
}

/** Copies what lies between the quotes, without its escapes. Returns where the closing quote is, or `end`. */
function copyQuoted(start: u32): u32 {
  const escapeByte = syntax & ESCAPES_BY_BACKSLASH ? BACKSLASH : QUOTE;
  const lineEnd = syntax & RETURN_ENDS_ROW ? RETURN : NEWLINE;
  const limit = end;
  let to = written;
  let at = start;
  while (at < limit) {
    const block = v128.load(at);
    v128.store(to, block);
    const found = i8x16.bitmask(v128.or(v128.or(matches(block, QUOTE), matches(block, escapeByte)), matches(block, lineEnd)));
    const plain = ctz(found | 0x10000);
    at += plain;
    to += plain;
    if (found === 0 || at >= limit) continue;
    const byte = byteAt(at);
    const next = at + 1 < limit ? byteAt(at + 1) : 0;
    if (byte === QUOTE) {
      clues += <u32>(escapeByte === QUOTE ? byteAt(at - 1) === BACKSLASH : next === QUOTE);
      if (next !== QUOTE || escapeByte !== QUOTE) break;
      at++;
    } else if (byte === lineEnd) lines++;
    else if (next === QUOTE || next === BACKSLASH) store<u8>(to, byteAt(++at));
    at++;
    to++;
  }
  written = to;
  return min(at, limit);
}

/** Returns where the cell ends. */
function copyBare(start: u32): u32 {
  const first = byteAt(delimiter);
  let hasQuote = false;
  let at = start;
  while (at < end) {
    const block = v128.load(at);
    v128.store(written + at - start, block);
    const ends = v128.or(matches(block, first), v128.or(matches(block, NEWLINE), matches(block, RETURN)));
    const found = i8x16.bitmask(ends);
    const plain = min<u32>(ctz(found | 0x10000), end - at);
    if (<u32>ctz(i8x16.bitmask(matches(block, QUOTE))) < plain) hasQuote = true;
    at += plain;
    if (found === 0 || at === end) continue;
    if (isDelimiterAt(at) || isRowEndAt(at)) break;
    at++;
  }
  bareQuotes += <u32>hasQuote;
  written += at - start;
  return at;
}

/** Text after the closing quote shows that the quotes were text too, so they are put back. */
function restoreQuotes(cell: u32): void {
  memory.copy(cell + 1, cell, written - cell);
  store<u8>(cell, QUOTE);
  store<u8>(written + 1, QUOTE);
  written += 2;
}

// @inline
function isBlank(start: u32): bool {
  let at = start;
  while (at < written && byteAt(at) <= SPACE) at++;
  return at === written;
}

/**
 * Cuts CSV into at most `maxRows` whole rows, and returns how many. The text of the cells goes to `text` with nothing between
 * them, the address of each to the table `cells`, and a description of each row to `rows`.
 */
export function splitRows(
  start: u32,
  stop: u32,
  flags: u32,
  separator: u32,
  separatorLength: u32,
  text: u32,
  cells: u32,
  rows: u32,
  maxRows: u32,
): u32 {
  end = stop;
  syntax = flags;
  delimiter = separator;
  delimiterLength = separatorLength;
  written = text;
  lines = bareQuotes = clues = 0;
  storeWord(cells, 0, text);
  let at = start;
  let count: u32 = 0;
  let cell: u32 = 0;
  let strays: u32 = 0;
  while (true) {
    const row = rows + 4 * ROW_WORDS * count;
    const firstCell = cell;
    storeWord(row, ROW_FIRST_CELL, cell);
    storeWord(row, ROW_LINES_BEFORE, lines);
    storeWord(REPORT, REPORT_CONSUMED, at - start);
    storeWord(REPORT, REPORT_STRAYS, strays);
    storeWord(REPORT, REPORT_BARE_QUOTES, bareQuotes);
    if (at === stop || count === maxRows) break;
    let filledWidth: u32 = 0;
    let hasQuotes = false;
    let isOpen = false;
    while (true) {
      const cellText = written;
      if (at < stop && byteAt(at) === QUOTE) {
        hasQuotes = true;
        at = copyQuoted(at + 1);
        isOpen = at === stop;
        if (isOpen) break;
        if (++at < stop && !isDelimiterAt(at) && !isRowEndAt(at)) {
          strays++;
          restoreQuotes(cellText);
          at = copyBare(at);
        }
      } else at = copyBare(at);
      storeWord(cells, ++cell, written);
      if (!isBlank(cellText)) filledWidth = cell - firstCell;
      if (at === stop || !isDelimiterAt(at)) break;
      at += separatorLength;
      if (flags & SPACE_AFTER_DELIMITER && at < stop && byteAt(at) === SPACE) at++;
    }
    if (at < stop && byteAt(at) === RETURN && at + 1 < stop && byteAt(at + 1) === NEWLINE) at++;
    // A return at the very end may be the first half of a line's end.
    const mayGoOn = at === stop || (at + 1 === stop && byteAt(at) === RETURN);
    if (isOpen || (mayGoOn && !(flags & IS_LAST))) break;
    at = min(at + 1, stop);
    lines++;
    storeWord(row, ROW_FILLED_WIDTH, filledWidth);
    storeWord(row, ROW_HAS_QUOTES, <u32>hasQuotes);
    count++;
  }
  storeWord(REPORT, REPORT_CLUES, clues);
  return count;
}

/** Packs one column of the `count` rows whose numbers are at `chosen`. An empty cell is null. Returns how many are. */
export function packColumn(
  cells: u32,
  rows: u32,
  chosen: u32,
  count: u32,
  column: u32,
  validity: u32,
  offsets: u32,
  to: u32,
): u32 {
  let packed: u32 = 0;
  let nulls: u32 = 0;
  memory.fill(validity, 0, (count + 7) >> 3);
  storeWord(offsets, 0, 0);
  for (let index: u32 = 0; index < count; index++) {
    const row = rows + 4 * (ROW_WORDS * load<u32>(chosen + 4 * index) + ROW_FIRST_CELL);
    const cell = load<u32>(row) + column;
    const isInRow = cell < load<u32>(row, 4 * ROW_WORDS);
    const length = isInRow ? load<u32>(cells + 4 * cell, 4) - load<u32>(cells + 4 * cell) : 0;
    if (length === 0) nulls++;
    else {
      copyLoosely(to + packed, load<u32>(cells + 4 * cell), length);
      packed += length;
      store<u8>(validity + (index >> 3), byteAt(validity + (index >> 3)) | (1 << (index & 7)));
    }
    storeWord(offsets, index + 1, packed);
  }
  return nulls;
}
