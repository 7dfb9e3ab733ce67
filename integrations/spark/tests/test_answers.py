"""Both calls beside Spark's own functions."""

import pytest
from support import IS_SPARK_3, assert_same, assert_same_as_sql, column, write

import tungsten_json_spark as tj

SCHEMA = (
    "b BOOLEAN, i8 TINYINT, i16 SMALLINT, i32 INT, i64 BIGINT, f FLOAT, d DOUBLE, dec DECIMAL(38,10), s STRING, bin BINARY,"
    " day DATE, ts TIMESTAMP, ntz TIMESTAMP_NTZ, list ARRAY<TIMESTAMP>, m MAP<STRING, ARRAY<DECIMAL(5,2)>>,"
    " nested STRUCT<`a.b`: BIGINT, `a list`: ARRAY<STRUCT<x: BINARY>>>"
)
LINES = [
    '{"b":true,"i8":-128,"i16":32767,"i32":-2147483648,"i64":9223372036854775807,"f":0.1,"d":2e23,'
    '"dec":-9999999999999999999999999999.9999999999,"s":"São 東京 🌲\\n","bin":"AP8=","day":"2024-02-29",'
    '"ts":"2024-03-10T02:30:00.123456","ntz":"2024-03-10T02:30:00.000001","list":["1969-12-31T23:59:59.999999Z",null],'
    '"m":{"k":[1.5,null],"":null},"nested":{"a.b":-9007199254740993,"a list":[{"x":""},null,{}]}}',
    '{"b":false,"f":"NaN","d":-0.0,"dec":0,"s":"\\ufeffmarked","day":"0001-01-02","ts":"1500-06-01T00:00:00.000001Z",'
    '"ntz":"9999-12-31T23:59:59.999999","list":[],"m":{},"nested":{}}',
    '{"f":"-Infinity","d":4.9e-324,"s":"\\u0000 and half a pair: \\ud83c"}',
    "{}",
    '{"i32":"not a number","s":{"kept":[1,2.5]}}',
    "{'s':'single quotes'}",
    '{"s":"cut short',
    "not JSON",
]
QUERIES = [
    f"SELECT from_json(_raw, '{SCHEMA}') AS record, NULL AS nothing, array() AS empty FROM t",
    "SELECT get_json_object(_raw, '$.s'), json_tuple(_raw, 'd', 'm'), json_object_keys(_raw), _raw FROM t",
    "SELECT e.* FROM t LATERAL VIEW OUTER posexplode(json_object_keys(_raw)) e WHERE _raw LIKE '{%'",
    "SELECT _raw COLLATE UTF8_LCASE AS `a.b`, named_struct('x`y', array(_raw COLLATE UNICODE_CI)) AS `A.B`,"
    " named_struct('same', 1, 'same', _raw) AS `c``d`, map(1, _raw) AS `東 京` FROM t",
    "SELECT 1 AS one FROM t",
]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return str(write(tmp_path_factory.mktemp("answers") / "rows.ndjson", "\n".join(LINES).encode()))


@pytest.fixture
def lines(spark, file):
    return spark.read.text(file).toDF("_raw")


@pytest.mark.parametrize("query", QUERIES, ids=["types", "paths", "generator", "names and collations", "no column"])
def test_both_calls_give_sparks_answers(spark, file, lines, query):
    assert_same_as_sql(tj.read(spark, file, query), lines, query)
    assert_same_as_sql(tj.select(lines, query), lines, query)


@pytest.mark.parametrize("zone", ["UTC", "America/New_York"])
@pytest.mark.everywhere
def test_read_takes_fields_as_the_json_source_does(spark, file, configure, zone):
    configure("spark.sql.session.timeZone", zone)
    theirs = spark.read.json(file, SCHEMA)
    assert_same(tj.read(spark, file, "*", schema=SCHEMA), theirs)
    assert_same(tj.read(spark, file, "ts", schema=theirs.schema), theirs.select("ts"))


@pytest.mark.everywhere
def test_the_answers_are_those_of_spark_4_on_any_spark(spark, tmp_path):
    file = write(tmp_path / "a.json", b'{"s":{"kept": [1, 2.50]}}')
    assert column(tj.read(spark, file, "s")) == ['{"kept": [1, 2.50]}']
    assert column(spark.read.json(str(file), "s STRING")) == ['{"kept":[1,2.5]}' if IS_SPARK_3 else '{"kept": [1, 2.50]}']


def test_a_line_that_is_an_array_gives_a_row_for_each_record(spark, tmp_path):
    arrays = ['[{"id":1,"s":{"a": 1.50}} , {"id":2,"s":"]"}]', "[]", "[1]", '[{"id":3},4]', " \t[{'id':5}]", '[{"id":6},null]']
    lines = [*arrays, '[{"id":"x","s":"kept"},{"id":8}]', '["{}"]', '[[{"id":9}]]', '[{"id":10},{"id"', '{"id":11}', "[{}]"]
    lines += ['[{"id":12,"s":"\\"]"}],', '[{"id":13}],"items":[{"id":14}]']
    file = str(write(tmp_path / "a.json", "\r\n".join(lines).encode()))
    assert_same(tj.read(spark, file, "*", schema="id INT, s STRING"), spark.read.json(file, "id INT, s STRING"))
    assert column(tj.read(spark, file, "_raw")) == lines
    with pytest.raises(Exception, match="CAST_INVALID_INPUT on line 7 of"):
        tj.read(spark, file, "CAST(id AS INT)").collect()


def test_a_field_is_a_string_without_a_schema(spark, file):
    assert_same(tj.read(spark, file, "i64, m"), spark.read.json(file, "i64 STRING, m STRING"))


@pytest.mark.parametrize("large_types", [False, True])
def test_select_takes_every_type(spark, file, configure, large_types):
    configure("spark.sql.session.timeZone", "Asia/Kolkata")
    configure("spark.sql.execution.arrow.useLargeVarTypes", large_types)
    df = spark.read.json(file, SCHEMA).selectExpr("*", "s COLLATE UTF8_LCASE AS `lower.case`", "NULL AS v", "map(7L, d) AS dm")
    query = "SELECT *, to_json(struct(*)) AS json FROM t"
    assert_same_as_sql(tj.select(df, query), df, query)


@pytest.mark.everywhere
def test_select_passes_on_every_type(spark, file):
    df = spark.read.json(file, SCHEMA).selectExpr("*", "NULL AS v", "map(7L, d) AS dm")
    assert_same(tj.select(df, "*"), df)


def test_times_far_from_today_keep_their_microseconds(spark):
    df = spark.sql("SELECT timestamp_micros(us) AS ts FROM VALUES (9223372036854775807), (-9000000000000000001), (-1) AS v(us)")
    assert_same(tj.select(df, "ts").selectExpr("unix_micros(ts)"), df.selectExpr("unix_micros(ts)"))


@pytest.mark.everywhere
def test_ansi_mode_comes_from_the_session(spark, lines, configure):
    configure("spark.sql.ansi.enabled", True)
    query = "SELECT CAST(_raw AS INT) AS number FROM t"
    with pytest.raises(Exception, match="CAST_INVALID_INPUT in row 1 of the partition"):
        tj.select(lines, query).collect()
    configure("spark.sql.ansi.enabled", False)
    assert_same_as_sql(tj.select(lines, query), lines, query)


@pytest.mark.everywhere
def test_bytes_that_are_not_utf8_are_read_as_spark_reads_them(spark, tmp_path):
    file = str(write(tmp_path / "latin1.ndjson", b'{"s":"caf\xe9"}\n{"s":"cut \xe6\x9d"}\n{"s":"whole"}\n'))
    lines = spark.read.text(file).toDF("_raw")
    query = "SELECT get_json_object(_raw, '$.s') AS s FROM t"
    assert_same_as_sql(tj.read(spark, file, query), lines, query)
    assert_same_as_sql(tj.select(lines, query), lines, query)
    nested = lines.selectExpr("array(named_struct('m', map(_raw, _raw), 'n', 1), NULL) AS items")
    # Connect's client fails on Spark's own rows here, so they are decoded first.
    decoded = [line.decode(errors="replace") for line in column(lines.selectExpr("CAST(_raw AS BINARY)"))]
    assert column(tj.select(nested, "items")) == [[({line: line}, 1), None] for line in decoded]
