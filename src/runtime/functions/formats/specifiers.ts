/** Reads the formats of Java's `Formatter`, such as `%-8s %05.2f`. */
import { unsupportedFeature } from "../../../errors/arguments.js";
import { invalidFormat } from "../../../errors/formats.js";
import { checkLength } from "../limits.js";

export interface Specifier {
  /** The whole of it, for an error to quote. */
  readonly text: string;
  /** Its argument, from 0. */
  readonly index: number;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
}

const PIECES = /[^%]+|%(?:(\d+)\$)?([-#+ 0,(<]*)(\d*)(?:\.(\d+))?(.?)/gs;
/** The flags that each conversion takes, and a point if it takes a precision. */
const ALLOWED: Readonly<Record<string, string>> = {
  s: "-<.",
  b: "-<.",
  c: "-<",
  d: "-+ 0,(<",
  o: "-#+ 0(<",
  x: "-#+ 0(<",
  e: "-#+ 0(<.",
  f: "-#+ 0,(<.",
  g: "-+ 0,(<.",
  "%": "-",
  n: "",
};

function fitsConversion({ flags, width, precision, conversion }: Specifier): boolean {
  const features = [...flags, ...(precision === undefined ? "" : ".")];
  const has = (flag: string): boolean => flags.includes(flag);
  if (!features.every((feature) => ALLOWED[conversion].includes(feature)) || new Set(flags).size < flags.length) return false;
  if ((has("+") && has(" ")) || (has("-") && has("0"))) return false;
  return width === 0 ? !has("-") && !has("0") : conversion !== "n";
}

/** Plain text, and the specifiers between it. */
export function parseFormat(format: string): (string | Specifier)[] {
  let next = 0;
  let last = -1;
  return Array.from(format.matchAll(PIECES), ([text, position, flags, width, precision, letter]) => {
    if (letter === undefined) return text;
    if (/[aht]/i.test(letter))
      throw unsupportedFeature(`the conversion %${letter} of format_string`, "use hex or date_format, and then %s");
    const conversion = letter.toLowerCase();
    if (conversion !== "%" && conversion !== "n" && !flags.includes("<")) last = position ? Number(position) - 1 : next++;
    const specifier: Specifier = {
      text,
      index: last,
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: letter !== conversion,
    };
    if (!/[sbcxegSBCXEGdofn%]/.test(letter) || !fitsConversion(specifier) || Number(position) === 0)
      throw invalidFormat("format_string", format, `the invalid specifier ${text}`);
    checkLength("format_string", Math.max(specifier.width, specifier.precision ?? 0));
    if (conversion === "%") return flags ? "%".padEnd(specifier.width) : "%".padStart(specifier.width);
    return conversion === "n" ? "\n" : specifier;
  });
}
