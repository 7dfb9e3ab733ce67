import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Starts the playground as `npm run playground` does, which also builds the site that the tests serve. */
export default async function servePlayground({ provide }) {
  const server = spawn(process.execPath, ["playground/serve.mjs"], { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(server.stdout)) {
    provide("playgroundAddress", line.match(/http:\S+/)[0]);
    return () => server.kill();
  }
  throw new Error("playground/serve.mjs ended without printing its address");
}
