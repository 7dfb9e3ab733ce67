/** Java's case-blind matching, spelt out in classes: JavaScript's own flag folds more letters, and cannot be turned off midway. */
import type { PatternSource } from "./source.js";

interface CasedLetter {
  readonly letter: number;
  readonly upper: number;
  readonly folded: number;
}

const LAST_ASCII = 0x7f;
const LAST_CASED_LETTER = 0x1e943;
const DOTTED_CAPITAL_I = 0x130;
const casedLettersUpTo = new Map<number, CasedLetter[]>();

/** A character as JavaScript source that is safe in and out of a class. */
export function characterSource(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return /[A-Za-z]/.test(character) ? character : `\\u{${codePoint.toString(16)}}`;
}

/** The members of a class for one character, under the flags in force. */
export function characterMembers(codePoint: number, source: PatternSource): string {
  const letters = casedLetters(source);
  const folded = letters.find(({ letter }) => letter === codePoint)?.folded;
  const others = letters.filter((other) => other.folded === folded && other.letter !== codePoint);
  return characterSource(codePoint) + lettersSource(others);
}

export function rangeMembers(first: number, last: number, source: PatternSource): string {
  const isInside = (codePoint: number): boolean => codePoint >= first && codePoint <= last;
  const others = casedLetters(source).filter(
    ({ letter, upper, folded }) => !isInside(letter) && (isInside(upper) || isInside(folded)),
  );
  return `${characterSource(first)}-${characterSource(last)}${lettersSource(others)}`;
}

function lettersSource(letters: readonly CasedLetter[]): string {
  return letters.map(({ letter }) => characterSource(letter)).join("");
}

function casedLetters(source: PatternSource): CasedLetter[] {
  if (!source.has("i")) return [];
  const last = source.has("u") ? LAST_CASED_LETTER : LAST_ASCII;
  let letters = casedLettersUpTo.get(last);
  if (letters === undefined) {
    letters = [];
    for (let letter = 0; letter <= last; letter++) {
      const character = String.fromCodePoint(letter);
      if (!/\p{Changes_When_Casemapped}/u.test(character)) continue;
      const upper = singleCodePoint(character.toUpperCase()) ?? letter;
      const lower = upper === DOTTED_CAPITAL_I ? "i" : String.fromCodePoint(upper).toLowerCase();
      letters.push({ letter, upper, folded: singleCodePoint(lower) ?? upper });
    }
    casedLettersUpTo.set(last, letters);
  }
  return letters;
}

function singleCodePoint(text: string): number | undefined {
  return [...text].length === 1 ? text.codePointAt(0) : undefined;
}
