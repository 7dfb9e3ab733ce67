import os
import sys
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

pytest.register_assert_rewrite("support")

# The jobs are too short to repay the JVM's optimising compiler.
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """Two executors, each a process of its own, on the loopback address."""
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable, SPARK_SCALA_VERSION="2.13")
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": False,
        "spark.ui.showConsoleProgress": False,
        "spark.driver.extraJavaOptions": QUICK_START,
        "spark.executor.extraJavaOptions": QUICK_START,
        "spark.task.maxFailures": 2,
        "spark.executorEnv.PYTHONPATH": str(Path(__file__).parent),
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        "spark.sql.shuffle.partitions": 2,
        "spark.sql.session.timeZone": "UTC",
        # Spark's pruning of schemas changes some of its own answers.
        "spark.sql.optimizer.enableJsonExpressionOptimization": False,
    }
    session = SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate()
    session.sparkContext.setLogLevel("OFF")
    yield session
    session.stop()


@pytest.fixture
def configure(spark):
    """Changes a setting until the test ends."""
    before = {}

    def change(key, value):
        before.setdefault(key, spark.conf.getAll.get(key))
        spark.conf.set(key, value)

    yield change
    for key, value in before.items():
        spark.conf.unset(key) if value is None else spark.conf.set(key, value)
