import { boundedCache, PATTERN_CACHE_SIZE } from "../memory/bounded-cache.js";
import { heapText } from "../memory/heap.js";
import { heapConstant } from "../memory/spans.js";
import { spanLike } from "../spans/compare.js";
import { likeCache, likeTexts } from "./like.js";

/** `LIKE` over a span, for patterns that are known only when the query runs. */
export function spanLikeCache(escaper: string): (pattern: string) => (start: number, end: number) => boolean {
  const matchers = likeCache(escaper);
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => {
    const texts = /\p{Surrogate}/u.test(pattern) ? undefined : likeTexts(pattern, escaper);
    if (texts === undefined) return (start, end) => matchers(pattern)(heapText(start, end));
    if (texts.length > 1) return spanLike(texts);
    const whole = heapConstant(texts[0]);
    return (start, end) => whole.equals(start, end);
  });
}
