"""Runs a select list from one NDJSON file to another on one core, and prints the seconds of each warm run."""

import json
import shutil
import sys
import time
from pathlib import Path

from pyspark.sql import SparkSession

WARM_UPS = 3
RUNS = 5

source, target, select_list = sys.argv[1:]
settings = {"spark.ui.enabled": "false", "spark.driver.host": "127.0.0.1", "spark.driver.bindAddress": "127.0.0.1"}
spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
spark.read.text(source).toDF("_raw").createTempView("input")
folder = Path(f"{target}.parts")
seconds = []
for _ in range(WARM_UPS + RUNS):
    start = time.perf_counter()
    spark.sql(f"SELECT {select_list} FROM input").write.json(str(folder), mode="overwrite", ignoreNullFields=False)
    seconds.append(time.perf_counter() - start)
Path(target).write_bytes(b"".join(part.read_bytes() for part in sorted(folder.glob("part-*"))))
shutil.rmtree(folder)
print(json.dumps(seconds[WARM_UPS:]))
