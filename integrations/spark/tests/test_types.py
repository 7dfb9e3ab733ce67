"""VARIANT and the intervals, on their way to and from the JVM."""

import pytest
from support import assert_same, needs_spark_4, write

import tungsten_json_spark as tj

INTERVALS = [
    "INTERVAL '-106751991 04:00:54.775808' DAY TO SECOND AS least",
    "INTERVAL '25:01' HOUR TO MINUTE AS part",
    "INTERVAL '-178956970-8' YEAR TO MONTH AS months",
    "CAST(NULL AS INTERVAL YEAR) AS nothing",
    "array(named_struct('years', INTERVAL '3' YEAR, 'days', map('k', INTERVAL '-2' DAY)), NULL) AS nested",
]
VARIANTS = [
    """parse_json('{"b":[1,2.50,1e3,null,"東京"],"a":12345678901234567890.123456789}') AS document""",
    "parse_json('null') AS json_null",
    "CAST(NULL AS VARIANT) AS sql_null",
    "to_variant_object(named_struct('day', DATE'2024-02-29', 'at', TIMESTAMP'2024-01-01 00:00:00.000001', 'f', 0.1F)) AS typed",
    "array(map('k', named_struct('v', CAST(X'00FF' AS VARIANT))), NULL) AS nested",
]


def as_text(df):
    """Python has no values of some of these types."""
    return df.selectExpr(*(f"CAST(`{name}` AS STRING) AS `{name}`" for name in df.columns))


def assert_cross_both_ways(spark, tmp_path, columns, computed):
    df = spark.range(2).selectExpr(*columns)
    file = write(tmp_path / "a.json", b"{}\n{}\n")
    pairs = [
        (tj.read(spark, file, ", ".join(columns)), df),
        (tj.select(df, ", ".join(["*", *computed])), df.selectExpr("*", *computed)),
    ]
    for ours, theirs in pairs:
        assert ours.dtypes == theirs.dtypes
        assert_same(as_text(ours), as_text(theirs))


@pytest.mark.everywhere
def test_intervals(spark, tmp_path):
    assert_cross_both_ways(spark, tmp_path, INTERVALS, ["part * 2 AS twice", "DATE'2024-02-29' + nested[0].years AS later"])


@needs_spark_4
def test_calendar_intervals(spark, tmp_path):
    columns = ["make_interval(1, -2, 3, 4, 5, 6, -7.000008) AS span", "array(make_interval(0), NULL) AS spans"]
    assert_cross_both_ways(spark, tmp_path, columns, ["TIMESTAMP'2024-01-31' + span AS later"])


@pytest.mark.everywhere
@needs_spark_4
def test_variants(spark, tmp_path):
    assert_cross_both_ways(spark, tmp_path, VARIANTS, ["document:b AS part", "schema_of_variant(typed) AS inside"])
    kept = tj.select(spark.range(1).selectExpr(*VARIANTS), "typed")
    assert kept.selectExpr("schema_of_variant(typed)").first()[0] == "OBJECT<at: TIMESTAMP, day: DATE, f: FLOAT>"


@needs_spark_4
def test_fields_of_these_types_are_read_as_the_json_source_reads_them(spark, tmp_path):
    file = str(write(tmp_path / "a.json", b"""{"v":{"b":1.50,"a":[]},"span":"INTERVAL '1-2' YEAR TO MONTH"}\n{"v":null}\n{}"""))
    schema = "v VARIANT, span INTERVAL YEAR TO MONTH"
    assert_same(as_text(tj.read(spark, file, "*", schema=schema)), as_text(spark.read.json(file, schema)))
