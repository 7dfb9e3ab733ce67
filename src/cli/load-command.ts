/**
 * Compiling the command's JavaScript would take longer than a small job does. So the build makes it one script and keeps V8's
 * bytecode for it, which Node 20 cannot do for modules. Another version of V8 ignores that cache, and compiles as usual.
 */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

const SCRIPT_NAME = "command.js";
export const CACHE_NAME = "command.cache";

export interface LoadedCommand {
  readonly script: Script;
  /** Runs `main.ts`, on `process.argv`. */
  run(): Promise<void>;
}

export function loadCommand(folder: URL): LoadedCommand {
  const [source, cache] = [new URL(SCRIPT_NAME, folder), new URL(CACHE_NAME, folder)];
  // The build keeps it ASCII, which Node hands to V8 without decoding or copying it.
  const script = new Script(readFileSync(source).toString("latin1"), {
    filename: source.href,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  return { script, run: () => script.runInThisContext()(createRequire(source), (name: string) => import(name), source.href) };
}
