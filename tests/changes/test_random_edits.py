"""After any edits, the store is what its export gives, and each index is as if built anew."""

import shutil
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from hypothesis import settings
from random_edits import LEXICONS, edit_at_random, thesaurus
from support import pick, read, saved

import termgraph
from termgraph.changes.round_trip import round_trip
from termgraph.formats.registry import format_of
from termgraph.indexes.manager import IndexManager
from termgraph.indexes.words.index import FILES
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import rows_of
from termgraph.tables.working_copy import WorkingCopy

pytestmark = [pytest.mark.seeded, pytest.mark.slow]

STORES = [["olif", "olif", "lift"], *([x] for x in LEXICONS)]


def contents(graph):
    """The rows of a graph. Records are numbered anew, since a deleted one leaves a gap."""
    is_record, synsets = format_of(graph).is_record, graph["Concept"]["id"].to_pylist()
    rows = [(name, row) for name, table in graph.tables.items() for row in rows_of(table)]
    records = [
        row for name, row in rows if is_record(name, row) and row.get("position") is not None
    ]
    # A wordnet has its entries before its synsets, whatever their positions.
    records.sort(key=lambda x: (x.get("wordnet") or "", x["id"] in synsets, x["position"]))
    for number, row in enumerate(records):
        row["position"] = number
    left_out = {"Lexicon": ("layout",), "Scheme": ("layout",)}
    return Counter(
        (
            name,
            *sorted(
                x for x in row.items() if x[1] is not None and x[0] not in left_out.get(name, ())
            ),
        )
        for name, row in rows
    )


def assert_is_what_its_file_gives(store, name):
    lexicon = store._repo.current().lexicon(name)
    graph = store._repo.read(lexicon)
    with tempfile.TemporaryDirectory() as folder:
        whole = round_trip(WorkingCopy(graph.stated()), Path(folder, "x"), Notices())
    stored, expected = contents(graph), contents(whole)
    assert (stored - expected, expected - stored) == (Counter(), Counter())
    assert lexicon.counts["senses"] == whole.column("Sense", "stub").to_pylist().count(False)


def sizes(graph):
    return {name: len(table) for name, table in graph.tables.items() if len(table)}


def words(store):
    index, tables = store._words.current(), (name for file in FILES.values() for name in file)
    listed = {key for keys in index.key_lists(0, 1000) for key in keys.split("\n")}
    assert listed >= {key for (key,) in index.rows("SELECT key FROM names")}
    tables = (name for name in tables if name != "key_lists")
    order = {"items": " ORDER BY owner, rowid"}
    rows = ((x, index.rows(f"SELECT * FROM {x}{order.get(x, '')}")) for x in tables)
    return Counter(
        (x, at if x in order else 0, row) for x, found in rows for at, row in enumerate(found)
    )


def cypher(store):
    queries = ("MATCH (n) RETURN n", "MATCH (a)-[r]->(b) RETURN a.id, r, b.id")
    return Counter(repr(row) for query in queries for row in store.cypher(query))


def sparql(store):
    quads = store.sparql("SELECT * { GRAPH ?g { ?s ?p ?o } }")
    graphs = store._session.sparql.current().contents.graphs
    counts = [(x.name, x.triples, x.links, x.entries) for x in graphs]
    return Counter([*(repr(sorted(row.items())) for row in quads), *counts])


def assert_answers_as_if_built_anew(store, *indexes):
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(store.path, f"{folder}/s", ignore=shutil.ignore_patterns("indexes"))
        with termgraph.open(copy) as anew:
            for everything in indexes:
                amended, built = everything(store), everything(anew)
                assert (amended - built, built - amended) == (Counter(), Counter())


def findings(store):
    return Counter(pick(store.check(), "lexicon", "code"))


def run(store, documents, random, edits, every_time, now_and_then=()):
    store.load(*(saved(text, f"l{number}.xml") for number, text in enumerate(documents)))
    names, found = pick(store.list(), "name"), findings(store)
    for everything in (*every_time, *now_and_then):
        everything(store)
    for number in range(1, edits + 1):
        revision = store._repo.current().number
        warnings = edit_at_random(random, store, name := random.choice(names))
        if store._repo.current().number == revision:
            continue
        assert_is_what_its_file_gives(store, name)
        assert_answers_as_if_built_anew(store, *every_time, *now_and_then * (number % 6 == 0))
        earlier, found = found, findings(store)
        for lexicon, code in () if warnings is None else found - earlier:
            assert any(f"{lexicon!r}, {code}" in x.kind for x in warnings), (code, warnings)
    assert_answers_as_if_built_anew(store, *now_and_then)
    return names


@pytest.fixture
def amendments(monkeypatch, store):
    """Counts, by kind, whether an index of the store was amended or had to be built."""
    counts, amended = Counter(), IndexManager._amended

    def counting(manager, *arguments):
        path = amended(manager, *arguments)
        counts[manager.kind, path is not None] += manager._repo is store._repo
        return path

    monkeypatch.setattr(IndexManager, "_amended", counting)
    return counts


def test_edits_of_a_wordnet_that_other_vocabularies_match(store, amendments):
    random, indexes = Random(3), (words, cypher, sparql)
    for own, name in ("ax", "by"):
        matching = saved(thesaurus(random, own), f"{own}.ttl")
        store.load(matching, saved(LEXICONS["wn-lmf"](random), f"{name}.xml"))
    assert_answers_as_if_built_anew(store, *indexes)
    query = "MATCH (c:Concept {lexicon: 'x', source_id: $id}) SET c.universal_id = $ili"
    for number in range(6):
        store.cypher(query, {"id": f"i{number}", "ili": f"i{random.randrange(5)}"}, write=True)
        assert_answers_as_if_built_anew(store, words)
    assert_answers_as_if_built_anew(store, *indexes)
    assert all(amendments[kind, True] for kind in ("words", "cypher", "sparql")), amendments


@pytest.mark.parametrize("seed", range(max(1, settings().max_examples // 50)))
@pytest.mark.parametrize("formats", STORES, ids="-".join)
def test_a_run_of_edits(store, amendments, formats, seed):
    random = Random(seed)
    documents = [LEXICONS[name](random) for name in formats]
    for name in run(store, documents, random, 14, [words], [cypher, sparql]):
        store.export(name, f"{name}.out")
        stored = store._repo.read(store._repo.current().lexicon(name))
        assert sizes(read(Path(f"{name}.out"))[0]) == sizes(stored)
    assert all(amendments[kind, True] for kind in ("words", "cypher", "sparql")), amendments
