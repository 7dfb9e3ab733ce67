/** The records that the kernel and its caller share. Both compilers read this file. Offsets count 32-bit cells. */

// What a value is. An absent one is 0.
export const KIND_NULL = 1;
export const KIND_TRUE = 2;
export const KIND_FALSE = 3;
export const KIND_INTEGER = 4;
export const KIND_FRACTION = 5;
export const KIND_STRING = 6;
export const KIND_ESCAPED_STRING = 7;
export const KIND_ARRAY = 8;
export const KIND_OBJECT = 9;

// A frame holds what one row, element or entry gave: a slot for each trie node, and two cells for each capture.
export const SLOT_KIND = 0;
export const SLOT_START = 1;
export const SLOT_END = 2;
export const SLOT_CELLS = 3;
export const CAPTURE_CELLS = 2;

// The frames of an array's elements or an object's entries form a list. Each begins with the link to the next.
export const ITEM_NEXT = 0;
export const ITEM_CELLS = 1;

// One row of a scan.
export const ROW_FRAME = 0;
export const ROW_START = 1;
export const ROW_END = 2;
export const ROW_LINES_BEFORE = 3;
export const ROW_CELLS = 4;

// A trie node.
export const NODE_SLOT = 0;
/** A bit for each kind that fits. */
export const NODE_ACCEPTS = 1;
/** The bit that lets the empty string fit, where other strings do not. */
export const ACCEPTS_EMPTY_STRING = 1;
/** A bit for each wanted key's length, modulo 32. */
export const NODE_KEY_LENGTHS = 2;
export const NODE_KEY_TABLE = 3;
export const NODE_KEY_MASK = 4;
/** Pairs of an index and a node, in order, ending with -1. */
export const NODE_INDEXES = 5;
export const NODE_CAPTURES = 6;
export const NODE_ELEMENTS = 7;
export const NODE_ENTRIES = 8;
/** Keys without a node that make the scan give up: 0, `ALL_OTHER_KEYS`, or a node that has them in lower case. */
export const NODE_REFUSED_KEYS = 9;
/** 0, or a node that has in lower case the keys that are wanted in any letter case. */
export const NODE_ANY_CASE_KEYS = 10;
/** 0, or a second node for the same array or object, with what one pass over it cannot also do. */
export const NODE_TWIN = 11;
/** On a root: whether the scan gives up on a row in which any object has a key twice. */
export const NODE_HAS_DISTINCT_KEYS = 12;
export const NODE_CELLS = 13;
export const ALL_OTHER_KEYS = 1;
export const KEY_ENTRY_CELLS = 8;

// How to visit every element or entry. The capture at `LIST_CELL` gets the first frame and the count.
export const LIST_CELL = 0;
export const LIST_FRAME_CELLS = 1;
export const LIST_NODE = 2;
/** The node for each entry's key, or 0. */
export const LIST_KEY_NODE = 3;
export const LIST_CELLS = 4;

// A node's captures are triples of an operation, a cell and an argument, ending with 0.
/** Spark's text for the value, as a range of UTF-16 units. The argument is a set of `TEXT_` flags. */
export const CAPTURE_TEXT = 1;
/** Only a check, that an integer fits the number of bits in the argument. */
export const CAPTURE_FITTING = 2;
/** Text that the caller converts after the scan. The argument says with what. */
export const CAPTURE_CONVERTED = 3;

/** A JSON null gives the text `null`, not SQL's NULL. */
export const TEXT_NULL_AS_WORD = 1;
/** A number with a fraction or an exponent keeps all its digits, where Spark otherwise makes it a double. */
export const TEXT_ALL_DIGITS = 2;
/** Characters past U+FFFF stay as they are inside JSON, where Spark otherwise escapes them. */
export const TEXT_KEEP_ASTRAL = 4;

/** Any value but a string is taken as it is written. */
export const TEXT_AS_WRITTEN = 128;
/** For a column: an integer or a boolean is written as itself, not as text. */
export const TEXT_BARE = 32;
/** For a column: a number is written as a `DOUBLE`, not as text. */
export const TEXT_AS_DOUBLE = 64;

// A conversion that waits for the caller.
export const PENDING_NEXT = 0;
export const PENDING_ROW = 1;
export const PENDING_CELL = 2;
export const PENDING_CONVERTER = 3;
export const PENDING_IS_STRING = 4;
export const PENDING_CELLS = 8;

// One of a run of output columns that are written straight from the input. Its key's bytes follow it, and a length of 0 ends the run.
export const COLUMN_KEY_LENGTH = 0;
export const COLUMN_SLOT = 1;
/** The slot to take if the first is absent. */
export const COLUMN_OTHER_SLOT = 2;
export const COLUMN_FLAGS = 3;
/** For a struct, the run of its fields. For an array, a run of one column, for each frame in the list at `COLUMN_LIST`. */
export const COLUMN_INNER = 4;
export const COLUMN_LIST = 5;
export const COLUMN_CELLS = 6;

/** What `packText` returns for NULL. No address is so low. */
export const NO_TEXT = 1;

// The kernel's own memory, in bytes. Its constants lie between the job and the stack.
/** The containers that are open in an unwanted value. With the trie's own depth, that stays well short of Spark's 1,000. */
export const OPEN_STACK = 2048;
export const OPEN_STACK_END = 4096;
/** Guesses name trie nodes, so they are cleared when those go. */
export const GUESSES = 4096;
export const GUESS_COUNT = 4096;
/** The strings that this window has had, by hash. */
export const SEEN = GUESSES + GUESS_COUNT * 64;
export const SEEN_COUNT = 512;
/** The ranges of those that came again. A capture of one holds the complement of its place here. */
export const REPEAT_RANGES = SEEN + SEEN_COUNT * 16;
export const MOST_REPEATS = 256;
/** Where keys must be distinct, the scan gives up on a row whose open objects have had more keys than this between them. */
export const MOST_OPEN_KEYS = 4096;
/** A stack of their hashes, and a table of two cells an entry that they can fill only by half. */
export const KEY_HASHES = REPEAT_RANGES + MOST_REPEATS * 8;
export const KEY_STAMPS = KEY_HASHES + MOST_OPEN_KEYS * 4;
export const KEY_STAMP_COUNT = 2 * MOST_OPEN_KEYS;
/** A stack of the entries that are being put in order of their keys, of three cells each. */
export const SORTED_ENTRIES = KEY_STAMPS + KEY_STAMP_COUNT * 8;
export const KERNEL_END = SORTED_ENTRIES + MOST_OPEN_KEYS * 12;

// What the caller tells a scan, and what the scan answers, at a fixed address.
export const JOB = 256;
export const JOB_ROOT = 0;
export const JOB_FRAME_CELLS = 1;
export const JOB_INPUT = 2;
export const JOB_INPUT_END = 3;
export const JOB_BITMAP = 4;
export const JOB_SCRATCH = 5;
export const JOB_ROWS = 6;
export const JOB_ROWS_END = 7;
export const JOB_FRAMES = 8;
export const JOB_FRAMES_END = 9;
export const JOB_TEXT = 10;
export const JOB_TEXT_END = 11;
export const JOB_TEXT_UNITS = 12;
export const JOB_LINES = 13;
export const JOB_PENDING = 14;
export const JOB_REPEATS = 15;

// A scan returns its number of rows, or one of these.
export const OUT_OF_ROOM = -1;
export const NOT_UTF8 = -2;

/** The bytes before and after the input that a scan may overwrite and read. */
export const PADDING = 192;
/** How many times longer Spark's text can be than the JSON that it comes from: 4 bytes of emoji become 12. */
export const MOST_EXPANSION = 3;
