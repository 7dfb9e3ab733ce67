"""Turns Spark's paths and URIs into pyarrow's filesystems, and names files as Spark does."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from pyarrow import ArrowException
from pyarrow.fs import FileSystem, LocalFileSystem

from ._errors import QueryError

_URI = re.compile(r"(?P<scheme>[a-zA-Z][a-zA-Z0-9+.-]+):(?://(?P<authority>[^/]*))?(?P<path>/.*|)", re.DOTALL)
_PYARROW_SCHEMES = {"abfs", "abfss", "file", "gcs", "gs", "hdfs", "hf", "s3", "viewfs"}
# What java.net.URI escapes in a path. It leaves the letters of other scripts alone.
_ESCAPED = re.compile(r'[\x00-\x20"#%<>?\[\\\]^`{|}\x7f-\x9f\s]')
# Where Databricks shows its files to programs other than Spark.
_DBFS_MOUNT = "/dbfs"
_VOLUMES_MOUNT = "/Volumes"


@dataclass(frozen=True)
class Store:
    filesystem: FileSystem
    prefix: str = ""
    """What pyarrow's paths start with, such as the bucket."""
    root: str = ""
    """What stands in its place in Spark's, such as `s3a://bucket`."""

    def uri_of(self, path: str) -> str:
        """As `input_file_name()` gives it."""
        return self.root + _ESCAPED.sub(lambda match: quote(match[0]), path.removeprefix(self.prefix))


class Stores:
    """Opens each store once, since that may take a request."""

    def __init__(self, given: FileSystem | None) -> None:
        self._given = given
        self._opened: dict[str, Store] = {}

    def locate(self, path: str) -> tuple[Store, str]:
        if self._given:
            return Store(self._given, root="file://" if isinstance(self._given, LocalFileSystem) else ""), path
        uri = _URI.fullmatch(path)
        if uri is None:
            # Absolute, since executors work in other folders.
            return Store(LocalFileSystem(), root="file://"), os.path.normpath(Path(path).absolute())
        # Only the root is read as a URI, so that `?` and `%` in the rest mean what they do in Spark.
        scheme, authority = uri["scheme"].lower(), uri["authority"] or ""
        target = pyarrow_root(scheme, authority, uri["path"])
        if target not in self._opened:
            try:
                filesystem, prefix = FileSystem.from_uri(target)
            except (ArrowException, OSError) as error:
                # An old pyarrow lacks some stores, and HDFS needs a library of its own.
                raise _refusal(f"pyarrow cannot open {scheme}: paths ({error})") from None
            root = f"{scheme}://{authority}" if authority or scheme == "file" else f"{scheme}:"
            self._opened[target] = Store(filesystem, prefix.rstrip("/"), root)
        store = self._opened[target]
        return store, store.prefix + uri["path"]


def pyarrow_root(scheme: str, authority: str, path: str) -> str:
    """The URI by which pyarrow knows the store that Hadoop calls `scheme://authority`."""
    if scheme in _PYARROW_SCHEMES or scheme.startswith("fsspec+"):
        return f"{scheme}://{authority}/"
    if scheme in ("s3a", "s3n"):
        return f"s3://{authority}/"
    if scheme in ("wasb", "wasbs") and (blob := re.fullmatch(r"([^@]+)@(.+\.blob\.core\.windows\.net)", authority)):
        return f"abfss://{blob[2]}/{blob[1]}/"
    if scheme == "dbfs":
        is_volume = path.startswith(f"{_VOLUMES_MOUNT}/")
        mount = _VOLUMES_MOUNT if is_volume else _DBFS_MOUNT
        if not Path(mount).is_dir():
            raise _refusal(f"dbfs: paths are read through {mount}, which this machine lacks")
        return "file:///" if is_volume else f"file://{mount}/"
    raise _refusal(f"cannot open {scheme}: paths")


def _refusal(reason: str) -> QueryError:
    return QueryError("UNSUPPORTED_FEATURE", reason, "pass a filesystem, or read them with spark.read.text and use select")
