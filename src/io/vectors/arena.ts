export type Allocate = (size: number) => Buffer;

const ARENA_BYTES = 4 << 20;

/** Memory for vectors that are done with before the next are made. Fresh memory costs page faults, and then collections. */
export class Arena {
  readonly #bytes = Buffer.allocUnsafeSlow(ARENA_BYTES);
  #used = 0;

  clear(): void {
    this.#used = 0;
  }

  readonly allocate: Allocate = (size) => {
    if (this.#used + size > ARENA_BYTES) return Buffer.allocUnsafeSlow(size);
    this.#used += size;
    return this.#bytes.subarray(this.#used - size, this.#used);
  };
}
