"""Loading a file again, and dropping a lexicon, never lose edits in silence."""

import shutil
from pathlib import Path

import pytest
from support import ROOT, SWAHILI, TREES, pick, run, saved, words

import termgraph
from termgraph import InputError, StoreError
from termgraph.storage import retention

RANGES = SWAHILI.with_suffix(".lift-ranges")
EDIT = "MATCH (e:Entry) SET e.lemma = e.lemma + 's'"


def said(rows):
    return "\n".join(map(str, rows.warnings))


@pytest.fixture(scope="module")
def edited_project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    with termgraph.open(folder / "store") as store:
        store.load(words("a", name=folder / "x.xml"))
        store.cypher(EDIT, write=True)
    return folder


@pytest.fixture
def edited(edited_project):
    """A store with one edit, in a copy of the folder that it was made in."""
    shutil.copytree(edited_project, ".", dirs_exist_ok=True)
    with termgraph.open("store") as store:
        yield store


def test_an_unchanged_file_makes_no_revision_and_gives_the_same_warnings(store):
    first = store.load(saved(SWAHILI.read_bytes(), SWAHILI.name))
    for replace in (False, True):
        again = store.load(Path(SWAHILI.name).absolute(), replace=replace)
        assert (again, again.warnings[1:]) == (first, first.warnings)
    assert ("not changed" in said(again), len(store.log())) == (True, 1)
    assert pick(store.load(SWAHILI.name, words("a")), "name") == ["swahili", "x"]
    assert pick(store.log(), "action") == ["load x", "load swahili"]


def test_a_companion_or_an_option_that_changes_makes_a_revision(store):
    def revisions(**options):
        store.load(SWAHILI.name, **options)
        return len(store.log())

    saved(SWAHILI.read_bytes(), SWAHILI.name)
    assert revisions() == 1
    saved(RANGES.read_bytes(), RANGES.name.upper())
    assert [revisions(), revisions()] == [2, 2]
    saved(RANGES.read_bytes().replace(b"Travel", b"Trips!"), RANGES.name.upper())
    assert revisions() == 3
    Path(RANGES.name.upper()).unlink()
    assert revisions() == 4
    assert revisions(mapping=saved("[relations]", "m.toml")) == 5


def test_a_changed_layer_makes_a_revision(store):
    folder = Path(shutil.copytree(TREES.parent, "t"))
    (folder / "words.pml").rename(folder / "WORDS.PML")
    for ending in ("", "", "<!-- seen -->"):
        saved((folder / "WORDS.PML").read_text("utf-8") + ending, "t/WORDS.PML")
        store.load(folder / TREES.name)
    assert (len(store.log()), store.check()) == (2, [])


@pytest.mark.slow
def test_a_whole_folder_can_be_named(store):
    rows = store.load(*sorted((ROOT / "examples").iterdir()))
    assert pick(rows, "name") == [
        "glossary",
        "latin",
        "multiterm",
        "olif",
        "orchard",
        "pottery",
        "pumps",
        "swahili",
        "valves",
        "weather",
    ]
    assert [warning.kind.split(";")[0] for warning in rows.warnings] == ["a folder is not loaded"]
    assert pick(store.load(*sorted(TREES.parent.iterdir())), "name") == ["trees", "words"]
    assert not run("load", RANGES, SWAHILI, "--name", "x", "--store", store.path).stderr
    assert "no lexicon uses it" in said(store.load(words("a", name="y.xml"), RANGES))
    with pytest.raises(InputError, match="holds only LIFT ranges"):
        store.load(RANGES, saved(RANGES.read_bytes()))


@pytest.mark.parametrize(
    "discard", [lambda store: store.drop("x"), lambda store: store.load("x.xml", replace=True)]
)
def test_edits_that_are_discarded_are_named_unless_a_file_holds_them(edited, discard):
    edited.export("x", "lossy.tbx", format="tbx")
    assert f"revision 2 ({EDIT}); `termgraph undo --to 2`" in said(discard(edited))
    edited.undo(to=2)
    edited.export("x", "out.xml")
    assert not discard(edited).warnings
    edited.undo()
    words("overwritten", name="out.xml")
    assert "revision 2" in said(discard(edited))


def test_only_the_edits_since_an_export_are_named(edited):
    edited.export("x", "x.xml")
    edited.cypher(EDIT, write=True)
    with pytest.raises(
        StoreError, match=r"has been edited .* in revision 3 \([^,]*\); export the lexicon"
    ):
        edited.load("x.xml")


def test_a_file_that_is_elsewhere_is_refused_for_the_edits_too(edited):
    with pytest.raises(StoreError, match=r"'x' has been edited .* revision 2"):
        edited.load("x.xml")
    with pytest.raises(StoreError, match=r"from another file.* has been edited .* revision 2"):
        edited.load(words("b", name="x.olif"))
    edited.export("x", "out.xml")
    with pytest.raises(StoreError, match=r"the edits are in .*out\.xml but not in this file"):
        edited.load("x.xml")


def test_a_file_that_is_moved_alone_is_known_by_its_content(store):
    store.load(words("a"))
    Path("new").mkdir()
    assert not store.load(shutil.move("x.xml", "new")).warnings
    assert pick(store.load(words("a", "b", name="new/x.xml")), "entries") == [2]


def test_a_source_that_holds_the_edits_loads_again(edited):
    original = Path("x.xml").read_bytes()
    edited.export("x", "x.xml")
    rows = edited.load("x.xml")
    assert (pick(rows, "edited"), rows.warnings) == ([False], ())
    edited.undo()
    assert "has changed since the edits were exported" in said(edited.load(words("as", "b")))
    edited.undo()
    with pytest.raises(StoreError, match="has been edited"):
        edited.load(saved(original))


@pytest.mark.slow
def test_edits_of_ranges_are_not_in_a_source_whose_ranges_lack_them(store):
    for file in (SWAHILI, RANGES):
        saved(file.read_bytes(), file.name)
    store.load(SWAHILI.name)
    store.cypher("MATCH (:Category)-->(t:Text) SET t.value = t.value + '!'", write=True)
    Path("out").mkdir()
    store.export("swahili", "out/swahili.lift")
    with pytest.raises(StoreError, match="but not in this file"):
        store.load(SWAHILI.name)
    store.export("swahili", SWAHILI.name)
    assert "edit" not in said(store.load(SWAHILI.name))


def changes(store, count):
    """What each of some further changes says."""
    return [said(store.load(words(f"w{n}", name="y.xml"))) for n in range(count)]


@pytest.mark.parametrize("leave", [lambda store: store.drop("x"), lambda store: store.undo()])
def test_unexported_edits_outlive_a_warning_of_their_end(edited, monkeypatch, leave):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 3)
    leave(edited)
    for number in range(5):
        edited.base(f"https://example.org/{number}")
    first, *others = changes(edited, 3)
    assert ("revision 2 will be removed" in first, "edits of 'x'" in first, others) == (
        True,
        True,
        ["", ""],
    )
    assert 2 in pick(edited.log(), "revision")
    assert said(edited.load(words("z", name="y.xml"))) == ""
    assert 2 not in pick(edited.log(), "revision")


def test_the_revision_that_an_undo_left_is_announced_and_can_be_restored(store, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 2)
    store.load(words("a"))
    store.load(words("b"))
    store.undo()
    assert "before an undo; to keep that work, run `termgraph undo --to 2`" in changes(store, 2)[0]
    store.undo(to=2)
    assert pick(store.lookup("b"), "lemma") == ["b"]


@pytest.mark.parametrize("output", [None, "x.xml", "out.ttl"])
@pytest.mark.slow_after(1)
def test_edits_that_live_on_give_no_warning(edited, monkeypatch, output):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 2)
    if output:
        edited.export("x", output)
        edited.load(words("as", "b"), replace=True)
    assert set(changes(edited, 5)) == {""}
