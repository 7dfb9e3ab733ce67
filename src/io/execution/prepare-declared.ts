import { RAW_COLUMN } from "../../types/names.js";
import { Feed } from "../feed.js";
import { recordsIn } from "../formats/json/crowded-lines.js";
import type { Reader } from "../formats/reader.js";
import { Inference } from "../inference/inference.js";
import { neverSeen } from "../inference/remarks.js";
import { corruptColumnOf } from "../inference/schema.js";
import { emptyObject } from "../inference/shape.js";
import type { Settings } from "../options.js";
import { compileJob, type Job, type PreparedJob } from "./job.js";
import { JsonSupply } from "./json-supply.js";
import { withFolderColumns } from "./partitions.js";

/** With a schema there is nothing to infer, but a column that no record has still earns a warning. */
export async function prepareDeclared(given: Job, reader: Reader, settings: Settings): Promise<PreparedJob> {
  const supply = new JsonSupply(reader, settings, given.splitsLines);
  const feed = new Feed(supply);
  const job = await withFolderColumns(given, reader.sources, feed, supply);
  const query = compileJob(job);
  const rules = { dialect: "extended", options: job.readerOptions } as const;
  let unseen = query.inputColumns
    .map(({ name }) => name)
    .filter((name) => name.toLowerCase() !== RAW_COLUMN && name !== corruptColumnOf(rules));
  const named = new Map(unseen.map((name) => [name.toLowerCase(), "unread"] as const));
  const inference = new Inference({ rules, shape: emptyObject(), reach: { named } });
  const look = (bytes: Buffer): void => {
    for (const line of unseen.length > 0 ? inference.newsIn(bytes) : []) {
      for (const text of (supply.splitsLinesBy && recordsIn(line, supply.splitsLinesBy)) ?? [line]) inference.learn(text);
      unseen = unseen.filter((name) => !inference.shape.fields.has(name));
      if (unseen.length === 0) return;
    }
  };
  const first = await feed.peek();
  if (first?.batch.shape === "ndjson") look(first.batch.bytes);
  supply.onRead = ({ bytes }) => look(bytes);
  return { job, query, feed, remarks: () => unseen.map((name) => neverSeen([name], supply.opening, rules)) };
}
