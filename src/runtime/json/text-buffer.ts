const SHORT_TEXT = 4096;
const PIECES_PER_JOIN = 1024;

/** Builds a string from pieces. `+=` alone keeps a node for each piece, which for a very large row exhausts the heap. */
export class TextBuffer {
  #text = "";
  #pieces: string[] | undefined;

  add(piece: string): void {
    if (this.#text.length < SHORT_TEXT) {
      this.#text += piece;
      return;
    }
    this.#pieces ??= [];
    if (this.#pieces.push(piece) === PIECES_PER_JOIN) {
      this.#text += this.#pieces.join("");
      this.#pieces = undefined;
    }
  }

  get text(): string {
    return this.#pieces ? this.#text + this.#pieces.join("") : this.#text;
  }
}
