/**
 * Runs one query for the driver, or for one Spark task. The first frame holds the query. A frame of input follows one that names
 * its source, and is answered by any number of Arrow streams, and then by `more`, `finished` or `error`.
 */
import { QueryError } from "tungsten-json";
import { describe } from "./describe.js";
import { Kind, receive, send, sendJson } from "./frames.js";
import { compileJob, type Job } from "./job.js";
import { type Folders, folderReader } from "./partitions.js";
import { type Scan, type Source, scanArrow, scanLines, sendRows } from "./scan.js";
import { dieWith } from "./watchdog.js";

async function serve(): Promise<void> {
  const frames = receive();
  const first = frames.next();
  if (first.done) return;
  const job: Job = JSON.parse(first.value.body.toString());
  const query = await compileJob(job);
  const readFolders = folderReader(query, job);
  const now = BigInt(job.now);
  sendJson(Kind.plan, describe(query));
  await sendRows(query, {});
  send(Kind.more);

  let source: Source = { fileName: "", partition: {} };
  let scan: Scan | undefined;
  for (const { kind, body } of frames) {
    if (kind === Kind.folders) {
      const all: Folders[] = JSON.parse(body.toString());
      const wanted = all.map((folders) => query.parts.wants(readFolders(folders), now));
      sendJson(Kind.folders, wanted);
    } else if (kind === Kind.source) {
      const named: { file_name: string; partition: Folders } = JSON.parse(body.toString());
      source = { fileName: named.file_name, partition: readFolders(named.partition) };
    } else {
      scan ??= (kind === Kind.lines ? scanLines : scanArrow)(query, now);
      send((await scan(body, source)) ? Kind.finished : Kind.more);
    }
  }
}

dieWith(Number(process.argv[2]));
try {
  await serve();
} catch (error) {
  if (!(error instanceof QueryError)) throw error;
  sendJson(Kind.error, { ...error });
}
