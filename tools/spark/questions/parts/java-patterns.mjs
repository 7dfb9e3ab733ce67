// Java regular expressions of the syntax that the package takes, and texts to try them on.

const LETTERS = ["a", "a", "a", "b", "b", "A", "1", " ", "-", "_", "é", "É", "k"];
const ODD_CHARACTERS = ["\n", "\r\n", "\r", "\u0085", "\u00a0", "\u000b", "\u0301", "\u212a", "ſ", "😀", "٣", "]", "."];
const ESCAPES =
  String.raw`\d \D \w \W \s \S \h \v \n \r \. \- \x61 \u00e9 \x{1F600} \0141 \cJ \p{L} \pL \P{Lu} \p{Lower} \p{Punct} \p{Alnum} \p{IsAlphabetic} \p{IsLatin} \p{javaWhitespace} \Qa.\E`.split(
    " ",
  );
const ANCHORS = String.raw`^ ^ $ $ \b \b \B \A \z \Z`.split(" ");
const FLAGS = ["i", "i", "m", "s", "iu", "U", "d", "x", "md", "-i"];
const FAULTS = String.raw`( ) [ * a** { a{2,1} \y [b-a] (?<1>a) (?z) \p{Nope} \xg \k<none>`.split(" ");

export function regexSubject(random) {
  return random.list(0, 7, () => random.pick(random.chance(0.2) ? ODD_CHARACTERS : LETTERS)).join("");
}

function characterClass(random, depth) {
  const member = () =>
    random.oneOf(
      () => random.pick(["a", "b", "A", "1", "é", "😀", "_", ".", "$", "k"]),
      () => random.pick(["a-c", "A-Z", "0-9", "à-ÿ", "\\]", "j-l"]),
      () => random.pick(ESCAPES),
      () => (depth > 0 ? characterClass(random, depth - 1) : "b"),
    );
  const members = () => random.list(1, 3, member).join("");
  const end = random.pick(["", "", "", "", "-", `&&[${random.pick(["", "^"])}${members()}]`]);
  return `[${random.pick(["", "", "", "^", "^", "]"])}${members()}${end}]`;
}

function character(random) {
  return random.oneOf(
    () => random.pick(LETTERS.filter((letter) => letter !== " ")),
    () => random.pick(["a", "b", ".", "."]),
    () => random.pick(ESCAPES),
    () => characterClass(random, 1),
  );
}

const repeated = (random, counts) => random.pick(counts) + random.pick(["", "", "", "?", "+"]);

function term(random, depth) {
  const group = (opening) => `${opening}${choice(random, depth - 1)})`;
  const simple = () => character(random) + (random.chance(0.5) ? "" : repeated(random, ["*", "+", "?", "{2}", "{1,2}", "{1,}"]));
  if (depth === 0 || random.chance(0.55)) return simple();
  return random.oneOf(
    () => random.pick([...ANCHORS, "\\R"]),
    () => random.pick(ANCHORS),
    () => group(random.pick(["(", "(", "(?:", `(?${random.pick(FLAGS)}:`])) + random.pick(["", "", "?"]),
    () => `(?:${character(random)}${simple()}|${character(random)})${repeated(random, ["*", "+", "{2}"])}`,
    () => group(random.pick(["(?=", "(?!", "(?>"])),
    () => `(?<${random.pick("=!")}${random.pick(["a", "[ab]", "\\d", "a|b1", "\\s", "^", "b{1,2}"])})`,
  );
}

function choice(random, depth) {
  return random.list(1, random.pick([1, 1, 2]), () => random.list(1, 3, () => term(random, depth)).join("")).join("|");
}

/** A pattern whose first group is always one that matches. */
export function javaPattern(random) {
  const flags = random.chance(0.3) ? `(?${random.pick(FLAGS)})` : "";
  const before = random.chance(0.3) ? character(random) : "";
  const reference = !flags.includes("i") && random.chance(0.1) ? "\\1" : "";
  const after = random.chance(0.04) ? random.pick(FAULTS) : random.chance(0.4) ? term(random, 1) : "";
  return `${flags}${before}(?<first>${choice(random, 2)})${reference}${after}`;
}
