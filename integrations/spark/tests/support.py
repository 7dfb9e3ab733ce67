import io

import pyarrow as pa
import pyspark
import pytest
from pyarrow.fs import FileInfo, FileSystemHandler, FileType

ID = "CAST(get_json_object(_raw, '$.id') AS INT) AS id"
IS_SPARK_3 = pyspark.__version__.startswith("3.")

needs_spark_3 = pytest.mark.skipif(not IS_SPARK_3, reason="about Spark 3.5")
needs_spark_4 = pytest.mark.skipif(IS_SPARK_3, reason="Spark 3.5 lacks the type")


def records(ids, padding=0):
    return b"".join(b'{"id":%d,"pad":"%s"}\n' % (number, b"x" * padding) for number in ids)


def write(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    return path


def column(df):
    return [row[0] for row in df.collect()]


def assert_same(ours, theirs):
    """Names, types, values and order. `repr` tells -0.0 from 0.0 and 1.0 from 1.00, and makes NaN equal itself."""
    assert ours.dtypes == theirs.dtypes
    expected = [repr(row) for row in theirs.collect()]
    assert expected
    assert [repr(row) for row in ours.collect()] == expected


def assert_same_in_any_order(ours, theirs):
    """Spark reads the largest files first."""
    assert ours.dtypes == theirs.dtypes
    expected = sorted(map(repr, theirs.collect()))
    assert expected
    assert sorted(map(repr, ours.collect())) == expected


def assert_same_as_sql(ours, df, query):
    df.createOrReplaceTempView("t")
    assert_same(ours, df.sparkSession.sql(query))


class Bucket(FileSystemHandler):
    """An object store in memory: keys and no folders, read by range. A copy travels to each executor."""

    def __init__(self, objects):
        self.objects = objects

    def get_type_name(self):
        return "bucket"

    def get_file_info(self, paths):
        return [self._info(path.rstrip("/")) for path in paths]

    def _info(self, path):
        if path in self.objects:
            return FileInfo(path, FileType.File, size=len(self.objects[path]))
        is_prefix = any(key.startswith(f"{path}/") for key in self.objects)
        return FileInfo(path, FileType.Directory if is_prefix else FileType.NotFound)

    def get_file_info_selector(self, selector):
        prefix = f"{selector.base_dir}/"
        below = [key.removeprefix(prefix) for key in self.objects if key.startswith(prefix)]
        return [self._info(prefix + name) for name in {key if selector.recursive else key.split("/")[0] for key in below}]

    def open_input_file(self, path):
        return pa.PythonFile(io.BytesIO(self.objects[path]), mode="r")

    open_input_stream = open_input_file

    def _refuse(self, *_):
        raise PermissionError("the bucket is read-only")

    create_dir = delete_dir = delete_dir_contents = delete_root_dir_contents = delete_file = _refuse
    move = copy_file = open_output_stream = open_append_stream = normalize_path = _refuse
