"""Writes test/fixtures/files with pyarrow and Spark, so that the tests can read those tools' files with only Node.

Run it from the project's root, with pyarrow, pyspark and Java installed: python test/io/make-fixtures.py
"""

import shutil
from datetime import UTC, date, datetime, time
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

FOLDER = Path("test/fixtures/files")
INSTANT = datetime(2024, 2, 29, 12, 34, 56, 123456, tzinfo=UTC)
BEFORE_1970 = datetime(1969, 12, 31, 23, 59, 59, 999999, tzinfo=UTC)
ITEM = pa.struct([("sku", pa.string()), ("sizes", pa.list_(pa.int32()))])

TYPED = pa.table(
    {
        "id": pa.array([9007199254740993, -(2**63), None], pa.int64()),
        "price": pa.array([Decimal("12345678901234567890.123456789"), Decimal("-0.000000001"), None], pa.decimal128(38, 9)),
        "fee": pa.array([Decimal("1.10"), Decimal("-5.00"), None], pa.decimal128(5, 2)),
        "at": pa.array([INSTANT, BEFORE_1970, None], pa.timestamp("us", "UTC")),
        "day": pa.array([date(2024, 2, 29), date(1969, 12, 31), None]),
        "payload": pa.array(['{"city":"Kraków"}', "", None]),
        "bytes": pa.array([b"\x00\xff", b"", None]),
        "items": pa.array([[{"sku": "a", "sizes": [1, None]}, None, {"sku": None, "sizes": []}], [], None], pa.list_(ITEM)),
        "counts": pa.array([[(1, "one"), (2, None)], [], None], pa.map_(pa.int32(), pa.string())),
    }
)

# Types that Spark does not have.
FOREIGN = pa.table(
    {
        "u8": pa.array([255], pa.uint8()),
        "u32": pa.array([2**32 - 1], pa.uint32()),
        "u64": pa.array([2**64 - 1], pa.uint64()),
        "nanos": pa.array([1709210096123456789], pa.timestamp("ns")),
        "clock": pa.array([time(1, 2, 3, 456789)], pa.time64("us")),
        "category": pa.array(["red"]).dictionary_encode(),
        "large": pa.array(["text"], pa.large_string()),
        "pair": pa.array([[1.5, 2.5]], pa.list_(pa.float32(), 2)),
        "nothing": pa.nulls(1),
    }
)


def write_with_pyarrow():
    for codec in ("snappy", "gzip", "zstd"):
        pq.write_table(TYPED, FOLDER / f"typed-{codec}.parquet", compression=codec, store_schema=False)
    small_plain_pages = {"data_page_version": "2.0", "use_dictionary": False, "row_group_size": 2}
    pq.write_table(TYPED, FOLDER / "typed-pages-v2.parquet", store_schema=False, **small_plain_pages)
    for codec in ("lz4", "zstd"):
        feather.write_feather(TYPED, FOLDER / f"typed-{codec}.feather", compression=codec, chunksize=2)
    with pa.ipc.new_stream(FOLDER / "typed.arrows", TYPED.schema) as stream:
        stream.write_table(TYPED, max_chunksize=2)
    pq.write_table(FOREIGN, FOLDER / "foreign.parquet", store_schema=False)
    feather.write_feather(FOREIGN, FOLDER / "foreign.feather")


def write_with_spark():
    spark = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()
    typed = spark.read.parquet(str(FOLDER / "typed-snappy.parquet"))
    keep_only_part(typed.write.parquet, "typed-spark.parquet")
    keep_only_part(typed.select("id", "payload").limit(1).write.option("header", True).csv, "spark.csv")
    spark.conf.set("spark.sql.parquet.writeLegacyFormat", True)
    keep_only_part(typed.write.parquet, "typed-spark-legacy.parquet")


def keep_only_part(save, name):
    scratch = FOLDER / "scratch"
    save(str(scratch))
    next(scratch.glob("part-*")).rename(FOLDER / name)
    shutil.rmtree(scratch)


FOLDER.mkdir(parents=True, exist_ok=True)
write_with_pyarrow()
write_with_spark()
