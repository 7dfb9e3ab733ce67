// The options that from_json and schema_of_json share, and strings that they bear on.
const EITHER = ["true", "true", "false", "TRUE"];

export const READ_OPTIONS = {
  allowComments: EITHER,
  allowUnquotedFieldNames: EITHER,
  allowSingleQuotes: ["false", "true"],
  allowNumericLeadingZeros: EITHER,
  allowNonNumericNumbers: ["false", "true"],
  allowBackslashEscapingAnyCharacter: EITHER,
  allowUnquotedControlChars: EITHER,
  locale: ["de-DE", "fr-FR", "en-GB", "en-US", "ru-RU", "ko-KR", "sv-SE", "de-CH", "es", "de_DE"],
  timeZone: ["America/New_York", "Asia/Kolkata", "+02:00", "UTC"],
  timestampFormat: ["yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXX]", "dd/MM/yyyy", "yyyy-MM-dd"],
  multiLine: EITHER,
  noSuchOption: ["x"],
};

export const LIMIT_OPTIONS = { maxNestingDepth: ["1", "2", "3"], maxNumLen: ["3", "10"], maxStringLen: ["5", "60"] };

export function timeText(random) {
  const two = (lowest, highest) => String(random.integer(lowest, highest)).padStart(random.chance(0.95) ? 2 : 1, "0");
  const [year, month, day] = [random.pick([2024, 2021, 1969, 1900, 1582, "0001", 9999]), two(1, 12), two(1, 31)];
  const fraction = random.pick(["", "", ".123", `.${random.digits(1, 9)}`]);
  const zone = random.pick(["", "", "", "Z", "+05:30", "-0800", " UTC", "GMT", "GMT+01:00", " Europe/Paris"]);
  const clock = `${two(0, 24)}:${two(0, 59)}:${two(0, 60)}${fraction}${zone}`;
  const date = `${year}-${month}-${day}`;
  const rare = [
    `${year}`,
    `${year}-${month}`,
    ` ${date} `,
    `${date}T`,
    `${date}GMT`,
    `${random.integer(-400, 400)}`,
    "-20000000",
    "epoch",
  ];
  return random.pick([
    date,
    date,
    `${date}T${clock}`,
    `${date}T${clock}`,
    `${date} ${clock}`,
    `${day}/${month}/${year}`,
    random.pick(rare),
  ]);
}

export function decimalText(random) {
  const separator = () => random.pick(["", "", ",", ".", "\u202f", "\u00a0", "’", " "]);
  const sign = random.pick(["", "", "", "-", "+", "\u2212"]);
  const exponent = random.pick(["", "", "", "", "E2", "e2", "E-1", "E+1", "E", "E\u22121", "×10^2"]);
  return `${sign}${random.digits(0, 3)}${separator()}${random.digits(0, 3)}${separator()}${random.digits(0, 2)}${exponent}`;
}
