"""A revision keeps an edit as its change set, and the tables stay as they are."""

import shutil

import pytest
from support import OLIF, ROOT, assert_same, gloss, lift, lift_entry, pick, saved, words

import termgraph
from termgraph import StoreError
from termgraph.storage import transaction

LETTERS = "abcdefgh"


def tables(store):
    return {path: path.stat().st_mtime_ns for path in store.path.glob("tables/*/*.parquet")}


def lemmas(store):
    return "".join(entry.lemma for entry in store.entries())


def test_an_edit_writes_no_table(store):
    store.load(OLIF)
    before = tables(store)
    store.add("foal", lang="en", kind_of="horse")
    store.cypher("MATCH (e:Entry {lemma: 'pony'}) DETACH DELETE e", write=True)
    assert tables(store) == before
    assert len(list(store.path.glob("tables/*/changes.gz"))) == 2


@pytest.mark.parametrize(("limit", "most"), [("_MOST_CHANGE_SETS", 2), ("_MOST_CHANGED_ROWS", 8)])
def test_many_edits_are_folded_together_and_each_can_be_undone(store, monkeypatch, limit, most):
    monkeypatch.setattr(transaction, limit, most)
    store.load(words(*LETTERS))
    store.lookup("a")
    for letter in LETTERS[:6]:
        store.remove(letter)
        assert store.lookup(letter) == []
    assert len(store._repo.current().lexicon("x").change_sets) <= 2
    assert pick(store.list(), "entries") == [2]
    for removed in reversed(range(6)):
        store.undo()
        assert (lemmas(store), len(store.lookup(LETTERS[removed]))) == (LETTERS[removed:], 1)


@pytest.mark.parametrize("most", [2, 32])
def test_the_id_of_a_removed_sense_goes_to_no_other_sense(store, monkeypatch, most):
    def dictionary(*glosses):
        senses = "".join(f"<sense>{gloss(text)}</sense>" for text in glosses)
        return saved(lift(lift_entry("paa", more=senses), lift_entry("simba", gloss("lion"))))

    monkeypatch.setattr(transaction, "_MOST_CHANGE_SETS", most)
    store.load(dictionary("roof", "gazelle"))
    [old] = pick(store.lookup("gazelle"), "id")
    store.remove(old)
    for note in "abc":
        store.change("simba", note=note)
    store.load(dictionary("roof", "to rise"), replace=True)
    assert pick(store.lookup("to rise"), "id") == [f"{old}~2"]


@pytest.mark.parametrize("damage", [lambda x: x[:-9], lambda x: x[:30] + b"\0\1\2" + x[33:], None])
def test_a_damaged_change_set_is_named_and_can_be_undone(store, damage):
    store.load(words(*LETTERS))
    store.remove("a")
    [file] = store.path.glob("tables/*/changes.gz")
    file.write_bytes(damage(file.read_bytes())) if damage else file.unlink()
    with termgraph.open(store.path) as again:
        with pytest.raises(StoreError, match=r"changes\.gz"):
            again.export("x", "out.xml")
        again.undo()
        assert lemmas(again) == LETTERS


def test_a_lexicon_of_format_1_is_edited_by_commands():
    data = ROOT / "tests" / "data" / "store-1"
    with termgraph.open(shutil.copytree(data / "store", "store")) as store:
        store.lookup("pump")
        store.change("impeller", rename="rotor")
        store.change("rotor", rename="runner")
        assert pick(store.translate("runner"), "lemma") == ["Laufrad"]
        store.export("pumps", "out.tbx")
    text = (data / "files" / "pumps.tbx").read_text("utf-8")
    assert_same(saved(text.replace(">impeller<", ">runner<")), "out.tbx")


def test_a_store_with_change_sets_opens_whole():
    """tests/data/store-2-edited may never be changed. It has a created lexicon and edits."""
    shutil.copytree(ROOT / "tests" / "data" / "store-2-edited", ".", dirs_exist_ok=True)
    with termgraph.open("store") as store:
        for name in ("pumps", "new"):
            store.export(name, "out")
            assert_same(f"files/{name}.xml", "out")
        assert pick(store.log(), "message")[0] == "House style"
        assert pick(store.translate("rotor"), "lemma") == ["Laufrad"]
        store.undo()
        assert pick(store.translate("impeller"), "lemma") == ["Laufrad"]
