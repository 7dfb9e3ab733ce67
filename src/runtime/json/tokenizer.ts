import { type Base64Source, decodeBase64, decodeBase64Text } from "./base64.js";
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  END_OF_TEXT,
  isDigit,
  isIdentifierStart,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  QUOTE,
} from "./characters.js";
import { JsonLexer } from "./lexer.js";
import { longValue } from "./number-values.js";
import { type JsonSyntax, MAX_NAME_LENGTH, malformed } from "./syntax.js";

/** "none" comes at the end of the text, and after a name whose value was malformed. */
export type Token = "{" | "}" | "[" | "]" | "name" | "string" | "integer" | "float" | "true" | "false" | "null" | "none";

const BUFFER_LENGTH = 4000;

/** The array or object being read, or the top level. */
interface Container {
  readonly parent: Container | undefined;
  readonly depth: number;
  readonly closer: number;
  hasEntries: boolean;
  name: string | undefined;
}

/**
 * A pull parser that goes through the same states as Jackson's, since they show in Spark's answers: a value is begun together
 * with its name, a string is read only on demand, and nothing past the last token asked for is checked.
 */
export class JsonTokenizer {
  token: Token = "none";
  readonly #lexer: JsonLexer;
  #container: Container = { parent: undefined, depth: 0, closer: END_OF_TEXT, hasEntries: false, name: undefined };
  #tokenAfterName: Token = "none";
  #isInsideString = false;
  #string = "";
  #valueStart = 0;

  constructor(source: string, syntax: JsonSyntax) {
    this.#lexer = new JsonLexer(source, syntax);
  }

  /** The name of the entry that the token belongs to, if that is in an object. */
  get name(): string | undefined {
    return this.token === "{" || this.token === "[" ? this.#container.parent?.name : this.#container.name;
  }

  /** The current number, as written. */
  get numberText(): string {
    const text = this.#lexer.numberText;
    return this.token === "integer" && text.length > this.#lexer.syntax.maxStringLen && longValue(text) === undefined
      ? malformed()
      : text;
  }

  get depth(): number {
    return this.#container.depth;
  }

  /** How many characters have been read. */
  get position(): number {
    return this.#lexer.position;
  }

  next(): Token {
    if (this.token === "name") {
      const value = this.#tokenAfterName;
      this.#tokenAfterName = "none";
      return this.#enter(value);
    }
    const lexer = this.#lexer;
    const container = this.#container;
    this.#skipString();
    let code = lexer.takeSignificant();
    if (code === END_OF_TEXT || code === CLOSE_BRACE || code === CLOSE_BRACKET) return this.#leave(code);
    if (container.hasEntries) code = code === COMMA ? lexer.takeSignificant() : malformed();
    else container.hasEntries = container.depth > 0;
    if (container.closer !== CLOSE_BRACE) return this.#enter(this.#beginValue(code));

    const name = lexer.readName(code);
    if (name.length > MAX_NAME_LENGTH) malformed();
    container.name = name;
    this.token = "name";
    if (lexer.takeSignificant() !== COLON) malformed();
    this.#tokenAfterName = this.#beginValue(lexer.takeSignificant());
    return "name";
  }

  /** Moves on, and tells whether there is more before `closer`. */
  nextUntil(closer: "}" | "]"): boolean {
    const token = this.next();
    return token !== closer && token !== "none";
  }

  /** From the start of an array or object, moves to its end. */
  skipChildren(): void {
    if (this.token !== "{" && this.token !== "[") return;
    const { depth } = this.#container;
    while (this.#container.depth >= depth) this.next();
  }

  /** Moves to just after the current value. */
  skipValue(): void {
    this.skipChildren();
    this.#skipString();
  }

  #skipString(): void {
    if (!this.#isInsideString) return;
    this.#isInsideString = false;
    this.#lexer.skipString();
  }

  /** Moves to the end of the current value, which is no string, and returns it as it is written. */
  sourceText(): string {
    const start = this.#valueStart;
    this.skipChildren();
    return this.#lexer.source.slice(start, this.#lexer.position);
  }

  /** The current string's content. */
  string(): string {
    return this.withinLimit(this.#finishString());
  }

  /** As `string`, for copying. Jackson then holds a string to the limit only if it outgrows the buffer. */
  stringToCopy(): string {
    const content = this.#finishString();
    return content.length > BUFFER_LENGTH ? this.withinLimit(content) : content;
  }

  /** Applies the limit on strings, as Jackson does to any text that it makes a string of. */
  withinLimit(text: string): string {
    return text.length > this.#lexer.syntax.maxStringLen ? malformed() : text;
  }

  /** The current string as Base64, or undefined if it is not that. A failure leaves the string half read. */
  binary(): Uint8Array | undefined {
    if (!this.#isInsideString) return decodeBase64Text(this.string());
    const bytes = decodeBase64(stringCharacters(this.#lexer));
    this.#isInsideString = bytes === undefined;
    return bytes;
  }

  #finishString(): string {
    if (this.#isInsideString) {
      this.#isInsideString = false;
      this.#string = this.#lexer.readString(QUOTE);
    }
    return this.#string;
  }

  #beginValue(code: number): Token {
    const lexer = this.#lexer;
    this.#valueStart = lexer.position - 1;
    if (code === QUOTE) {
      this.#isInsideString = true;
      return "string";
    }
    if (code === OPEN_BRACE) return "{";
    if (code === OPEN_BRACKET) return "[";
    if (isDigit(code) || code === MINUS || code === PLUS) return lexer.readNumber(code, this.#container.depth === 0);
    if (code === APOSTROPHE && lexer.syntax.allowSingleQuotes) {
      this.#string = lexer.readString(APOSTROPHE);
      return "string";
    }
    return beginWord(lexer, code);
  }

  #enter(token: Token): Token {
    if (token === "{" || token === "[") {
      const parent = this.#container;
      const closer = token === "{" ? CLOSE_BRACE : CLOSE_BRACKET;
      this.#container = { parent, depth: parent.depth + 1, closer, hasEntries: false, name: undefined };
      if (parent.depth >= this.#lexer.syntax.maxNestingDepth) malformed();
    }
    this.token = token;
    return token;
  }

  #leave(code: number): Token {
    const { closer, parent } = this.#container;
    if (code !== closer) malformed();
    if (parent) this.#container = parent;
    this.token = code === CLOSE_BRACE ? "}" : code === CLOSE_BRACKET ? "]" : "none";
    return this.token;
  }
}

function beginWord(lexer: JsonLexer, first: number): Token {
  switch (String.fromCharCode(first)) {
    case "t":
      return lexer.readWord("true");
    case "f":
      return lexer.readWord("false");
    case "n":
      return lexer.readWord("null");
    case "N":
      return lexer.readNonNumeric("NaN");
    case "I":
      return lexer.readNonNumeric("Infinity");
    default:
      return isIdentifierStart(first) ? lexer.refuseWord(1) : malformed();
  }
}

function stringCharacters(lexer: JsonLexer): Base64Source {
  return {
    next: () => {
      const code = lexer.take();
      if (code === QUOTE) return END_OF_TEXT;
      return code === BACKSLASH ? lexer.readEscape() : code;
    },
    putBackEnd: () => {
      lexer.position--;
    },
  };
}
