"""What a query takes from outside its rows: parameters, the clock, the file's name and a stream's watermark."""

import time
from datetime import date, datetime, timedelta, timezone
from decimal import Decimal

import pytest
from support import assert_same, assert_same_in_any_order, column, records, write

import tungsten_json_spark as tj

PARAMETERS = {
    "small": 7,
    "large": 2**40,
    "whole": 2.0,
    "exact": Decimal("-12.050"),
    "text": "it's ${not} :sql\\",
    "flag": True,
    "nothing": None,
    "day": date(2024, 2, 29),
    "local": datetime(2024, 3, 10, 2, 30, 0, 123456),
    "zoned": datetime(2024, 3, 10, tzinfo=timezone(timedelta(hours=5))),
    "span": timedelta(days=-1, microseconds=1),
    "bytes": bytearray(b"\x00\xff"),
}


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    root = tmp_path_factory.mktemp("surroundings")
    for day, name in enumerate(["a.json", "b c%#é.json", "d.json"]):
        write(root / f"day={day}" / name, records(range(10 * day, 10 * day + 3)))
    return str(root)


@pytest.mark.everywhere
def test_parameters_are_typed_as_spark_types_them(spark):
    query = "SELECT " + ", ".join(f":{name} AS `{name}`" for name in PARAMETERS)
    assert_same(tj.select(spark.range(1), query, parameters=PARAMETERS), spark.sql(query, PARAMETERS))


def test_parameters_filter_rows_and_files(spark, logs):
    query = "id WHERE array_contains(:days, day) AND id > :least"
    result = tj.read(spark, logs, query, schema="id INT", parameters={"days": [0, 2], "least": 1}, split_bytes=1000)
    assert result.rdd.getNumPartitions() == 2
    assert column(result) == [2, 20, 21, 22]


def test_a_list_is_an_array_and_a_dict_a_struct(spark):
    parameters = {"ids": [1, 2**40], "waits": [timedelta(hours=1), None], "user": {"id": 1, "born": date(2000, 1, 1)}}
    query = "SELECT :ids AS ids, :waits AS waits, :user AS user"
    written = "array(1, 1099511627776) AS ids, array(make_dt_interval(0, 1), NULL) AS waits"
    written += ", named_struct('id', 1, 'born', DATE'2000-01-01') AS user"
    assert_same(tj.select(spark.range(1), query, parameters=parameters), spark.sql(f"SELECT {written}"))


def test_wrong_parameters_fail_at_once(spark):
    with pytest.raises(tj.QueryError, match="UNBOUND_SQL_PARAMETER.*least"):
        tj.select(spark.range(1), "id > :least")
    with pytest.raises(TypeError, match="The parameter least has no SQL type"):
        tj.select(spark.range(1), "id > :least", parameters={"least": object()})
    with pytest.raises(TypeError, match="must map the names of markers to values"):
        tj.select(spark.range(1), "id > :least", parameters=[1])


@pytest.mark.everywhere
def test_every_task_sees_the_instant_of_sparks_own_clock(spark, logs):
    query = "current_timestamp() AS now, current_date() AS today"
    for result in tj.read(spark, logs, query, split_bytes=1000), tj.select(spark.range(0, 9, 1, 2), query):
        assert column(result.selectExpr("now = current_timestamp() AND today = current_date()")) == [True] * 9


def test_a_clock_that_skipped_files_keeps_the_instant_of_the_call(spark, tmp_path):
    for day in "2001-01-01", "2002-01-01", "9999-01-01":
        write(tmp_path / f"day={day}/a.json", records([0]))
    before = time.time()
    result = tj.read(spark, tmp_path, "unix_micros(now()) / 1e6 WHERE day < current_date()", split_bytes=1000)
    after = time.time()
    first, second = column(result)
    assert before <= first == second <= after


def test_each_partition_has_its_own_seed(spark, logs):
    df = spark.range(0, 4, 1, 2)
    assert_same(tj.select(df, "uuid(7) AS id"), df.selectExpr("uuid(7) AS id"))
    assert len(set(column(tj.read(spark, logs, "uuid(7)", split_bytes=1000)))) == 9


@pytest.mark.everywhere
def test_input_file_name(spark, logs):
    rows = spark.read.json(logs, "id STRING")
    theirs = rows.selectExpr("id", "input_file_name() AS file")
    query = "id, input_file_name() AS file"
    assert_same_in_any_order(tj.read(spark, logs, query), theirs)
    assert_same_in_any_order(tj.select(rows, query), theirs)
    assert column(tj.select(spark.range(1), "input_file_name()")) == [""]


@pytest.mark.everywhere
def test_select_keeps_a_streams_watermark(spark, tmp_path):
    for hour in 1, 5:
        write(tmp_path / f"in/{hour}.json", b'{"ts":"2024-01-01T0%d:30:00Z","body":"{\\"kind\\":\\"click\\"}"}' % hour)
    stream = spark.readStream.schema("ts TIMESTAMP, body STRING").json(str(tmp_path / "in")).withWatermark("ts", "1 hour")
    events = tj.select(stream, "ts AS seen, CAST(ts AS DATE) AS day, get_json_object(body, '$.kind') AS kind")
    assert [field.name for field in events.schema if field.metadata] == ["seen"]
    events.createOrReplaceTempView("events")
    counts = spark.sql("SELECT hour(window.start), kind, count(*) FROM events GROUP BY window(seen, '1 hour'), kind")
    # Appending needs a watermark, and gives only the windows that it has passed.
    writer = counts.writeStream.format("memory").queryName("counts").option("checkpointLocation", str(tmp_path / "checkpoint"))
    query = writer.outputMode("append").start()
    query.processAllAvailable()
    query.stop()
    assert [tuple(row) for row in spark.table("counts").collect()] == [(1, "click", 1)]
