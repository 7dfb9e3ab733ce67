/** Spark counts code points, and JavaScript counts UTF-16 units. */

// V8 answers this at once for a string of one-byte characters.
const SURROGATE = /[\ud800-\udfff]/;

export function isInsidePair(text: string, index: number): boolean {
  return (
    index > 0 &&
    index < text.length &&
    (text.charCodeAt(index) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(index - 1) & 0xfc00) === 0xd800
  );
}

export function characterCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index++) if (!isInsidePair(text, index)) count++;
  return count;
}

/** The index `count` characters after `start`, or the text's end. */
export function advance(text: string, start: number, count: number): number {
  if (count >= text.length - start) return text.length;
  let index = start;
  for (let left = count; left > 0 && index < text.length; left--) index += isInsidePair(text, index + 1) ? 2 : 1;
  return index;
}
