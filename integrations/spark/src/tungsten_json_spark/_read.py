import base64
import os
import pickle
import zlib
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any
from weakref import WeakSet

import pyarrow as pa
from pyarrow.fs import FileSystem
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.datasource import DataSource, DataSourceReader, InputPartition
from pyspark.sql.types import StructType

from ._driver import compile_query, needs_one_task, result_of, task_schema
from ._listing import list_files
from ._node import Kind, start
from ._splits import chunks_of, even_split_bytes, plan_tasks

_registered: WeakSet[SparkSession] = WeakSet()


def read(
    spark: SparkSession,
    path: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    query: str,
    *,
    schema: StructType | str | None = None,
    filesystem: FileSystem | None = None,
    split_bytes: int | None = None,
) -> DataFrame:
    """Runs `query` over NDJSON files, which the executors scan. Only its results enter the JVM.

    Args:
        path: A file, a folder or a glob, or a list of them; local, or a URI that `pyarrow.fs` knows.
        query: `_raw` is a line's text, and any other column is a top-level field of its record.
        schema: The types of those fields, as a `StructType` or DDL. Without it, each is a string.
        filesystem: Where the paths lie, for a store that needs more settings than a URI holds.
        split_bytes: How much of the files one task reads. By default they are shared evenly among the cores.

    Raises `QueryError` at once if the query is wrong or a path matches nothing.
    """
    if split_bytes is not None and split_bytes < 1:
        raise ValueError(f"split_bytes must be at least 1, but is {split_bytes}")
    job, plan = compile_query(spark, query, schema)
    paths = [path] if isinstance(path, str | os.PathLike) else path
    files = list_files([os.fspath(each) for each in paths], filesystem)
    tasks = plan_tasks(files, split_bytes or even_split_bytes(files, spark.sparkContext.defaultParallelism))
    if needs_one_task(plan) or not tasks:
        tasks = [list(chain.from_iterable(tasks))]

    # Registering twice logs a warning.
    if spark not in _registered:
        spark.dataSource.register(_Source)
        _registered.add(spark)
    reader = spark.read.format(_Source.name()).schema(task_schema(plan))
    return result_of(reader.load(job=_pack(job), tasks=_pack(tasks)), plan)


def _pack(value: object) -> str:
    """Options are text. They are compressed because Spark sends them all to every task."""
    return base64.b64encode(zlib.compress(pickle.dumps(value))).decode()


def _unpack(text: str) -> Any:
    return pickle.loads(zlib.decompress(base64.b64decode(text)))


class _Source(DataSource):
    @classmethod
    def name(cls) -> str:
        return "tungsten_json"

    def reader(self, schema: StructType) -> DataSourceReader:
        return _Reader(self.options["job"], self.options["tasks"])


class _Reader(DataSourceReader):
    def __init__(self, job: str, tasks: str) -> None:
        self._job = job
        self._tasks = tasks

    def partitions(self) -> list[InputPartition]:
        return [InputPartition(splits) for splits in _unpack(self._tasks)]

    def read(self, partition: InputPartition) -> Iterator[pa.RecordBatch]:
        with start(_unpack(self._job)) as node:
            yield from node.scan(Kind.LINES, chain.from_iterable(map(chunks_of, partition.value)))
