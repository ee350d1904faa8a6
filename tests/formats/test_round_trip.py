"""What is loaded is exported again, whole."""

import tempfile
from pathlib import Path

import pytest
from documents import documents, lift_documents, olif_documents
from hypothesis import given
from support import (
    CATEGORIES,
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    RARE,
    SWAHILI,
    TREES,
    assert_same,
    corpus,
    entry,
    form,
    lift,
    olif,
    parse,
    read,
    rewrite,
    saved,
)

from termgraph.changes.round_trip import round_trip
from termgraph.changes.verify import check_kept
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import EDGE_TYPES, LABELS
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.diff import keys_of
from termgraph.tables.graph import rows_of
from termgraph.tables.working_copy import WorkingCopy


@pytest.mark.parametrize(
    "file",
    [OLIF, SWAHILI, CATEGORIES, RARE, *corpus("lift/**/*.lift", "olif/**/*.xml")],
    ids=lambda f: f.name,
)
def test_a_file_comes_back_from_the_store(store, file):
    [summary] = store.load(file)
    main, *companions = (Path(row["file"]) for row in store.export(file.stem, file.name))
    assert_same(file, main)
    for companion in companions:
        assert_same(file.with_name(companion.name), companion)
    assert bool(companions) == file.with_suffix(".lift-ranges").exists()

    root = parse(file)
    senses = {"olif": "//*[local-name() = 'entry']", "lift": "entry/sense | entry//subsense"}
    [indexed] = store.cypher("MATCH (s:Sense {stub: false}) RETURN count(s) AS senses")
    assert indexed["senses"] == summary["senses"] == len(root.xpath(senses[summary["format"]]))


@pytest.mark.parametrize("file", corpus("tbx/*/*.tbx", "tbx/*/*.xml", "lrec/*/*", "pml/*/*"))
def test_a_public_file_comes_back(file):
    assert_same(file, rewrite(file, Path(file.name)))


@pytest.mark.parametrize("file", [PUMPS, GLOSSARY, LATIN, TREES], ids=lambda f: f.name)
def test_an_edit_of_nothing_keeps_every_id(tmp_path, file):
    before = read(file)[0]
    after = round_trip(WorkingCopy(before.stated()), tmp_path / "scratch", Notices())
    assert before.tables.keys() == after.tables.keys()
    for name in before.tables:
        keys = (sorted(keys_of(name, graph[name]).to_pylist()) for graph in (before, after))
        assert next(keys) == next(keys), name


def assert_survives(text):
    with tempfile.TemporaryDirectory() as folder:
        file = saved(text, f"{folder}/in.xml")
        assert_same(file, rewrite(file, Path(folder, "out.xml")))


@given(olif_documents)
def test_generated_olif(text):
    assert_survives(text)


@given(lift_documents)
def test_generated_lift(text):
    assert_survives(text)


@given(documents)
def test_ids_are_unique_and_every_edge_is_in_the_model(text):
    with tempfile.TemporaryDirectory() as folder:
        graph, _ = read(saved(text, f"{folder}/in.xml"))
    nodes = rows_of(graph.nodes())
    labels = {node["id"]: node["label"] for node in nodes}
    assert len(labels) == len(nodes)
    for name, edge_type in EDGE_TYPES.items():
        pairs = {(labels[e["from_id"]], labels[e["to_id"]]) for e in rows_of(graph[name])}
        assert pairs <= set(edge_type.pairs)


@given(documents)
def test_an_empty_edit_passes_its_checks_and_keeps_every_id(text):
    with tempfile.TemporaryDirectory() as folder:
        graph, _ = read(saved(text, f"{folder}/in.xml"))
        edit = WorkingCopy(graph.stated())
        reread = round_trip(edit, Path(folder, "scratch"), Notices())
    check_kept(edit.graph, ChangeSet(), reread)
    for label in LABELS:
        assert sorted(reread[label]["id"].to_pylist()) == sorted(graph[label]["id"].to_pylist())


@pytest.mark.parametrize(
    "text",
    [
        entry("bare"),
        olif(),
        "<lift/>",
        '<o:olif xmlns:o="http://www.olif.net"><o:body><o:entry/></o:body></o:olif>',
        f"<olif><header><body>{entry('nested')}</body></header></olif>",
        '<!DOCTYPE olif [<!ENTITY co "Acme &amp; Co"><!-- ] -->]>' + olif(entry("&co; Ltd")),
        '<!DOCTYPE olif SYSTEM "http://127.0.0.1:9/olif.dtd">' + olif(entry("&undeclared;")),
        '<?xml version="1.0" standalone="yes"?><?style x?>' + olif(entry("a")) + "<!-- end -->",
        lift(f"<entry><lexical-unit>{form(' two  spaces&#13;&#10; ')}</lexical-unit></entry>"),
        lift('<entry id="a&#9;b&#10;c"><sense><gloss lang="en">bare text</gloss></sense></entry>'),
    ],
)
def test_unusual_documents(text):
    assert_survives(text)


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("UTF-16", "utf-16"), ("UTF-8", "utf-8-sig"), ("windows-1252", "cp1252")],
)
def test_encodings_and_line_ends(declared, encoding):
    text = OLIF.read_text("utf-8").replace("UTF-8", declared).replace("\n", "\r\n")
    assert_same(OLIF, rewrite(saved(text.encode(encoding)), Path("out.xml")))


def test_indentation_is_kept_too():
    assert rewrite(OLIF, Path("out.xml")).read_bytes() == OLIF.read_bytes()
