/** Splits a date pattern into its parts, with Spark's checks and Spark's choice of error. */
import { limitExceeded } from "../../errors/arguments.js";
import { QueryError } from "../../errors/query-error.js";
import { invalidPattern, legacyPattern, unrecognisedPattern } from "../../errors/time.js";
import { letterPart, type PatternPart } from "./pattern-letters.js";

export interface PatternUse {
  readonly parsing: boolean;
  /** Whether Spark 2 had this use, so that a pattern which only it accepted gets an error of its own. */
  readonly hasLegacy: boolean;
}

const MAX_OPTIONAL_DEPTH = 100;
const PATTERN_TOKEN = /([A-Za-z])\1*|'((?:[^']|'')*)'(?!')|./gs;

export function patternParts(pattern: string, { parsing, hasLegacy }: PatternUse): PatternPart[] {
  try {
    const unquoted = pattern.split("'").filter((_, index) => index % 2 === 0);
    for (const text of unquoted) checkLetters(pattern, text, parsing);
    const builder = new PatternBuilder(pattern, unquoted.join("").includes("G"));
    if (parsing && pattern.includes("S")) builder.addPieceByPiece();
    else builder.addPattern(pattern);
    return builder.parts;
  } catch (error) {
    if (!(error instanceof QueryError) || error.code === "LIMIT_EXCEEDED") throw error;
    if (!hasLegacy) throw unrecognisedPattern(error);
    throw isLegacyPattern(pattern) ? legacyPattern(error) : error;
  }
}

/** The letters that Java has and Spark forbids. */
function checkLetters(pattern: string, text: string, parsing: boolean): void {
  const weekly = /[YWwuec]/.exec(text);
  if (weekly) throw invalidPattern(pattern, "WEEK_BASED", `has the week-based letter ${weekly[0]}, which Spark dropped in 3.0`);
  const illegal = (parsing ? /[ABnNpEFqQ]/ : /[ABnNp]/).exec(text);
  if (illegal) {
    throw invalidPattern(pattern, "ILLEGAL_CHARACTER", `cannot use ${illegal[0]} for ${parsing ? "parsing" : "formatting"}`);
  }
  const long = /([GMLEQq])\1{4}|y{7}/.exec(text);
  if (long) throw invalidPattern(pattern, "LENGTH", `has too many letters in ${long[0]}`);
}

/** Whether Java's `SimpleDateFormat` accepts it. */
function isLegacyPattern(pattern: string): boolean {
  const pieces = pattern.split("'");
  const unquoted = pieces.filter((_, index) => index % 2 === 0).join(" ");
  return pieces.length % 2 === 1 && !/(?![GyMdkHmsSEDFwWahKzZYuXL])[A-Za-z]|X{4}/.test(unquoted);
}

class PatternBuilder {
  readonly parts: PatternPart[] = [];
  readonly #pattern: string;
  readonly #hasEra: boolean;
  /** The whole pattern's parts, then those of each optional section that is still open. */
  readonly #sections = [this.parts];

  constructor(pattern: string, hasEra: boolean) {
    this.#pattern = pattern;
    this.#hasEra = hasEra;
  }

  addPattern(text: string): void {
    for (const [token, letter, quotedText] of text.matchAll(PATTERN_TOKEN)) {
      if (letter !== undefined)
        this.#add(letterPart(letter, token.length, this.#hasEra) ?? this.#fail(`has ${token}, which means nothing`));
      else if (quotedText !== undefined) this.#addLiteral(quotedText.replaceAll("''", "'") || "'");
      else if (token === "[") this.#openSection();
      else if (token === "]") this.#closeSection();
      else if (token === "'") this.#fail("has a quote that is never closed");
      else if ("{}#".includes(token)) this.#fail(`has the reserved character ${token}`);
      else this.#addLiteral(token);
    }
  }

  /** To parse with a fraction Spark cuts the pattern at its quotes, which forgives an open one and drops those at the end. */
  addPieceByPiece(): void {
    const pieces = this.#pattern.split("'");
    while (pieces.at(-1) === "") pieces.pop();
    for (const [index, piece] of pieces.entries()) {
      if (piece === "" && index > 0) this.#addLiteral("'");
      else if (index % 2 === 0) this.addPattern(piece);
      else this.#addLiteral(piece);
    }
  }

  #openSection(): void {
    if (this.#sections.length > MAX_OPTIONAL_DEPTH) {
      throw limitExceeded("the nesting of a date pattern", `${MAX_OPTIONAL_DEPTH} sections`, "close each [ with ]");
    }
    const parts: PatternPart[] = [];
    this.#add({ kind: "optional", parts });
    this.#sections.push(parts);
  }

  #closeSection(): void {
    if (this.#sections.length === 1) this.#fail("has a ] with no [ before it");
    const isEmpty = this.#sections.pop()?.length === 0;
    if (isEmpty) this.#sections.at(-1)?.pop();
  }

  #addLiteral(text: string): void {
    this.#add({ kind: "literal", text });
  }

  #add(part: PatternPart): void {
    this.#sections.at(-1)?.push(part);
  }

  #fail(reason: string): never {
    throw invalidPattern(this.#pattern, "WITH_SUGGESTION", reason);
  }
}
