"""Revisions, the writer's lock, and indexes that can be thrown away."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from filelock import FileLock
from support import OLIF, SWAHILI, assert_same, column, entry, olif, pick, saved, transfer, words

import termgraph
from termgraph import StoreError

LEMMAS = "MATCH (e:Entry) RETURN e.lemma ORDER BY e.lemma"


def test_where_the_store_is(monkeypatch, tmp_path):
    assert termgraph.open().path == tmp_path / ".termgraph"
    monkeypatch.setenv("TERMGRAPH_STORE", "from-environment")
    assert termgraph.open().path == tmp_path / "from-environment"
    assert termgraph.open("given").path == tmp_path / "given"


def test_reading_makes_no_store(store):
    rows = store.cypher(LEMMAS)
    assert (rows, rows.warnings[0].kind, store.list()) == ([], "the store is empty", [])
    with pytest.raises(StoreError, match="no lexicon named 'x'; the store is empty"):
        store.drop("x")
    assert not store.path.exists()


def test_loading_again_replaces_and_keeps_ids(store):
    store.load(words("a", "b"))
    ids = "MATCH (e:Entry {lemma: 'b'})-[]->(s) RETURN e.id, s.id"
    before = store.cypher(ids)
    store.load(words("new", "b"))
    assert (column(store.cypher(LEMMAS)), store.cypher(ids)) == (["b", "new"], before)


def test_another_file_or_an_edited_lexicon_needs_replace(store):
    store.load(words("a"))
    with pytest.raises(StoreError, match="loaded from another file"):
        store.load(words("b", name="x.olif"))
    store.cypher("MATCH (e:Entry) SET e.lemma = 'edited'", write=True)
    with pytest.raises(StoreError, match="has been edited"):
        store.load("x.xml")
    assert column(store.cypher(LEMMAS)) == ["edited"]
    assert store.load("x.olif", replace=True)[0]["edited"] is False


def test_two_files_of_one_name(store):
    with pytest.raises(StoreError, match="would both be named 'x'"):
        store.load(words("a"), words("b", name="x.olif"))


def test_any_name_is_just_text(store):
    names = ["../up", "a'b\"c\\", "بيت ?#", "x" * 300]
    for name in names:
        store.load(words("ä ö/ü"), name=name)
    assert column(store.cypher("MATCH (l:Lexicon) RETURN l.name ORDER BY l.name")) == sorted(names)
    ids = column(store.cypher("MATCH (n) RETURN n.id"))
    assert len(set(ids)) == len(ids)
    assert all(re.fullmatch(r"[\w.~-]+", id_, re.ASCII) for id_ in ids)
    assert sorted(path.name for path in Path().iterdir()) == ["store", "x.xml"]


def test_drop(store):
    store.load(words("a"), words("b", name="y.xml"))
    assert store.drop("x")[0]["entries"] == 1
    assert column(store.cypher(LEMMAS)) == ["b"]
    with pytest.raises(StoreError, match="the store holds: 'y'"):
        store.export("x", "out.xml")


def test_export_needs_neither_the_file_nor_the_index(store):
    store.load(saved(OLIF.read_bytes()))
    Path("x.xml").unlink()
    assert not (store.path / "indexes").exists()
    store.export("x", "out.xml")
    assert_same(OLIF, "out.xml")


@pytest.mark.parametrize("target", [".", "no/such/folder.xml"])
def test_export_to_where_no_file_can_be(examples, target):
    with pytest.raises(StoreError, match=r"is a folder|cannot be written"):
        examples.export("olif", target)
    assert list(Path().iterdir()) == []


def test_export_to_an_unknown_format_is_refused(examples):
    with pytest.raises(StoreError, match="cannot be exported as 'docx'; the choices are: olif"):
        examples.export("olif", "out.docx", format="docx")


def test_the_tables_are_plain_parquet(store):
    store.load(words("a"))
    [table] = store.path.glob("tables/*/Entry.parquet")
    assert pq.read_table(table)["lemma"].to_pylist() == ["a"]


def overwrite_the_middle(path):
    with path.open("r+b") as file:
        file.seek(path.stat().st_size // 2)
        file.write(b"junk" * 2000)


@pytest.mark.parametrize("damage", [Path.unlink, overwrite_the_middle])
@pytest.mark.slow_after(1)
def test_a_lost_or_damaged_index_is_rebuilt(store, damage):
    def answers():
        titles = store.sparql("SELECT ?title { [] dct:title ?title }")
        return column(store.cypher(LEMMAS)), pick(store.lookup("a"), "lemma"), column(titles)

    store.load(words("a"))
    assert answers() == (["a"], ["a"], ["x"])
    store.close()
    for pattern in ("*.lbug", "*.sqlite", "*.sst"):
        damage(max(store.path.rglob(pattern), key=lambda path: path.stat().st_size))
    assert answers() == (["a"], ["a"], ["x"])


def test_damage_that_only_the_engine_sees_is_mended_too(store):
    store.load(OLIF)
    expected = store.lookup("dog")
    store.close()
    [index] = store.path.rglob("nodes.sqlite")
    before, data = index.stat(), index.read_bytes()
    index.write_bytes(data[:16384].ljust(len(data), b"?"))
    os.utime(index, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert store.lookup("dog") == expected


@pytest.mark.slow
def test_an_index_that_is_added_to_answers_as_a_new_one_does(store):
    def answers():
        edges = "MATCH (a)-[r]->(b) RETURN label(r), a.id, b.id ORDER BY label(r), a.id, b.id"
        asked = ("dog", "pony", "mbwa", "Zebra", "zebra")
        return store.cypher(edges), [(store.lookup(w), store.tree(w, up=True)) for w in asked]

    linked = saved(olif(entry("zebra", transfer("Zebra"))), "en.xml")
    for file in (OLIF, SWAHILI, linked, saved(olif(entry("Zebra", lang="de")), "de.xml")):
        store.load(file)
        added_to = answers()
    assert "SAME_AS" in column(added_to[0])
    store.close()
    shutil.rmtree(store.path / "indexes")
    assert answers() == added_to


@pytest.mark.parametrize("place", [60, -40], ids=["in a page", "in the footer"])
def test_a_damaged_table_is_named_and_can_be_replaced(store, place):
    store.load(OLIF)
    [table] = store.path.glob("tables/*/Text.parquet")
    data = bytearray(table.read_bytes())
    data[place] ^= 1
    table.write_bytes(data)
    for ask in (store.check, lambda: store.lookup("dog"), lambda: store.export("olif", "out.xml")):
        with pytest.raises(StoreError, match=r"Text\.parquet cannot be read.*load 'olif' again"):
            ask()
    store.load(OLIF)
    assert store.check() == []
    with pytest.raises(StoreError, match=r"Text\.parquet cannot be read"):
        store.undo()


def test_export_does_not_write_over_the_store(store):
    store.load(words("a"))
    with pytest.raises(StoreError, match="is part of the store"):
        store.export("x", store.path / "termgraph.json")


def test_a_newer_store_is_refused_untouched(store):
    store.load(words("a"))
    manifest = store.path / "termgraph.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format": 99}))
    files = sorted(store.path.rglob("*"))
    with pytest.raises(StoreError, match=r"store of format 99.*upgrade termgraph"):
        store.load(SWAHILI)
    assert sorted(store.path.rglob("*")) == files


def test_a_lost_manifest_is_not_taken_for_an_empty_store(store):
    store.load(words("a"))
    (store.path / "termgraph.json").unlink()
    with pytest.raises(StoreError, match="is missing"):
        store.load(SWAHILI)


@pytest.mark.parametrize("content", [b"", b"\0" * 100, b'{"format": 2, "num'])
def test_the_remedy_for_a_damaged_manifest_works(store, content):
    store.load(words("a"))
    store.load(words("b"))
    (store.path / "termgraph.json").write_bytes(content)
    with pytest.raises(StoreError, match=r"is (empty|damaged).*restore revision 2") as raised:
        store.list()
    shutil.copy(re.search("copy (.*) to", str(raised.value))[1], store.path / "termgraph.json")
    assert pick(store.lookup("b"), "lemma") == ["b"]


def test_check_fails_where_there_is_no_store(store):
    with pytest.raises(StoreError, match=f"no store at {re.escape(str(store.path))}"):
        store.check()


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_git_takes_the_store_without_its_caches_and_locks(store):
    store.load(words("a"))
    store.lookup("a")
    store.export("x", "out.xml")
    subprocess.run(["git", "init", "--quiet", store.path], check=True)
    listed = ["git", "-C", store.path, "ls-files", "--others", "--exclude-standard"]
    tops = {line.split("/")[0] for line in subprocess.check_output(listed, text=True).split()}
    assert tops == {".gitignore", "termgraph.json", "revisions", "tables"}


def test_a_writer_waits_for_the_lock_and_a_reader_does_not(store):
    store.load(words("a"))
    command = [sys.executable, "-m", "termgraph", "load", "--store", store.path]
    with FileLock(store.path / "writer.lock"):
        writers = [subprocess.Popen([*command, words(w, name=f"{w}.xml")]) for w in "bc"]
        with pytest.raises(subprocess.TimeoutExpired):
            writers[0].wait(3)
        assert column(store.cypher(LEMMAS)) == ["a"]
    assert [writer.wait(60) for writer in writers] == [0, 0]
    assert column(store.cypher(LEMMAS)) == ["a", "b", "c"]
