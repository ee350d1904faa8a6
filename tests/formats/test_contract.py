"""What every registered format must do.

A format's sample is the first file in `examples/`, or in the folder that TERMGRAPH_SAMPLES names,
that it detects. A format that holds any lexicon, as RDF does, gets an export of the OLIF example,
and XLSX one of the CSV example.
"""

import gzip
import os
import shutil
from functools import cache
from pathlib import Path

import pytest
from lxml import etree
from rdf_files import quads
from sheets import cells
from support import OLIF, ROOT, VALVES, assert_same, column, pick, read, saved

import termgraph
from termgraph import EditError, InputError, StoreError
from termgraph.formats.registry import all_formats, detect, is_companion
from termgraph.schema.graph import EDGE_TYPES, LABELS, TABLES
from termgraph.tables.graph import ENDS, rows_of

FORMATS = all_formats()
TARGETS = [name for name, format_ in FORMATS.items() if format_.adapt]
NEW_WORD = "zz <&> 'é\""

pytestmark = pytest.mark.parametrize("name", [x for x in FORMATS if not FORMATS[x].is_read_as])


@cache
def sample_files():
    folders = filter(None, (os.environ.get("TERMGRAPH_SAMPLES"), ROOT / "examples"))
    found = {}
    for file in (x for folder in folders for x in sorted(Path(folder).rglob("*.*"))):
        if any(file.suffix in x.suffixes for x in FORMATS.values()) and not is_companion(file):
            found.setdefault(detect(file).name, file.absolute())
    return found


@pytest.fixture
def sample(name, examples, tmp_path):
    """The sample, in a folder of the test's own, with the files that lie beside it."""
    if FORMATS[name].holds_any_lexicon:
        return Path(examples.export("olif", tmp_path / "sample", format=name)[0]["file"])
    if name == "xlsx":
        with termgraph.open(tmp_path / "maker") as maker:
            return Path(maker.export(maker.load(VALVES)[0]["name"], tmp_path / "a.xlsx")[0]["file"])
    assert name in sample_files(), f"add a file in the format {name} to examples/"
    file = sample_files()[name]
    return shutil.copytree(file.parent, tmp_path / "samples") / file.name


def exported(store, lexicon, file, **options):
    Path(file).parent.mkdir(exist_ok=True)
    return [Path(path) for path in pick(store.export(lexicon, file, **options), "file")]


def assert_same_file(expected, actual):
    if expected.suffix == ".xlsx":
        assert cells(actual) == cells(expected)
        return
    if expected.suffix == ".ttl":
        assert quads(actual) == quads(expected)
        return
    try:
        assert_same(expected, actual)
    except etree.XMLSyntaxError:
        assert actual.read_bytes() == expected.read_bytes()


def facts(graph):
    """All that a graph states or means, with its ids."""
    return {
        name: sorted(
            repr([row.get(x) for x in ("id", *ENDS, *TABLES[name].stated_names)])
            for row in rows_of(table)
        )
        for name, table in graph.tables.items()
    }


def test_it_is_detected_by_its_content(name, sample):
    pack = bytes if name == "xlsx" else gzip.compress
    packed = saved(pack(sample.read_bytes()), sample.with_name("misnamed.lift.txt"))
    assert (detect(sample).name, detect(packed).name) == (name, name)


def test_its_graph_follows_the_schema(name, sample):
    graph, warnings = read(sample)
    labels = {node["id"]: node["label"] for node in rows_of(graph.nodes())}
    assert (warnings, len(labels)) == ([], len(graph.nodes()))
    assert set(labels.values()) - {"Lexicon"}, "the sample must hold something"
    for edge_type in EDGE_TYPES.values():
        pairs = {(labels[x["from_id"]], labels[x["to_id"]]) for x in rows_of(graph[edge_type.name])}
        assert pairs <= set(edge_type.pairs)
    assert facts(read(sample)[0]) == facts(graph)


def test_it_comes_back_from_the_store(name, sample, store):
    assert pick(store.load(sample, name="x"), "format") == [name]
    assert [row for row in store.check() if row["severity"] == "error"] == []
    with termgraph.open(store.path) as later:
        files = exported(later, "x", f"out/{sample.name}")
    assert facts(read(files[0])[0]) == facts(read(sample)[0])
    # RDF holds the name of the lexicon, which is another here.
    for file in () if FORMATS[name].holds_any_lexicon else files:
        assert_same_file(sample.with_name(file.name), file)


@pytest.mark.slow
def test_it_comes_back_by_way_of_rdf(name, sample, store):
    original = OLIF if FORMATS[name].holds_any_lexicon else sample
    store.load(sample, name="x")
    store.export("x", "rdf.ttl")
    assert store.load("rdf.ttl").warnings == ()
    for file in exported(store, "rdf", f"out/{original.name}", format=detect(original).name):
        assert_same_file(original.with_name(file.name), file)


@pytest.mark.slow
def test_an_edit_is_exported_and_merged_or_is_refused(name, sample, store):
    has_words = store.load(sample, name="x")[0]["entries"] > 0
    label, prop = ("Entry", "lemma") if has_words else ("Trait", "value")
    before = read(sample)[0]
    [*_, chosen] = (x["id"] for x in rows_of(before[label]) if not x["stub"] and x.get(prop))
    edit = f"MATCH (n:{label} {{id: $id}}) SET n.{prop} = $word", {"id": chosen, "word": NEW_WORD}
    if not FORMATS[before.lexicon["format"]].complete_edit:
        with pytest.raises(EditError, match="cannot be edited"):
            store.cypher(*edit, write=True)
        assert len(store.log()) == 1
        return
    store.cypher(*edit, write=True)
    ids = sorted(column(store.cypher("MATCH (n) RETURN n.id")))
    assert ids == sorted(before.nodes()["id"].to_pylist())
    after = read(output := exported(store, "x", f"out/{sample.name}")[0])[0]
    assert len(after.where(label, prop, [NEW_WORD])) == 1
    assert [len(after[x]) for x in LABELS] == [len(before[x]) for x in LABELS]
    store.undo()
    assert NEW_WORD in pick(store.merge("x", output, base=sample), "new")
    assert list(store.diff("x", output)) == []


@pytest.mark.slow
def test_a_word_can_be_added_and_removed(name, sample, store):
    entries = store.load(sample, name="x")[0]["entries"]
    if not (entries and FORMATS[name].complete_edit):
        pytest.skip("the format has no words that can be edited")
    add = "CREATE (:Entry {lemma: $word, lang: 'en'})-[:HAS_SENSE]->(:Sense)"
    store.cypher(add, {"word": NEW_WORD}, write=True)
    added = read(exported(store, "x", f"out/{sample.name}")[0])[0]
    assert pick(added.where("Entry", "lemma", [NEW_WORD]), "lang") == ["en"]
    store.cypher("MATCH (e:Entry {lemma: $word}) DETACH DELETE e", {"word": NEW_WORD}, write=True)
    removed = read(exported(store, "x", f"out/{sample.name}")[0])[0]
    assert headwords(removed) == headwords(read(sample)[0])


def headwords(graph):
    return {x["headword"] for x in rows_of(graph["Entry"]) if x.get("headword") and not x["stub"]}


@pytest.mark.slow
def test_it_converts_to_each_target(name, sample, store):
    """Each format has a sample, so this also converts each other format to this one."""
    store.load(sample, name="x")
    source = read(sample)[0]
    targets = [target for target in TARGETS if target != source.lexicon["format"]]
    if not headwords(source):
        with pytest.raises(StoreError, match="no entries to convert"):
            store.export("x", "out", format=targets[0])
        return
    for target in targets:
        store.export("x", f"as-{target}", format=target)
        assert headwords(source) <= headwords(read(Path(f"as-{target}"))[0]), target
    loaded = store.load(*(f"as-{target}" for target in targets))
    read_as = [FORMATS[target].is_read_as or target for target in targets]
    assert (pick(loaded, "format"), loaded.warnings) == (read_as, ())
    assert [row for row in store.check() if row["severity"] == "error"] == []


def test_it_is_offered_as_a_target_only_if_it_is_one(name, examples):
    with pytest.raises(StoreError, match="the choices are: ") as refusal:
        examples.export("swahili", "out", format="none")
    choices = str(refusal.value).rpartition(": ")[2].split(", ")
    assert (name in choices) == FORMATS[name].is_target


def test_a_bad_byte_is_named_with_its_line_and_changes_nothing(name, sample, store):
    if name == "xlsx":
        pytest.skip("a workbook has no lines")
    store.load(sample, name="x")
    manifest, data = (store.path / "termgraph.json").read_bytes(), sample.read_bytes()
    middle = data.index(b"a", len(data) // 2)
    saved(data[:middle] + b"\xff" + data[middle:], sample)
    with pytest.raises(InputError, match="0xFF") as refusal:
        store.load(sample, name="x")
    assert (refusal.value.file, refusal.value.line) == (sample, data.count(b"\n", 0, middle) + 1)
    assert (store.path / "termgraph.json").read_bytes() == manifest


@pytest.mark.parametrize("share", [0.3, 0.6, 0.9])
def test_a_file_that_is_cut_short_is_refused_or_kept_as_it_is(name, sample, store, share):
    """A format that is only lines may have no way to tell that some are missing."""
    data = sample.read_bytes()
    saved(data[: int(len(data) * share)].rstrip(b"\n") + b"\n", sample)
    try:
        store.load(sample, name="x")
    except InputError as error:
        refused = error.file
    else:
        assert_same_file(sample, exported(store, "x", f"out/{sample.name}")[0])
        return
    assert (refused, store.list()) == (sample, [])
