/** What the kernel of the file formats and its callers agree on. Both compilers read this file. */

/** Where the memory that callers lay out begins. */
export const SCRATCH = 4096;
/** The room to leave after any stretch that the kernel reads or writes, since it works 16 bytes at a time. */
export const SLACK = 64;

/** The room that Snappy's compressor needs for its table. */
export const SNAPPY_TABLE_BYTES = 1 << 15;

/** How a CSV file is written, as bits. */
export const ESCAPES_BY_BACKSLASH = 1;
export const SPACE_AFTER_DELIMITER = 2;
export const RETURN_ENDS_ROW = 4;
export const IS_LAST = 8;

/** The words that describe one row of CSV. After the last row comes one that has only its first two. */
export const ROW_FIRST_CELL = 0;
export const ROW_LINES_BEFORE = 1;
/** The number of cells, but for the blank ones at the end. */
export const ROW_FILLED_WIDTH = 2;
export const ROW_HAS_QUOTES = 3;
export const ROW_WORDS = 4;

/** The words in which `splitRows` reports on the whole rows that it found. */
export const REPORT = 2048;
export const REPORT_CONSUMED = 0;
/** Cells in which text follows the closing quote. */
export const REPORT_STRAYS = 1;
/** Cells with no opening quote that hold one. */
export const REPORT_BARE_QUOTES = 2;
/** Quotes that the other way of escaping would read differently, those of an unfinished row too. */
export const REPORT_CLUES = 3;
export const REPORT_WORDS = 4;

/** The words in which `compactRecords` reports how many bytes it took and wrote, and how many newlines it passed. */
export const COMPACTED_INPUT = 0;
export const COMPACTED_OUTPUT = 1;
export const COMPACTED_LINES = 2;
export const COMPACTED_WORDS = 3;

/** The words that describe a dictionary: how many entries it has, what it has room for, and where its three parts are. */
export const TABLE_SIZE = 0;
export const TABLE_ENTRY_ROOM = 1;
export const TABLE_BYTES_ROOM = 2;
export const TABLE_SLOTS = 3;
export const TABLE_OFFSETS = 4;
export const TABLE_BYTES = 5;
export const TABLE_WORDS = 6;
export const SLOTS_AN_ENTRY = 4;

/** How `findBounds` orders values. The signed bytes are a big-endian integer. */
export const ORDER_BYTES = 0;
export const ORDER_SIGNED_BYTES = 1;
export const ORDER_INT32 = 2;
export const ORDER_INT64 = 3;
export const ORDER_FLOAT32 = 4;
export const ORDER_FLOAT64 = 5;
