/** Java's `\d`, `\p{Alpha}` and their kin, as the members of a JavaScript class under the `v` flag. */
import type { PatternSource } from "./source.js";

const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";
const UNICODE_GRAPH = "[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]";

/** Each class in ASCII, and under the flag `U`. */
const POSIX_CLASSES = new Map<string, readonly [ascii: string, unicode: string]>([
  ["Lower", ["a-z", "\\p{Lowercase}"]],
  ["Upper", ["A-Z", "\\p{Uppercase}"]],
  ["Alpha", ["A-Za-z", "\\p{Alphabetic}"]],
  ["Digit", ["0-9", "\\p{Nd}"]],
  ["Alnum", ["0-9A-Za-z", "\\p{Alphabetic}\\p{Nd}"]],
  ["Punct", ["\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e", "\\p{P}"]],
  ["Graph", ["\\x21-\\x7e", UNICODE_GRAPH]],
  ["Print", ["\\x20-\\x7e", `${UNICODE_GRAPH}\\p{Zs}`]],
  ["Blank", ["\\t\\x20", "\\t\\p{Zs}"]],
  ["Cntrl", ["\\x00-\\x1f\\x7f", "\\p{Cc}"]],
  ["XDigit", ["0-9A-Fa-f", "\\p{Nd}\\p{Hex_Digit}"]],
  ["Space", ["\\t-\\r\\x20", "\\p{White_Space}"]],
]);

const OTHER_CLASSES = new Map([
  ["ASCII", "\\x00-\\x7f"],
  ["L1", "\\x00-\\xff"],
  ["LD", "\\p{L}\\p{Nd}"],
  ["all", "\\p{Any}"],
  ["javaLowerCase", "\\p{Lowercase}"],
  ["javaUpperCase", "\\p{Uppercase}"],
  ["javaAlphabetic", "\\p{Alphabetic}"],
  ["javaDigit", "\\p{Nd}"],
  ["javaLetter", "\\p{L}"],
  ["javaLetterOrDigit", "\\p{L}\\p{Nd}"],
  ["javaSpaceChar", "\\p{Z}"],
  ["javaWhitespace", "\\t-\\r\\x1c-\\x1f[\\p{Z}--[\\xa0\\u2007\\u202f]]"],
]);

/** What may follow `Is`, in any letter case. */
const PROPERTIES = new Map([
  ["alphabetic", "\\p{Alphabetic}"],
  ["assigned", "\\p{Assigned}"],
  ["control", "\\p{Cc}"],
  ["emoji", "\\p{Emoji}"],
  ["emoji_presentation", "\\p{Emoji_Presentation}"],
  ["extended_pictographic", "\\p{Extended_Pictographic}"],
  ["hex_digit", "\\p{Nd}\\p{Hex_Digit}"],
  ["ideographic", "\\p{Ideographic}"],
  ["letter", "\\p{L}"],
  ["lowercase", "\\p{Lowercase}"],
  ["punctuation", "\\p{P}"],
  ["uppercase", "\\p{Uppercase}"],
  ["white_space", "\\p{White_Space}"],
  ["whitespace", "\\p{White_Space}"],
  ["word", UNICODE_WORD],
]);

const CASE_BLIND = new Map([
  ["a-z", "A-Za-z"],
  ["A-Z", "A-Za-z"],
  ["\\p{Ll}", "\\p{LC}"],
  ["\\p{Lu}", "\\p{LC}"],
  ["\\p{Lt}", "\\p{LC}"],
  ["\\p{Lowercase}", "\\p{Cased}"],
  ["\\p{Uppercase}", "\\p{Cased}"],
]);

const CATEGORY = /^(?:L[Cultmo]?|M[nec]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/;

/** Node 20 negates a class afresh each time that it copies it to unroll a loop, unless the class is inside another. */
export function allBut(members: string): string {
  return `[[^${members}]]`;
}

/** The class for the letter after a backslash, if it names one. */
export function escapeClass(letter: string, source: PatternSource): string | undefined {
  const lower = letter.toLowerCase();
  const members = lower === "p" ? propertyMembers(source) : shorthandMembers(lower, source.has("U"));
  return members && (letter === lower ? `[${members}]` : allBut(members));
}

export function shorthandMembers(letter: string, isUnicode: boolean): string | undefined {
  switch (letter) {
    case "d":
      return posixMembers("Digit", isUnicode);
    case "s":
      return posixMembers("Space", isUnicode);
    case "w":
      return isUnicode ? UNICODE_WORD : "\\w";
    case "h":
      return "\\t\\p{Zs}\\u180e";
    case "v":
      return "\\n-\\r\\x85\\u2028\\u2029";
    default:
      return undefined;
  }
}

function propertyMembers(source: PatternSource): string {
  const match = source.match(/\{([^}]+)\}|([^{])/y);
  if (match === null) throw source.invalid("a \\p with no name in braces");
  const name = match[1] ?? match[2];
  const members = namedMembers(name, source.has("U"));
  if (members !== undefined) return (source.has("i") && CASE_BLIND.get(members)) || members;
  if (/^(?:In|Is|java|blk=|block=)/.test(name)) throw source.unsupported(`the class \\p{${name}}`);
  throw source.invalid(`the unknown class \\p{${name}}`);
}

function namedMembers(name: string, isUnicode: boolean): string | undefined {
  const [, key, value] = /^(?:(\w+)=)?(.*)$/s.exec(name) as RegExpExecArray;
  if (/^(?:sc|script)$/i.test(key)) return scriptMembers(value);
  if (/^(?:gc|general_category)$/i.test(key)) return plainMembers(value);
  if (!name.startsWith("Is")) return (isUnicode ? posixMembers(name, true) : undefined) ?? plainMembers(name);
  const property = name.slice(2);
  return (
    PROPERTIES.get(property.toLowerCase()) ?? posixMembers(property, true) ?? plainMembers(property) ?? scriptMembers(property)
  );
}

function plainMembers(name: string): string | undefined {
  return CATEGORY.test(name) ? `\\p{${name}}` : (posixMembers(name, false) ?? OTHER_CLASSES.get(name));
}

/** Java minds the letter case only of the ASCII classes' names. */
function posixMembers(name: string, isUnicode: boolean): string | undefined {
  if (!isUnicode) return POSIX_CLASSES.get(name)?.[0];
  return [...POSIX_CLASSES].find(([known]) => known.toLowerCase() === name.toLowerCase())?.[1][1];
}

function scriptMembers(name: string): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const members = `\\p{Script=${name.toLowerCase().replace(/(?<=^|_)./g, (initial) => initial.toUpperCase())}}`;
  try {
    return new RegExp(members, "u").source;
  } catch {
    return undefined;
  }
}
