import { sqlString } from "../random.mjs";
import { overRows, text, withOtherTypes } from "./parts/calls.mjs";
import { numericType } from "./parts/typed-values.mjs";

const CHARSETS = ["utf-8", "UTF-16", "utf-16le", "UTF-16BE", "utf-32", "ISO-8859-1", "us-ascii", "latin1"];
const BYTE_CALLS = [
  ...["base64(b)", "base64(repeat(s, 30))", "unbase64(base64(b))", "try_to_binary(e)", "try_to_binary(e, 'base64')"],
  ...["to_binary(s, 'utf-8')", "encode(s, 'utf-16')", "encode(s, 'UTF-32')", "decode(encode(s, 'utf-16le'), 'utf-16le')"],
  ...["decode(b, 'iso-8859-1')", "to_char(b, 'hex')", "to_varchar(b, 'base64')"],
];
const FALLIBLE = [
  "unbase64(e)",
  "unbase64(e)",
  "to_binary(e)",
  "to_binary(e, 'BASE64')",
  "encode(s, c)",
  "decode(b, c)",
  "decode(b, c)",
];
const TYPED = [
  ...[
    "base64({'a'})",
    "unbase64({'YQ'})",
    "to_binary({'61'}, {'hex'})",
    "try_to_binary({'61'}, {'hex'})",
    "encode({'a'}, {'utf-8'})",
  ],
  ...["decode({X'61'}, {'utf-8'})", "format_number({1.5}, {1})", "to_char({1}, {'99.9'})", "to_char({X'61'}, {'hex'})"],
  ...["to_number({'1'}, {'9'})", "try_to_number({'1'}, {'9'})", "format_string({'%s'}, 1)"],
];

function bytes(random) {
  const columns = {
    "s STRING": () => text(random, 4, [..."aaé😀\ufeff€"]),
    "b BINARY": () => ({ bytes: text(random, 4, ["00", "61", "0000", "0061", "fffe", "feff", "d83d", "de00", "c3a9"]) }),
    "e STRING": () => text(random, 6, ["YQ", "61", "6", "a", "F", "=", "==", " ", "\n", "/", "-", "é"]),
    "c STRING": () => random.pick(CHARSETS),
  };
  return overRows(random, columns, BYTE_CALLS, FALLIBLE);
}

/** Calls on a column `n` of numbers. One in four may have a bad format, and so stands alone. */
function overNumbers(random, type, call) {
  const isWild = random.chance(0.25);
  const calls = random.list(1, isWild ? 1 : 5, (index) => `${call(isWild)} AS c${index}`);
  const rows = random.list(isWild ? 1 : 20, isWild ? 1 : 20, () => [random.chance(0.05) ? null : type.value()]);
  return { sql: `SELECT ${calls.join(", ")} FROM t`, table: { schema: `n ${type.ddl}`, rows } };
}

function formatString(random) {
  const type = numericType(random);
  const suited = /INT/.test(type.ddl) ? "dddxXo" : /DEC/.test(type.ddl) ? "s" : "fffeEgG";
  const FLAGS = {
    d: ["+", " ", ",", "(", ",("],
    f: ["+", " ", ",", "(", "#"],
    e: ["+", "(", "#"],
    g: [",", "+"],
    x: ["#"],
    o: ["#"],
  };
  return overNumbers(random, type, (isWild) => {
    if (isWild)
      return `printf('%${text(random, 3, [..."-#+ 0,(<5", ".2", "1$", "2$"])}${random.pick("sSbcdoxefgn%qD")}|%s', n, 'é')`;
    const conversion = random.pick(`${suited}sb`);
    const flags = random.pick(["", ...(FLAGS[conversion.toLowerCase()] ?? [])]);
    const width = random.pick(["", "", "9", "-9", /[sb]/.test(conversion) ? "30" : "012"]);
    const precision = /[dxo]/i.test(conversion) ? "" : random.pick(["", ".0", ".1", ".2", ".3", ".20"]);
    return `format_string('<%${flags}${width}${precision}${conversion}>', n)`;
  });
}

function formatNumber(random) {
  const { ddl, value } = numericType(random);
  // DecimalFormat gives some very large or small doubles a needless digit, as docs/sql.md says.
  const ordinary = () => random.integer(-99999, 99999) / random.pick([1, 8, 100, 1000, 2e5, 7]);
  const floating = () =>
    random.pick([
      { number: "NaN" },
      { number: "-Infinity" },
      { number: "-0" },
      0,
      0.5,
      0.05,
      0.005,
      ...random.list(20, 20, ordinary),
    ]);
  const rounded = (number) => (ddl === "FLOAT" && typeof number === "number" ? Math.fround(number) : number);
  return overNumbers(random, { ddl, value: /FLOAT|DOUBLE/.test(ddl) ? () => rounded(floating()) : value }, (isWild) => {
    if (isWild) return `format_number(n, ${sqlString(text(random, 6, [..."##00,.;E%'a-¤", "E0"]))})`;
    if (random.chance(0.4)) return `format_number(n, ${random.pick([-1, 0, 1, 2, 2, 3, 4, 25])})`;
    const whole = random.pick(["#", "0", "#,##0", "#,##", "000", "##0"]);
    const rest = random.pick(["", ".", ".#", ".00", ".0##"]) + random.pick(["", "", "", "%", "E0", "E00", " 'o''k'", ";(#)"]);
    return `format_number(n, ${sqlString(random.pick(["", "", "$"]) + whole + rest)})`;
  });
}

function template(random, isWild) {
  if (isWild) return text(random, 5, [..."0999,.$SGdx", "MI", "PR"]);
  const whole = random.pick(["9", "999", "000", "9,999", "099G990", "9,099", "99999999999999999999"]);
  const [before, after] = random.pick([
    ["", ""],
    ["S", ""],
    ["MI", ""],
    ["", "S"],
    ["", "mi"],
    ["", "PR"],
    ["S", "MI"],
  ]);
  const decimals = random.pick(["", "", ".", ".9", "D00", ".99999"]);
  return before + random.pick(["", "", "$"]) + (decimals.length > 1 && random.chance(0.15) ? "" : whole) + decimals + after;
}

function toChar(random) {
  const small = {
    ddl: "DECIMAL(9,2)",
    value: () => ({
      decimal:
        `${random.pick(["", "-"])}${random.integer(0, 10 ** random.integer(0, 4))}.${random.pick(["00", "50", "25"])}`.replace(
          /^-0.00/,
          "0.00",
        ),
    }),
  };
  return overNumbers(random, small, (isWild) => `to_char(n, '${template(random, isWild)}')`);
}

function toNumber(random) {
  const digits = () => random.pick(["", "1", "12", "123", "1,234", "012,345", "1 2", ",1", "٣"]);
  const often = (...choices) => (random.chance(0.25) ? random.pick(choices) : "");
  const value = () =>
    often("-", "+", "<", " ") + often("$") + digits() + often(".", ".5", ".25", ".1,2") + often("-", "+", ">", " ");
  return overNumbers(
    random,
    { ddl: "STRING", value },
    (isWild) => `${isWild ? "" : "try_"}to_number(n, '${template(random, isWild)}')`,
  );
}

export default function question(random) {
  const ask = random.pick([bytes, formatString, formatNumber, toChar, toNumber, () => withOtherTypes(random, TYPED)]);
  return { ...ask(random), options: { ansi: random.chance(0.5) } };
}
