import type { Memory } from "./memory.js";
import { compareWords } from "./words.js";

/** Up to this many rows, comparing them is quicker than counting their bytes. */
const MOST_COMPARED = 24;

/**
 * Sorts the places of keys in `words`, keeping the order of equal ones. The word before a key is its length.
 * It sorts by the first word, then each run of equal first words by the second, and so on.
 */
export function sortKeys(words: Int32Array, places: Int32Array, memory: Memory): void {
  const scratch = memory.allocate(Int32Array, 3 * places.length);
  const [digits, spareDigits, sparePlaces] = [0, 1, 2].map((third) => scratch.subarray(third * places.length));
  const [ours, spare]: Rows[] = [
    { digits, places },
    { digits: spareDigits, places: sparePlaces },
  ];

  function sortByWord(start: number, end: number, depth: number): void {
    const first = words[places[start] + depth];
    let differences = 0;
    for (let row = start; row < end; row++) {
      digits[row] = words[places[row] + depth];
      differences |= digits[row] ^ first;
    }
    let sorted = ours;
    for (let shift = 0; shift < 32; shift += 8) {
      if (((differences >>> shift) & 255) === 0) continue;
      const other = sorted === ours ? spare : ours;
      distribute(sorted, other, start, end, shift);
      sorted = other;
    }
    if (sorted === spare) {
      for (let row = start; row < end; row++) {
        digits[row] = spareDigits[row];
        places[row] = sparePlaces[row];
      }
    }
    for (let run = start, row = start + 1; row <= end; row++) {
      if (row < end && digits[row] === digits[run]) continue;
      schedule(run, row, depth + 1);
      run = row;
    }
  }

  // A list of what is left to do, since a long key would take recursion too deep.
  const pending: number[] = [];
  function schedule(start: number, end: number, depth: number): void {
    if (end - start < 2 || depth === words[places[start] - 1]) return;
    if (end - start <= MOST_COMPARED) sortByInsertion(words, places, start, end, depth);
    else pending.push(depth, end, start);
  }

  schedule(0, places.length, 0);
  while (pending.length > 0) sortByWord(pending.pop() as number, pending.pop() as number, pending.pop() as number);
  memory.free(scratch);
}

/** Rows to sort: the word of each key that is now being sorted by, and the key's place. */
interface Rows {
  readonly digits: Int32Array;
  readonly places: Int32Array;
}

const counts = /* @__PURE__ */ new Int32Array(256);

/** Copies a range of rows in the order of one byte of their digits. */
function distribute({ digits, places }: Rows, to: Rows, start: number, end: number, shift: number): void {
  counts.fill(0);
  for (let row = start; row < end; row++) counts[(digits[row] >>> shift) & 255]++;
  for (let byte = 0, next = start; byte < 256; byte++) {
    const count = counts[byte];
    counts[byte] = next;
    next += count;
  }
  const { digits: newDigits, places: newPlaces } = to;
  for (let row = start; row < end; row++) {
    const at = counts[(digits[row] >>> shift) & 255]++;
    newDigits[at] = digits[row];
    newPlaces[at] = places[row];
  }
}

function sortByInsertion(words: Int32Array, places: Int32Array, start: number, end: number, depth: number): void {
  for (let row = start + 1; row < end; row++) {
    const place = places[row];
    const length = words[place - 1] - depth;
    let to = row;
    for (; to > start && compareWords(words, place + depth, words, places[to - 1] + depth, length) < 0; to--) {
      places[to] = places[to - 1];
    }
    places[to] = place;
  }
}
