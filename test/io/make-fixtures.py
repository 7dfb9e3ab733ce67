"""Writes test/fixtures/files with pyarrow, Polars, DuckDB and Spark, so that the tests can read their files with only Node.

Run it from the project's root, with those four, Java and zstd installed: python test/io/make-fixtures.py
"""

import bz2
import json
import lzma
import shutil
import subprocess
import zipfile
from datetime import UTC, date, datetime, time
from decimal import Decimal
from pathlib import Path

import duckdb
import polars as pl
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

# Long values, which make page headers long and fill more than a view. test/io/orders.js makes the same rows.
ORDER_ROWS = [
    {
        "id": n,
        "city": [None, "Kraków", "Lyon"][n % 3],
        "payload": None
        if n == 5
        else json.dumps({"sku": f"s{n}", "note": 'é"' * 40 * n}, ensure_ascii=False, separators=(",", ":")),
    }
    for n in range(12)
]
ORDERS = pa.Table.from_pylist(ORDER_ROWS)


def write_orders():
    pq.write_table(ORDERS, FOLDER / "orders-pyarrow.parquet")
    pq.write_table(ORDERS, FOLDER / "orders-checksums.parquet", write_page_checksum=True, compression="lz4")
    deltas = {"id": "DELTA_BINARY_PACKED", "city": "DELTA_BYTE_ARRAY", "payload": "DELTA_LENGTH_BYTE_ARRAY"}
    pq.write_table(ORDERS, FOLDER / "orders-deltas.parquet", use_dictionary=False, column_encoding=deltas, compression="brotli")
    feather.write_feather(ORDERS, FOLDER / "orders-pyarrow.feather")
    frame = pl.from_arrow(ORDERS).with_columns(pl.col("city").cast(pl.Categorical))
    frame.write_parquet(FOLDER / "orders-polars.parquet")
    frame.write_ipc(FOLDER / "orders-polars.arrow")
    frame.write_ipc_stream(FOLDER / "orders-polars-lz4.arrows", compression="lz4")
    duckdb.from_arrow(ORDERS).write_parquet(str(FOLDER / "orders-duckdb.parquet"))


def write_compressed():
    lines = [f"{json.dumps(row, ensure_ascii=False)}\n".encode() for row in ORDER_ROWS]
    parts = [b"".join(lines[start : start + 4]) for start in (0, 4, 8)]
    compressors = {"bz2": bz2.compress, "xz": lzma.compress, "zst": lambda part: subprocess.check_output("zstd", input=part)}
    for ending, compress in compressors.items():
        (FOLDER / f"orders.ndjson.{ending}").write_bytes(b"".join(map(compress, parts)))
    with zipfile.ZipFile(FOLDER / "orders.zip", "w") as archive:
        archive.writestr("part=a/", "")
        archive.writestr("part=a/1.ndjson", parts[0], zipfile.ZIP_DEFLATED)
        archive.writestr("__MACOSX/part=a/._1.ndjson", b"\0\5\26\7")
        archive.writestr("part=b/2.ndjson", parts[1], zipfile.ZIP_BZIP2)
        archive.writestr("part=b/3.ndjson.xz", lzma.compress(parts[2]))
    with zipfile.ZipFile(FOLDER / "sheet.xlsx", "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")


def write_oddities():
    twins = pa.table([[1], [2]], names=["a", "a"])
    pq.write_table(twins, FOLDER / "twins.parquet")
    with pa.ipc.new_file(FOLDER / "twins.arrow", twins.schema) as file:
        file.write_table(twins)
    with pa.ipc.new_stream(FOLDER / "old.arrows", ORDERS.schema, options=pa.ipc.IpcWriteOptions(use_legacy_format=True)):
        pass
    layouts = {
        "runs": pa.RunEndEncodedArray.from_arrays([2, 3], ["a", None]),
        "views": pa.ListViewArray.from_arrays([2, 0, 1], [1, 3, 0], [1, 2, 3]),
        "span": pa.array([(1, 2, 3), None, None], pa.month_day_nano_interval()),
        "either": pa.UnionArray.from_sparse(pa.array([0, 0, 0], pa.int8()), [pa.array([1, 2, 3])]),
        "last": pa.array([7, 8, 9]),
    }
    feather.write_feather(pa.table(layouts), FOLDER / "layouts.feather")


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
    orders = spark.read.parquet(str(FOLDER / "orders-pyarrow.parquet"))
    keep_only_part(orders.write.parquet, "orders-spark.parquet")
    keep_only_part(orders.write.option("header", True).csv, "orders-spark.csv")
    spark.conf.set("spark.sql.session.timeZone", "UTC")
    documents = """('{"a":1,"b":[true,"x"]}'), ('{"a":2.5,"c":null}'), ('"s"'), (NULL)"""
    intervals = "INTERVAL '1 02:03' DAY TO MINUTE AS wait, array(INTERVAL '1-2' YEAR TO MONTH) AS terms"
    rare = spark.sql(f"SELECT parse_json(j) AS v, named_struct('n', 1, 'v', v) AS s, {intervals} FROM VALUES {documents} t(j)")
    keep_only_part(rare.coalesce(1).write.parquet, "variants-spark.parquet")
    for setting in ("datetimeRebaseModeInWrite", "int96RebaseModeInWrite"):
        spark.conf.set(f"spark.sql.parquet.{setting}", "LEGACY")
    early = spark.sql("SELECT DATE '1500-03-01' AS day, TIMESTAMP '0001-01-01 00:00:00' AS at")
    keep_only_part(early.coalesce(1).write.parquet, "julian-spark.parquet")
    spark.conf.set("spark.sql.parquet.writeLegacyFormat", True)
    keep_only_part(typed.write.parquet, "typed-spark-legacy.parquet")


def keep_only_part(save, name):
    scratch = FOLDER / "scratch"
    save(str(scratch))
    next(scratch.glob("part-*")).rename(FOLDER / name)
    shutil.rmtree(scratch)


FOLDER.mkdir(parents=True, exist_ok=True)
write_with_pyarrow()
write_orders()
write_compressed()
write_oddities()
write_with_spark()
