export const LATE = Symbol("late");

/** The promise's value, or `LATE` if it takes too long. The promise stays usable either way. */
export function within<T>(milliseconds: number, promise: Promise<T>): Promise<T | typeof LATE> {
  return new Promise((resolve, reject) => {
    // After a long computation timers fire before input is polled, so what has already arrived gets one more turn.
    const timer = setTimeout(() => setImmediate(resolve, LATE), Math.max(milliseconds, 0));
    promise.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** An iterator whose next item can be waited for more than once, so that a wait may be given up with nothing lost. */
export class Lookahead<T> {
  readonly #items: AsyncIterator<T>;
  #next: Promise<T | undefined> | undefined;

  constructor(items: AsyncIterable<T>) {
    this.#items = items[Symbol.asyncIterator]();
  }

  /** The next item, or `undefined` at the end. It stays the next until `advance`. */
  peek(): Promise<T | undefined> {
    this.#next ??= this.#items.next().then(({ done, value }) => (done ? undefined : value));
    return this.#next;
  }

  advance(): void {
    this.#next = undefined;
  }

  /** Does not wait, since the source may be stuck in a read that never ends. */
  close(): void {
    this.#items.return?.().catch(() => {});
  }
}
