"""A merge is one revision, and knows the base of a lexicon's own source."""

import shutil
from pathlib import Path

import pytest
from support import ROOT, SWAHILI, gloss, lift, lift_entry, pick, saved, zipped
from versions import changed, conflicts, told, warnings

import termgraph
from termgraph.storage import retention

MAJI = lift_entry("maji", gloss("water"))
WORDS = lift(lift_entry("mto", gloss("river")), MAJI)


@pytest.fixture
def edited(store):
    store.load(saved(WORDS, "x.lift"))
    store.change("mto", translation={"en": ["brook"]})
    return store


def glosses(store):
    return sorted(x["lemma"] for word in ("mto", "maji") for x in store.translate(word))


def rewrite(*replacements):
    saved(changed(Path("x.lift").read_text("utf-8"), *replacements), "x.lift")


def test_load_recommends_the_merge_and_undo_takes_it_back(edited):
    rewrite(MAJI, "")
    with pytest.raises(termgraph.StoreError, match=r"`termgraph merge x x\.lift` brings"):
        edited.load("x.lift")
    assert pick(edited.merge("x", "x.lift", message="From the field"), "change") == ["removed"]
    assert glosses(edited) == ["brook"]
    assert edited.log()[0]["action"] == "merge x"
    edited.undo()
    assert glosses(edited) == ["brook", "water"]
    assert pick(edited.merge("x", "x.lift"), "change") == ["removed"]


@pytest.mark.slow
def test_a_dry_run_and_a_conflict_change_nothing(edited):
    rewrite("water", "rain")
    assert pick(edited.merge("x", "x.lift", dry_run=True), "new") == ["rain"]
    rewrite("river", "creek")
    assert conflicts(edited.merge("x", "x.lift")) == [("mto", "both sides changed it")]
    assert (glosses(edited), len(edited.log())) == (["brook", "water"], 2)
    rows = edited.merge("x", "x.lift", prefer="ours")
    assert "settled in favour of ours" in warnings(rows)
    assert glosses(edited) == ["brook", "rain"]
    assert list(edited.merge("x", "x.lift")) == []


def test_the_base_moves_on(edited):
    rewrite("water", "rain")
    edited.merge("x", "x.lift")
    edited.change("maji", translation={"en": ["juice"]})
    assert list(edited.merge("x", "x.lift")) == []
    rewrite("rain", "dew")
    assert pick(edited.merge("x", "x.lift"), "old", "new", "base") == [("juice", "dew", "rain")]


@pytest.mark.slow
def test_the_base_outlives_the_revisions(edited, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 1)
    for note in "abcd":
        edited.change("mto", note=note)
    assert 1 not in pick(edited.log(), "revision")
    rewrite(MAJI, "")
    assert pick(edited.merge("x", "x.lift"), "change", "lemma") == [("removed", "maji")]


@pytest.mark.slow
def test_an_export_over_the_source_is_the_next_base(edited):
    edited.export("x", "x.lift")
    edited.change("mto", translation={"en": ["creek"]})
    rewrite("water", "rain")
    assert pick(edited.merge("x", "x.lift"), "new") == ["rain"]
    assert glosses(edited) == ["creek", "rain"]


@pytest.mark.slow
def test_an_older_copy_in_the_place_of_the_export_takes_nothing_back(edited):
    edited.export("x", "x.lift")
    saved(changed(WORDS, "water", "rain"), "x.lift")
    edited.merge("x", "x.lift")
    assert glosses(edited) == ["brook", "rain"]


def test_another_file_deletes_only_with_a_base(edited):
    other = saved(changed(WORDS, MAJI, "", "river", "brook"), "other.lift")
    assert "only adds what is missing" in edited.merge("x", other).summary
    assert pick(edited.merge("x", other, base="x@1"), "change") == ["removed"]


@pytest.mark.slow
def test_the_ranges_are_merged_with_their_lexicon(store):
    ranges = Path(shutil.copy(SWAHILI.with_suffix(".lift-ranges"), "."))
    store.load(shutil.copy(SWAHILI, "."))
    store.add("ndege", lang="sw")
    saved(changed(ranges.read_text("utf-8"), "Mimea", "Miti"), ranges.name)
    assert pick(store.merge("swahili", SWAHILI.name), "old", "new") == [("Mimea", "Miti")]
    Path("out").mkdir()
    store.export("swahili", "out/swahili.lift")
    assert "Miti" in Path("out", ranges.name).read_text("utf-8")
    assert "ndege" in Path("out", SWAHILI.name).read_text("utf-8")


@pytest.mark.slow
def test_the_media_of_another_archive_are_not_merged(edited):
    other = zipped({"x.lift": changed(WORDS, "water", "rain"), "audio/maji.wav": "sound"})
    assert "audio/maji.wav" in warnings(edited.merge("x", other, base="x@1"))
    assert glosses(edited) == ["brook", "rain"]


def test_an_unreadable_side_changes_nothing(edited):
    manifest = (edited.path / "termgraph.json").read_bytes()
    rewrite("</lift>", "")
    with pytest.raises(termgraph.InputError, match=r"x\.lift"):
        edited.merge("x", "x.lift")
    assert (edited.path / "termgraph.json").read_bytes() == manifest


@pytest.mark.slow
def test_a_lexicon_of_the_first_release_has_a_base():
    shutil.copytree(ROOT / "tests/data/store-1", "old")
    with termgraph.open("old/store") as store:
        name = next(x["name"] for x in store.list() if x["format"] == "lift")
        before = told(store.diff(name))
        store.add("ndege", lang="sw", lexicon=name)
        assert [x for x in told(store.diff(name)) if x not in before] == [
            ("added", "ndege", None, None, None)
        ]
