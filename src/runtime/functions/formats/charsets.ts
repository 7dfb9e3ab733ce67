/** The character sets of `encode` and `decode`. */
import { malformedCharacters, unknownCharset } from "../../../errors/formats.js";
import { replaceLoneSurrogates } from "../../json/surrogates.js";

/** A character set whose units all have one size. */
interface Units {
  readonly size: 1 | 2 | 4;
  readonly greatest: number;
  /** Absent where a byte order mark may say, and otherwise big-endian is meant. */
  readonly isLittleEndian?: boolean;
}

const BYTE_ORDER_MARK = 0xfeff;
const UNITS = new Map<string, Units>([
  ["us-ascii", { size: 1, greatest: 0x7f }],
  ["iso-8859-1", { size: 1, greatest: 0xff }],
  ["utf-16be", { size: 2, greatest: 0xffff, isLittleEndian: false }],
  ["utf-16le", { size: 2, greatest: 0xffff, isLittleEndian: true }],
  ["utf-16", { size: 2, greatest: 0xffff }],
  ["utf-32", { size: 4, greatest: 0x10ffff }],
]);

/** Undefined for UTF-8. */
function unitsOf(charset: string): Units | undefined {
  const name = charset.toLowerCase();
  if (name !== "utf-8" && !UNITS.has(name)) throw unknownCharset(charset);
  return UNITS.get(name);
}

export function encodeText(text: string, charset: string): Uint8Array {
  const units = unitsOf(charset);
  if (!units) return new TextEncoder().encode(text);
  const { size, greatest, isLittleEndian } = units;
  const codes = (size === 2 ? text.split("") : [...text]).map((unit) => unit.codePointAt(0) as number);
  if (size === 2 && isLittleEndian === undefined && text !== "") codes.unshift(BYTE_ORDER_MARK);
  if (codes.some((code) => code > greatest)) throw malformedCharacters("encode", charset);
  return new Uint8Array(codes.length * size).map((_, at) => {
    const place = isLittleEndian ? at % size : size - 1 - (at % size);
    return codes[Math.floor(at / size)] >> (8 * place);
  });
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  const units = unitsOf(charset);
  const text = units ? textOfUnits(bytes, units) : textOfUtf8(bytes);
  if (text === null) throw malformedCharacters("decode", charset);
  return text;
}

let strictUtf8: TextDecoder | undefined;

function textOfUtf8(bytes: Uint8Array): string | null {
  strictUtf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

function textOfUnits(bytes: Uint8Array, { size, greatest, isLittleEndian }: Units): string | null {
  if (bytes.length % size !== 0) return null;
  const unitAt = (at: number, isLittle: boolean): number => {
    let code = 0;
    for (let place = 0; place < size; place++) code = code * 256 + bytes[at + (isLittle ? size - 1 - place : place)];
    return code;
  };
  const isLittle = isLittleEndian ?? unitAt(0, true) === BYTE_ORDER_MARK;
  const hasMark = isLittleEndian === undefined && unitAt(0, isLittle) === BYTE_ORDER_MARK;
  let text = "";
  for (let at = hasMark ? size : 0; at < bytes.length; at += size) {
    const code = unitAt(at, isLittle);
    if (code > greatest) return null;
    text += String.fromCodePoint(code);
  }
  // Half a surrogate pair is an error in UTF-16, but Java lets it through in UTF-32.
  const whole = replaceLoneSurrogates(text);
  return size === 2 && whole !== text ? null : whole;
}
