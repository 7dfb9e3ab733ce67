import { fstatSync } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { compile, type Query } from "../index.js";
import { compileFor, type InputList, inferSchema, runFiles } from "../io/index.js";
import { Mentions } from "../io/inference/mentions.js";
import { compileOptionsOf } from "../io/options.js";
import { writeTo } from "../io/output/destination.js";
import { toDdl } from "../syntax/ddl.js";
import { parseQuery } from "../syntax/sql/index.js";
import { ProgressBar } from "./progress.js";
import { describeRun, print, warn } from "./report.js";
import type { Flags, Request } from "./request.js";

export async function run({ sql, files, flags, refuse }: Request): Promise<void> {
  const path = flags.output === "-" ? undefined : flags.output;
  const isBinary = flags.outputFormat === "parquet" || flags.outputFormat === "arrow";
  if (isBinary && path === undefined && process.stdout.isTTY)
    refuse(`${flags.outputFormat} is not for a terminal; add -o and a file`);
  // Rows that scroll past on the same terminal show progress well enough.
  const bar = new ProgressBar(path !== undefined || !process.stdout.isTTY);
  const start = performance.now();
  try {
    const summary = await runFiles(sql, files.length > 0 ? files : defaultInput(sql, flags), {
      ...flags,
      ...bar.listeners(warn),
      output: path ?? process.stdout,
      signal: path === undefined ? undefined : interruption(bar),
    });
    bar.clear();
    if (flags.stats) process.stderr.write(describeRun(summary, performance.now() - start));
  } finally {
    bar.clear();
  }
}

export async function schema(files: readonly string[], flags: Flags): Promise<void> {
  const bar = new ProgressBar(true);
  const inferred = await inferSchema(files.length > 0 ? files : "-", { ...flags, ...bar.listeners(warn) }).finally(() =>
    bar.clear(),
  );
  await print(toDdl(inferred));
}

export async function explain(request: Request): Promise<void> {
  const query = await compileRequest(request);
  if (!request.flags.source) return print(query.explain());
  if (query.source === undefined)
    request.refuse(`there is no generated code: ${query.fallbackReason ?? "the interpreter was chosen"}`);
  return print(query.source);
}

export async function build(request: Request): Promise<void> {
  const { schema: declared, output, wasm } = request.flags;
  const [, stem, kind] = /^(.*)\.(m?)js$/.exec(output ?? "") ?? [];
  if (wasm && stem === undefined) request.refuse("--wasm writes beside the module, so add -o and a name such as query.mjs");
  // Options that suit the command's own writers, such as timestamps as text, are not for a module.
  const inferred =
    declared === undefined && request.files.length > 0 ? await inferSchema(request.files, request.flags) : undefined;
  const query = compile(request.sql, { ...compileOptionsOf(request.flags), schema: declared ?? inferred });
  query.warnings.forEach(warn);
  if (output === undefined || output === "-") return print(query.toModule());
  const [module, types] = [query.toModule(wasm ? { wasm: `./${basename(stem)}.wasm` } : {}), query.toModuleTypes()];
  if (wasm) await writeTo(`${stem}.wasm`, (write) => write([query.toWasm()]));
  await writeTo(output, (write) => write([Buffer.from(module)]));
  if (stem !== undefined) await writeTo(`${stem}.d.${kind}ts`, (write) => write([Buffer.from(types)]));
}

async function compileRequest({ sql, files, flags }: Request): Promise<Query> {
  if (files.length > 0) return compileFor(sql, files, { ...flags, onWarning: warn });
  const query = compile(sql, compileOptionsOf(flags));
  query.warnings.forEach(warn);
  return query;
}

/** With nothing piped in, a query that reads nothing, such as `SELECT 1`, gives its one row. */
function defaultInput(sql: string, flags: Flags): InputList {
  if (fstatSync(0).isCharacterDevice() && readsNothing(sql, flags)) return Readable.from(["{}"]);
  if (process.stdin.isTTY) warn("reading standard input, since no file is named; end it with Ctrl-D");
  return "-";
}

function readsNothing(sql: string, flags: Flags): boolean {
  try {
    const { inputColumns, summarises } = compile(sql, { ...compileOptionsOf(flags), schema: "_raw STRING" });
    // `count(*)` names no column, but it is about the input.
    return inputColumns.length === 0 && (!summarises || new Mentions(parseQuery(sql, flags.dialect ?? "extended")).hasOwnRows);
  } catch {
    return false;
  }
}

/** Lets the output's draft be removed, and then dies of the signal, which is how a shell learns of it. */
function interruption(bar: ProgressBar): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      controller.abort();
      bar.clear();
      process.kill(process.pid, signal);
    });
  }
  return controller.signal;
}
