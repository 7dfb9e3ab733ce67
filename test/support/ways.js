import { compile } from "../../src/index.ts";

/** Each backend, forced so that fallback cannot hide a broken emitter, with and without the optimiser. */
export const WAYS = ["interpreted", "codegen"].flatMap((backend) =>
  [false, true].map((optimize) => ({ name: `${backend}${optimize ? "" : ", unoptimised"}`, options: { backend, optimize } })),
);

/** For `describe.each(COMPILERS)("$name", ({ compile }) => …)`. */
export const COMPILERS = WAYS.map(({ name, options }) => ({
  name,
  compile: (query, given) => compile(query, { ...given, ...options }),
}));

/** A query's standalone module, imported. */
export function standalone(query) {
  return import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(query.toModule()).toString("base64")}`);
}

/** Each of `COMPILERS`, and a module. `await load(query, options)` gives the run methods. */
export const RUNNERS = [
  ...COMPILERS.map(({ name, compile }) => ({ name, load: compile })),
  { name: "module", load: (query, options) => standalone(compile(query, options)) },
];

export function toNdjson(lines) {
  return new TextEncoder().encode(lines.map((line) => `${line}\n`).join(""));
}

/** The output lines of `runBytes`, as text. */
export function runLines(query, lines) {
  return new TextDecoder()
    .decode(query.runBytes(toNdjson(lines)))
    .split("\n")
    .slice(0, -1);
}
