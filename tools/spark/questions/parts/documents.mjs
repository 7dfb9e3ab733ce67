// Random JSON text: ordinary, odd and damaged. Keys come from a small set, so that paths and schemas often find them.
import { sqlString } from "../../random.mjs";

export const KEYS = ["a", "b", "c", "a", "b", "id", "A", "a b", "a.b", "é"];
const ODD_KEYS = ["", "*", "0", "__proto__", "\\u0061", "\\ud83d", "😀", "_corrupt_record", "it's", " a"];
const TEXTS = ["", "x", "hello world", "null", "12", "1.50", "é", "日本", "😀", "a/b", "{}", "[1]", "\u007f", "\u2028", " "];
const ESCAPES = ['\\"', "\\\\", "\\/", "\\b\\f", "\\n", "\\r\\t", "\\u0000", "\\u001f", "\\u00e9", "\\u0022", "\\uD83D\\ude00"];
const ODD_TEXTS = ["\t", "\n", "\u0001", "\\'", "'", "\\x", "\\ud83d", "\\udc00", "\\udc00\\udc00", "\\u12", "\\u00šš", "\ufeff"];
const EDGE_NUMBERS =
  `0 -0 -0.0 0.0 1.0 1.50 1e2 1E+2 1e-7 1e7 0.001 0.0009 9999999.5 2e23 1e400 -1e400 1e-400 4.9e-324 127 128 255
  256 -128 -129 32767 32768 2147483647 2147483648 -2147483648 -2147483649 9007199254740993 9223372036854775807
  9223372036854775808 -9223372036854775808 16777217 3.4028236e38 0.5 0.05 99.995 0e0`.split(/\s+/);
const ODD_VALUES = `NaN Infinity -Infinity +Infinity +INF -INF INF -NaN 007 -01 00 00.5 +1 .5 -.5 1. 0. 1.e2 1e 0e+ 1.5e+ - 0x1F
  True nul nullx truefalse undefined`.split(/\s+/);
const ODD_SPACE = ["\n", "\r\n", "\t", "\n", "\t", "/* c */", "// c\n", "/**/", "\f", "\u00a0", "#c\n"];
const DEBRIS = [..."{}[]\",:'\\/ \n-+.e0x*#\u0000é", "null", '""', "}}", "]]", ',"a":1', "/*"];

/** Writes one document. `oddness` is the chance that each piece is something other than strict, everyday JSON. */
export class DocumentWriter {
  constructor(random, oddness) {
    this.random = random;
    this.oddness = oddness;
    this.gap = random.pick(["", "", " "]);
  }

  isOdd() {
    return this.random.chance(this.oddness);
  }

  value(depth) {
    if (depth <= 0 || this.random.chance(0.35)) return this.scalar();
    return this.container(depth);
  }

  container(depth) {
    const { random } = this;
    if (random.chance(0.4)) return this.array(random.list(0, 3, () => this.value(depth - 1)));
    return this.object(random.list(0, 4, () => [random.pick(KEYS), this.value(depth - 1)]));
  }

  scalar() {
    const { random } = this;
    if (this.isOdd()) return random.pick(ODD_VALUES);
    return random.oneOf(
      () => this.string(),
      () => this.string(),
      () => this.number(),
      () => this.number(),
      () => random.pick(["true", "false", "null"]),
    );
  }

  number() {
    const { random } = this;
    const whole = (most) => `${random.pick(["", "", "-"])}${random.integer(1, 9)}${random.digits(0, most)}`;
    return random.oneOf(
      () => whole(2),
      () => whole(random.pick([9, 20, 42])),
      () => `${whole(8)}.${random.digits(1, 18)}`,
      () => `${whole(0)}.${random.digits(1, 17)}e${random.integer(-45, 45)}`,
      () => random.pick(EDGE_NUMBERS),
    );
  }

  string() {
    const { random } = this;
    return this.quoted(
      random.list(1, 2, () => random.pick(this.isOdd() ? ODD_TEXTS : random.pick([TEXTS, TEXTS, ESCAPES]))).join(""),
    );
  }

  quoted(content) {
    return this.isOdd() ? `'${content}'` : `"${content}"`;
  }

  array(elements) {
    return `[${this.#joined(elements)}]`;
  }

  /** Repeated keys are kept only now and then, since they take a row off the fast path. */
  object(entries) {
    const kept = this.random.chance(0.15 + this.oddness) ? entries : [...new Map(entries)];
    return `{${this.#joined(kept.map(([key, value]) => `${this.#name(key)}${this.#space()}:${this.gap}${value}`))}}`;
  }

  #name(key) {
    if (this.isOdd()) return this.random.chance(0.4) ? key : this.quoted(this.random.pick(ODD_KEYS));
    return this.quoted(key);
  }

  #joined(items) {
    return items.map((item) => `${this.#space()}${item}${this.#space()}`).join(`,${this.gap}`);
  }

  #space() {
    return this.random.chance(this.oddness / 3) ? this.random.pick(ODD_SPACE) : "";
  }
}

/** A document from `write(writer)`: about half are ordinary, and the rest odd, damaged or both. */
export function document(random, write = (writer) => (random.chance(0.05) ? writer.scalar() : writer.container(3))) {
  let text = write(new DocumentWriter(random, random.pick([0, 0, 0, 0, 0.03, 0.12])));
  while (random.chance(0.25)) text = damaged(random, text);
  // Damage can make an exponent of many digits, and Spark takes minutes to round such a decimal.
  return text.replace(/(\de[+-]?\d{4})\d+/gi, "$1");
}

export function damaged(random, text) {
  const characters = [...text];
  const at = random.integer(0, characters.length);
  random.oneOf(
    () => characters.splice(at),
    () => characters.splice(at, random.integer(1, 2)),
    () => characters.splice(at, 0, random.pick(DEBRIS)),
    () => characters.splice(at, 1, random.pick(DEBRIS)),
    () => characters.push(random.pick(DEBRIS)),
  );
  return characters.join("");
}

/** A table of documents, with the odd null and blank among them. */
export function documentTable(random, write, size = 60) {
  const row = () => [random.chance(0.02) ? random.pick([null, "", " ", "null"]) : document(random, write)];
  return { schema: "_raw STRING", rows: random.list(size, size, row) };
}

/** Some of the options in `choices`, each with one of its values, as a function's last argument. */
export function optionsArgument(random, choices, probability) {
  const chosen = Object.entries(choices).filter(() => random.chance(probability));
  const texts = chosen.flatMap(([name, values]) => [random.chance(0.1) ? name.toUpperCase() : name, random.pick(values)]);
  return texts.length === 0 ? "" : `, map(${texts.map(sqlString).join(", ")})`;
}
