"""Shares files out among tasks."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import PurePosixPath

from ._errors import QueryError
from ._listing import File

# What opening a file costs, as bytes scanned.
_OPEN_BYTES = 1 << 20
# A guess at how many times larger JSON is than its compressed file.
_EXPANSION = 8
# Below the first, starting a task outweighs its work. Above the second, retries and stragglers cost too much.
_SPLIT_BYTES_RANGE = (32 << 20, 512 << 20)

_CODECS = {".gz": "gzip", ".gzip": "gzip", ".bz2": "bz2", ".zst": "zstd", ".zstd": "zstd"}
_HADOOP_CODECS = {".deflate", ".lz4", ".lzo", ".snappy"}


@dataclass(frozen=True)
class Split:
    file: File
    start: int
    end: int


def even_split_bytes(files: list[File], cores: int) -> int:
    """The size that gives every core the same number of tasks."""
    least, most = _SPLIT_BYTES_RANGE
    total = sum(text_bytes(file) + _OPEN_BYTES for file in files)
    rounds = math.ceil(total / (cores * most)) or 1
    return max(least, math.ceil(total / (cores * rounds)))


def plan_tasks(files: list[File], split_bytes: int) -> list[list[Split]]:
    """Cuts large files and gathers small ones, keeping their order. A compressed file cannot be cut."""
    tasks: list[list[Split]] = []
    room = 0
    for file in files:
        is_compressed = codec_of(file) is not None
        start = 0
        while start < file.size:
            end = file.size if is_compressed else min(file.size, start + (room if room > 0 else split_bytes))
            work = text_bytes(file) if is_compressed else end - start
            # A compressed file goes where most of it fits.
            if room <= 0 or work > 2 * room:
                tasks.append([])
                room = split_bytes
            tasks[-1].append(Split(file, start, end))
            room -= work + _OPEN_BYTES
            start = end
    return tasks


def text_bytes(file: File) -> int:
    return file.size * _EXPANSION if codec_of(file) else file.size


def codec_of(file: File) -> str | None:
    suffix = PurePosixPath(file.path).suffix.lower()
    if suffix in _HADOOP_CODECS:
        raise QueryError("UNSUPPORTED_FEATURE", f"cannot unpack {file.path}", "read it with spark.read.text, and use select")
    return _CODECS.get(suffix)
