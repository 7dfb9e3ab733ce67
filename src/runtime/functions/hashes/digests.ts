/** Checksums and cryptographic digests, of bytes or of a string's UTF-8. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex, type CHash } from "@noble/hashes/utils.js";
import { heap } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { bytesOf } from "../formats/binary-text.js";

/** The result is good until the next call. */
export type Digester = (bytes: Uint8Array) => Uint8Array;

/** One state serves every call, since making one takes longer than hashing a short text. */
function digester(algorithm: CHash): Digester {
  const [fresh, state] = [algorithm.create(), algorithm.create()];
  const digest = new Uint8Array(algorithm.outputLen);
  return (bytes) => {
    fresh._cloneInto(state).update(bytes).digestInto(digest);
    return digest;
  };
}

export const md5Digester = (): Digester => digester(md5);
export const sha1Digester = (): Digester => digester(sha1);

export function sha2Digesters(): ReadonlyMap<number, Digester> {
  const sizes = [sha224, sha256, sha384, sha512].map((algorithm) => [8 * algorithm.outputLen, digester(algorithm)] as const);
  return new Map([...sizes, [0, digester(sha256)]]);
}

export function digestText(value: string | Uint8Array, digest: Digester): string {
  return bytesToHex(digest(bytesOf(value)));
}

export function sha2Text(value: string | Uint8Array, bits: number, digesters: ReadonlyMap<number, Digester>): string | null {
  const digest = digesters.get(bits);
  return digest ? digestText(value, digest) : null;
}

const hexDigit = (value: number): number => value + (value < 10 ? 0x30 : 0x57);

export function digestSpan(start: number, end: number, digest: Digester): number {
  const result = digest(heap.bytes.subarray(start, end));
  const text = spans.reserve(2 * result.length);
  const { bytes } = heap;
  for (let index = 0; index < result.length; index++) {
    bytes[text + 2 * index] = hexDigit(result[index] >> 4);
    bytes[text + 2 * index + 1] = hexDigit(result[index] & 15);
  }
  return spans.keep(text, text + 2 * result.length);
}

export function sha2Span(start: number, end: number, bits: number, digesters: ReadonlyMap<number, Digester>): number | null {
  const digest = digesters.get(bits);
  return digest ? digestSpan(start, end, digest) : null;
}

const REVERSED_POLYNOMIAL = 0xedb88320;
let remainders: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? REVERSED_POLYNOMIAL : 0);
  return remainder;
}

export function crc32OfSpan(start: number, end: number, bytes: Uint8Array = heap.bytes): number {
  remainders ??= new Int32Array(256).map((_, byte) => remainderOf(byte));
  let crc = -1;
  for (let at = start; at < end; at++) crc = remainders[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function crc32Of(value: string | Uint8Array): bigint {
  const bytes = bytesOf(value);
  return BigInt(crc32OfSpan(0, bytes.length, bytes));
}
