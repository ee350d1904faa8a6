"""What a writing query is known to leave alone is not compared afterwards."""

import pytest
from support import OLIF

from termgraph import EditError
from termgraph.dialect.parser import parse
from termgraph.indexes.cypher.write_scope import write_scope
from termgraph.schema.graph import TABLES


@pytest.mark.parametrize(
    ("query", "tables", "only_sets", "is_unclear"),
    [
        ("MATCH (e:Entry {lemma: 'create'}) SET e.lemma = e.lemma + 's'", ["Entry"], True, False),
        ("MATCH (e:Entry) WITH 1 AS x MATCH (e) SET e.lemma = 's'", [*TABLES], True, False),
        ("MATCH (e:Entry)-[]->(s) WITH s AS e SET e.lemma = 's'", [*TABLES], True, False),
        ("MATCH (e:Entry) SET e = {lemma: 's'}", [*TABLES], False, True),
        ("MATCH (e:Entry) SET e.lemma = 's' DETACH DELETE e", [*TABLES], False, False),
        ("MATCH (`'`:Entry) DETACH DELETE `'`", [*TABLES], False, False),
        ("MATCH (`it's`:Entry) REMOVE `it's`.guid", ["Entry"], True, False),
        ("MATCH (s:Sense) SET s += $m", ["Sense"], True, False),
        ("MATCH (s:Sense) SET s.pos = 'a' RETURN ~", [*TABLES], False, True),
        ("MATCH (t:Text) DETACH DELETE t CREATE (:Text)", [*TABLES], False, True),
    ],
)
def test_what_a_query_can_reach(query, tables, only_sets, is_unclear):
    scope = write_scope(parse(query), {"m": {"pos": "noun"}})
    assert scope[1:] == (tables, only_sets, is_unclear)


def test_a_property_that_a_label_lacks_is_still_refused(store):
    store.load(OLIF)
    for pattern in ("(n:Text)", "(n:Text:Entry)", "(n)"):
        with pytest.raises(EditError, match="has no property lemma"):
            store.cypher(f"MATCH {pattern} SET n.lemma = 'x'", write=True)
