"""Revisions, the writer's lock, and indexes that can be thrown away."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from filelock import FileLock
from support import OLIF, SWAHILI, assert_same, column, entry, olif, saved

import termgraph
from termgraph import StoreError
from termgraph.store import folder

LEMMAS = "MATCH (e:Entry) RETURN e.lemma ORDER BY e.lemma"


def words(*lemmas, name="x.xml"):
    return saved(olif(*map(entry, lemmas)), name)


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
    shutil.rmtree(store.path / "indexes")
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


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(b"junk" * 9000)])
def test_a_lost_index_is_rebuilt(store, damage):
    store.load(words("a"))
    [index] = (store.path / "indexes").iterdir()
    damage(index)
    assert column(store.cypher(LEMMAS)) == ["a"]


def test_a_damaged_table_is_named(store):
    store.load(OLIF)
    [table] = store.path.glob("tables/*/Text.parquet")
    data = bytearray(table.read_bytes())
    data[60] ^= 1
    table.write_bytes(data)
    with pytest.raises(StoreError, match=r"Text\.parquet cannot be read"):
        store.export("olif", "out.xml")


def test_a_newer_store_is_refused_untouched(store):
    store.load(words("a"))
    manifest = store.path / "termgraph.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format": 2}))
    files = sorted(store.path.rglob("*"))
    with pytest.raises(StoreError, match=r"store of format 2.*upgrade termgraph"):
        store.load(SWAHILI)
    assert sorted(store.path.rglob("*")) == files


def test_a_lost_manifest_is_not_taken_for_an_empty_store(store):
    store.load(words("a"))
    (store.path / "termgraph.json").unlink()
    with pytest.raises(StoreError, match="is missing"):
        store.load(SWAHILI)


def test_old_revisions_and_litter_go_and_other_files_stay(store, monkeypatch):
    monkeypatch.setattr(folder, "KEPT_REVISIONS", 2)
    store.load(words("a"))
    for name in ("tables/0123456789abcdef", "tables/mine", "indexes/0123456789abcdef-x.partial"):
        (store.path / name).mkdir()
    store.load(words("b"))
    store.load(words("c"))
    counts = {name: len(list(store.path.glob(f"{name}/*"))) for name in ("tables", "indexes")}
    assert counts == {"tables": 3, "indexes": 1}
    assert (store.path / "tables/mine").is_dir()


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


def test_a_writer_that_dies_before_its_manifest_changes_nothing(store):
    store.load(words("a"))
    script = (
        "import os, sys, termgraph; from termgraph.store.folder import Folder;"
        "Folder.publish = lambda *_: os._exit(9); termgraph.open(sys.argv[1]).load(sys.argv[2])"
    )
    assert subprocess.run([sys.executable, "-c", script, store.path, words("b")]).returncode == 9
    assert column(store.cypher(LEMMAS)) == ["a"]
    store.load(words("c"))
    assert len(list(store.path.glob("tables/*"))) == 2
