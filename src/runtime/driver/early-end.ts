/**
 * Ends a stream whose `LIMIT` is full. Its source can be told only by an error. That suits `pipeThrough`, which cancels the source
 * and says nothing, but Node's `pipeline` would reject. So whoever asks for a writer, as `pipeline` does and `pipeThrough` does not,
 * gets one that drops the rest of the input.
 */
export class EarlyEnd {
  #hasEnded = false;
  /** `Duplex.fromWeb` watches `closed`, and fails if either side ends before its input does. */
  #isWatched = false;

  constructor(writable: WritableStream<Uint8Array>) {
    const getWriter = writable.getWriter.bind(writable);
    writable.getWriter = () => this.#forgiving(getWriter());
  }

  end(controller: TransformStreamDefaultController<Uint8Array>): void {
    if (this.#isWatched) return;
    this.#hasEnded = true;
    controller.terminate();
  }

  /** It changes the writer itself, since Node takes no stand-in for one. */
  #forgiving(writer: WritableStreamDefaultWriter<Uint8Array>): WritableStreamDefaultWriter<Uint8Array> {
    const own = Object.getPrototypeOf(writer) as typeof writer;
    const forgiven = (promise: Promise<void>): Promise<void> =>
      promise.catch((error) => {
        if (!this.#hasEnded) throw error;
      });
    const watch = (): Promise<void> => {
      this.#isWatched = true;
      return Reflect.get(own, "closed", writer);
    };
    return Object.defineProperties(writer, {
      closed: { get: watch },
      ready: { get: () => forgiven(Reflect.get(own, "ready", writer)) },
      write: { value: (chunk: Uint8Array) => forgiven(own.write.call(writer, chunk)) },
      close: { value: () => forgiven(own.close.call(writer)) },
    });
  }
}
