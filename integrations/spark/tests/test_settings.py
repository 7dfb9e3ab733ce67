"""Spark's version and settings are followed, or draw a refusal or a warning."""

import gzip
import warnings

import pytest
from support import ID, assert_same_in_any_order, column, needs_spark_3, records, write

import tungsten_json_spark as tj
from tungsten_json_spark._settings import ASSUMED, check_version


@pytest.mark.parametrize("version", ["3.4.4", "3.50.0", "2.4.8", "5.0.0"])
def test_other_sparks_are_refused(version):
    with pytest.raises(tj.QueryError, match=f"this is Spark {version}; .* needs Spark 3.5 or 4.x"):
        check_version(version)


@pytest.mark.everywhere
@needs_spark_3
def test_a_type_that_spark_3_lacks_is_refused(spark):
    with pytest.raises(tj.QueryError, match="column `names` has the type array<string collate UTF8_LCASE>, which Spark 3.5"):
        tj.select(spark.range(1), "id, array('a' COLLATE UTF8_LCASE) AS names")
    with pytest.raises(tj.QueryError, match="column `v` has the type variant, which Spark 3.5"):
        tj.select(spark.range(1), "parse_json('1') AS v")
    assert column(tj.select(spark.range(1), "parse_json('[7]'):[0]::INT")) == [7]


def test_what_we_assume_is_sparks_default(spark):
    defaults = {name: spark.conf.get(f"spark.sql.{name}") for name in ASSUMED}
    # Unset, it follows timeParserPolicy.
    defaults["legacy.json.enableDateTimeParsingFallback"] = str(defaults["legacy.timeParserPolicy"] == "LEGACY")
    assert {name: value.lower() for name, value in defaults.items()} == ASSUMED


def warnings_of(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    return [str(each.message) for each in caught if each.filename == __file__]


@pytest.mark.everywhere
def test_a_setting_that_would_change_the_answers_draws_a_warning(spark, configure):
    configure("spark.sql.mapKeyDedupPolicy", "EXCEPTION")
    assert warnings_of(lambda: tj.select(spark.range(1), "id")) == []
    changes = {"ansi.doubleQuotedIdentifiers": True, "parser.escapedStringLiterals": True, "json.enablePartialResults": False}
    for name, value in changes.items():
        configure(f"spark.sql.{name}", value)
    assert warnings_of(lambda: tj.select(spark.range(1), "id, '${x}'")) == [
        *(f"tungsten-json answers as if spark.sql.{name} were {str(not value).lower()}" for name, value in changes.items()),
        "tungsten-json answers as if spark.sql.variable.substitute were false; pass values in parameters",
    ]


def test_settings_do_not_change_how_results_come_back(spark, tmp_path, configure):
    file = write(tmp_path / "a.json", records([1]))
    for name, value in {"timestampType": "TIMESTAMP_NTZ", "caseSensitive": True, "parser.quotedRegexColumnNames": True}.items():
        configure(f"spark.sql.{name}", value)
    with pytest.warns(UserWarning, match="as if"):
        result = tj.select(tj.read(spark, file, "id AS `i.`, 2 AS ix"), "`I.` AS id, TIMESTAMP'2024-01-01' AS ts")
    assert result.dtypes == [("id", "string"), ("ts", "timestamp")]
    assert column(result) == ["1"]


def test_damaged_files_are_ignored_as_spark_ignores_them(spark, tmp_path, configure):
    write(tmp_path / "cut.json.gz", gzip.compress(records(range(20_000)))[:-1000])
    write(tmp_path / "false.json.gz", b"not gzip")
    write(tmp_path / "good.json", records([-1]))
    configure("spark.sql.files.ignoreCorruptFiles", True)
    assert_same_in_any_order(tj.read(spark, tmp_path, "id"), spark.read.json(str(tmp_path), "id STRING"))


@pytest.mark.parametrize("setting", ["ignoreMissingFiles", "ignoreCorruptFiles"])
def test_a_file_that_goes_missing(spark, tmp_path, configure, setting):
    gone = write(tmp_path / "a.json", records([0]))
    write(tmp_path / "b.json", records([1]))
    configure(f"spark.sql.files.{setting}", True)
    result = tj.read(spark, tmp_path, ID)
    gone.unlink()
    if setting == "ignoreMissingFiles":
        assert column(result) == [1]
    else:
        with pytest.raises(Exception, match="FAILED_READ_FILE: cannot read .*a.json"):
            result.collect()
