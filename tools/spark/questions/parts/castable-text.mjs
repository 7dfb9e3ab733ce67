// Strings for casts to read: sound ones, and ones that are just off.
const WORDS = [
  "",
  " ",
  "a",
  "A",
  "ab",
  "é",
  "\uffff",
  "😀",
  "null",
  "-",
  "+",
  ".",
  "-.",
  "e",
  "1e",
  "0x10",
  "1_0",
  "1,5",
  "１２",
  "٣.٥",
  "१",
];
const BOOLEANS = ["true", "false", "t", "F", "Y", "n", "yes", "NO", "TRUE", "1", "0", "on", "tr", "01"];
const SPECIAL_DOUBLES = ["NaN", "nan", "+NaN", "-nan", "inf", "-INF", "+Infinity", "-infinity", "Infinityd", "infinit"];
const HALFWAY_FLOATS = [
  "16777217",
  "16777217.0000000000001",
  "1.00000017881393432617187499",
  "3.4028235677973366e38",
  "7.006492321624086e-46",
];
const EDGE_INTEGERS = [
  "127",
  "128",
  "32768",
  "2147483647",
  "2147483648",
  "9223372036854775807",
  "9223372036854775808",
  "0",
  "000000000000000000000007",
];
const PADDING = [" ", "  ", "\t", "\n", "\0", "\x1f", "\x7f", "\u0085", "\u00a0", "\u3000"];

const sign = (random) => random.pick(["", "", "", "-", "-", "+"]);

function integer(random) {
  return (
    sign(random) +
    random.oneOf(
      () => random.digits(1, 2),
      () => random.digits(1, 20),
      () => random.pick(EDGE_INTEGERS),
    )
  );
}

function fraction(random) {
  const digits = `${sign(random)}${random.digits(0, random.pick([1, 4, 40]))}.${random.digits(0, random.pick([2, 8, 40]))}`;
  const power = random.pick([random.digits(1, 1), random.digits(1, 2), "310", "9999999999"]);
  return random.chance(0.3) ? `${digits}${random.pick("eE")}${sign(random)}${power}` : digits;
}

function unusualNumber(random) {
  return random.oneOf(
    () => random.pick(SPECIAL_DOUBLES),
    () => sign(random) + random.pick(HALFWAY_FLOATS),
    () => fraction(random) + random.pick("dDfFL"),
    () => `${sign(random)}0x${random.digits(0, 3)}.${random.digits(0, 18)}Fp${random.pick([0, 3, -130, -1074, 1020])}`,
    () => `0e${random.integer(30, 45)}`,
  );
}

function time(random) {
  const date = `${random.pick(["2024", "1969", "1500", "0001", "24"])}-${random.pick(["03", "11", "2", "13"])}-${random.pick(["03", "10", "9", "30"])}`;
  const clock = `${random.pick(["00", "01", "2", "23", "24"])}:30:${random.pick(["00", "59.5", "01.123456789"])}`;
  const zone = random.pick(["", "", "Z", "+01:00", " UTC", " Asia/Tokyo"]);
  return random.pick([date, date, date.slice(0, 7), `${date} ${clock}${zone}`, `${date}T${clock}${zone}`]);
}

function makersFor(type) {
  if (/INT/.test(type)) return [integer, integer, integer, fraction];
  if (/FLOAT|DOUBLE|DECIMAL/.test(type)) return [integer, fraction, fraction, unusualNumber];
  if (/DATE|TIMESTAMP/.test(type)) return [time];
  if (/BOOLEAN/.test(type)) return [(random) => random.pick(BOOLEANS)];
  return [integer, fraction, time, (random) => random.pick(WORDS) + random.pick(WORDS)];
}

export function castableText(random, type) {
  const text = random.chance(0.1) ? random.pick(WORDS) : random.pick(makersFor(type))(random);
  const padding = () => (random.chance(0.1) ? random.pick(PADDING) : "");
  return padding() + text + padding();
}
