// Runs in the browser as the page's own script, since a Content Security Policy does not bind what Playwright evaluates.
import { compile } from "tungsten-json";
import { exercise, INPUT, OPTIONS, SQL } from "./workload.js";

const query = compile(SQL, OPTIONS);
const cursor = query.open("ndjson", "rows");
cursor.push(INPUT);

let refusal;
try {
  compile(SQL, { ...OPTIONS, backend: "codegen" });
} catch (error) {
  refusal = error.message;
}

const { backend, fallbackReason } = query;
globalThis.report = {
  backend,
  fallbackReason,
  refusal,
  counts: cursor.counts,
  module: query.toModule(),
  answers: await exercise(query),
};
