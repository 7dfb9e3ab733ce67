"""`key=value` folders, beside Spark's JSON source."""

import gzip
import warnings

import pytest
from support import assert_same, assert_same_in_any_order, column, records, write

import tungsten_json_spark as tj
from tungsten_json_spark._partitions import common_type

NULL = "__HIVE_DEFAULT_PARTITION__"
SCHEMA = "id INT, pad STRING"
TIME = "2024-03-10 02%3A30%3A00"
SPELLINGS = [
    *(["007", "+1", "-0", NULL], ["1", "2147483648"], ["1e3", "1."], ["1", "1.5e1"], ["3000000000", "1e3"], ["1e37", "0e5"]),
    *(["9223372036854775808"], ["1", "1.0", "1e38", "1d", "0x1p3", " 1", "NaN", "-Infinity"], ["3000000000", "1.5"]),
    *(["1e3", "1.5"], ["2024-02-29", "0001-01-02"], ["2024-01-01", TIME, f"{TIME}.5"], ["1", "2024-01-01"], [NULL]),
    *([value] for value in ["%31", "1_0", "true", "inf", "2024-1-1", "2023-02-29", "2024%2D01%2D01", f"{TIME}.123"]),
    ["2024-01-01 24%3A00%3A00"],
    ["01", "a=b", "São 東京", "a%2Fb%3a+%20%zz%4", "%E6%9D%B1"],
]


@pytest.fixture(scope="module")
def logs(tmp_path_factory):
    root = tmp_path_factory.mktemp("logs")
    write(root / "day=1/region=eu/a.json", records([1, 2]) + b'{"id":3,"day":7}\nbroken\n')
    write(root / "day=2/region=eu/b c%.json", records([4, 5]).replace(b"\n", b"\r"))
    write(root / "day=2/region=São %2F [x]/c.json.gz", gzip.compress(records([6])))
    write(root / f"day={NULL}/region=us/d.json", records([7]))
    write(root / "_SUCCESS", b"")
    return str(root)


@pytest.mark.everywhere
def test_both_calls_equal_the_json_source(spark, logs):
    theirs = spark.read.json(logs, SCHEMA)
    assert_same_in_any_order(tj.read(spark, logs, "*", schema=SCHEMA), theirs)
    assert_same_in_any_order(tj.select(theirs, "*"), theirs)
    second_day = spark.read.json(logs, "id STRING").where("day = 2").select("id", "day")
    assert_same_in_any_order(tj.read(spark, logs, "id, day WHERE day = 2"), second_day)
    lines = spark.read.text(logs)
    assert_same_in_any_order(tj.select(lines, "get_json_object(value, '$.id') AS id, day WHERE day = 2"), second_day)
    assert_same_in_any_order(tj.read(spark, logs, "_raw AS value, day, region"), lines)


def test_values_are_typed_as_spark_types_them(spark, tmp_path, configure):
    configure("spark.sql.session.timeZone", "America/New_York")
    for row in range(max(map(len, SPELLINGS))):
        folders = [f"k%3A{index}={values[row % len(values)]}" for index, values in enumerate(SPELLINGS)]
        write(tmp_path.joinpath(*folders, "a.json"), records([row]))
    assert_same_in_any_order(tj.read(spark, tmp_path, "*", schema=SCHEMA), spark.read.json(str(tmp_path), SCHEMA))


def test_a_time_of_day_is_text():
    assert common_type(["01%3A02%3A03"]) == "string"


def test_the_schema_types_a_folder(spark, tmp_path):
    write(tmp_path / f"a=01/b=TRUE/c=1.255/d=2024-1-1/e={TIME}/f=a%20/g=1/a.json", records([0]))
    schema = "A STRING, b BOOLEAN, c DECIMAL(5,2), id INT, d DATE, e TIMESTAMP_NTZ, f BINARY, g FLOAT"
    assert_same(tj.read(spark, tmp_path, "*", schema=schema), spark.read.json(str(tmp_path), schema))


def test_a_value_that_does_not_fit_the_schema(spark, logs, configure):
    schema = "id INT, region INT"
    with pytest.raises(tj.QueryError, match="INVALID_PARTITION_VALUE: the folder region=eu holds no int"):
        tj.read(spark, logs, "region", schema=schema)
    configure("spark.sql.sources.validatePartitionColumns", False)
    configure("spark.sql.sources.partitionColumnTypeInference.enabled", False)
    assert_same_in_any_order(tj.read(spark, logs, "*", schema=schema), spark.read.json(logs, schema))


@pytest.mark.everywhere
def test_a_filter_skips_whole_files(spark, tmp_path):
    write(tmp_path / "day=1/a.json", records([1, 2]))
    write(tmp_path / "day=2/damaged.json.gz", b"not gzip")
    assert column(tj.read(spark, tmp_path, "id WHERE id > 1 AND day < 2")) == ["2"]
    assert column(tj.read(spark, tmp_path, "id WHERE day = 3")) == []
    with pytest.raises(Exception, match="FAILED_READ_FILE: cannot read .*damaged"):
        tj.read(spark, tmp_path, "id WHERE id > 1").collect()


def test_a_folder_that_the_path_names_is_a_column_only_below_base_path(spark, logs):
    with pytest.warns(UserWarning, match="day is read from the records.*base_path"):
        ours = tj.read(spark, f"{logs}/day=[12]", "*", schema="id INT, day INT")
    assert_same_in_any_order(ours.where("day = 7"), spark.read.json(f"{logs}/day=1", "id INT, day INT").where("day = 7"))
    theirs = spark.read.option("basePath", logs).json(f"{logs}/day=[12]", SCHEMA)
    with warnings.catch_warnings():
        warnings.filterwarnings("error", module=__name__)
        ours = tj.read(spark, f"{logs}/day=[12]", "*", schema=SCHEMA, base_path=logs)
    assert_same_in_any_order(ours, theirs)
    with pytest.raises(tj.QueryError, match="does not lie in"):
        tj.read(spark, logs, "id", base_path=f"{logs}/day=1")


def test_plain_and_uneven_folders_are_still_read(spark, tmp_path):
    for number, name in enumerate(["a.json", "day=1/old/b.json", "new/DAY=2/hour=3/c.json"]):
        write(tmp_path / name, records([number]))
    with pytest.warns(UserWarning, match="a.json lies in no (day|hour)= folder"):
        rows = tj.read(spark, tmp_path, "id, day, hour").collect()
    assert [tuple(row) for row in rows] == [("0", None, None), ("1", 1, None), ("2", 2, 3)]


def test_only_the_files_that_a_stream_committed_are_read(spark, tmp_path, configure):
    configure("spark.sql.streaming.fileSink.log.compactInterval", 2)
    source, target = tmp_path / "source", tmp_path / "target"
    for number in range(3):
        write(source / f"{number}.json", records([number]))
    stream = spark.readStream.option("maxFilesPerTrigger", 1).json(str(source), SCHEMA).selectExpr("*", "id % 2 AS odd")
    writer = stream.writeStream.format("json").partitionBy("odd").option("checkpointLocation", str(tmp_path / "checkpoint"))
    writer.trigger(availableNow=True).start(str(target)).awaitTermination()
    write(target / "odd=1/part-00000-of-a-failed-batch.json", records([1]))
    assert sorted(column(tj.read(spark, target, "id"))) == ["0", "1", "2"]
    assert_same_in_any_order(tj.read(spark, target, "*", schema=SCHEMA), spark.read.json(str(target), SCHEMA))
