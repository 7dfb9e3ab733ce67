/** Functions that work a character at a time. */
import { boundedCache, PATTERN_CACHE_SIZE } from "../../memory/bounded-cache.js";

export function firstCodePoint(text: string): number {
  return text.codePointAt(0) ?? 0;
}

export function latinCharacter(code: bigint): string {
  return code < 0n ? "" : String.fromCharCode(Number(code & 0xffn));
}

export function utf8Length(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/** `initcap`. Only a space ends a word. */
export function capitaliseWords(text: string): string {
  return text.replace(
    /([^ ])[^ ]*/gu,
    (word, first: string) => titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length),
  );
}

/** JavaScript has no title case. It is upper case but for digraphs, ligatures, Georgian, and Greek with an iota below. */
function titleCase(character: string): string {
  const code = character.charCodeAt(0);
  const upper = character.toUpperCase();
  if (code < 0xdf || code === 0x149) return upper;
  if (/[\u01c4-\u01cc\u01f1-\u01f3]/.test(character)) return String.fromCharCode(upper.charCodeAt(0) + 1);
  if (code >= 0x10d0 && code <= 0x10ff) return character;
  if (code >= 0x1f80 && code <= 0x1faf) return String.fromCharCode(code | 8);
  if (/[\u1fb3\u1fbc\u1fc3\u1fcc\u1ff3\u1ffc]/.test(character)) return String.fromCharCode((code & ~0xf) | 0xc);
  if (/[\u1fb2\u1fb4\u1fb7\u1fc2\u1fc4\u1fc7\u1ff2\u1ff4\u1ff7]/.test(character)) return `${upper.slice(0, -1)}\u0345`;
  const [first, ...rest] = upper;
  return first + rest.join("").toLowerCase();
}

type Replacement = string | null;

/** A null replacement keeps its kind of character. */
export function maskText(
  text: string | null,
  upper: Replacement,
  lower: Replacement,
  digit: Replacement,
  other: Replacement,
): string | null {
  if (text === null) return null;
  return text.replace(
    /(\p{Lu})|(\p{Ll})|(\p{Nd})|./gsu,
    (character, isUpper, isLower, isDigit) => (isUpper ? upper : isLower ? lower : isDigit ? digit : other) ?? character,
  );
}

export type Translations = (from: string) => (to: string) => ReadonlyMap<string, string>;

export function translationCache(): Translations {
  return boundedCache(PATTERN_CACHE_SIZE, (from) =>
    boundedCache(PATTERN_CACHE_SIZE, (to) => {
      const replacements = [...to];
      // Reversed, so that a character's first place wins.
      return new Map(Array.from(from, (character, index) => [character, replacements[index] ?? ""] as const).reverse());
    }),
  );
}

export function translateText(text: string, from: string, to: string, translations: Translations): string {
  const replacements = translations(from)(to);
  let result = "";
  for (const character of text) result += replacements.get(character) ?? character;
  return result;
}
