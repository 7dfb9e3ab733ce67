// Runs a worker in workerd, Cloudflare's runtime, on a free port of the loopback address and with no network of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const { default: binary, compatibilityDate } = createRequire(import.meta.url)("workerd");

function configOf(names, date) {
  const modules = names.map((name) => `(name = "${name}", ${name.endsWith(".wasm") ? "wasm" : "esModule"} = embed "${name}")`);
  return `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (modules = [${modules}], compatibilityDate = "${date}")),
        (name = "internet", network = (allow = [])),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
}

/** `files` has each module's content by its name, the worker's first. `date` is the compatibility date. */
export async function startWorker(files, date = compatibilityDate) {
  const folder = mkdtempSync(join(tmpdir(), "tungsten-json-workerd-"));
  for (const [name, content] of Object.entries({ ...files, "config.capnp": configOf(Object.keys(files), date) }))
    writeFileSync(join(folder, name), content);
  const server = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  let log = "";
  for (const output of [server.stdout, server.stderr])
    output.on("data", (chunk) => {
      log += chunk;
    });
  const closed = once(server, "close").finally(() => rmSync(folder, { recursive: true }));
  const [event] = await Promise.race([once(server.stdio[3], "data"), closed.then(() => [])]);
  if (event === undefined) throw new Error(`workerd did not start:\n${log}`);
  const { port } = JSON.parse(String(event).split("\n")[0]);
  return {
    url: `http://127.0.0.1:${port}`,
    /** Gives all that the worker logged. */
    async stop() {
      server.kill("SIGKILL");
      await closed;
      return log;
    },
  };
}
