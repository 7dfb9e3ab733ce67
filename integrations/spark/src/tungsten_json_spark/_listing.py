"""Finds the files that a path stands for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from pyarrow.fs import FileInfo, FileSelector, FileSystem, FileType, LocalFileSystem

from ._errors import QueryError

_URI = re.compile(r"(?P<scheme>[a-z][a-z0-9+.-]+):(?://(?P<authority>[^/]*))?(?P<path>/.*|)", re.DOTALL)
_HADOOP_SCHEMES = {"s3a": "s3", "s3n": "s3"}
_WILDCARD = re.compile(r"[*?[]")
_ALTERNATIVES = re.compile(r"\{([^{}]*)\}")


@dataclass(frozen=True)
class File:
    filesystem: FileSystem
    path: str
    size: int


def list_files(paths: list[str], filesystem: FileSystem | None) -> list[File]:
    """The files in the order of `paths`, and within each by name."""
    opened: dict[str, tuple[FileSystem, str]] = {}
    found: list[File] = []
    for path in paths:
        store, pattern = (filesystem, path) if filesystem else _locate(path, opened)
        matches = _matches(store, pattern)
        if not matches:
            raise QueryError("PATH_NOT_FOUND", f"nothing matches {path}", "name a file, a folder or a glob")
        sizes = {file.path: file.size for match in matches for file in _files_in(store, match)}
        found += [File(store, name, size) for name, size in sorted(sizes.items())]
    return found


def _locate(path: str, opened: dict[str, tuple[FileSystem, str]]) -> tuple[FileSystem, str]:
    uri = _URI.fullmatch(path)
    if uri is None:
        # Absolute, since executors work in other folders.
        return LocalFileSystem(), str(Path(path).absolute())
    # Only the root is read as a URI, so that `?` and `%` in the rest mean what they do in Spark.
    root = f"{_HADOOP_SCHEMES.get(uri['scheme'], uri['scheme'])}://{uri['authority'] or ''}/"
    if root not in opened:
        opened[root] = FileSystem.from_uri(root)
    filesystem, prefix = opened[root]
    return filesystem, prefix.rstrip("/") + uri["path"]


def _matches(filesystem: FileSystem, pattern: str) -> list[FileInfo]:
    exact = filesystem.get_file_info(pattern)
    if exact.type != FileType.NotFound:
        return [exact]
    if group := _ALTERNATIVES.search(pattern):
        before, after = pattern[: group.start()], pattern[group.end() :]
        return [match for choice in group[1].split(",") for match in _matches(filesystem, before + choice + after)]
    if not _WILDCARD.search(pattern):
        return []
    parent, slash, name = pattern.rstrip("/").rpartition("/")
    folders = [match.path for match in _matches(filesystem, parent) if match.type == FileType.Directory] if parent else [slash]
    return [
        child
        for folder in folders
        for child in filesystem.get_file_info(FileSelector(folder))
        if fnmatchcase(child.base_name, name.replace("[^", "[!")) and (child.base_name == name or not _is_hidden(child.base_name))
    ]


def _files_in(filesystem: FileSystem, match: FileInfo) -> Iterator[FileInfo]:
    if match.is_file:
        yield match
        return
    folder = match.path.rstrip("/")
    for child in filesystem.get_file_info(FileSelector(folder, recursive=True)):
        if child.is_file and not any(map(_is_hidden, child.path.removeprefix(folder).split("/"))):
            yield child


def _is_hidden(name: str) -> bool:
    """Spark's rule, which passes over _SUCCESS, checksums and unfinished copies, but not a partition such as `_day=1`."""
    return name.startswith(".") or (name.startswith("_") and "=" not in name) or name.endswith("._COPYING_")
