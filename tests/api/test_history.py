"""The log, undoing, pruning, and stores that earlier versions wrote."""

import shutil
import zipfile
from pathlib import Path

import pytest
from support import ROOT, assert_same, column, gloss, pick, run, saved, words

import termgraph
from termgraph import StoreError
from termgraph.storage import retention

EDIT = "MATCH (e:Entry {lemma: 'a'}) SET e.lemma = 'edited'"


def lemmas(store):
    return pick(store.lookup("e", contains=True), "lemma") + pick(store.lookup("a"), "lemma")


def test_each_undo_takes_back_one_more_change(store):
    store.load(words("a"))
    store.cypher(EDIT, write=True)
    store.base("https://example.org/")
    store.drop("x")
    steps = [(pick(store.undo(), "action")[0], lemmas(store), store.base()) for _ in range(4)]
    assert steps == [
        ("undo drop x", ["edited"], "https://example.org/"),
        ("undo base https://example.org/", ["edited"], "http://localhost:8000/id/"),
        ("undo edit x", ["a"], "http://localhost:8000/id/"),
        ("undo load x", [], "http://localhost:8000/id/"),
    ]
    with pytest.raises(StoreError, match="nothing to undo"):
        store.undo()
    assert pick(store.log(), "revision") == [8, 7, 6, 5, 4, 3, 2, 1]
    assert pick(store.log()[6:7], "action", "query", "lexicons") == [("edit x", EDIT, ["x"])]


def test_an_undo_can_be_taken_back_and_what_follows_one_undone(store):
    store.load(words("a"))
    store.load(words("e"))
    store.undo()
    store.undo(to=2)
    assert lemmas(store) == ["e"]
    store.undo()
    assert lemmas(store) == ["a"]
    assert pick(store.undo(), "action", "lexicons") == [("undo load x", [])]
    with pytest.raises(StoreError, match="revision 9 is not kept"):
        store.undo(to=9)


def test_the_commands(store):
    assert "nothing to undo" in run("undo", "--store", store.path).stderr
    assert not store.path.exists()
    store.load(words("a"))
    assert run("undo", "--store", store.path).stdout == (
        "Took back this change: load x\nThe undo is revision 2 in the log.\n"
    )
    assert "undo load x" in run("log", "--store", store.path).stdout.splitlines()[2]


def test_undo_names_the_edit_that_it_takes_back(store):
    store.load(words("a", "b"))
    store.remove("b")
    said = run("undo", "--store", store.path).stdout
    assert said.startswith("Took back this change: edit x: Removed 'b' (en) from x.\n")


def test_a_writing_query_counts_what_it_did(store):
    store.load(words("a", "b"))
    note = "CREATE (s)-[:HAS_TEXT]->(:Text {kind: 'note', value: 'n'}) SET e.lemma = e.lemma + 'x'"
    rows = store.cypher(f"MATCH (e:Entry)-[:HAS_SENSE]->(s:Sense) {note}", write=True)
    counts = "created 2 Text nodes, 2 HAS_TEXT edges; changed 2 Entry nodes"
    assert rows.summary == f"In x, the query {counts}."
    assert rows.summary in rows._repr_html_()


@pytest.fixture
def three_kept(monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 3)


def test_undoing_does_not_use_up_the_revisions_that_can_be_undone(store, three_kept):
    for word in ("e1", "e2", "e3", "e4", "e5"):
        store.load(words(word))
    assert [store.undo() and lemmas(store) for _ in range(3)] == [["e4"], ["e3"], ["e2"]]
    with pytest.raises(StoreError, match="revision 1 is not kept"):
        store.undo()


def test_old_tables_go_but_not_from_under_a_reader(store, three_kept):
    store.load(words("a"))
    (store.path / "tables" / "mine").mkdir()
    with termgraph.open(store.path)._repo.reading() as revision:
        for word in ("e1", "e2", "e3", "e4", "e5"):
            store.load(words(word))
        assert store._repo.read(revision.lexicon("x"))["Entry"]["lemma"].to_pylist() == ["a"]
    store.load(words("e6"))
    assert len(list(store.path.glob("tables/*"))) == 4 + 1
    assert (store.path / "tables" / "mine").is_dir()


def test_a_store_of_format_1_opens_whole():
    """tests/data/store-1 may never be changed: users' stores are like it."""
    data = ROOT / "tests" / "data" / "store-1"
    with termgraph.open(shutil.copytree(data / "store", "store")) as store:
        sources = {x.stem: x for x in (data / "files").iterdir() if x.suffix != ".lift-ranges"}
        assert pick(store.list(), "format") == ["olif", "lift", "tbx", "glossxml", "lrec", "pml"]
        assert store.base() == "https://example.org/terms/"
        assert pick(store.translate("eat", context={"subj": "hound"}, to="de"), "lemma") == [
            "fressen"
        ]
        assert column(store.cypher("MATCH (:Entry {lemma: 'hound'})-->(s:Sense) RETURN s.pos")) == [
            "noun"
        ]
        assert pick(store.undo(), "action") == ["undo edit olif"]
        Path("out").mkdir()
        for name in pick(store.list(), "name"):
            for file in pick(store.export(name, f"out/{name}"), "file"):
                original = data / "files" / Path(file).name
                assert_same(original if original.exists() else sources[name], file)
        assert len(list(Path("out").iterdir())) == len(list((data / "files").iterdir()))


def test_a_store_of_format_2_opens_whole():
    """tests/data/store-2 may never be changed. It has an archive, retired ids and an edit."""
    shutil.copytree(ROOT / "tests" / "data" / "store-2", ".", dirs_exist_ok=True)
    with termgraph.open("store") as store:
        store.export("words", "out.zip")
        with zipfile.ZipFile("out.zip") as archive:
            assert archive.read("words/audio/blick.wav") == b"RIFF\0 no real sound"
            text = archive.read("words/words.lift").decode()
        assert text == Path("files/edited.lift").read_text("utf-8")
        with pytest.raises(StoreError, match=r"the edits are in .*edited\.lift"):
            store.load("files/words.zip")
        lid = f"<sense>{gloss('lid')}</sense>"
        store.load(saved(text.replace("<sense>", lid + "<sense>", 1), "words.lift"), replace=True)
        ids = {x["glosses"][0]["value"]: x["id"] for x in store.lookup("blick")}
    numbers = {"lid": "2", "frying pan": "1~2", "pot": "1"}
    assert ids == {text: f"words.entry.blick.{number}" for text, number in numbers.items()}


def test_the_edits_of_a_store_of_format_1_are_named_and_its_source_is_backed_up():
    data = ROOT / "tests" / "data" / "store-1"
    with termgraph.open(shutil.copytree(data / "store", "store")) as store:
        source = shutil.copyfile(data / "files" / "olif.xml", "olif.xml")
        with pytest.raises(StoreError, match=r"has been edited .* revision \d+ \(MATCH"):
            store.load(source)
        assert "olif.xml.bak" in str(store.export("olif", source).warnings)
        assert not store.drop("olif").warnings
        assert "only copy" in str(store.drop("pumps").warnings)
        assert not store.load(shutil.copy(data / "files" / "latin.lrec", ".")).warnings
