"""Spark's version and settings: which we follow, and which we can only warn of."""

from __future__ import annotations

import re

from pyspark.sql import SparkSession

from ._errors import QueryError

# Settings under `spark.sql.` that change what a query or the JSON source gives, and that the compiler has no option for.
# Each has its default in Spark 4.3, which is what we do.
ASSUMED = {
    # Syntax and names
    "allowNamedFunctionArguments": "true",
    "analyzer.preferColumnOverLcaInArrayIndex": "true",
    "ansi.doubleQuotedIdentifiers": "false",
    "ansi.enforceReservedKeywords": "false",
    "caseSensitive": "false",
    "lateralColumnAlias.enableImplicitResolution": "true",
    "legacy.bangEqualsNot": "false",
    "legacy.consecutiveStringLiterals.enabled": "false",
    "legacy.cteDuplicateAttributeNames": "false",
    "legacy.ctePrecedencePolicy": "corrected",
    "legacy.duplicateBetweenInput": "false",
    "legacy.parameterSubstitution.constantsOnly": "false",
    "parser.escapedStringLiterals": "false",
    "parser.quotedRegexColumnNames": "false",
    "runCollationTypeCastsBeforeAliasAssignment.enabled": "true",
    "stableDerivedColumnAlias.enabled": "false",
    # Types and casts
    "collation.allowInMapKeys": "false",
    "decimalOperations.allowPrecisionLoss": "true",
    "legacy.allowNegativeScaleOfDecimal": "false",
    "legacy.castComplexTypesToString.enabled": "false",
    "legacy.charVarcharAsString": "false",
    "legacy.createEmptyCollectionUsingStringType": "false",
    "legacy.decimal.retainFractionDigitsOnTruncate": "false",
    "legacy.exponentLiteralAsDecimal.enabled": "false",
    "legacy.literal.pickMinimumPrecision": "true",
    "legacy.typeCoercion.datetimeToString.enabled": "false",
    "preserveCharVarcharTypeInfo": "false",
    # Dates, times and intervals
    "files.supportSecondOffsetFormat": "true",
    "legacy.earlyEvalCurrentTime": "false",
    "legacy.fromDayTimeString.enabled": "false",
    "legacy.interval.enabled": "false",
    "legacy.timeParserPolicy": "corrected",
    "timestampNanosTypes.enabled": "false",
    "timestampType": "timestamp_ltz",
    "timeType.enabled": "false",
    # JSON and VARIANT
    "columnNameOfCorruptRecord": "_corrupt_record",
    "json.enableExactStringParsing": "true",
    "json.enablePartialResults": "true",
    "jsonGenerator.ignoreNullFields": "true",
    "legacy.json.allowEmptyString.enabled": "false",
    "legacy.json.enableDateTimeParsingFallback": "false",
    "variant.allowDuplicateKeys": "false",
    "variant.validateUnicodeInJsonParsing": "true",
    # Strings and bytes
    "chunkBase64String.enabled": "true",
    "function.concatBinaryAsString": "false",
    "function.eltOutputAsString": "false",
    "icu.caseMappings.enabled": "true",
    "legacy.allowZeroIndexInFormatString": "false",
    "legacy.codingErrorAction": "false",
    "legacy.javaCharsets": "false",
    "legacy.lpadRpadAlwaysReturnString": "false",
    "legacy.truncateForEmptyRegexSplit": "false",
    # Arrays, maps and other functions
    "legacy.allowHashOnMapType": "false",
    "legacy.allowNullComparisonResultInArraySort": "false",
    "legacy.collationAwareHashFunctions": "false",
    "legacy.disableMapKeyNormalization": "false",
    "legacy.followThreeValuedLogicInArrayExists": "true",
    "legacy.negativeIndexInArrayInsert": "false",
    "legacy.raiseErrorWithoutErrorClass": "false",
    "legacy.sizeOfNull": "true",
    "mapKeyDedupPolicy": "exception",
    "mapZipWithUsesJavaCollections": "true",
    # Which files are read
    "files.archive.reader.enabled": "false",
    "files.ignoredPathSegmentRegex": "^[._]",
    "files.ignoreInvalidPartitionPaths": "false",
}


class Settings:
    """A session's settings at the time of a call."""

    def __init__(self, spark: SparkSession) -> None:
        self._spark = spark
        self.version = spark.version
        check_version(self.version)
        # Only those that somebody has set, so the defaults of another version draw no warning. On Connect it is one request.
        self._changed: dict[str, str] = {key: value for key, value in spark.sql("SET").collect()}

    @property
    def is_spark_3(self) -> bool:
        return self.version.startswith("3.")

    def get(self, key: str) -> str:
        return str(self._spark.conf.get(key))

    def get_optional(self, key: str) -> str | None:
        return self.get(key) if key in self._changed else None

    def flag(self, name: str) -> bool:
        return self.get(f"spark.sql.{name}").strip().lower() == "true"

    def cores(self) -> int:
        """Connect has no `defaultParallelism`, but a range is planned with that many splits."""
        plan = self._spark.sql("EXPLAIN SELECT * FROM range(2)").collect()[0][0]
        splits = re.search(r"splits=(\d+)", plan)
        return int(splits[1]) if splits else 1

    def warnings(self, query: str) -> list[str]:
        found = [
            f"tungsten-json answers as if spark.sql.{name} were {value}"
            for name, value in ASSUMED.items()
            if not _means(self._changed.get(f"spark.sql.{name}", value), value)
        ]
        if re.search(r"\$\{\S+?\}", query) and self.flag("variable.substitute"):
            found.append("tungsten-json answers as if spark.sql.variable.substitute were false; pass values in parameters")
        return found


def _means(given: str, value: str) -> bool:
    # Spark takes its own words in any letter case, but not a column's name.
    return (given if value.startswith("_") else given.strip().lower()) == value


def check_version(version: str) -> None:
    if not re.match(r"3\.5\.|4\.", version):
        raise QueryError("UNSUPPORTED_FEATURE", f"this is Spark {version}", "tungsten_json_spark needs Spark 3.5 or 4.x")
