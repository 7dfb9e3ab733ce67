/** The text with one character dropped, added or swapped for one of `characters`. */
export function damaged(random, text, characters) {
  const all = [...text];
  all.splice(random.integer(0, all.length), random.integer(0, 1), ...random.list(0, 1, () => random.pick(characters)));
  return all.join("");
}
