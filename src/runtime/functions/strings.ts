import { advance, characterCount, isInsidePair } from "./code-points.js";

/** `position` counts from 1, or back from the end if negative. */
export function substringOfText(text: string, position: number, length: number): string {
  const start = position < 0 ? characterCount(text) + position : Math.max(position - 1, 0);
  const from = advance(text, 0, start);
  return text.slice(from, advance(text, from, length + Math.min(start, 0)));
}

export function substringOfBytes(bytes: Uint8Array, position: number, length: number): Uint8Array {
  const start = position < 0 ? bytes.length + position : Math.max(position - 1, 0);
  return bytes.slice(Math.max(start, 0), Math.max(start + length, 0));
}

export function trimLeading(text: string, characters: string): string {
  let start = 0;
  while (start < text.length) {
    const end = start + (isInsidePair(text, start + 1) ? 2 : 1);
    if (!isAmong(text.slice(start, end), characters)) break;
    start = end;
  }
  return text.slice(start);
}

export function trimTrailing(text: string, characters: string): string {
  let end = text.length;
  while (end > 0) {
    const start = end - (isInsidePair(text, end - 1) ? 2 : 1);
    if (!isAmong(text.slice(start, end), characters)) break;
    end = start;
  }
  return text.slice(0, end);
}

export function trimBothEnds(text: string, characters: string): string {
  return trimTrailing(trimLeading(text, characters), characters);
}

function isAmong(character: string, characters: string): boolean {
  return characters.length === 1 ? character === characters : characters.includes(character);
}

export function replaceText(text: string, search: string, replacement: string): string {
  if (search === "") return text;
  let result = "";
  let copied = 0;
  for (let found = text.indexOf(search); found >= 0; found = text.indexOf(search, copied)) {
    result += text.slice(copied, found) + replacement;
    copied = found + search.length;
  }
  return result + text.slice(copied);
}

/** `concat_ws`: joins strings and the elements of arrays, leaving out nulls. */
export function joinPresent(separator: string | null, ...parts: (string | (string | null)[] | null)[]): string | null {
  if (separator === null) return null;
  let joined: string | null = null;
  for (const part of parts) {
    const text = Array.isArray(part) ? joinOrNull(part, separator, null) : part;
    if (text !== null) joined = joined === null ? text : joined + separator + text;
  }
  return joined ?? "";
}

/** `array_join`: a null element is left out unless it has a replacement. */
export function joinElements(elements: readonly (string | null)[], separator: string, forNull: string | null = null): string {
  return joinOrNull(elements, separator, forNull) ?? "";
}

function joinOrNull(elements: readonly (string | null)[], separator: string, forNull: string | null): string | null {
  let joined: string | null = null;
  for (const element of elements) {
    const text = element ?? forNull;
    if (text !== null) joined = joined === null ? text : joined + separator + text;
  }
  return joined;
}

export function concatBytes(...parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function bytesStartWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return hasBytesAt(bytes, 0, prefix);
}

export function bytesEndWith(bytes: Uint8Array, suffix: Uint8Array): boolean {
  return hasBytesAt(bytes, bytes.length - suffix.length, suffix);
}

export function bytesContain(bytes: Uint8Array, part: Uint8Array): boolean {
  return part.length === 0 || bytes.some((_, start) => hasBytesAt(bytes, start, part));
}

function hasBytesAt(bytes: Uint8Array, start: number, part: Uint8Array): boolean {
  return part.every((byte, index) => bytes[start + index] === byte);
}
