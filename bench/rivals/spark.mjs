import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { selectList } from "../race.mjs";

/** Spark times itself, so that neither its start nor its warming up counts against it. */
export function spark(input, output, paths) {
  const name = "Spark";
  const python = process.env.SPARK_PYTHON ?? "python3";
  if (spawnSync(python, ["-c", "import pyspark"]).status !== 0) return { name, skipped: "no pyspark; set SPARK_PYTHON" };
  const script = fileURLToPath(new URL("spark.py", import.meta.url));
  let samples;
  return {
    name,
    run() {
      samples = JSON.parse(
        execFileSync(python, [script, input, output, selectList(paths)], { stdio: ["ignore", "pipe", "ignore"] }),
      );
    },
    samples: () => samples,
  };
}
