"""Runs the Python blocks of the docs."""

import re
from pathlib import Path

import pytest
from pyspark.sql import SparkSession, functions, types
from support import write

DOCS = Path(__file__).parents[3] / "docs"
RECORD = '{"id":7,"a":1,"ts":"2025-01-01T00:00:00Z","type":"click","user":{"id":3},"tags":["new","test"]}'


@pytest.mark.parametrize(
    ("page", "last_rows"),
    [("pyspark.md", [{"id": 7, "tag": "new"}]), ("spark.md", [{"id": 3, "day": 2}])],
)
def test_python_blocks(spark: SparkSession, tmp_path, monkeypatch, page, last_rows):
    write(tmp_path / "logs/day=2/a.ndjson", RECORD.encode())
    monkeypatch.chdir(tmp_path)
    df = spark.createDataFrame([(1, RECORD)], "id INT, payload STRING")
    names = {**vars(functions), **vars(types), "spark": spark, "df": df}

    for block in re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(), re.DOTALL):
        # Each block ends in a DataFrame, which does nothing until it is collected.
        setup, _, last = block.strip().rpartition("\n\n")
        exec(setup, names)
        rows = eval(last, names).collect()

    assert [{name: row[name] for name in last_rows[0]} for row in rows] == last_rows
