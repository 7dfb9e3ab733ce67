import { QueryError } from "../../errors/query-error.js";
import { misplacedLikeEscape } from "../../errors/strings.js";
import { boundedCache, PATTERN_CACHE_SIZE } from "../memory/bounded-cache.js";
import { isInsidePair } from "./code-points.js";

export type LikeMatchers = (pattern: string) => (text: string) => boolean;

/** What stands between two `%`: literal texts, with one `_` between each and the next. */
type Segment = string[];

export function likeCache(escapeCharacter: string): LikeMatchers {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => likeMatcher(likeSegments(pattern, escapeCharacter)));
}

export function matchesLike(text: string, pattern: string, matchers: LikeMatchers): boolean {
  return matchers(pattern)(text);
}

/** The texts between a pattern's `%`, unless it has a `_` or is wrong. */
export function likeTexts(pattern: string, escapeCharacter: string): string[] | undefined {
  try {
    const segments = likeSegments(pattern, escapeCharacter);
    return segments.every((segment) => segment.length === 1) ? segments.flat() : undefined;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

function likeSegments(pattern: string, escapeCharacter: string): Segment[] {
  const segments: Segment[] = [[""]];
  const characters = [...pattern];
  for (let index = 0; index < characters.length; index++) {
    const segment = segments[segments.length - 1];
    const isEscaped = characters[index] === escapeCharacter;
    const character = characters[isEscaped ? ++index : index];
    if (isEscaped && !["%", "_", escapeCharacter].includes(character))
      throw misplacedLikeEscape(pattern, character === undefined);
    if (!isEscaped && character === "%") segments.push([""]);
    else if (!isEscaped && character === "_") segment.push("");
    else segment[segment.length - 1] += character;
  }
  return segments;
}

/** A segment has a fixed length, so its earliest place is always the best, and nothing is ever tried again. */
function likeMatcher([first, ...middle]: Segment[]): (text: string) => boolean {
  const last = middle.pop();
  if (last === undefined) return (text) => segmentEnd(text, 0, first) === text.length;
  return (text) => {
    let index = segmentEnd(text, 0, first);
    for (let next = 0; next < middle.length && index >= 0; next++) index = earliestEnd(text, index, middle[next]);
    return index >= 0 && startOfSuffix(text, last) >= index;
  };
}

/** Where the segment ends if it matches at `start`, else -1. */
function segmentEnd(text: string, start: number, segment: Segment): number {
  let index = start;
  for (let piece = 0; piece < segment.length; piece++) {
    if (piece > 0) index += isInsidePair(text, index + 1) ? 2 : 1;
    if (index > text.length || !text.startsWith(segment[piece], index)) return -1;
    index += segment[piece].length;
  }
  return index;
}

function earliestEnd(text: string, from: number, segment: Segment): number {
  for (let start = text.indexOf(segment[0], from); start >= 0; start = text.indexOf(segment[0], start + 1)) {
    const end = segment.length === 1 ? start + segment[0].length : segmentEnd(text, start, segment);
    if (end >= 0 || start === text.length) return end;
  }
  return -1;
}

/** Where the segment starts if the text ends with it, else -1. */
function startOfSuffix(text: string, segment: Segment): number {
  let index = text.length;
  for (let piece = segment.length - 1; piece >= 0; piece--) {
    if (index < 0 || !text.endsWith(segment[piece], index)) return -1;
    index -= segment[piece].length;
    if (piece > 0) index -= isInsidePair(text, index - 1) ? 2 : 1;
  }
  return index;
}
