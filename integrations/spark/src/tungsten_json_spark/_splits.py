"""Shares files out among tasks, and reads a task's share. A line belongs to the split that holds its first byte."""

import codecs
import io
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import PurePosixPath
from typing import cast

import pyarrow as pa
from pyarrow.fs import LocalFileSystem

from ._errors import QueryError
from ._listing import File
from ._node import Input

_CHUNK_BYTES = 2 << 20
# To an object store each read is a request.
_FETCH_BYTES = 8 << 20
# The compiler refuses a longer line, so there is no use in holding more of one.
_MAX_LINE_BYTES = 256 << 20
# What opening a file costs, as bytes scanned.
_OPEN_BYTES = 1 << 20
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
    total = sum(file.size + _OPEN_BYTES for file in files)
    rounds = math.ceil(total / (cores * most)) or 1
    return max(least, math.ceil(total / (cores * rounds)))


def plan_tasks(files: list[File], split_bytes: int) -> list[list[Split]]:
    """Cuts large files and gathers small ones, keeping their order. A compressed file cannot be cut, and is a task by itself."""
    tasks: list[list[Split]] = []
    room = 0
    for file in files:
        is_compressed = _codec_of(file) is not None
        start = 0
        while start < file.size:
            if room <= 0 or is_compressed:
                tasks.append([])
                room = 0 if is_compressed else split_bytes
            end = file.size if is_compressed else min(file.size, start + room)
            tasks[-1].append(Split(file, start, end))
            room -= end - start + _OPEN_BYTES
            start = end
    return tasks


def _codec_of(file: File) -> str | None:
    suffix = PurePosixPath(file.path).suffix.lower()
    if suffix in _HADOOP_CODECS:
        raise QueryError("UNSUPPORTED_FEATURE", f"cannot unpack {file.path}", "read it with spark.read.text, and use select")
    return _CODECS.get(suffix)


def chunks_of(split: Split) -> Iterator[Input]:
    """The split's lines, a chunk at a time."""
    file = split.file
    try:
        if codec := _codec_of(file):
            with _buffered(file, file.filesystem.open_input_stream(file.path, compression=codec)) as stream:
                yield from _whole_lines(stream, file, 0, math.inf)
        else:
            with _buffered(file, file.filesystem.open_input_file(file.path)) as stream:
                yield from _whole_lines(stream, file, _seek_first_line(stream, split), split.end)
    except OSError as error:
        raise QueryError("FAILED_READ_FILE", f"cannot read {file.path}: {error}") from None


def _buffered(file: File, stream: pa.NativeFile) -> io.BufferedReader:
    # A chunk bypasses a small buffer, which saves a copy.
    size = io.DEFAULT_BUFFER_SIZE if isinstance(file.filesystem, LocalFileSystem) else _FETCH_BYTES
    return io.BufferedReader(cast(io.RawIOBase, stream), size)


def _seek_first_line(stream: io.BufferedReader, split: Split) -> int:
    if split.start == 0:
        return 0
    position = stream.seek(split.start - 1)
    while position < split.end and (skipped := stream.readline(_CHUNK_BYTES)):
        position += len(skipped)
        if skipped.endswith(b"\n"):
            break
    return position


def _whole_lines(stream: io.BufferedReader, file: File, position: int, end: float) -> Iterator[Input]:
    while position < end and (body := stream.read(int(min(_CHUNK_BYTES, end - position)))):
        if not body.endswith(b"\n"):
            body += stream.readline(_MAX_LINE_BYTES + 2)
        yield Input(body.removeprefix(codecs.BOM_UTF8) if position == 0 else body, partial(_place_of, file, position, body))
        position += len(body)


def _place_of(file: File, offset: int, chunk: bytes, line: int) -> str:
    if offset == 0:
        return f"on line {line} of {file.path}"
    # Its number would take reading all the file before it.
    rest = chunk.split(b"\n", line - 1)[-1]
    return f"on the line at byte {offset + len(chunk) - len(rest)} of {file.path}"
