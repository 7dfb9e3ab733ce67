import { Worker } from "node:worker_threads";

const WATCH = `
  const { workerData: parent } = require("node:worker_threads");
  setInterval(() => process.ppid === parent || process.kill(process.pid, "SIGKILL"), 250);
`;

/** A closed pipe ends this process only once it next reads or writes, and a runaway regular expression never does. */
export function dieWith(parent: number): void {
  new Worker(WATCH, {
    eval: true,
    workerData: parent,
    // Streams of its own keep Node from opening ours, which would make the pipes non-blocking.
    stdout: true,
    stderr: true,
    // spark.executor.pyspark.memory caps the address space, of which a thread would otherwise reserve 512 MiB.
    resourceLimits: { codeRangeSizeMb: 8 },
  }).unref();
}
