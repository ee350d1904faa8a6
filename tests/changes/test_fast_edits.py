"""The short cuts for small edits give what the long way gives."""

import shutil
import tempfile
from pathlib import Path
from random import Random

import pytest
from documents import seeded_documents
from hypothesis import settings
from support import OLIF, SWAHILI, column, entry, keys, olif, read, saved, slow, transfer

from termgraph import EditError
from termgraph.changes.apply import apply_and_verify
from termgraph.changes.change_set import ChangeSet
from termgraph.changes.round_trip_excerpt import try_fast_edit
from termgraph.indexes.cypher.write_scope import write_scope
from termgraph.indexes.delta import changed_since
from termgraph.indexes.manager import tables_of
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import TABLES
from termgraph.tables import modification
from termgraph.tables.graph import rows_of

PLACES = [("Entry", "lemma"), ("Text", "value"), ("Form", "value")]
PLACES += [("Sense", name) for name in ("pos", "reading", "subject", "sem_type")]


@pytest.fixture(autouse=True, scope="module")
def _one_time_for_both_ways():
    time = modification.now()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(modification, "now", lambda: time)
        yield


def contents(graph):
    return {
        name: sorted(sorted((k, v) for k, v in row.items() if v is not None) for row in rows_of(x))
        for name, x in graph.tables.items()
    }


def is_taken(graph, label, id_, **values):
    """Whether the short cut has a verdict. If so, it has to be right."""
    changes = ChangeSet()
    [row] = graph.where(label, "id", [id_])
    changes[label].changed.append((row, row | values))
    with tempfile.TemporaryDirectory() as folder:
        if quick := try_fast_edit(graph, changes, Path(folder, "quick")):
            whole = apply_and_verify(graph, changes, Path(folder, "whole"), Notices())
            assert contents(quick) == contents(whole)
    return quick is not None


@pytest.mark.slow
@pytest.mark.parametrize("file", [OLIF, SWAHILI])
def test_every_lemma_of_the_examples(file):
    graph = read(file)[0]
    entries = [row["id"] for row in rows_of(graph["Entry"]) if not row["stub"]]
    assert all(is_taken(graph, "Entry", id_, lemma="a & b") for id_ in entries[::2])


def test_a_lemma_that_changes_what_a_link_means_goes_the_long_way():
    unsure = f"<crossRefer>{keys('cat')}<crLinkType>synonym</crLinkType></crossRefer>"
    graph = read(saved(olif(entry("dog", id="d"), entry("pet", unsure), entry("cow", id="c"))))[0]
    [dog] = (row["id"] for row in graph.where("Entry", "lemma", ["dog"]))
    taken = {word: is_taken(graph, "Entry", dog, lemma=word) for word in ("cat", "cow", "hound")}
    assert taken == {"cat": False, "cow": False, "hound": True}


@pytest.mark.seeded
@pytest.mark.parametrize("root", ["olif", "lift"])
def test_generated_edits(root):
    random, verdicts = Random(0), []
    for document in seeded_documents(root, max(settings().max_examples // 4, 6)):
        graph = read(saved(document))[0]
        places = [(label, name) for label, name in PLACES if len(graph[label])]
        for label, name in random.sample(places, min(len(places), 3)):
            value = random.choice(["a", "b", " a", "e\u0301", "new", "new", "", None])
            if ids := [row["id"] for row in rows_of(graph[label]) if row.get(name) != value]:
                verdicts.append(is_taken(graph, label, random.choice(ids), **{name: value}))
    assert sum(verdicts) >= max(len(verdicts) / 4, 4), "the short cut is too seldom taken"


@pytest.mark.parametrize(
    ("query", "tables", "only_sets"),
    [
        ("MATCH (e:Entry {lemma: 'create'}) SET e.lemma = e.lemma + 's'", ["Entry"], True),
        ("MATCH (e:Entry) WITH 1 AS x MATCH (e) SET e.lemma = 's'", [*TABLES], True),
        ("MATCH (e:Entry)-[]->(s) WITH s AS e SET e.lemma = 's'", [*TABLES], True),
        ("MATCH (e:Entry) SET e = {lemma: 's'}", [*TABLES], False),
        ("MATCH (e:Entry) SET e.lemma = 's' DETACH DELETE e", [*TABLES], False),
        ("MATCH (`'`:Entry) DETACH DELETE `'`", [*TABLES], False),
    ],
)
def test_what_a_query_can_reach(query, tables, only_sets):
    assert write_scope(query)[1:] == (tables, only_sets)


@pytest.mark.parametrize(
    ("edit", "is_amended"),
    [
        ("MATCH (e:Entry {lemma: 'mbwa'}) SET e.lemma = 'jibwa'", True),
        *slow(
            ("MATCH (s:Sense {lemma: 'dog'}) SET s.sem_type = NULL, s.gender = 'm'", True),
            ("MATCH (e:Entry {lemma: 'Katze', stub: false}) SET e.lemma = 'Kater'", False),
            ("MATCH ()-[r:RELATES {type: 'has-meronym'}]->() SET r.type = 'synonym'", False),
        ),
    ],
)
def test_an_amended_index_answers_as_a_new_one_does(store, edit, is_amended):
    cat, katze = olif(entry("cat", transfer("Katze"))), olif(entry("Katze", lang="de"))
    store.load(OLIF, SWAHILI, saved(cat, "en.xml"), saved(katze, "de.xml"))
    held = tables_of(store._repo.current())
    store.cypher(edit, write=True)
    assert (changed_since(store._repo, held, store._repo.current()) is not None) == is_amended

    def everything():
        queries = ("MATCH (n) RETURN n", "MATCH (a)-[r]->(b) RETURN [a.id, label(r), b.id]")
        return sorted(repr(x) for query in queries for x in column(store.cypher(query)))

    amended = everything()
    store.close()
    shutil.rmtree(store.path / "indexes")
    assert amended == everything()


def test_a_property_that_a_label_lacks_is_still_refused(store):
    store.load(OLIF)
    for pattern in ("(n:Text)", "(n:Text:Entry)", "(n)"):
        with pytest.raises(EditError, match="has no property lemma"):
            store.cypher(f"MATCH {pattern} SET n.lemma = 'x'", write=True)
