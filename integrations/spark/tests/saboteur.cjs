// Loaded before the worker. Notes each process, and does some harm once a task is 3 MB into its input.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const { HARM, NOTES } = process.env;

function once(harm) {
  try {
    fs.writeFileSync(`${NOTES}/harmed`, "", { flag: "wx" });
  } catch {
    return;
  }
  harm();
}

const harms = {
  "kill Node": () => once(() => process.kill(process.pid, "SIGKILL")),
  "kill Python while Node is busy": () =>
    once(() => {
      process.kill(process.ppid, "SIGKILL");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300_000);
    }),
  crash() {
    fs.writeSync(2, "more than a pipe holds\n".repeat(10_000));
    throw new Error("these are its last words");
  },
};

if (isMainThread) {
  fs.writeFileSync(`${NOTES}/${process.pid}.pid`, "");
  const { readSync } = fs;
  let total = 0;
  fs.readSync = (descriptor, ...rest) => {
    const count = readSync(descriptor, ...rest);
    if (descriptor === 0) total += count;
    if (total > 3e6) harms[HARM]?.();
    return count;
  };
  require("node:module").syncBuiltinESMExports();
}
