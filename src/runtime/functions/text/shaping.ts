/** Functions that cut, pad and repeat strings and binaries. */
import { advance, characterCount } from "../code-points.js";
import { checkLength } from "../limits.js";
import { concatBytes, substringOfBytes, substringOfText } from "../strings.js";

const TO_THE_END = Number.POSITIVE_INFINITY;

export function lastCharacters(text: string, count: number): string {
  return count <= 0 ? "" : substringOfText(text, -count, TO_THE_END);
}

export function repeatText(text: string, count: number, name = "repeat"): string {
  checkLength(name, text.length * count);
  return text.repeat(Math.max(count, 0));
}

export function reverseText(text: string): string {
  return [...text].reverse().join("");
}

/** Cuts or pads to `length` code points. */
export function padText(text: string, length: number, pad: string, name: "lpad" | "rpad"): string {
  const missing = length - characterCount(text);
  if (missing <= 0 || pad === "") return text.slice(0, advance(text, 0, length));
  checkLength(name, length);
  const padLength = characterCount(pad);
  const padding = pad.repeat(Math.floor(missing / padLength)) + pad.slice(0, advance(pad, 0, missing % padLength));
  return name === "lpad" ? padding + text : text + padding;
}

export function padBytes(bytes: Uint8Array, length: number, pad: Uint8Array, name: "lpad" | "rpad"): Uint8Array {
  if (length <= bytes.length || pad.length === 0) return bytes.slice(0, Math.max(length, 0));
  checkLength(name, length);
  const padding = new Uint8Array(length - bytes.length).map((_, index) => pad[index % pad.length]);
  return name === "lpad" ? concatBytes(padding, bytes) : concatBytes(bytes, padding);
}

/** A negative `length` means that of the replacement. */
export function overlayText(text: string, replacement: string, position: number, length: number): string {
  const after = position + (length < 0 ? characterCount(replacement) : length);
  return substringOfText(text, 1, position - 1) + replacement + substringOfText(text, after, TO_THE_END);
}

export function overlayBytes(bytes: Uint8Array, replacement: Uint8Array, position: number, length: number): Uint8Array {
  const after = position + (length < 0 ? replacement.length : length);
  return concatBytes(substringOfBytes(bytes, 1, position - 1), replacement, substringOfBytes(bytes, after, TO_THE_END));
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "\\'")}'`;
}
