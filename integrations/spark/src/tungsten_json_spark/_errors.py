from __future__ import annotations


class QueryError(Exception):
    """A query is wrong, or fails on a row. `code` is Spark's error class where it has one."""

    def __init__(self, code: str, reason: str, hint: str | None = None, place: str = "") -> None:
        super().__init__(code, reason, hint, place)
        self.code = code
        self.reason = reason
        self.hint = hint
        self.place = place

    def __str__(self) -> str:
        where = f"{self.code} {self.place}".rstrip()
        return f"{where}: {self.reason}" + (f"; {self.hint}" if self.hint else "")


class NodeError(RuntimeError):
    """Node could not start, or died."""
