// Runs in the browser beside query.js, a standalone module.
import { exercise } from "./workload.js";

let wasmInstances = 0;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(module, imports) {
    super(module, imports);
    wasmInstances++;
  }
};

const answers = await exercise(await import("./query.js"));
globalThis.report = { answers, usedWasm: wasmInstances > 0 };
