import type { Summary } from "../summary/summary.js";
import type { OutputShape, Outputs } from "../values/shapes.js";
import type { Collector } from "./collectors.js";
import type { Rewind } from "./program.js";

/**
 * A sink changes its summary only once nothing can fail, so there is nothing to undo unless a row reaches it several times.
 * Such a row goes to a part of its own, which is merged once the row has passed.
 */
export class SummaryCollector<To extends OutputShape> implements Collector<To> {
  readonly result: () => Outputs[To];
  readonly #summary: Summary;
  readonly #beginPart: (() => Summary) | undefined;
  #pending: Summary | undefined;

  constructor(summary: Summary, beginPart: (() => Summary) | undefined, result: () => Outputs[To]) {
    this.#summary = summary;
    this.#beginPart = beginPart;
    this.result = result;
  }

  get sink(): Summary {
    return this.#pending ?? this.#summary;
  }

  flush(): number {
    if (this.#pending) this.#summary.merge(this.#pending.part());
    this.#pending = undefined;
    return 0;
  }

  mark(): Rewind {
    this.flush();
    this.#pending = this.#beginPart?.();
    return () => {
      this.#pending = undefined;
    };
  }
}
