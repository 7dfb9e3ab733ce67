/** The names as keys of one object: a repeat gets `_1`, `_2` and so on. */
export function uniqueNames(names: readonly string[]): string[] {
  const written = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = repeats.get(name);
    if (count === undefined) {
      repeats.set(name, 0);
      return name;
    }
    do count++;
    while (written.has(`${name}_${count}`));
    repeats.set(name, count);
    written.add(`${name}_${count}`);
    return `${name}_${count}`;
  });
}

/** The column that holds an NDJSON line's own text. */
export const RAW_COLUMN = "_raw";
