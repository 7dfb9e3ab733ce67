/** Bytes as base64 and hexadecimal text. */
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { invalidEncodedText } from "../../../errors/formats.js";
import { base64Text } from "../../write/text.js";

/** As MIME has it, in lines of 76 characters. */
export function mimeBase64(bytes: Uint8Array): string {
  return base64Text(bytes).replace(/.{76}(?=.)/g, "$&\r\n");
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
