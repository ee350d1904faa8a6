"""A store that other processes use, or have used until they were killed."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from support import OLIF, column, pick, words

import termgraph
from termgraph.storage import retention

QUESTIONS = {
    "words": lambda store: pick(store.lookup("word", prefix=True), "lemma"),
    "cypher": lambda store: column(store.cypher("MATCH (e:Entry) RETURN e.lemma")),
    "sparql": lambda store: column(store.sparql("SELECT DISTINCT ?w { [] tg:lemma ?w }")),
}

# Does some work, and waits for a line just before it opens the first file whose name ends so.
PAUSED = """
import sys, termgraph

def pause(event, arguments):
    if event == "open" and str(arguments[0]).endswith(sys.argv[3]) and ends:
        if sys.argv[4] in (arguments[1] or ""):
            ends.clear()
            print(flush=True)
            sys.stdin.readline()

store, ends = termgraph.open(sys.argv[1]), [1]
sys.addaudithook(pause)
eval(sys.argv[2])
"""


@contextmanager
def paused(store, work, ending, mode):
    command = [sys.executable, "-c", PAUSED, store.path, work, ending, mode]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        yield process


def kill(process):
    process.kill()
    # On Windows, this has killed only a launcher. The real process ends a moment later.
    process.stdout.read()


@pytest.mark.parametrize("kind", QUESTIONS)
def test_going_back_to_a_revision_whose_index_an_idle_store_has_open(store, kind):
    ask = QUESTIONS[kind]
    store.load(words("word 0"))
    with termgraph.open(store.path) as idle:
        assert ask(idle) == ["word 0"]
        for number in (1, 2, 3):
            store.load(words(f"word {number}"))
            assert ask(store) == [f"word {number}"]
        store.undo(to=1)
        assert ask(store) == ask(idle) == ["word 0"]


def test_tables_stay_for_as_long_as_a_reader_needs_them(store, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 1)
    store.load(OLIF, name="x")
    [tables] = store.path.glob("tables/*")
    with paused(store, "store.export('x', 'out.xml')", ".parquet", "r") as reader:
        for word in "abc":
            store.load(words(word), replace=True)
    assert (reader.returncode, Path("out.xml").read_bytes()) == (0, OLIF.read_bytes())
    store.load(words("d"))
    assert not tables.exists()


def test_the_folder_of_a_killed_build_is_removed_by_the_next(store):
    store.load(words("word"))
    with paused(store, "store.lookup('word')", "files.json", "w") as builder:
        kill(builder)
    [unfinished] = store.path.glob("indexes/words/*")
    assert QUESTIONS["words"](store) == ["word"]
    assert not unfinished.exists()


def test_the_scratch_folder_of_an_export_is_swept_only_once_that_is_killed(store, tmp_path):
    store.load(OLIF)
    with paused(store, "store.export('olif', 'a.xml')", "a.xml", "w") as exporter:
        [scratch] = tmp_path.glob("*.partial")
        (scratch / "begun").touch()
        store.export("olif", "b.xml")
        assert scratch.exists()
        kill(exporter)
    store.export("olif", "b.xml")
    assert not scratch.exists()
