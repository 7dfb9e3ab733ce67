import type { StructType } from "../../types/data-type.js";
import { Feed } from "../feed.js";
import type { Reader } from "../formats/reader.js";
import { Inference } from "../inference/inference.js";
import { Sample } from "../inference/sample.js";
import { Demand, SchemaBuilder } from "../inference/schema.js";
import { emptyObject } from "../inference/shape.js";
import type { Settings } from "../options.js";
import { counted } from "../wording.js";
import { JsonSupply } from "./json-supply.js";

/** The schema of every record of JSON inputs. */
export async function wholeSchema(reader: Reader, settings: Settings): Promise<StructType> {
  const { dialect = "extended", timeZone = "UTC", readerOptions, signal, onProgress, warn } = settings;
  const rules = { dialect, options: { timeZone, ...readerOptions } };
  const inference = new Inference({ rules, shape: emptyObject(), reach: { named: new Map(), others: "whole" } });
  const supply = new JsonSupply(reader, settings, true);
  const sample = new Sample(new Feed(supply), inference, {
    splitsLinesBy: supply.splitsLinesBy,
    keeps: "none",
    onBatch: () => {
      signal?.throwIfAborted();
      onProgress?.(reader.progress);
    },
  });
  await sample.growTo(Number.POSITIVE_INFINITY);
  sample.checkIsJson();
  if (sample.malformed > 0) warn(`${counted(sample.malformed, "malformed record")} left out of the schema`);
  return new SchemaBuilder(rules).schema(inference.shape, inference.reach, new Demand());
}
