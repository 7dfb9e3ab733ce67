/** The processor fetches this many words at a time. */
export const LINE_WORDS = 16;
/** The most places that are worth fetching at once. */
export const MOST_PREFETCHED = 1024;
/** For a caller to list its places in. */
export const scratchPlaces: Int32Array = /* @__PURE__ */ new Int32Array(MOST_PREFETCHED);
/** Takes what a prefetch has read, or V8 would leave the reads out. */
const unused = /* @__PURE__ */ new Int32Array(1);

/**
 * Brings the words at the first `count` places into the processor's cache, and those `reach` further on. A fetch from memory
 * takes as long as all else that a row needs, but in a loop as short as this one, many are under way at once.
 */
export function prefetch(words: Int32Array, places: Int32Array, count: number, reach = 0): void {
  let mixed = 0;
  for (let index = 0; index < count; index++) mixed ^= words[places[index]] ^ words[places[index] + reach];
  unused[0] = mixed;
}
