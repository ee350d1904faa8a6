"""A write that is killed, or finds the disk full, leaves the old revision or the new one."""

import os
import subprocess
import sys
from itertools import count, groupby
from pathlib import Path

import pytest
from support import (
    OLIF,
    assert_same,
    column,
    entry,
    fill_the_disk_at,
    olif,
    pick,
    run,
    saved,
    words,
)

# Dies at the Nth change to the disk. Where it can, it forks for each N, to save starting Python.
DRIVER = """
import os, sys, time
import termgraph, termgraph.api.load.load_files, termgraph.api.export.export_lexicon
import termgraph.storage.transaction, termgraph.api.edit.commands
import termgraph.storage.parquet, termgraph.formats.olif

def watch(event, arguments):
    global left
    writes = event == "open" and isinstance(arguments[1], str) and "w" in arguments[1]
    if writes or event in ("os.rename", "os.mkdir", "os.remove", "os.rmdir"):
        left -= 1
        if left < 0 and hasattr(os, "fork"):
            os.kill(os.getpid(), 9)
        elif left < 0:
            os.write(1, b"%d\\n" % os.getpid())
            time.sleep(600)

for line in sys.stdin:
    if not (child := hasattr(os, "fork") and os.fork()):
        left, store = int(line), termgraph.open(sys.argv[1])
        sys.addaudithook(watch)
        eval(sys.argv[2])
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
"""

LEMMAS = "MATCH (e:Entry) RETURN e.lemma ORDER BY e.lemma"

# Before each change to the disk, it says which load it is in, and waits for a line.
PAUSING_WRITER = """
import sys, termgraph, threading

turn = threading.Lock()

def pause(event, arguments):
    writes = event == "open" and isinstance(arguments[1], str) and "w" in arguments[1]
    if writes or event in ("os.rename", "os.remove", "os.rmdir"):
        with turn:
            print(load, flush=True)
            sys.stdin.readline()

store = termgraph.open(sys.argv[1])
sys.addaudithook(pause)
for load in (1, 2):
    store.load(f"{load}.xml", name="dogs", replace=True)
"""


def kills(store, work):
    """Yields after each death, at every change in turn, until the work gets through."""
    command = [sys.executable, "-B", "-c", DRIVER, store.path, work]
    for status in _forked(command) if hasattr(os, "fork") else _started_anew(command):
        if status == 0:
            return
        assert abs(status) == 9
        yield


def _forked(command):
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **options) as driver:
        for number in count():
            print(number, file=driver.stdin, flush=True)
            yield int(driver.stdout.readline())


def _started_anew(command):
    """Kills the driver from outside, since under Wine a thread cannot end its whole process."""
    for number in count():
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as driver:
            driver.stdin.write(b"%d\n" % number)
            driver.stdin.close()
            if waiting := driver.stdout.readline():
                os.kill(int(waiting), 9)
        yield driver.returncode


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_load_that_is_killed_at_each_step(store):
    old, new = olif(entry("old")), olif(entry("new"), entry("newer"))
    store.load(saved(old))
    saved(new)
    outcomes = []
    for _ in kills(store, "store.load('x.xml')"):
        store.export("x", "out.xml")
        outcomes.append(pick(store.list(), "entries")[0])
        assert_same(saved([old, new][outcomes[-1] - 1], "expected.xml"), "out.xml")
        assert len(list(store.path.glob("tables/*"))) <= len(store.log()) + 1
    assert (len(outcomes) > 8, outcomes[0], outcomes[-1]) == (True, 1, 2)
    assert len(list(store.path.glob("tables/*"))) == len(store.log())
    assert not list(store.path.rglob("*.partial"))


@pytest.mark.parametrize("question", ["store.lookup('b')", f"store.cypher({LEMMAS!r})"])
@pytest.mark.slow
def test_an_edit_and_its_index_that_are_killed_at_each_step(store, question):
    store.load(words("a", "y", "z"))
    outcomes = []
    eval(question)
    store.close()
    for _ in kills(store, f"store.change('a', rename='b'), {question}"):
        lemmas = [entry.lemma for entry in store.entries()]
        outcomes.append("".join(lemmas))
        if "cypher" in question:
            assert column(store.cypher(LEMMAS)) == lemmas
        else:
            assert [x for x in "abyz" if store.lookup(x)] == lemmas
        if "b" in lemmas:
            store.undo()
            eval(question)
        store.close()
    assert [state for state, _ in groupby(outcomes)] == ["ayz", "byz"]


def test_an_export_that_is_killed_at_each_step(store):
    store.load(OLIF)
    Path("out").mkdir()
    output = saved("earlier", "out/out.xml")
    seen = {output.read_bytes() for _ in kills(store, "store.export('olif', 'out/out.xml')")}
    assert seen == {b"earlier", OLIF.read_bytes()}
    left = sorted(path.name for path in files_in(Path("out")) if path.suffix != ".partial")
    assert (left, Path("out/out.xml.bak").read_text()) == (["out.xml", "out.xml.bak"], "earlier")
    assert len(files_in(Path("out"))) <= 3


@pytest.mark.parametrize(
    "command",
    [
        ("load", OLIF),
        ("cypher", "--write", "MATCH (e:Entry) SET e.lemma = 'b'"),
        ("add", "b", "--lang", "en"),
        ("export", "x", "-o", "x.xml"),
        ("drop", "x"),
        ("lookup", "a"),
        ("cypher", "RETURN 1"),
    ],
    ids=lambda command: command[0],
)
@pytest.mark.slow
def test_a_full_disk_is_one_message_and_no_change(store, command):
    store.load(source := saved(olif(entry("a"))))
    if "--write" in command:
        store.cypher("RETURN 1")
    before = {path: path.read_bytes() for path in (source, *files_in(store.path))}
    done = run(*command, "--store", store.path, preexec_fn=fill_the_disk_at(100))
    assert (done.returncode, done.stderr.count("\n"), done.stderr[:6]) == (1, 1, "error:")
    after = {path: path.read_bytes() for path in files_in(Path.cwd())}
    assert {path: data for path, data in after.items() if path.suffix != ".lock"} == {
        path: data for path, data in before.items() if path.suffix != ".lock"
    }
    assert column(store.cypher("MATCH (e:Entry) RETURN e.lemma")) == ["a"]


@pytest.mark.slow
def test_a_disk_that_fills_in_the_middle_of_a_page_is_called_full(store):
    store.load(OLIF)
    done = run("cypher", "RETURN 1", "--store", store.path, preexec_fn=fill_the_disk_at(500_000))
    assert (done.returncode, "the disk is full" in done.stderr) == (1, True)


def test_readers_keep_answering_while_another_process_writes(store):
    store.load(source := saved(olif(entry("a"))))
    for size in (1, 2):
        saved(olif(*(entry("dog", reading=n) for n in range(size))), f"{size}.xml")
    command = [sys.executable, "-B", "-c", PAUSING_WRITER, store.path]
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    seen = []
    with subprocess.Popen(command, **options) as writer:
        for load in writer.stdout:
            assert pick(store.lookup("a"), "lemma") == ["a"]
            seen.append((int(load), len(store.lookup("dog"))))
            store.export("x", "out.xml")
            assert_same(source, "out.xml")
            print(file=writer.stdin, flush=True)
    assert writer.returncode == 0
    # In the middle of each load, readers have the old revision, and then for good the new one.
    assert [state for state, _ in groupby(seen)] == [(1, 0), (1, 1), (2, 1), (2, 2)]
