import shutil
import socket

import pytest
import rdflib
from support import OLIF, SWAHILI, column, entry, olif, run, saved, transfer

from termgraph import QueryError

TITLES = "SELECT ?title { [] dct:title ?title } ORDER BY ?title"


def test_the_four_forms(examples):
    select = "SELECT (COUNT(?x) AS ?n) (1.5 AS ?f) (MAX(?no) AS ?none) { ?x a lime:Lexicon }"
    assert examples.sparql(select) == [{"n": 2, "f": 1.5, "none": None}]
    assert examples.sparql("ASK { [] tg:lemma 'dog' }") == [{"ask": True}]
    [triple] = examples.sparql("CONSTRUCT WHERE { <olif.sense.pony> tg:lemma ?o }")
    assert (triple["predicate"], triple["object"]) == ("urn:termgraph:ns:lemma", "pony")
    described = examples.sparql("DESCRIBE <olif.sense.pony>")
    assert f"{examples.base()}olif.sense.horse" in column(described)


def test_each_lexicon_is_a_named_graph_and_from_is_obeyed(examples):
    [graph] = column(examples.sparql("SELECT ?g { GRAPH ?g { [] dct:title 'olif' } }"))
    assert column(examples.sparql(TITLES)) == ["olif", "swahili"]
    assert column(examples.sparql(f"SELECT ?t FROM<{graph}> {{ [] dct:title ?t }}")) == ["olif"]
    assert len(examples.sparql("SELECT ?from { [] dct:title ?from } # from")) == 2


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("FROM <{olif}> FROM <{olif}>", ["olif"]),
        ("FROM<olif.lexicon.olif>from:olif # FROM <{swahili}>\n", ["olif"]),
        ("# from <{swahili}>\n FROM <{olif}> FROM <{swahili}> FROM <{olif}>", ["olif", "swahili"]),
        ("FROM NAMED <{olif}> FROM NAMED :olif", ["olif"]),
        ("FROM <{olif}> FROM NAMED <{olif}> FROM <{olif}>", ["olif", "olif"]),
    ],
)
def test_a_graph_that_is_named_twice_counts_once(examples, clauses, expected):
    graphs = {row["t"]: row["g"] for row in examples.sparql("SELECT * { ?g dct:title ?t }")}
    text = "FROM <a> FROM <a>"
    query = f"PREFIX : <{examples.base()}olif.lexicon.> "
    query += f"SELECT ?t ('{text}' AS ?text) {clauses.format(**graphs)}"
    query += " { { [] dct:title ?t } UNION { GRAPH ?g { [] dct:title ?t } } } ORDER BY ?t"
    assert examples.sparql(query) == [{"t": title, "text": text} for title in expected]


def test_parameters_fill_values_blocks(examples):
    query = 'SELECT ?w ("VALUES ?w { }" AS ?text) { VALUES ?w { "}" } }'
    hostile = '" } DROP ALL \\u0022 \\'
    assert column(examples.sparql(query, {"w": hostile})) == [hostile, "VALUES ?w { }"]
    with pytest.raises(QueryError, match=r"no `VALUES \?word"):
        examples.sparql(query, {"word": "a"})


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("SELECT *\n{ ?s ?p }", "at line 2, column"),
        ("SELECT ?service { ?service ?p }", "at line 1, column"),
        ("SELECT ?service { ?service ?p 'service'", "at line 1, column"),
        ("PREFIX a: <a:b> INSERT DATA { a:a a:b a:c }", "read-only"),
        (" ", "empty"),
    ],
)
def test_a_bad_query_is_explained(examples, query, message):
    with pytest.raises(QueryError, match=message):
        examples.sparql(query)


@pytest.mark.parametrize(
    "form",
    [
        *("SERVICE <{}>", "service<{}>", "SERVICESILENT<{}>", "SERVICE:x", "?s ?p 1SERVICE:x"),
        *("FILTER(1<2)SERVICE:x#>\n", r"\u0053ERVIC\U00000045 <{}>"),
    ],
)
def test_no_request_leaves_for_a_service(examples, form):
    with socket.create_server(("127.0.0.1", 0)) as own:
        url = f"http://127.0.0.1:{own.getsockname()[1]}/"
        with pytest.raises(QueryError, match=r"SERVICE is refused|not valid SPARQL"):
            examples.sparql(f"PREFIX : <{url}> ASK {{ {form.format(url)} {{ ?s ?p ?o }} }}")
        own.setblocking(False)
        with pytest.raises(BlockingIOError):
            own.accept()


def test_the_word_service_is_only_a_word(examples):
    query = "SELECT ?service { BIND ('SERVICE <x> {}' AS ?service) } # service"
    assert column(examples.sparql(query)) == ["SERVICE <x> {}"]


def files_of_the_index(store):
    return {path.stat().st_ino for path in store._session.sparql.current().path.glob("*/*.sst")}


def test_the_index_is_extended_when_a_lexicon_is_added(store):
    store.load(OLIF)
    before = files_of_the_index(store)
    store.load(SWAHILI)
    assert before & files_of_the_index(store)
    assert column(store.sparql(TITLES)) == ["olif", "swahili"]


@pytest.mark.slow
def test_the_index_follows_drops_edits_and_links(store):
    links = "SELECT (COUNT(*) AS ?n) { ?a owl:sameAs ?b }"
    store.load(OLIF, saved(olif(entry("zebra", transfer("Zebra"))), "en.xml"))
    assert column(store.sparql(links)) == [0]
    store.load(saved(olif(entry("Zebra", lang="de")), "de.xml"))
    assert column(store.sparql(links)) == [1]
    store.drop("de")
    assert column(store.sparql(links)) == [0]
    store.cypher("MATCH (e:Entry {lemma: 'zebra'}) SET e.lemma = 'quagga'", write=True)
    words = "SELECT DISTINCT ?w { VALUES ?w { 'zebra' 'quagga' } [] tg:lemma ?w }"
    assert column(store.sparql(words)) == ["quagga"]
    assert column(store.sparql("SELECT (COUNT(*) AS ?n) { GRAPH ?g { } }")) == [2]
    assert len(list((store.path / "indexes" / "sparql").iterdir())) <= 3


def test_a_damaged_index_is_built_again(store):
    store.load(OLIF)
    path = store._session.sparql.current().path
    store.close()
    shutil.rmtree(path / "database")
    assert column(store.sparql(TITLES)) == ["olif"]


def test_an_empty_store_answers_and_is_not_made(store):
    rows = store.sparql(TITLES)
    assert (rows, rows.warnings[0].kind, store.path.exists()) == ([], "the store is empty", False)


def test_the_command_writes_standard_formats(examples):
    query = "CONSTRUCT WHERE { ?s skos:definition 'To take in food.'@en }"
    done = run("sparql", query, "--format", "turtle", "--store", examples.path)
    [definition] = rdflib.Graph().parse(data=done.stdout).objects()
    assert definition == rdflib.Literal("To take in food.", lang="en")
    done = run("sparql", "ASK {}", "--format", "turtle", "--store", examples.path)
    assert (done.returncode, "json, xml, csv, tsv" in done.stderr) == (1, True)
