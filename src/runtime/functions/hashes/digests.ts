/** Checksums and cryptographic digests of bytes. */
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

export function md5Text(bytes: Uint8Array): string {
  return bytesToHex(md5(bytes));
}

export function sha1Text(bytes: Uint8Array): string {
  return bytesToHex(sha1(bytes));
}

const SHA2: Readonly<Record<number, ((bytes: Uint8Array) => Uint8Array) | undefined>> = {
  0: sha256,
  224: sha224,
  256: sha256,
  384: sha384,
  512: sha512,
};

export function sha2Text(bytes: Uint8Array, bits: number): string | null {
  const digest = SHA2[bits];
  return digest ? bytesToHex(digest(bytes)) : null;
}

const REVERSED_POLYNOMIAL = 0xedb88320;
let remainders: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? REVERSED_POLYNOMIAL : 0);
  return remainder;
}

export function crc32OfBytes(bytes: Uint8Array): bigint {
  remainders ??= new Int32Array(256).map((_, byte) => remainderOf(byte));
  let crc = -1;
  for (const byte of bytes) crc = remainders[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return BigInt(~crc >>> 0);
}
