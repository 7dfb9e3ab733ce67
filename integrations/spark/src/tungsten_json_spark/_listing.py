"""Finds the files that a path stands for."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from urllib.parse import unquote

from pyarrow.fs import FileInfo, FileSelector, FileSystem, FileType

from ._errors import QueryError
from ._stores import Stores

_WILDCARD = re.compile(r"[*?[]")
_ALTERNATIVES = re.compile(r"\{([^{}]*)\}")
_COMMIT_LOG = re.compile(r"/_spark_metadata/(\d+)(\.compact)?")


@dataclass(frozen=True)
class File:
    filesystem: FileSystem
    path: str
    size: int
    uri: str = ""
    folders: tuple[str, ...] = ()
    """Those between the file and the path that was named, outermost first. Only they can be columns."""


def list_files(paths: list[str], filesystem: FileSystem | None, base_path: str | None = None) -> list[File]:
    """The files in the order of `paths`, and within each by name."""
    stores = Stores(filesystem)
    base = None if base_path is None else stores.locate(base_path)[1]
    found: list[File] = []
    for path in paths:
        store, pattern = stores.locate(path)
        matches = _matches(store.filesystem, pattern)
        if not matches:
            raise QueryError("PATH_NOT_FOUND", f"nothing matches {path}", "name a file, a folder or a glob")
        files = {
            file.path: File(store.filesystem, file.path, file.size, store.uri_of(file.path), _folders(file, base or match.path))
            for match in matches
            for file in _files_in(store.filesystem, match)
        }
        found += [files[name] for name in sorted(files)]
    return found


def _folders(file: FileInfo, base: str) -> tuple[str, ...]:
    prefix = base.rstrip("/") + "/"
    if not f"{file.path}/".startswith(prefix):
        raise QueryError("INVALID_OPTION", f"{file.path} does not lie in {base}", "give a base_path that holds every path")
    return tuple(file.path[len(prefix) :].split("/")[:-1])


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
    children = filesystem.get_file_info(FileSelector(folder, recursive=True))
    files = {child.path.removeprefix(folder): child for child in children if child.is_file}
    committed = _committed(filesystem, files)
    for name, file in files.items():
        if not any(map(_is_hidden, name.split("/"))) and (committed is None or file.base_name in committed):
            yield file


def _committed(filesystem: FileSystem, files: dict[str, FileInfo]) -> set[str] | None:
    """A stream that writes a folder logs its files there. Any others are left from batches that failed and were run again."""
    logs = sorted((int(log[1]), bool(log[2]), log[0]) for log in map(_COMMIT_LOG.fullmatch, files) if log)
    if not logs:
        return None
    names = set()
    for _, is_compact, name in reversed(logs):
        with filesystem.open_input_stream(files[name].path) as stream:
            # The first line is the format's version.
            entries = stream.read().splitlines()[1:]
        names |= {unquote(json.loads(entry)["path"].rpartition("/")[2]) for entry in entries}
        if is_compact:
            break
    return names


def _is_hidden(name: str) -> bool:
    """Spark's rule, which passes over _SUCCESS, checksums and unfinished copies, but not a partition such as `_day=1`."""
    return name.startswith(".") or (name.startswith("_") and "=" not in name) or name.endswith("._COPYING_")
