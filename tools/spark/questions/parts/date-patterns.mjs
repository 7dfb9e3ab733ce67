// Date patterns, and instants and texts to try them on.

export const DATE_ZONES = [
  ...["UTC", "UTC", "GMT", "+05:30", "-08:00", "GMT+3", "PST", "Etc/GMT+5"],
  ...["America/Los_Angeles", "America/New_York", "America/St_Johns", "America/Sao_Paulo", "Europe/London", "Europe/Paris"],
  ...[
    "Europe/Amsterdam",
    "Asia/Kolkata",
    "Asia/Kathmandu",
    "Asia/Tokyo",
    "Australia/Lord_Howe",
    "Australia/Sydney",
    "Pacific/Apia",
  ],
];

const MICROS_PER_HOUR = 3_600_000_000n;
/** Days on which some of the zones change their clocks. */
const CHANGES = ["2024-03-10", "2024-11-03", "2024-03-31", "2024-10-27", "2024-04-07", "2024-10-06", "2011-12-30", "1883-11-18"];
const SEPARATORS = ["-", "-", "/", " ", " ", ":", ".", "", "", ", ", "'T'", "''", "' o''clock '", "年"];
const WRITING_LETTERS =
  "G GGGG y yy yyy yyyy yyyyyy M MM MMM MMMM LLL LLLL d dd D DD DDD E EEEE F Q QQ QQQ qqqq g a h hh H HH k K m mm s ss S SSS SSSSSS SSSSSSSSS VV z zzzz O OOOO X XX XXX XXXX XXXXX x xx xxx xxxxx Z ZZZZ ZZZZZ yyyy-MM-dd HH:mm:ss".split(
    " ",
  );
const FAULTS = "Y w u e A n b T ddd HHH aa MMMMM EEEEE yyyyyyy V OO XXXXXX zzzzz SSSSSSSSSS ' ] [ # { E Q".split(" ");

/** Microseconds since 1970. */
export function instant(random, isRecent) {
  const hours = (days) => BigInt(random.integer(0, days * 24)) * MICROS_PER_HOUR;
  const near = (days) => BigInt(Date.parse(random.pick(days))) * 1000n - 24n * MICROS_PER_HOUR + hours(2);
  const start = isRecent
    ? near(CHANGES.slice(0, 6))
    : random.oneOf(
        () => near(CHANGES),
        () => hours(30_000),
        () => -hours(60_000),
        () => hours(8_000_000) - hours(8_000_000),
      );
  return start + BigInt(random.pick([0, -1, 1_500_000, random.integer(0, 3_600_000_000)]));
}

export function writingPattern(random) {
  const part = () => random.pick(random.chance(0.03) ? FAULTS : WRITING_LETTERS) + random.pick(SEPARATORS);
  return random.list(1, 6, () => (random.chance(0.15) ? `[${part()}]` : part())).join("");
}

const number = (random, lowest, highest, width) => String(random.integer(lowest, highest)).padStart(width, "0");
const offset = (random) =>
  random.pick([
    "Z",
    "z",
    "+00",
    "+0000",
    "+00:00",
    "-08",
    "+0530",
    "+05:30",
    "-03:30:15",
    "+033015",
    "+18:00",
    "+19:00",
    "+0030",
  ]);
const counted = (lowest, highest) => (random, count) => number(random, lowest, highest, count);

/** For each letter, its usual counts and a maker of text that mostly fits. */
const READING_LETTERS = {
  y: [
    [4, 4, 4, 2, 1, 5],
    (random, count) =>
      count === 2
        ? number(random, 0, 99, 2)
        : random.pick([number(random, 1800, 2200, count), "2024", "2024", "-0044", "+12345", "0000"]),
  ],
  M: [
    [2, 2, 1, 3, 4],
    (random, count) =>
      count < 3
        ? number(random, 1, 13, count)
        : random.pick(count === 3 ? ["Mar", "NOV", "feb", "Sep", "Sept"] : ["March", "JUNE", "May", "Nov"]),
  ],
  d: [[2, 2, 1], (random, count) => random.pick([number(random, 1, 31, count), "10", "03"])],
  D: [[1, 2, 3], counted(1, 367)],
  H: [[2, 2, 1], (random, count) => number(random, 0, random.pick([3, 24]), count)],
  h: [[1, 2], counted(0, 13)],
  k: [[1, 2], counted(0, 25)],
  K: [[1, 2], counted(0, 12)],
  m: [[2, 2, 1], counted(0, 60)],
  s: [[2, 2, 1], counted(0, 60)],
  S: [[1, 3, 3, 6, 9], (random, count) => random.digits(1, count)],
  a: [[1], (random) => random.pick(["AM", "PM", "pm"])],
  G: [[1, 4], (random, count) => random.pick(count === 1 ? ["AD", "bc"] : ["Anno Domini", "Before Christ"])],
  X: [[1, 2, 3, 3, 4, 5], offset],
  x: [[1, 2, 3, 5], offset],
  Z: [[1, 1, 5], offset],
  O: [[1, 4], (random) => random.pick(["GMT", "GMT+8", "GMT+08:00", "gmt-3:30", "GMT+05:30:10"])],
  V: [[2], (random) => random.pick([...DATE_ZONES, "Z", "UTC+01:00", "europe/paris", "CET", "US/Pacific"])],
  z: [
    [1, 3],
    (random) =>
      random.pick(["PST", "PDT", "EST", "cet", "UTC", "GMT", "JST", "IST", "AEST", "GMT+02:00", "+01:00", "Z", "Asia/Tokyo"]),
  ],
};
const LAYOUTS = ["yMd", "yMdHms", "yMdHmsS", "yMdHmsSX", "dMyhma", "MdyHmz", "yMdHmV", "yD", "GyMd", "Hm", "yMdHmsZ"];

/** A pattern for parsing, and a maker of texts for it. */
export function patternWithTexts(random) {
  const letters = random.chance(0.75)
    ? [...random.pick(LAYOUTS)]
    : random.list(1, 5, () => random.pick(Object.keys(READING_LETTERS)));
  const isPacked = random.chance(0.15);
  const parts = letters.map((letter, index) => {
    const [counts, text] = READING_LETTERS[letter];
    const count = random.pick(counts);
    const separator = index === 0 || isPacked ? "" : random.pick(SEPARATORS);
    const literal = separator === "''" ? "'" : separator.replace(/^'|'$/g, "").replace("''", "'");
    const isOptional = random.chance(0.1);
    const source = separator + letter.repeat(count);
    return {
      source: isOptional ? `[${source}]` : source,
      text: () => (isOptional && random.chance(0.5) ? "" : literal + text(random, count)),
    };
  });
  const pattern = parts.map(({ source }) => source).join("") + (random.chance(0.08) ? random.pick(FAULTS) : "");
  return { pattern, text: () => parts.map(({ text }) => text()).join("") };
}

/** Text for a cast, which has no pattern. */
export function castText(random) {
  const short = (lowest, highest) => number(random, lowest, highest, random.pick([2, 2, 2, 1]));
  const year = random.pick([number(random, 1500, 2500, 4), "2024", "-0001", "+12345", "294247", "1234567"]);
  const date = random.chance(0.4) ? random.pick(CHANGES) : `${year}-${short(1, 12)}-${short(1, 31)}`;
  const zone = random.pick([offset(random), random.pick(DATE_ZONES), "+1:5", "-8", "UT", "EST", "UTC+1:30", "utc", "Asia/tokyo"]);
  const pieces = [
    date,
    random.pick(" T") + short(0, random.pick([3, 24])),
    `:${short(0, 60)}`,
    `:${short(0, 60)}`,
    random.pick(["", `.${random.digits(0, 9)}`]),
    random.pick(["", " "]) + zone,
  ];
  const text = random.chance(0.1) ? date.slice(0, random.pick([4, 7])) : pieces.slice(0, random.integer(1, 8)).join("");
  return random.chance(0.1) ? ` ${text}\n` : text;
}
