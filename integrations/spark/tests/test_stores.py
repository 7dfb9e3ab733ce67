"""How Hadoop's schemes become pyarrow's. No store is contacted."""

from unittest.mock import Mock

import pytest
from pyarrow import ArrowInvalid
from pyarrow.fs import LocalFileSystem
from support import write

import tungsten_json_spark as tj
from tungsten_json_spark import _stores
from tungsten_json_spark._listing import list_files
from tungsten_json_spark._stores import Store, pyarrow_root


@pytest.mark.parametrize(
    ("scheme", "authority", "expected"),
    [
        ("s3a", "bucket", "s3://bucket/"),
        ("gs", "bucket", "gs://bucket/"),
        ("wasbs", "logs@account.blob.core.windows.net", "abfss://account.blob.core.windows.net/logs/"),
    ],
)
def test_schemes_are_mapped(scheme, authority, expected):
    assert pyarrow_root(scheme, authority, "/a") == expected


@pytest.mark.parametrize("scheme", ["adl", "oss", "wasbs", "webhdfs"])
def test_other_schemes_are_refused_by_name(scheme):
    with pytest.raises(tj.QueryError, match=f"UNSUPPORTED_FEATURE: cannot open {scheme}: paths; pass a filesystem"):
        pyarrow_root(scheme, "", "/a")


def test_a_store_that_pyarrow_cannot_open_is_named(monkeypatch):
    monkeypatch.setattr(_stores, "FileSystem", Mock(from_uri=Mock(side_effect=ArrowInvalid("Unrecognized filesystem"))))
    with pytest.raises(tj.QueryError, match=r"pyarrow cannot open abfss: paths \(Unrecognized filesystem\); pass a filesystem"):
        list_files(["abfss://logs@account.invalid/a"], None)


def test_dbfs_is_read_through_its_mount(tmp_path, monkeypatch):
    monkeypatch.setattr(_stores, "_DBFS_MOUNT", str(tmp_path / "dbfs"))
    with pytest.raises(tj.QueryError, match="dbfs: paths are read through .*, which this machine lacks"):
        list_files(["dbfs:/logs"], None)
    file = write(tmp_path / "dbfs/logs/day=1/a.json", b"{}")
    found = list_files(["dbfs:/logs"], None)
    assert [(each.path, each.uri, each.folders) for each in found] == [(str(file), "dbfs:/logs/day=1/a.json", ("day=1",))]


def test_a_file_is_named_in_the_scheme_that_was_given():
    assert Store(LocalFileSystem(), "bucket", "s3a://bucket").uri_of("bucket/a b.json") == "s3a://bucket/a%20b.json"
