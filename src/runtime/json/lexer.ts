import {
  APOSTROPHE,
  BACKSLASH,
  CARRIAGE_RETURN,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  DOT,
  END_OF_TEXT,
  hexValue,
  isDigit,
  isIdentifierPart,
  isSpace,
  isUnquotedNamePart,
  LINE_FEED,
  MINUS,
  PLUS,
  QUOTE,
  SLASH,
  SPACE,
  STAR,
  ZERO,
} from "./characters.js";
import { type JsonSyntax, malformed } from "./syntax.js";
import { TextBuffer } from "./text-buffer.js";

/** How much of an unknown word Jackson reads for its error message. */
const MAX_REPORTED_WORD = 256;

/**
 * Reads the pieces of JSON text: space, strings, words and numbers.
 * `from_json` reads on after an error, so on failing each method leaves `position` just where Jackson leaves it.
 */
export class JsonLexer {
  readonly source: string;
  readonly syntax: JsonSyntax;
  position = 0;
  /** The last number read, without needless leading zeros. */
  numberText = "";

  constructor(source: string, syntax: JsonSyntax) {
    this.source = source;
    this.syntax = syntax;
  }

  peek(): number {
    return this.position < this.source.length ? this.source.charCodeAt(this.position) : END_OF_TEXT;
  }

  /** The next character, which must be there. */
  take(): number {
    return this.position < this.source.length ? this.source.charCodeAt(this.position++) : malformed();
  }

  /** Takes the next character that is neither space nor comment, or gives `END_OF_TEXT`. */
  takeSignificant(): number {
    while (this.position < this.source.length) {
      const code = this.source.charCodeAt(this.position++);
      if (code === SLASH) this.#skipComment();
      else if (code > SPACE) return code;
      else if (!isSpace(code)) malformed();
    }
    return END_OF_TEXT;
  }

  #skipComment(): void {
    const opener = this.syntax.allowComments ? this.take() : END_OF_TEXT;
    if (opener !== SLASH && opener !== STAR) malformed();
    while (opener === STAR || this.position < this.source.length) {
      const code = this.take();
      if (code < SPACE && !isSpace(code)) malformed();
      if (opener === SLASH && (code === LINE_FEED || code === CARRIAGE_RETURN)) return;
      if (opener === STAR && code === STAR && this.peek() === SLASH) {
        this.position++;
        return;
      }
    }
  }

  /** The rest of a string whose opening quote has been taken. */
  readString(quote: number): string {
    let content: TextBuffer | undefined;
    for (;;) {
      const start = this.position;
      const stop = this.#takeRun(quote);
      const run = this.source.slice(start, this.position - 1);
      if (stop === quote) return content ? content.text + run : run;
      content ??= new TextBuffer();
      content.add(run + String.fromCharCode(this.readEscape()));
    }
  }

  skipString(): void {
    while (this.#takeRun(QUOTE) !== QUOTE) this.readEscape();
  }

  /** Takes a string's characters up to and including the next quote or backslash, and gives that one. */
  #takeRun(quote: number): number {
    const { source } = this;
    const lowest = this.syntax.allowUnquotedControlChars ? 0 : SPACE;
    for (let index = this.position; index < source.length; index++) {
      const code = source.charCodeAt(index);
      if (code === quote || code === BACKSLASH || code < lowest) {
        this.position = index + 1;
        return code < lowest ? malformed() : code;
      }
    }
    this.position = source.length;
    return malformed();
  }

  /** The character meant by an escape whose backslash has been taken. */
  readEscape(): number {
    const code = this.take();
    if (code === QUOTE || code === BACKSLASH || code === SLASH) return code;
    const letter = this.source[this.position - 1];
    if (letter === "u") return (this.#takeHex() << 12) | (this.#takeHex() << 8) | (this.#takeHex() << 4) | this.#takeHex();
    const control = "bfnrt".indexOf(letter);
    if (control >= 0) return "\b\f\n\r\t".charCodeAt(control);
    const isAllowed = this.syntax.allowBackslashEscapingAnyCharacter || (code === APOSTROPHE && this.syntax.allowSingleQuotes);
    return isAllowed ? code : malformed();
  }

  #takeHex(): number {
    const value = hexValue(this.take());
    return value < 0 ? malformed() : value;
  }

  /** A name in any allowed form, whose first character has been taken. */
  readName(first: number): string {
    if (first === QUOTE || (first === APOSTROPHE && this.syntax.allowSingleQuotes)) return this.readString(first);
    if (!this.syntax.allowUnquotedFieldNames || !isUnquotedNamePart(first)) malformed();
    const start = this.position - 1;
    while (isUnquotedNamePart(this.peek())) this.position++;
    return this.source.slice(start, this.position);
  }

  /** The rest of a word such as `true`, of which `taken` characters have been taken. */
  readWord<Word extends string>(word: Word, taken = 1): Word {
    for (let index = taken; index < word.length; index++) {
      if (this.peek() !== word.charCodeAt(index)) this.refuseWord(index);
      this.position++;
    }
    const next = this.peek();
    if (next >= ZERO && next !== CLOSE_BRACKET && next !== CLOSE_BRACE && isIdentifierPart(next)) this.refuseWord(word.length);
    return word;
  }

  refuseWord(taken: number): never {
    for (let length = taken; length < MAX_REPORTED_WORD && isIdentifierPart(this.peek()); length++) this.position++;
    return malformed();
  }

  /** The rest of `NaN` or of a spelling of infinity. */
  readNonNumeric(word: string, taken = 1): "float" {
    this.numberText = this.readWord(word, taken);
    return this.syntax.allowNonNumericNumbers ? "float" : malformed();
  }

  /** A number whose first digit or sign has been taken. Outside any array or object, only space may follow it. */
  readNumber(first: number, isRoot: boolean): "integer" | "float" {
    const firstDigit = isDigit(first) ? first : this.take();
    if (first === PLUS || !isDigit(firstDigit)) return this.#readInfinity(first === MINUS ? "-" : "+");
    if (firstDigit === ZERO && isDigit(this.peek())) this.#skipLeadingZeros();

    const start = this.position - 1;
    const wholeDigits = 1 + this.#skipDigits();
    // Jackson has two number readers, which fail at different places and count length differently.
    const failAt = firstDigit === ZERO ? undefined : this.position + 1;
    const fractionDigits = this.peek() === DOT ? this.#readPart(failAt, false) : 0;
    const exponentDigits = (this.peek() | 0x20) === 0x65 ? this.#readPart(failAt, true) : 0;
    const isInteger = fractionDigits + exponentDigits === 0;
    const lacksPart = fractionDigits === 0 || exponentDigits === 0;
    const uncounted = !isInteger && lacksPart && (firstDigit === ZERO || this.peek() === END_OF_TEXT) ? 1 : 0;

    const digits = this.source.slice(start, this.position);
    this.numberText = first === MINUS ? `-${digits}` : digits;
    if (isRoot && this.peek() !== END_OF_TEXT && !isSpace(this.take())) malformed();
    if (wholeDigits + fractionDigits + exponentDigits - uncounted > this.syntax.maxNumLen) malformed();
    return isInteger ? "integer" : "float";
  }

  #readInfinity(sign: string): "float" {
    if (this.source[this.position - 1] !== "I") malformed();
    const second = String.fromCharCode(this.take());
    if (second !== "N" && second !== "n") malformed();
    return this.readNonNumeric(sign + (second === "N" ? "INF" : "Infinity"), 3);
  }

  /** Stops after the first digit that counts. */
  #skipLeadingZeros(): void {
    if (!this.syntax.allowNumericLeadingZeros) malformed();
    while (this.take() === ZERO && isDigit(this.peek()));
  }

  /** A fraction or an exponent, from its `.` or `e`. Gives the number of its digits. */
  #readPart(failAt: number | undefined, isSigned: boolean): number {
    this.position++;
    if (isSigned && (this.peek() === MINUS || this.peek() === PLUS)) this.position++;
    const digits = this.#skipDigits();
    if (digits > 0) return digits;
    this.take();
    this.position = failAt ?? this.position;
    return malformed();
  }

  #skipDigits(): number {
    const start = this.position;
    while (isDigit(this.peek())) this.position++;
    return this.position - start;
  }
}
