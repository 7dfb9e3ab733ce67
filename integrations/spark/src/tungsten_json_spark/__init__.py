"""Runs tungsten-json queries on Spark's executors. Both calls return a DataFrame, and give Spark's own answers."""

from ._errors import NodeError, QueryError
from ._read import read
from ._select import select

__all__ = ["NodeError", "QueryError", "read", "select"]
