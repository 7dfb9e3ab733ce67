/** Seeded choices, so that a batch of questions can be made again. */
export class Random {
  #state;

  constructor(seed) {
    this.#state = seed | 0;
  }

  /** From 0 up to 1, by SplitMix32. */
  next() {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  integer(lowest, highest) {
    return lowest + Math.floor(this.next() * (highest - lowest + 1));
  }

  chance(probability) {
    return this.next() < probability;
  }

  /** An element of an array, or a character of a string. */
  pick(choices) {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** Calls one of the functions. */
  oneOf(...makers) {
    return this.pick(makers)();
  }

  /** From `fewest` to `most` results of `make(index)`. */
  list(fewest, most, make) {
    return Array.from({ length: this.integer(fewest, most) }, (_, index) => make(index));
  }

  digits(fewest, most) {
    return this.list(fewest, most, () => this.integer(0, 9)).join("");
  }
}

/** A string as an SQL literal. */
export function sqlString(text) {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
