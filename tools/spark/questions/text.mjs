import { overRows, smallInteger, text, withOtherTypes } from "./parts/calls.mjs";

const CHARACTERS = [..."aaabbA1,,  '\0\néßΣσǆİ😀𐐀٣ᾳﬁ"];
const PATTERNS = ["(a)", "(a|b)+", "(\\w)(\\w)?", "()", "(,*)", "(.)", "(?i)(a)", "(x)?b", "(\\s|$)", "([^a]+)"];
const OVER_ROWS = [
  ...["instr(s, p)", "instr(s, p, i)", "instr(s, p, i, abs(j % 3) + 1)", "locate(p, s)", "locate(p, s, i)", "position(p IN s)"],
  ...["position(p, s, i)", "substring_index(s, p, i)", "split_part(s, p, nullif(i, 0))", "split_part(s, ',', 2)"],
  ...["find_in_set(p, s)", "levenshtein(s, t)", "levenshtein(s, t, i % 100)", "left(s, i)", "right(s, i)", "left(binary(s), i)"],
  ...["lpad(s, i % 100 + 4, p)", "rpad(s, i % 100 + 4, p)", "lpad(s, i % 100)", "rpad(binary(s), i % 100 + 9)", "space(i % 100)"],
  ...["lpad(binary(s), i % 100 + 9, binary(p))", "repeat(p, i % 100)", "overlay(s, p, i % 100)", "overlay(s, p, i, j % 100)"],
  ...[
    "overlay(binary(s) PLACING binary(p) FROM i % 100 FOR j % 100)",
    "quote(s)",
    "reverse(s)",
    "reverse(binary(s))",
    "ascii(s)",
  ],
  ...["char(i * 41L)", "chr(i)", "octet_length(s)", "bit_length(s)", "bit_length(binary(s))", "initcap(s)", "translate(s, t, p)"],
  ...["mask(s)", "mask(s, NULL, '😀', NULL, '*')", "mask(s, otherChar => '-')", "elt(abs(i % 3) + 1, s, p, j)"],
  ...[
    "regexp_extract_all(s, r)",
    "regexp_extract_all(s, r, 0)",
    "regexp_count(s, r)",
    "regexp_substr(s, r)",
    "regexp_instr(s, r)",
  ],
  ...["decode(p, 'a', s, NULL, t, 'other')", "decode(i, j, s, 1, t)", "nvl2(i, s, p)", "equal_null(i, j)", "nullifzero(i)"],
  "zeroifnull(i)",
  // Constants, for which generated code has quicker ways.
  ...["translate(s, 'ab,a', 'B7')", "split_part(s, 'aa', -1)", "element_at(split(s, ','), -1)", "array_join(split(s, 'a'), p)"],
  ...["regexp_replace(s, 'aa', 'é')", "regexp_replace(s, '[^a-z]', '')", "regexp_replace(s, r'\\s+', '_')", "s RLIKE 'ab'"],
  ...[
    "regexp_replace(s, '(?iu)a|σ|ß', '-')",
    "regexp_replace(s, r'[\\w&&[^b]]+', '')",
    "concat_ws('/', slice(split(s, ' '), 2, 2))",
  ],
];
const FALLIBLE = [
  ...["split_part(s, p, i % 2)", "instr(s, p, i, j)", "elt(i, s, p, t)", "regexp_extract_all(s, r, i)", "str_to_map(s, ',', p)"],
  ...["str_to_map(s, r)", "assert_true(i > 0)", "assert_true(i > 0, s)", "if(i > 0, s, raise_error(p))"],
];
const TYPED = [
  ...["instr({'12'}, {'2'})", "instr({'12'}, {'2'}, {1}, {1})", "locate({'2'}, {'12'}, {1})", "position({'2'} IN {'12'})"],
  ...["substring_index({'121'}, {'2'}, {1})", "split_part({'121'}, {'2'}, {1})", "find_in_set({'1'}, {'2,1'})"],
  ...[
    "levenshtein({'a'}, {'12'}, {5})",
    "left({'abc'}, {2})",
    "right({'abc'}, {2})",
    "lpad({'a'}, 4, {'b'})",
    "lpad('a', {4} % 9)",
  ],
  ...["rpad({X'61'}, 4, {X'62'})", "repeat({'a'}, 2)", "space({2} % 9)", "overlay({'abc'}, {'x'}, {2}, {1})", "quote({'a'})"],
  ...["overlay({X'6162'}, {X'63'}, 1)", "elt({1}, {'a'}, {X'62'})", "reverse({'ab'})", "ascii({'a'})", "char({65})"],
  ...["octet_length({'a'})", "bit_length({'a'})", "initcap({'a'})", "translate({'12'}, {'1'}, {'x'})", "mask({'aB'}, {'*'})"],
  ...["regexp_extract_all({'12'}, {'(1)'}, {1})", "regexp_count({'12'}, {'1'})", "regexp_substr({'12'}, {'1'})"],
  ...["regexp_instr({'12'}, {'2'}, {0})", "str_to_map({'a:1'}, {','}, {':'})", "decode({1}, {1}, {'a'}, {'b'})"],
  ...[
    "decode({1}, {1}, {2})",
    "nvl2({1}, {2}, {3})",
    "equal_null({1}, {1})",
    "nullifzero({1})",
    "zeroifnull({1})",
    "isnan({1D})",
  ],
  ...["nanvl({float('NaN')}, {1F})", "nanvl({double('NaN')}, {1D})", "typeof({1})", "assert_true({true}, {'m'})"],
  ...["if(true, 1, raise_error({'m'}))", "length(uuid({1}))", "uuid({1} + 1)"],
];

function rows(random) {
  const columns = {
    "s STRING": () => text(random, 9, CHARACTERS),
    "t STRING": () => text(random, 6, CHARACTERS),
    "p STRING": () => text(random, 2, CHARACTERS.slice(0, random.pick([5, 9, 99]))),
    "r STRING": () => random.pick(PATTERNS),
    "i INT": () => smallInteger(random),
    "j INT": () => smallInteger(random),
  };
  return overRows(random, columns, OVER_ROWS, FALLIBLE);
}

export default function question(random) {
  return { ...(random.chance(0.3) ? rows(random) : withOtherTypes(random, TYPED)), options: { ansi: random.chance(0.5) } };
}
