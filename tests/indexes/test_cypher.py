"""Queries give plain values, whole answers and clear errors."""

import json
from contextlib import closing

import pytest
from support import RARE, column, entry, link, olif, saved

from termgraph import QueryError
from termgraph.indexes.cypher.build import build, copies
from termgraph.indexes.cypher.index import FILE, CypherIndex
from termgraph.tables.graph import Graph, concatenate, table_of


def test_parameters_are_just_text(examples):
    query = "MATCH (e:Entry) WHERE e.lemma = $word RETURN e.lang // $unused"
    assert column(examples.cypher(query, {"word": "vélo"})) == ["fr"]
    assert examples.cypher(query, {"word": "' OR true //"}) == []


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("MATCH (e:Entry {lemma: $word}) RETURN e", r"needs a value for \$word"),
        ("MATCH (e:Entry) SET e.lemma = 'x'", "--write"),
        ("RETURN " + "(" * 2000 + "1", "line 1, column"),
        (" ; ", "the query is empty"),
    ],
)
def test_errors(examples, query, message):
    with pytest.raises(QueryError, match=message):
        examples.cypher(query)


def test_values_are_plain(examples):
    [row] = examples.cypher(
        "MATCH p = (:Entry {lemma: 'pony'})-[:HAS_SENSE]->(s)-[r:RELATES]->() RETURN p, r, "
        "sum(s.line - s.line) AS total, date('2026-01-02') AS day, 1 AS n, 2 AS n"
    )
    assert json.loads(json.dumps(row)) == row
    assert [node["_label"] for node in row["p"]["nodes"]] == ["Entry", "Sense", "Sense"]
    assert row["r"].keys() == {"_label", "id", "type", "position", "line"}
    assert [row[key] for key in ("total", "day", "n", "n_2")] == [0, "2026-01-02", 1, 2]


@pytest.mark.parametrize(
    ("returned", "columns"),
    [
        ("label(r), label(a), count(*)", ("label(r)", "label(a)", "count(*)")),
        ("DISTINCT a.lemma, size(a.lemma) AS `n, or so` LIMIT 1;", ("a.lemma", "n, or so")),
        ("[1, 2], 'a,; RETURN b' /* c, d */, a.`lemma`", ("[1, 2]", "'a,; RETURN b'", "a.lemma")),
        ("CAST(1 AS STRING), 2 * 3 ORDER BY 2 * 3, 1 // e, f", ("CAST(1 AS STRING)", "2 * 3")),
        ("1 AS one; RETURN 1 + 1 UNION ALL RETURN 2 + 2", ("1 + 1",)),
        ("*, label(r), NULL", ("a", "b", "r", "label(r)", "NULL")),
        ("1; WITH 1 AS skip RETURN skip, skip + 1 SKIP 0", ("skip", "skip + 1")),
        ("1; UNWIND [{k: 1, l: 2}] AS x RETURN 0, x.*, x.k", ("0", "x.k", "x.l", "x.k_2")),
    ],
)
def test_a_column_is_headed_as_it_was_written(examples, returned, columns):
    assert examples.cypher(f"MATCH (a:Sense)-[r]->(b) RETURN {returned}").columns == columns


@pytest.mark.parametrize("returned", ["a.lemma, b.lemma", "a.*, b.*", "*, b.lemma, a.*"])
def test_a_renamed_variable_heads_its_own_columns(examples, returned):
    [row] = examples.cypher(
        "MATCH (a:Sense {lemma: 'pony'})-[:BROADER]->(b:Sense) WITH a AS b, b AS a "
        f"RETURN {returned}"
    )
    assert (row["a.lemma"], row["b.lemma"]) == ("horse", "pony")


def test_rows(examples):
    rows = examples.cypher("UNWIND [1, 2, 3] AS n RETURN n, 'x' AS s")
    assert (rows.columns, rows[-1], rows[:1]) == (("n", "s"), {"n": 3, "s": "x"}, [rows[0]])
    assert rows.to_pandas().to_dict("records") == rows.to_arrow().to_pylist() == rows


def test_paths_go_past_the_engines_thirty_hops(store):
    chain = (entry("w", link("has-hyperonym", n + 1), id=n) for n in range(1, 101))
    store.load(saved(olif(*chain)))
    assert column(store.cypher("MATCH ({source_id: '1'})-[:BROADER*]->(b) RETURN count(b)")) == [
        100
    ]


def test_endless_walks_end_in_advice(store, monkeypatch):
    monkeypatch.setenv("TERMGRAPH_MEMORY", "128")
    links = link("has-hyperonym", "a") + link("has-hyperonym", "b")
    store.load(saved(olif(entry("a", links, id="a"), entry("b", links, id="b"))))
    with pytest.raises(QueryError, match="SHORTEST"):
        store.cypher("MATCH (a:Sense)-[:BROADER*]->(b) RETURN b.id")


def test_an_empty_batch_does_not_end_a_table(tmp_path):
    batches = [table_of("Concept", [{"id": f"c{n}"}]) for n in range(50)]
    empty = batches[0].slice(0, 0)
    concepts = concatenate([part for batch in batches for part in (batch, empty)])
    build(tmp_path / FILE, copies("Concept", concepts, Graph()))
    with closing(CypherIndex(tmp_path)) as index:
        assert column(index.query("MATCH (c:Concept) RETURN count(c)", {})) == [50]


def test_the_index_holds_just_what_the_tables_do(store):
    store.load(RARE, saved(olif(entry("", link("synonym", ""), id="1"))))
    manifest = (store.path / "termgraph.json").read_bytes()
    rows = store.cypher("RETURN 1", write=True)
    assert [warning.kind for warning in rows.warnings] == ["nothing was changed"]
    assert (store.path / "termgraph.json").read_bytes() == manifest
