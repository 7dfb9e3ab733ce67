import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pyspark
import pytest
from pyspark.sql import SparkSession

pytest.register_assert_rewrite("support")

# The jobs are too short to repay the JVM's optimising compiler.
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
LOOPBACK = "127.0.0.1"


def pytest_addoption(parser):
    parser.addoption("--master", default="local-cluster[2,1,1024]", help="the default is two executors, each a process")
    parser.addoption("--connect", action="store_true", help="start a Spark Connect server, and be its client")


@pytest.fixture(scope="session")
def spark(request, tmp_path_factory):
    scala = "2.12" if pyspark.__version__.startswith("3.") else "2.13"
    os.environ.update(SPARK_LOCAL_IP=LOOPBACK, PYSPARK_PYTHON=sys.executable, SPARK_SCALA_VERSION=scala)
    # The executors unpickle classes of support.py.
    os.environ["PYTHONPATH"] = str(Path(__file__).parent)
    settings = {
        "spark.master": request.config.getoption("master"),
        "spark.driver.host": LOOPBACK,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.driver.extraJavaOptions": QUICK_START,
        "spark.executor.extraJavaOptions": QUICK_START,
        "spark.task.maxFailures": "2",
        "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse")),
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.session.timeZone": "UTC",
        # Spark's pruning of schemas changes some of its own answers.
        "spark.sql.optimizer.enableJsonExpressionOptimization": "false",
    }
    with (connect_session if request.config.getoption("connect") else classic_session)(settings) as session:
        yield session


@contextmanager
def classic_session(settings):
    session = SparkSession.builder.config(map=settings).getOrCreate()
    yield session
    session.stop()


@contextmanager
def connect_session(settings):
    """The server is a process of its own, so that nothing can reach its JVM but by the protocol."""
    with socket.create_server((LOOPBACK, 0)) as free:
        port = free.getsockname()[1]
    settings = {**settings, "spark.connect.grpc.binding.address": LOOPBACK, "spark.connect.grpc.binding.port": port}
    home = Path(pyspark.__file__).parent
    command = [home / "bin" / "spark-submit", "--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
    flags = [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]
    with subprocess.Popen([*command, *flags], env={**os.environ, "SPARK_HOME": str(home)}) as server:
        try:
            wait_for(server, port)
            session = SparkSession.builder.remote(f"sc://{LOOPBACK}:{port}").getOrCreate()
            yield session
            session.stop()
        finally:
            server.terminate()


def wait_for(server, port):
    deadline = time.monotonic() + 180
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex((LOOPBACK, port)) == 0:
                return
        time.sleep(0.2)
    pytest.fail("The Spark Connect server did not start")


@pytest.fixture
def configure(spark):
    """Changes a setting until the test ends."""
    changed = set()
    before = dict(spark.sql("SET").collect())

    def change(key, value):
        changed.add(key)
        spark.conf.set(key, value)

    yield change
    for key in changed:
        spark.conf.set(key, before[key]) if key in before else spark.conf.unset(key)
