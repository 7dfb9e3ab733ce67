"""What the driver settles before any job runs."""

import os
import pickle

import pytest
from support import ID, column, records, write

import tungsten_json_spark as tj
from tungsten_json_spark._settings import Settings

# Of a type that the compiler lacks.
POINT = "st_geomfromwkb(X'0101000000000000000000F03F0000000000000040')"


@pytest.fixture
def file(tmp_path):
    return write(tmp_path / "rows.ndjson", records(range(100)))


@pytest.mark.everywhere
def test_a_wrong_query_fails_at_once(spark, file):
    with pytest.raises(tj.QueryError, match=r"UNRESOLVED_ROUTINE at 1:8: .*json_tuple") as raised:
        tj.read(spark, file, "SELECT json_tupel(_raw, 'a')")
    assert pickle.loads(pickle.dumps(raised.value)).code == "UNRESOLVED_ROUTINE"


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("missing", "UNRESOLVED_COLUMN"),
        ("_raw", "UNRESOLVED_COLUMN"),
        ("twice", "AMBIGUOUS_REFERENCE"),
        ("*", "AMBIGUOUS_REFERENCE"),
        ("to_json(struct(points))", "UNSUPPORTED_FEATURE"),
        ("json_extract('{}', '$.a')", "UNRESOLVED_ROUTINE"),
    ],
)
def test_select_refuses(spark, query, code):
    with pytest.raises(tj.QueryError, match=code):
        tj.select(spark.sql(f"SELECT 1 AS twice, 2 AS twice, array({POINT}) AS points"), query)


@pytest.mark.everywhere
@pytest.mark.parametrize(
    "query", ["id, count(*) GROUP BY id", "max(id)", "SELECT DISTINCT id FROM t", "SELECT * FROM (SELECT id FROM t ORDER BY id)"]
)
def test_a_query_that_groups_or_sorts_is_refused(spark, file, query):
    for call in lambda: tj.read(spark, file, query), lambda: tj.select(spark.range(1), query):
        with pytest.raises(tj.QueryError, match=r"UNSUPPORTED_FEATURE: the query groups or sorts.*\.groupBy\(.*\.orderBy\("):
            call()


def test_a_star_needs_a_schema(spark, file, tmp_path):
    write(tmp_path / "logs/day=1/a.json", records([1]))
    for path in file, tmp_path / "logs":
        with pytest.raises(tj.QueryError, match=r"EMPTY_SCHEMA: .*\* stands for no field.*schema="):
            tj.read(spark, path, "*")
    with pytest.warns(UserWarning, match=r"\* stands only for the fields that the query names"):
        assert tj.read(spark, tmp_path / "logs", "* WHERE id > 0").columns == ["id", "day"]


def test_the_schema_is_known_without_a_job(spark, file):
    tracker = spark.sparkContext.statusTracker()
    before = set(tracker.getJobIdsForGroup())
    assert tj.read(spark, file, f"{ID}, pad, pad").dtypes == [("id", "int"), ("pad", "string"), ("pad_1", "string")]
    assert tj.select(spark.range(1), "array(id) AS ids").dtypes == [("ids", "array<bigint>")]
    assert set(tracker.getJobIdsForGroup()) <= before


def test_select_sends_only_the_columns_that_it_names(spark):
    df = spark.range(2).selectExpr("id AS Named", "raise_error('read') AS unread", f"{POINT} AS point", "1 AS x", "2 AS x")
    assert column(tj.select(df, "named + 1")) == [1, 2]


def test_select_takes_empty_partitions(spark):
    df = spark.range(0, 2, 1, 4)
    assert column(tj.select(df, "id")) == [0, 1]
    assert column(tj.select(df, "id WHERE id > 5")) == []


@pytest.mark.parametrize(
    ("query", "count"),
    [
        ("SELECT id FROM t LIMIT 40", 40),
        ("SELECT id FROM t LIMIT 0", 0),
        ("SELECT id FROM t LIMIT 50 OFFSET 70", 30),
        ("SELECT id FROM (SELECT id FROM t WHERE id % 2 = 0 LIMIT 30) LIMIT 45", 30),
        ("SELECT id FROM (SELECT id FROM t LIMIT 40) WHERE id % 2 = 0", 20),
        ("SELECT explode(array(id, id + 100)) FROM (SELECT id FROM t LIMIT 40)", 80),
    ],
)
def test_limit_holds_for_the_whole_result(spark, file, query, count):
    for result in tj.read(spark, file, query, schema="id INT", split_bytes=1000), tj.select(spark.range(0, 100, 1, 2), query):
        values = column(result)
        assert len(values) == len(set(values)) == count


@pytest.mark.everywhere
def test_each_core_gets_a_task_and_a_join_broadcasts_only_a_small_result(spark, file, tmp_path, capsys):
    large = write(tmp_path / "large.ndjson", b"")
    os.truncate(large, 200 << 20)
    assert Settings(spark).cores() == 2
    for path, strategy in (file, "BroadcastHashJoin"), (large, "SortMergeJoin"):
        tj.read(spark, path, "id", schema="id BIGINT").join(spark.range(1 << 30), "id").explain()
        assert strategy in capsys.readouterr().out


def test_the_compilers_warnings_are_passed_on(spark, file):
    with pytest.warns(UserWarning, match="user.id"):
        tj.read(spark, file, "get_json_object(_raw, 'user.id')")
