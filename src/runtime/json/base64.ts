import { END_OF_TEXT, SPACE } from "./characters.js";

export interface Base64Source {
  /** The next character, or `END_OF_TEXT`. */
  next(): number;
  /** Called when the text ends where padding was due, the one failure after which Jackson has not taken the closing quote. */
  putBackEnd(): void;
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PADDING = 0x3d;

/** Base64 as Jackson reads it: padding is required, space may stand between groups, and more may follow a padded group. */
export function decodeBase64(source: Base64Source): Uint8Array | undefined {
  const bytes: number[] = [];
  for (let code = source.next(); code !== END_OF_TEXT; code = source.next()) {
    if (code > SPACE && !decodeGroup(code, source, bytes)) return undefined;
  }
  return new Uint8Array(bytes);
}

export function decodeBase64Text(text: string): Uint8Array | undefined {
  let index = 0;
  return decodeBase64({ next: () => (index < text.length ? text.charCodeAt(index++) : END_OF_TEXT), putBackEnd: () => {} });
}

/** Appends the bytes of four characters, and tells whether they were valid. */
function decodeGroup(first: number, source: Base64Source, bytes: number[]): boolean {
  let bits = 0;
  for (let place = 0; place < 4; place++) {
    const code = place === 0 ? first : source.next();
    if (place >= 2 && code === PADDING) return place === 3 || source.next() === PADDING;
    if (place >= 2 && code === END_OF_TEXT) source.putBackEnd();
    const value = ALPHABET.indexOf(String.fromCharCode(code));
    if (value < 0) return false;
    bits = (bits << 6) | value;
    if (place > 0) bytes.push((bits >> (6 - 2 * place)) & 0xff);
  }
  return true;
}
