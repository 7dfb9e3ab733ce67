"""Which files are read, and how they are cut. Cuts are tried without Spark, where each costs nothing."""

import bz2
import codecs
import gzip

import pyarrow as pa
import pytest
from pyarrow.fs import PyFileSystem
from support import ID, Bucket, column, records, write

import tungsten_json_spark as tj
from tungsten_json_spark._lines import chunks_of
from tungsten_json_spark._listing import File, list_files
from tungsten_json_spark._splits import even_split_bytes, plan_tasks

MIB = 1 << 20
SHOWN = ["a.json", "b[1].json", "day=1/c.json", "day=2/_hour=3/d.json", "e.txt"]
HIDDEN = ["_SUCCESS", ".a.json.crc", "_temporary/0/f.json", "day=1/.g.json", "h.json._COPYING_"]


def bodies_read(path, split_bytes):
    tasks = plan_tasks(list_files([str(path)], None), split_bytes)
    return [chunk.body for task in tasks for split in task for chunk in chunks_of(split)]


def bytes_read(path, split_bytes):
    return b"".join(bodies_read(path, split_bytes))


@pytest.mark.parametrize("ending", [b"", b"\n", b"\r\n", b"\r"])
def test_each_line_is_read_once_wherever_the_cuts_fall(tmp_path, ending):
    text = '{"a":1}\n\n\n"東京"\r\n\ufeff1\r3\r\r4\n'.encode() + b"x" * 40 + b"\n2" + ending
    file = write(tmp_path / "rows", codecs.BOM_UTF8 + text)
    for split_bytes in range(1, len(text) + 5):
        assert bytes_read(file, split_bytes) == text
        assert [line for body in bodies_read(file, split_bytes) for line in body.split()] == text.split()


def test_a_line_may_be_longer_than_a_chunk_and_a_split(tmp_path):
    text = records([0]) + records([1], padding=5 * MIB) + records(range(2, 100_000))
    assert bytes_read(write(tmp_path / "rows", text), 2 * MIB) == text


@pytest.mark.parametrize(("name", "pack"), [("rows", bytes), ("rows.gz", gzip.compress)])
def test_lines_that_end_in_cr_come_in_chunks_too(tmp_path, name, pack):
    text = records(range(9000), padding=1000).replace(b"\n", b"\r")
    bodies = bodies_read(write(tmp_path / name, pack(text)), 64 * MIB)
    assert b"".join(bodies) == text
    assert all(body.endswith(b"\r") and len(body) <= 4 * MIB for body in bodies)


def test_small_files_share_a_task_and_a_large_compressed_one_does_not():
    sizes = {"a": 10, "a.gz": 10, "b.zst": 10, "b": 10, "empty": 0, "c.gz": 99 * MIB, "d": 40 * MIB}
    tasks = plan_tasks([File(None, name, size) for name, size in sizes.items()], 32 * MIB)
    assert [[split.file.path for split in task] for task in tasks] == [["a", "a.gz", "b.zst", "b"], ["c.gz"], ["d"], ["d"]]


@pytest.mark.parametrize(("size", "cores", "count"), [(MIB, 8, 1), (1000 * MIB, 2, 2), (1100 * MIB, 2, 4), (1000 * MIB, 16, 16)])
def test_cores_get_equal_shares(size, cores, count):
    files = [File(None, "rows", size)]
    assert len(plan_tasks(files, even_split_bytes(files, cores))) == count


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("", SHOWN),
        ("*", SHOWN),
        ("*.json", SHOWN[:2]),
        ("b[1].json", ["b[1].json"]),
        ("day=?/", SHOWN[2:4]),
        ("day=[^1]/*/d.json", ["day=2/_hour=3/d.json"]),
        ("{a,e,a}.{json,txt}", ["a.json", "e.txt"]),
        ("*/c.json", ["day=1/c.json"]),
        ("_temporary", ["_temporary/0/f.json"]),
    ],
)
def test_listing(tmp_path, monkeypatch, pattern, expected):
    root = tmp_path / "100% odd"
    for name in SHOWN + HIDDEN:
        write(root / name, b"{}")
    monkeypatch.chdir(tmp_path)
    for prefix in root, f"file://{root}", f"file:{root}", root.name:
        assert [file.path for file in list_files([f"{prefix}/{pattern}"], None)] == [str(root / name) for name in expected]


def test_rows_cross_every_split_boundary(spark, tmp_path):
    text = codecs.BOM_UTF8 + records(range(5), padding=20).replace(b"\n", b"\r\n\r\n") + records([5], padding=130).rstrip()
    result = tj.read(spark, write(tmp_path / "rows.ndjson", text), ID, split_bytes=64)
    assert result.rdd.getNumPartitions() == 6
    assert column(result) == list(range(6))


def test_any_line_ending_may_meet_a_split_boundary(spark, tmp_path):
    file = write(tmp_path / "rows.ndjson", b'{"id":0}\r{"id":1}\r\n{"id":2}\r\r{"id":3}\n{"id":4}\r')
    assert column(tj.read(spark, file, ID, split_bytes=18)) == column(spark.read.json(str(file), "id INT")) == list(range(5))


def test_raw_loses_a_byte_order_mark_only_at_the_start_of_a_file(spark, tmp_path):
    file = write(tmp_path / "joined.ndjson", 2 * (codecs.BOM_UTF8 + b"{}\n"))
    assert column(tj.read(spark, file, "_raw", split_bytes=6)) == ["{}", "\ufeff{}"]


def test_a_record_may_follow_a_byte_order_mark_on_any_line(spark, tmp_path):
    file = write(tmp_path / "joined.ndjson", b"".join(codecs.BOM_UTF8 + records([number]) for number in range(3)))
    assert column(tj.read(spark, file, "id")) == column(spark.read.json(str(file), "id STRING")) == ["0", "1", "2"]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_another_encoding_is_refused(tmp_path, encoding):
    with pytest.raises(tj.QueryError, match="a.json is in UTF-16 or UTF-32; save it as UTF-8"):
        bytes_read(write(tmp_path / "a.json", "\ufeff{}\n".encode(encoding)), MIB)


@pytest.mark.everywhere
def test_a_folder_of_plain_compressed_and_empty_files(spark, tmp_path):
    write(tmp_path / "a.json", records([0, 1]).rstrip())
    write(tmp_path / "b.json", codecs.BOM_UTF8 + records([2]))
    write(tmp_path / "c/members.json.gz", gzip.compress(codecs.BOM_UTF8 + b'{"id"') + gzip.compress(b":3}\n" + records([4])))
    write(tmp_path / "c/none.json", b"")
    write(tmp_path / "c/none.json.gz", gzip.compress(b""))
    write(tmp_path / "d.json.bz2", bz2.compress(records([5])))
    write(tmp_path / "e.json.zst", pa.compress(records([6]), "zstd", asbytes=True))
    write(tmp_path / "_SUCCESS", records([-1]))
    assert column(tj.read(spark, [tmp_path, tmp_path / "a.json"], ID)) == [*range(7), 0, 1]


def test_nothing_to_read(spark, tmp_path):
    assert tj.read(spark, tmp_path, ID).count() == 0
    with pytest.raises(tj.QueryError, match=r"PATH_NOT_FOUND: nothing matches .*/\*\.json"):
        tj.read(spark, tmp_path / "*.json", ID)
    with pytest.raises(tj.QueryError, match="cannot unpack .*rows.snappy"):
        tj.read(spark, write(tmp_path / "rows.snappy", b"?"), ID)


@pytest.mark.everywhere
def test_an_object_store(spark):
    objects = {"logs/1/a.json": records(range(50)), "logs/2/b.json.gz": gzip.compress(records([50])), "logs/2/c.txt": b"{}"}
    result = tj.read(spark, "logs/*/*.json*", ID, filesystem=PyFileSystem(Bucket(objects)), split_bytes=600)
    assert column(result) == list(range(51))


@pytest.mark.parametrize(("split_bytes", "place"), [(None, "on line 3"), (15, "on the line at byte 19")])
def test_a_failed_row_is_placed_in_its_file(spark, tmp_path, split_bytes, place):
    write(tmp_path / "good.json", records([0]))
    write(tmp_path / "wrong.json", records([1]) + b'\n{"id":"one"}\n')
    with pytest.raises(Exception, match=f"CAST_INVALID_INPUT {place} of {tmp_path}/wrong.json"):
        tj.read(spark, tmp_path, ID, split_bytes=split_bytes).collect()


def test_a_damaged_file_is_named(tmp_path):
    file = write(tmp_path / "cut.json.gz", gzip.compress(records(range(1000)))[:-100])
    with pytest.raises(tj.QueryError, match=f"FAILED_READ_FILE: cannot read {file}"):
        bytes_read(file, MIB)
