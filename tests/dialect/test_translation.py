"""Neo4j's spellings work. `tests/remote` holds their rows to those of a real Neo4j."""

import everyday_cypher as everyday
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import OLIF, ROOT, column, pick

from termgraph import EditError, QueryError
from termgraph.dialect.lexer import quoted_name, string_literal
from termgraph.dialect.parser import parse

TEXT = st.text(st.sampled_from("a é\u0301😀'\"`\\/*;$:{}()[]\n"), max_size=8)
PONY = "MATCH (s:Sense {lemma: 'pony'})"


def test_everyday_queries_give_rows_and_no_warning(examples):
    for query in everyday.SAME:
        rows = examples.cypher(query, everyday.PARAMETERS)
        assert (bool(rows), rows.warnings) == (True, ()), query


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (f"{PONY}-[r:BROADER]->() RETURN type(r)", ["BROADER"]),
        ("RETURN split(' a  b', ' ')", [["", "a", "", "b"]]),
        ("MATCH (n {lemma: 'pony'}) WHERE n:sense RETURN labels(n)[0]", ["Sense"]),
        (f"{PONY} RETURN COUNT {{ (s)-[:BROADER]->+() }}", [2]),
        ("MATCH (s:Sense) WHERE size((s)<-[:BROADER]-()) = 0 RETURN count(*) > 50", [True]),
        ("UNWIND [3, 1, 2] AS n WITH n ORDER BY n LIMIT 2 RETURN sum(n)", [3]),
        (
            "UNWIND [['a']] AS l RETURN list_transform(l, x -> x + '1') "
            "+ list_transform(l, x -> x)",
            [["a1", "a"]],
        ),
    ],
)
def test_answers(examples, query, expected):
    assert column(examples.cypher(query)) == expected


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("RETURN [1, 2, 3][1:2]", [[1, 2]]),
        ("WITH [1, 2, 3] AS l, 2 AS a, 3 AS b RETURN l[a:b]", [[2, 3]]),
        ("RETURN CAST('1.5' AS DECIMAL(3, 1)) + 3! + (1 | 2)", [10.5]),
        ("RETURN struct_pack(a := 1).a", [1]),
        ("WITH 1 AS x RETURN [x IN [1]]", [[True]]),
        (
            f"{PONY}-[:BROADER* SHORTEST 1..2 (r, n | WHERE n.line > 0)]->(t) RETURN count(t)",
            [2],
        ),
        ("CALL show_tables() WHERE name = 'Sense' RETURN type", ["NODE"]),
        ("BEGIN TRANSACTION READ ONLY; COMMIT; RETURN 1", [1]),
    ],
)
def test_the_engines_own_dialect_still_works(examples, query, expected):
    rows = examples.cypher(query)
    assert (column(rows), rows.warnings) == (expected, ())


@pytest.mark.parametrize(
    "query",
    [
        "RETURN 'a1' CONTAINS toString(COUNT { (:Sense $map) })",
        "RETURN 'true' =~ toString(EXISTS { (:Sense $map) })",
    ],
)
def test_a_map_parameter_within_what_a_warning_asks_about(examples, query):
    rows = examples.cypher(query, {"map": {"lemma": "pony"}})
    assert (column(rows), rows.warnings) == ([True], ())


@given(text=TEXT, name=TEXT.filter(lambda name: name and "`" not in name))
def test_a_text_or_a_name_is_never_taken_for_syntax(examples, text, name):
    returned = f"{string_literal(text)} AS {quoted_name(name)}, $given AS given"
    query = f"RETURN {returned}, any(x IN [$given] WHERE x = $given) AS found"
    assert examples.cypher(query, {"given": text}) == [{name: text, "given": text, "found": True}]


@pytest.mark.parametrize("file", sorted(ROOT.glob("queries/cypher/**/*.cypher")), ids=str)
def test_the_parser_reads_the_library(file):
    assert [statement.unreadable for statement in parse(file.read_text("utf-8"))] == [None]


def test_remove_and_a_map_of_properties(store):
    store.load(OLIF)

    def after(edit, **parameters):
        store.cypher(f"{PONY} {edit}", parameters, write=True)
        return pick(store.cypher(f"{PONY} RETURN s.gender AS a, s.number AS b"), "a", "b")

    assert after("SET s += {gender: 'f', number: 'sg'}") == [("f", "sg")]
    assert after("REMOVE s.gender") == [(None, "sg")]
    assert after("SET s += $new", new={"gender": "it's", "number": None}) == [("it's", None)]
    assert after("SET s += {}") == [("it's", None)]
    with pytest.raises(QueryError, match="Name the values with WITH"):
        after("SET s += {gender: s.number, number: s.gender}")
    with pytest.raises(QueryError, match="Each node has one label"):
        after("REMOVE s:Sense")


def test_an_edge_of_the_whole_hierarchy_goes_only_with_what_it_is_derived_from(store):
    store.load(OLIF)
    with pytest.raises(EditError, match=r"IS_KIND_OF is derived .* --kind-of"):
        store.cypher(f"{PONY}-[r:IS_KIND_OF]->() DELETE r", write=True)
    store.cypher(f"{PONY}-[r]->(:Sense {{lemma: 'horse'}}) DELETE r", write=True)
    assert store.query("ancestors", word="pony") == []
