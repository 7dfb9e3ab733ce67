/** Remembers what `make` gives for each key, forgetting the oldest beyond `limit`. Rows often repeat the last key. */
export function boundedCache<Made>(limit: number, make: (key: string) => Made): (key: string) => Made {
  const entries = new Map<string, Made>();
  let lastKey: string | undefined;
  let last: Made;
  return (key) => {
    if (key === lastKey) return last;
    let made = entries.get(key);
    if (made === undefined) {
      made = make(key);
      if (entries.size >= limit) entries.delete(entries.keys().next().value as string);
      entries.set(key, made);
    }
    lastKey = key;
    last = made;
    return made;
  };
}

/** How many compiled patterns one call keeps, when its pattern varies by row. */
export const PATTERN_CACHE_SIZE = 128;
