import type { Jobs, Order, Outcome } from "../jobs.js";

/** Runs one kind of job in a worker. Only the latest request matters, so it ends any that is still running. */
export class JobRunner<Name extends keyof Jobs> {
  readonly #name: Name;
  readonly #onOutcome: (outcome: Outcome<Jobs[Name]["answer"]>) => void;
  #worker: Worker | undefined;
  #isBusy = false;

  constructor(name: Name, onOutcome: (outcome: Outcome<Jobs[Name]["answer"]>) => void) {
    this.#name = name;
    this.#onOutcome = onOutcome;
  }

  start(request: Jobs[Name]["request"]): void {
    this.cancel();
    this.#isBusy = true;
    this.#worker ??= this.#createWorker();
    this.#worker.postMessage({ name: this.#name, request } satisfies Order<Name>);
  }

  cancel(): void {
    if (!this.#isBusy) return;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }

  #createWorker(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }) => {
      if (worker !== this.#worker) return;
      this.#isBusy = false;
      this.#onOutcome(data);
    });
    worker.addEventListener("error", () => {
      if (worker !== this.#worker) return;
      this.cancel();
      this.#onOutcome({ problem: { reason: "the page’s worker did not run", hint: "check the server, then reload" } });
    });
    return worker;
  }
}
