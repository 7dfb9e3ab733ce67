import { END_OF_TEXT, SPACE } from "./characters.js";

export interface Base64Source {
  /** The next character, or `END_OF_TEXT`. */
  next(): number;
  /** Called when the text ends where padding was due, the one failure after which Jackson has not taken the closing quote. */
  putBackEnd(): void;
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const SEXTETS = Array.from({ length: 0x80 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)));
const PADDING = 0x3d;

/** Base64 as Jackson reads it: padding is required, space may stand between groups, and more may follow a padded group. */
export function decodeBase64(source: Base64Source): Uint8Array | undefined {
  let bytes = new Uint8Array(48);
  let length = 0;
  for (let code = source.next(); code !== END_OF_TEXT; code = source.next()) {
    if (code <= SPACE) continue;
    if (length + 3 > bytes.length) {
      const grown = new Uint8Array(2 * bytes.length);
      grown.set(bytes);
      bytes = grown;
    }
    const count = decodeGroup(code, source, bytes, length);
    if (count === 0) return undefined;
    length += count;
  }
  return bytes.slice(0, length);
}

export function decodeBase64Text(text: string): Uint8Array | undefined {
  let index = 0;
  return decodeBase64({ next: () => (index < text.length ? text.charCodeAt(index++) : END_OF_TEXT), putBackEnd: () => {} });
}

/** Decodes four characters into `bytes` at `offset`. Gives the number of bytes, or 0 if the characters are invalid. */
function decodeGroup(first: number, source: Base64Source, bytes: Uint8Array, offset: number): number {
  let bits = 0;
  for (let place = 0; place < 4; place++) {
    const code = place === 0 ? first : source.next();
    if (place >= 2 && code === PADDING) return place === 3 || source.next() === PADDING ? place - 1 : 0;
    if (place >= 2 && code === END_OF_TEXT) source.putBackEnd();
    const value = SEXTETS[code] ?? -1;
    if (value < 0) return 0;
    bits = (bits << 6) | value;
    if (place > 0) bytes[offset + place - 1] = bits >> (6 - 2 * place);
  }
  return 3;
}
