/** The functions of URLs over UTF-8 where it lies. They read only the everyday URL themselves. */
import { heap, heapText } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { urlParameter, urlPart } from "./text.js";

const PERCENT = 0x25;
const AMPERSAND = 0x26;
const PLUS = 0x2b;
const HYPHEN = 0x2d;
const POINT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const EQUALS = 0x3d;
const QUESTION_MARK = 0x3f;
const HASH = 0x23;
const MOST_PORT_DIGITS = 5;

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const hexDigit = (byte: number): number => (isDigit(byte) ? byte - 0x30 : isLetter(byte) ? (byte | 0x20) - 0x57 : 16);

/** The byte that the `%` at this address stands for, or -1 if two hexadecimal digits don't follow. */
function escapedByte(at: number, end: number): number {
  if (at + 2 >= end) return -1;
  const high = hexDigit(heap.bytes[at + 1]);
  const low = hexDigit(heap.bytes[at + 2]);
  return high < 16 && low < 16 ? high * 16 + low : -1;
}

let allowedBytes: Uint8Array | undefined;

/** Where a path, a query or a fragment ends: at `stop`, or at the first byte that it cannot hold. */
function endOfPart(start: number, end: number, stop: number): number {
  allowedBytes ??= new Uint8Array(256).map((_, byte) => Number(/[\w!$&'()*+,./:;=?@~-]/.test(String.fromCharCode(byte))));
  const { bytes } = heap;
  let at = start;
  while (at < end && bytes[at] !== stop && (allowedBytes[bytes[at]] || (bytes[at] === PERCENT && escapedByte(at, end) >= 0)))
    at++;
  return at;
}

/** Where a host's name ends, or -1 if it has a misplaced hyphen or point, or may be an address. */
function endOfHost(start: number, end: number): number {
  const { bytes } = heap;
  for (let label = start, at = start; ; label = ++at) {
    while (at < end && (isLetter(bytes[at]) || isDigit(bytes[at]) || bytes[at] === HYPHEN)) at++;
    if (at === label || bytes[label] === HYPHEN || bytes[at - 1] === HYPHEN) return -1;
    if (at === end || bytes[at] !== POINT) return isDigit(bytes[label]) ? -1 : at;
  }
}

/** Where each part of the URL that was last read ends. One that is absent ends where the one before it does. */
const ends = { scheme: 0, host: 0, port: 0, path: 0, query: 0 };

/** Whether it has the form `scheme://host[:port][/path][?query][#fragment]`, all in ASCII. */
function readUrl(start: number, end: number): boolean {
  const { bytes } = heap;
  let at = start;
  while (at < end && isLetter(bytes[at])) at++;
  if (at === start || at + 3 > end || bytes[at] !== COLON || bytes[at + 1] !== SLASH || bytes[at + 2] !== SLASH) return false;
  ends.scheme = at;
  at = ends.host = endOfHost(at + 3, end);
  if (at < 0) return false;
  if (at < end && bytes[at] === COLON) for (at++; at < end && at <= ends.host + MOST_PORT_DIGITS && isDigit(bytes[at]); ) at++;
  ends.port = at;
  if (at < end && bytes[at] === SLASH) at = endOfPart(at, end, QUESTION_MARK);
  ends.path = at;
  if (at < end && bytes[at] === QUESTION_MARK) at = endOfPart(at, end, HASH);
  ends.query = at;
  return at === end || (bytes[at] === HASH && endOfPart(at + 1, end, HASH) === end);
}

export function urlPartOfSpan(start: number, end: number, part: string, fails: boolean): number | null {
  if (!readUrl(start, end)) return spans.of(urlPart(heapText(start, end), part, fails));
  if (part === "HOST") return spans.slice(ends.scheme + 3, ends.host);
  if (part === "PATH") return spans.slice(ends.port, ends.path);
  if (part === "QUERY") return ends.query > ends.path ? spans.slice(ends.path + 1, ends.query) : null;
  if (part === "PROTOCOL") return spans.slice(start, ends.scheme);
  if (part === "AUTHORITY") return spans.slice(ends.scheme + 3, ends.port);
  if (part === "FILE") return spans.slice(ends.port, ends.query);
  return part === "REF" && end > ends.query ? spans.slice(ends.query + 1, end) : null;
}

/** For a key that is plain ASCII. */
export function urlParameterOfSpan(start: number, end: number, part: string, key: string, fails: boolean): number | null {
  if (part !== "QUERY" || !readUrl(start, end)) return spans.of(urlParameter(heapText(start, end), part, key, fails));
  const { bytes } = heap;
  for (let pair = ends.path + 1, at = pair; pair < ends.query; pair = ++at) {
    while (at < ends.query && at - pair < key.length && bytes[at] === key.charCodeAt(at - pair)) at++;
    const value = at < ends.query && at - pair === key.length && bytes[at] === EQUALS ? at + 1 : -1;
    while (at < ends.query && bytes[at] !== AMPERSAND) at++;
    if (value >= 0) return spans.slice(value, at);
  }
  return null;
}

/** Declines an escape that is broken, or past ASCII. */
export function decodeSpanFromUrl(start: number, end: number): number | undefined {
  const result = spans.reserve(end - start);
  const { bytes } = heap;
  let to = result;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (byte === PERCENT) {
      byte = escapedByte(at, end);
      if (byte < 0 || byte >= 0x80) return undefined;
      at += 2;
    } else if (byte === PLUS) byte = 0x20;
    bytes[to++] = byte;
  }
  return spans.keep(result, to);
}
