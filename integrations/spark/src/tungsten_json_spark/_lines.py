"""Reads a split, in chunks of whole lines. A line ends in LF, CR or both, and belongs to the split that holds its first byte."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import logging
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import cast

import pyarrow as pa
from pyarrow.fs import LocalFileSystem

from ._errors import QueryError
from ._listing import File
from ._node import PIPE_BYTES, Input
from ._splits import Split, codec_of

# Just under what the pipe to Node holds, so that a chunk is written without waiting for Node to read.
_CHUNK_BYTES = PIPE_BYTES - (64 << 10)
# To an object store each read is a request.
_FETCH_BYTES = 8 << 20
# The compiler refuses a longer line, so there is no use in holding more of one.
_MAX_LINE_BYTES = 256 << 20
_SEARCH_BYTES = 64 << 10
_LINE_END = re.compile(rb"[\r\n]")


@dataclass(frozen=True)
class Tolerance:
    """Spark's `ignoreMissingFiles` and `ignoreCorruptFiles`."""

    missing: bool = False
    corrupt: bool = False


_STRICT = Tolerance()


def chunks_of(split: Split, tolerance: Tolerance = _STRICT) -> Iterator[Input]:
    file = split.file
    try:
        if codec := codec_of(file):
            with _buffered(file, file.filesystem.open_input_stream(file.path, compression=None)) as stream:
                yield from _whole_lines(_unpacked(stream, codec), file, 0)
        else:
            with _buffered(file, file.filesystem.open_input_file(file.path)) as stream:
                start = _seek_first_line(stream, split)
                yield from _whole_lines(_lines_until(stream, start, split.end), file, start)
    except (OSError, EOFError, zlib.error) as error:
        if not (tolerance.missing if isinstance(error, FileNotFoundError) else tolerance.corrupt):
            raise QueryError("FAILED_READ_FILE", f"cannot read {file.path}: {error}") from None
        logging.getLogger(__package__).warning("Skipped the rest of %s: %s", file.path, error)


def _buffered(file: File, stream: pa.NativeFile) -> io.BufferedReader:
    # A chunk bypasses a small buffer, which saves a copy.
    size = _SEARCH_BYTES if isinstance(file.filesystem, LocalFileSystem) else min(_FETCH_BYTES, file.size + 1)
    return io.BufferedReader(cast(io.RawIOBase, stream), size)


def _unpacked(stream: io.BufferedReader, codec: str) -> Iterator[bytes]:
    if codec == "zstd":
        return iter(partial(pa.CompressedInputStream(pa.PythonFile(stream, "r"), "zstd").read, _SEARCH_BYTES), b"")
    # Unlike pyarrow's, these give all that comes before any damage, as Spark's do.
    unpacker = gzip.GzipFile(fileobj=stream) if codec == "gzip" else bz2.BZ2File(stream)
    return iter(partial(unpacker.read1, _CHUNK_BYTES), b"")


def _seek_first_line(stream: io.BufferedReader, split: Split) -> int:
    if split.start == 0:
        return 0
    position = stream.seek(split.start - 1)
    for skipped in _rest_of_line(stream):
        position += len(skipped)
        if position >= split.end:
            break
    return position


def _rest_of_line(stream: io.BufferedReader) -> Iterator[bytes]:
    """Up to and with the first CR or LF. If that parts a CRLF, the LF makes a blank line, which is no row."""
    while ahead := stream.peek():
        end = _LINE_END.search(ahead)
        yield stream.read(end.end() if end else len(ahead))
        if end:
            return


def _lines_until(stream: io.BufferedReader, position: int, end: int) -> Iterator[bytes]:
    block = b"\n"
    while position < end and (block := stream.read(min(_CHUNK_BYTES, end - position))):
        position += len(block)
        yield block
    if not block.endswith((b"\n", b"\r")):
        yield from _rest_of_line(stream)


def _whole_lines(blocks: Iterator[bytes], file: File, position: int) -> Iterator[Input]:
    for body in _cut_at_line_ends(blocks):
        yield Input(_without_mark(body, file) if position == 0 else body, partial(_place_of, file, position, body))
        position += len(body)


def _without_mark(first_lines: bytes, file: File) -> bytes:
    if first_lines.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)):
        raise QueryError("UNSUPPORTED_FEATURE", f"{file.path} is in UTF-16 or UTF-32", "save it as UTF-8")
    return first_lines.removeprefix(codecs.BOM_UTF8)


def _cut_at_line_ends(blocks: Iterator[bytes]) -> Iterator[bytes]:
    held: list[bytes | memoryview] = []
    size = 0
    try:
        for block in blocks:
            size += len(block)
            cut = _past_last_line(block) if size >= _CHUNK_BYTES else 0
            if cut == 0 and size <= _CHUNK_BYTES + _MAX_LINE_BYTES:
                held.append(block)
                continue
            cut = cut or len(block)
            chunk = b"".join([*held, memoryview(block)[:cut]])
            held, size = [block[cut:]], len(block) - cut
            yield chunk
    except Exception:
        # The lines before the damage still count, where damage is ignored.
        rest = b"".join(held)
        yield rest[: _past_last_line(rest)]
        raise
    if size > 0:
        yield b"".join(held)


def _past_last_line(block: bytes) -> int:
    after_newline = block.rfind(b"\n") + 1
    return max(after_newline, block.rfind(b"\r", after_newline) + 1)


def _place_of(file: File, offset: int, chunk: bytes, line: int) -> str:
    if offset == 0:
        return f"on line {line} of {file.path}"
    # Its number would take reading all the file before it.
    before = chunk.splitlines(keepends=True)[: line - 1]
    return f"on the line at byte {offset + sum(map(len, before))} of {file.path}"
