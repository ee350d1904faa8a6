"""The store keeps its promises where a file that is open can be neither replaced nor removed."""

import ctypes
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

import pytest
from support import OLIF, assert_same, pick, words, zipped

import termgraph
from termgraph import StoreError
from termgraph.runtime import access
from termgraph.storage.repository import LONGEST_PATH_ON_WINDOWS

READER = """
import os, sys, termgraph
store = termgraph.open(sys.argv[1])
print(flush=True)
while not os.path.exists("stop"):
    assert len(store.list()) == 1 and store.log()
"""


def test_writes_succeed_while_readers_are_in_a_loop(store):
    store.load(words("a"))
    command = [sys.executable, "-c", READER, store.path]
    readers = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    try:
        assert all(reader.stdout.readline() for reader in readers)
        # Enough for the oldest revisions to be removed.
        for number in range(25):
            store.load(words(f"word {number}"))
    finally:
        Path("stop").touch()
    assert [reader.wait() for reader in readers] == [0, 0]
    assert store.log()[0]["revision"] == 26


def test_a_write_waits_for_a_program_that_has_the_manifest_open(store):
    store.load(words("a"))
    scanner = (store.path / "termgraph.json").open("rb")
    threading.Timer(1, scanner.close).start()
    store.drop("x")
    assert (store.list(), scanner.closed) == ([], True)


def test_an_old_table_that_is_open_does_not_stop_a_write(store):
    store.load(words("a"))
    [table] = store.path.glob("tables/*/Entry.parquet")
    with table.open("rb"):
        for number in range(23):
            store.load(words(f"word {number}"))
    store.load(words("b"))
    assert not table.parent.exists()


def test_a_closed_store_can_be_removed(store):
    answers = []
    for word in ("a", "b"):
        store.load(words(word))
        answers += store.lookup(word), store.tree(word), store.cypher("RETURN 1")
        answers.append(store.sparql("ASK {}"))
    store.close()
    shutil.rmtree(store.path)
    assert (store.path.exists(), all(answers)) == (False, True)


def test_an_export_over_a_file_that_is_open_says_so_and_changes_nothing(examples, monkeypatch):
    monkeypatch.setattr(access, "_SECONDS_OF_PATIENCE", 0.1)
    with (
        Path("out.lift").open("wb"),
        pytest.raises(StoreError, match="another program has it open"),
    ):
        examples.export("swahili", "out.lift")
    assert [path.name for path in Path().iterdir()] == ["out.lift"]


@contextmanager
def read_only(folder):
    """Let everyone read a folder and nobody write to it, by its access control list."""
    security = ctypes.WinDLL("advapi32")

    def allow(rights):
        descriptor = ctypes.c_void_p()
        parse = security.ConvertStringSecurityDescriptorToSecurityDescriptorW
        assert parse(f"D:P(A;OICI;{rights};;;WD)", 1, ctypes.byref(descriptor), None)
        assert security.SetFileSecurityW(str(folder), 4, descriptor)

    allow("FRFX")
    try:
        with pytest.raises(PermissionError):
            (folder / "new").touch()
        yield
    finally:
        allow("FA")


def test_a_read_only_store_answers_and_refuses_a_write(store):
    store.load(OLIF)
    with read_only(store.path):
        assert pick(store.lookup("pony"), "lemma") == ["pony"]
        for engine in ("cypher", "sparql"):
            assert len(store.query("ancestors", word="pony", engine=engine)) == 2
        store.export("olif", "out.xml")
        with pytest.raises(StoreError, match="cannot be written: the folder is read-only"):
            store.drop("olif")
    assert_same(OLIF, "out.xml")


def test_no_path_in_a_store_is_too_long(tmp_path):
    """Wine has no limit, so this measures each path that Python opens, and each that is left."""
    folder = tmp_path / ("s" * (LONGEST_PATH_ON_WINDOWS - len(str(tmp_path)) - 1))
    opened = set()
    sys.addaudithook(lambda event, given: event == "open" and opened.add(str(given[0])))
    with termgraph.open(folder) as store:
        store.load(zipped({f"{'n' * 100}.xml": OLIF.read_bytes(), "a.wav": bytes(2 << 20)}))
        store.lookup("pony")
        store.sparql("ASK {}")
        store.cypher("MATCH (e:Entry {lemma: 'pony'}) SET e.lemma = 'cob'", write=True)
    [database] = folder.glob("indexes/sparql/*/database")
    # Oxigraph names the files of a bulk load by a random number.
    paths = {*opened, *map(str, folder.rglob("*")), str(database / f"bulk-{2**128}.sst")}
    assert max(len(path) for path in paths if path.startswith(str(folder))) < 260
