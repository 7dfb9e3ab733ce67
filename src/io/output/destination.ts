import { once } from "node:events";
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Writable } from "node:stream";
import { cannotWrite } from "../../errors/files.js";
import { inFile, systemCode } from "../failure.js";
import { isGzipName } from "../file-names.js";

/** Resolves once the bytes are taken, so that a slow reader slows the writer. */
export type Write = (chunks: readonly Uint8Array[]) => Promise<void>;

const MAX_LINKS = 40;

/** Lets `produce` write to a stream or a path. A regular file changes only if it succeeds, and then all at once. */
export async function writeTo<T>(
  output: string | Writable,
  produce: (write: Write) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  try {
    if (typeof output !== "string") return await writeToStream(output, produce);
    const fill = isGzipName(output) ? (write: Write) => writeGzipped(write, produce) : produce;
    return await (isReplaceable(output) ? replaceFile(output, fill, signal) : writeToFile(output, "a", fill));
  } catch (error) {
    const isUnwanted = systemCode(error) === "EPIPE";
    // Faults in the input are already tied to their files, so what is left of the system's errors is the output's.
    if (isUnwanted || systemCode(error) === undefined) throw error;
    throw inFile(typeof output === "string" ? output : "the output", error, cannotWrite);
  }
}

async function writeToStream<T>(stream: Writable, produce: (write: Write) => Promise<T>): Promise<T> {
  // A failed write reaches its callback too. The listener stays after a failure, since the event comes later.
  const ignore = (): void => {};
  stream.on("error", ignore);
  const result = await produce(async (chunks) => {
    for (const chunk of chunks)
      await new Promise<void>((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done())));
  });
  stream.off("error", ignore);
  return result;
}

async function writeToFile<T>(path: string, flags: string, produce: (write: Write) => Promise<T>, mode?: number): Promise<T> {
  const descriptor = openSync(path, flags, mode);
  try {
    return await produce(async (chunks) => {
      for (const chunk of chunks) writeFileSync(descriptor, chunk);
    });
  } finally {
    closeSync(descriptor);
  }
}

async function writeGzipped<T>(write: Write, produce: (write: Write) => Promise<T>): Promise<T> {
  const gzip = (await import("node:zlib")).createGzip({ chunkSize: 1 << 18 });
  const zipped: Buffer[] = [];
  gzip.on("data", (chunk: Buffer) => zipped.push(chunk));
  const result = await writeToStream(gzip, (writePlain) =>
    produce(async (chunks) => {
      await writePlain(chunks);
      await write(zipped.splice(0));
    }),
  );
  await once(gzip.end(), "end");
  await write(zipped);
  return result;
}

/** Whether `writeTo` throws away what was written if `produce` fails. A path that is wrong is left for it to report. */
export function writesDraft(output: string | Writable): boolean {
  try {
    return typeof output === "string" && isReplaceable(output);
  } catch {
    return false;
  }
}

/** Devices, pipes and names for an open descriptor, such as `/dev/stdout`, are written in place. */
function isReplaceable(path: string): boolean {
  return (
    !/^\/(dev\/(std|fd\/)|proc\/)/.test(resolve(path)) &&
    (statSync(path, { throwIfNoEntry: false })?.isFile() ?? !path.endsWith("/"))
  );
}

async function replaceFile<T>(path: string, produce: (write: Write) => Promise<T>, signal?: AbortSignal): Promise<T> {
  const target = followLinks(path);
  const mode = statSync(target, { throwIfNoEntry: false })?.mode;
  if (mode !== undefined) accessSync(target, constants.W_OK);
  const draft = join(dirname(target), `.tungsten-json-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const discard = (): void => rmSync(draft, { force: true });
  signal?.addEventListener("abort", discard);
  try {
    const result = await writeToFile(draft, "wx", produce, mode);
    signal?.throwIfAborted();
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, target);
    return result;
  } finally {
    signal?.removeEventListener("abort", discard);
    discard();
  }
}

/** Unlike `realpath`, this also follows a link whose target is yet to be made. */
function followLinks(path: string): string {
  let target = path;
  for (let links = 0; links < MAX_LINKS && lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}
