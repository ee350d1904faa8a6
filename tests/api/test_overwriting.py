"""An export keeps a backup of whatever it replaces that the store could not give back."""

import os
import shutil
from pathlib import Path

import pytest
from support import SWAHILI, saved, words

import termgraph
from termgraph import StoreError
from termgraph.storage import retention


def backups():
    return {path.name: path.read_text() for path in Path().glob("*.bak*")}


def as_on_a_memory_stick(*_paths):
    raise PermissionError("this file system has no links")


@pytest.mark.parametrize("has_links", [True, False])
def test_each_replaced_file_gets_a_backup_of_its_own(store, monkeypatch, has_links):
    if not has_links:
        monkeypatch.setattr(os, "link", as_on_a_memory_stick)
    store.load(words("a"))
    saved("not termgraph's", "x.xml.bak")
    for text in ("first", "second", "first"):
        [warning] = store.export("x", saved(text)).warnings
    assert "x.xml.bak2" in str(warning)
    assert backups() == {
        "x.xml.bak": "not termgraph's",
        "x.xml.bak2": "first",
        "x.xml.bak3": "second",
    }


def test_a_change_of_the_same_size_and_time_is_seen(store):
    store.load(words("a"))
    store.export("x", "out.xml")
    before = Path("out.xml").stat()
    changed = saved(Path("out.xml").read_text().replace(">a<", ">b<"), "out.xml").read_text()
    os.utime("out.xml", ns=(before.st_atime_ns, before.st_mtime_ns))
    store.export("x", "out.xml")
    assert backups() == {"out.xml.bak": changed}


def test_the_source_its_ranges_and_earlier_exports_need_no_backup(store, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 1)
    for file in (SWAHILI, SWAHILI.with_suffix(".lift-ranges")):
        saved(file.read_bytes(), file.name)
    store.load(SWAHILI.name)
    store.export("swahili", "out.ttl")
    store.cypher("MATCH (c:Category {name: 'Travel'}) SET c.name = 'Trips'", write=True)
    store.export("swahili", SWAHILI.name)
    store.export("swahili", "out.tbx", format="tbx")
    for ending in ("\n", "\n\n"):
        store.load(saved(Path(SWAHILI.name).read_text("utf-8") + ending, SWAHILI.name))
    store.export("swahili", "out.ttl")
    store.export("swahili", "out.tbx", format="lift")
    assert (backups(), "Trips" in Path("swahili.lift-ranges").read_text("utf-8")) == ({}, True)


def test_an_export_of_a_lexicon_that_is_gone_is_a_users_work(store, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 1)
    store.load(words("a"))
    store.export("x", "out.xml")
    earlier = Path("out.xml").read_text()
    store.drop("x")
    store.load(words("b"))
    store.export("x", "out.xml")
    assert backups() == {"out.xml.bak": earlier}


def test_what_another_lexicon_or_a_conversion_replaces_is_kept(store):
    store.load(words("a"), words("b", name="y.xml"))
    sources = {f"{name}.bak": Path(name).read_text() for name in ("x.xml", "y.xml")}
    store.export("x", "y.xml")
    store.export("x", "x.xml", format="tbx")
    assert backups() == sources


def test_rdf_that_was_not_kept_whole_is_kept_as_a_backup(store):
    text = """@prefix o: <http://www.w3.org/ns/lemon/ontolex#> .
        <http://a/w> o:canonicalForm [ o:writtenRep "a"@en ] ; <http://a/rhyme> "day" ."""
    store.load(saved(text, "x.ttl"))
    store.export("x", "x.ttl")
    assert backups() == {"x.ttl.bak": text}


def test_a_moved_project_knows_its_own_output():
    Path("old").mkdir()
    with termgraph.open("old/store") as store:
        store.load(words("a", name="old/x.xml"))
        store.export("x", "old/out.xml")
    with termgraph.open(Path(shutil.move("old", "new"), "store")) as store:
        store.load(words("b", name="new/x.xml"))
        assert not store.export("x", "new/out.xml").warnings


@pytest.mark.parametrize("protected", ["out.lift", "swahili.lift-ranges"])
def test_a_write_protected_file_is_refused_and_nothing_is_written(examples, protected):
    saved("mine", protected).chmod(0o444)
    with pytest.raises(StoreError, match=f"{protected} is write-protected"):
        examples.export("swahili", "out.lift")
    assert {path.name: path.read_text() for path in Path().iterdir()} == {protected: "mine"}


@pytest.mark.parametrize(("changes", "expected"), [(0, []), (4, ["out.xml.bak"])])
def test_an_export_of_what_was_undone_is_kept_once_its_revision_ends(
    store, monkeypatch, changes, expected
):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 3)
    store.load(words("a"))
    store.export("x", "earlier.xml")
    store.load(words("b"))
    store.export("x", "out.xml")
    store.undo()
    for number in range(changes):
        store.load(words(f"c{number}"))
    store.export("x", "earlier.xml")
    store.export("x", "out.xml")
    assert list(backups()) == expected
