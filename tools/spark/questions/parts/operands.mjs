const SCALARS = [
  ["NULL", "CAST(NULL AS STRING)", "CAST(NULL AS INT)", "true"],
  ["'a'", "''", "'1'", "'2'", "' 2 '", "'2024-03-10'", "'2024-03-10 02:30:00'", "'ab😀c'"],
  ["0", "1", "2", "-1", "1Y", "2S", "1L", "4294967296L", "9223372036854775807L"],
  ["1.0", "1.5", "1.1234567", "2F", "1.5D", "-0.0D", "CAST('NaN' AS DOUBLE)", "1e300"],
  ["DATE '2024-03-10'", "TIMESTAMP '2024-03-10 12:00:00.5'", "TIMESTAMP_NTZ '2024-11-03 01:30:00'", "X'61'", "X'6162'"],
];

export function scalarLiteral(random) {
  return random.pick(random.pick(SCALARS));
}

/** A literal of any type, to try a function's implicit casts. */
export function typedLiteral(random) {
  if (random.chance(0.85)) return scalarLiteral(random);
  return random.pick(["array()", "array('a', NULL)", "array(1, 2)", "map('a', 1)", "named_struct('a', 1)"]);
}

/** An array of one family of types. */
export function arrayLiteral(random) {
  const family = random.pick([
    ...SCALARS.slice(1, 4),
    ["true", "false"],
    ["X'61'", "X''"],
    ["array(1)", "array(1, NULL)"],
    ["DATE '2024-03-10'"],
  ]);
  return `array(${random.list(0, 4, () => (random.chance(0.15) ? "NULL" : random.pick(family))).join(", ")})`;
}
