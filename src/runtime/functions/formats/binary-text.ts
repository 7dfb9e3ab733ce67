/** Bytes as base64 and hexadecimal text. */
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { invalidEncodedText } from "../../../errors/formats.js";
import { stringToBinary } from "../../casts/from-text.js";
import { heap } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { base64Text } from "../../write/text.js";

export function bytesOf(value: string | Uint8Array): Uint8Array {
  return typeof value === "string" ? stringToBinary(value) : value;
}

/** As MIME has it, in lines of 76 characters. */
export function mimeBase64(value: string | Uint8Array): string {
  return base64Text(bytesOf(value)).replace(/.{76}(?=.)/g, "$&\r\n");
}

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const BYTES_IN_A_LINE = 57;

export function mimeBase64OfSpan(start: number, end: number): number {
  const result = spans.reserve(2 * (end - start) + 4);
  const { bytes } = heap;
  let to = result;
  for (let at = start; at < end; at += 3) {
    if (at > start && (at - start) % BYTES_IN_A_LINE === 0) {
      bytes[to++] = 0x0d;
      bytes[to++] = 0x0a;
    }
    const left = end - at;
    const group = (bytes[at] << 16) | (left > 1 ? bytes[at + 1] << 8 : 0) | (left > 2 ? bytes[at + 2] : 0);
    for (let digit = 0; digit < 4; digit++)
      bytes[to++] = digit > left ? 0x3d : BASE64_DIGITS.charCodeAt((group >> (18 - 6 * digit)) & 63);
  }
  return spans.keep(result, to);
}

/** Java's MIME decoder skips what is not base64, and takes a last group without its padding, but not with half of it. */
export function bytesOfMimeBase64(text: string): Uint8Array {
  const end = text.indexOf("=");
  const digits = (end < 0 ? text : text.slice(0, end)).replace(/[^A-Za-z\d+/]+/g, "");
  const over = digits.length % 4;
  const isPaddedWell =
    end < 0 || ((over === 3 || (over === 2 && text[end + 1] === "=")) && !/[A-Za-z\d+/]/.test(text.slice(end)));
  if (over === 1 || !isPaddedWell) throw invalidEncodedText(text, "base64");
  const binary = atob(digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** Java's `Character.isWhitespace`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts the four separators as spaces.
export const JAVA_SPACES = /(?![\u00a0\u2007\u202f\ufeff])[\s\x1c-\x1f]/g;

function strictBase64(text: string): Uint8Array | null {
  const packed = text.replace(JAVA_SPACES, "");
  const padding = /^[A-Za-z\d+/]*(={0,2})$/.exec(packed)?.[1];
  if (padding === undefined || !text.endsWith(padding)) return null;
  return (padding ? packed.length % 4 === 0 : packed.length % 4 !== 1) ? bytesOfMimeBase64(packed) : null;
}

function strictHex(text: string): Uint8Array | null {
  return /^[\dA-Fa-f]*$/.test(text) ? hexToBytes(text.length % 2 === 0 ? text : `0${text}`) : null;
}

/** `to_binary`, which skips nothing but spaces in base64. */
export function bytesOfEncodedText(text: string, format: "hex" | "base64", fails: boolean): Uint8Array | null {
  const bytes = format === "hex" ? strictHex(text) : strictBase64(text);
  if (bytes === null && fails) throw invalidEncodedText(text, format);
  return bytes;
}

export function upperHexOfBytes(bytes: Uint8Array): string {
  return bytesToHex(bytes).toUpperCase();
}
