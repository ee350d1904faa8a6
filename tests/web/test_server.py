"""The real server on loopback, with real clients."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
import rdflib
import SPARQLWrapper
from lxml import html
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from support import IS_WINDOWS, IS_WINE, OLIF, column, entry, olif, run, saved, serving
from web_client import fetch, values

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")

TITLES = "SELECT ?title { ?s <http://purl.org/dc/terms/title> ?title } ORDER BY ?title"
CONSTRUCT = "CONSTRUCT WHERE { ?s <http://purl.org/dc/terms/title> ?title }"
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
DIRECT = {"Content-Type": "application/sparql-query"}
VOID = rdflib.Namespace("http://rdfs.org/ns/void#")


@pytest.fixture(scope="module")
def endpoint(examples):
    with serving(examples, "--timeout", "3", "--max-result", "1") as url:
        yield url


def at(endpoint, iri):
    return endpoint.removesuffix("/sparql") + urlsplit(iri).path


@pytest.mark.parametrize(
    ("method", "encoding"),
    [("GET", "urlencoded"), ("POST", "urlencoded"), ("POST", "postdirectly")],
)
def test_sparqlwrapper(endpoint, method, encoding):
    client = SPARQLWrapper.SPARQLWrapper(endpoint)
    client.setMethod(method)
    client.setRequestMethod(encoding)

    def answer(query, format_):
        client.setQuery(query)
        client.setReturnFormat(format_)
        return client.queryAndConvert()

    assert answer("ASK { ?s ?p 'mögen' }", "json")["boolean"] is True
    assert len(answer(TITLES, "xml").getElementsByTagName("result")) == 2
    assert answer(TITLES, "csv") == b"title\r\nolif\r\nswahili\r\n"
    assert answer(TITLES, "tsv") == b'?title\n"olif"\n"swahili"\n'
    assert len(answer(CONSTRUCT, "xml")) == len(answer(CONSTRUCT, "json-ld")) == 2
    assert len(rdflib.Graph().parse(data=answer(CONSTRUCT, "turtle"))) == 2


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib(endpoint, examples, method):
    remote = SPARQLStore(endpoint, method=method)
    dataset = rdflib.Dataset(remote)
    assert [str(row.title) for row in dataset.query(TITLES)] == ["olif", "swahili"]
    assert len(dataset.query(CONSTRUCT).graph) == 2
    [name] = column(examples.sparql("SELECT ?g { ?g dct:title 'olif' }"))
    titles = rdflib.Graph(remote, name).objects(None, rdflib.DCTERMS.title)
    assert list(map(str, titles)) == ["olif"]


def test_dataset_parameters_override_the_query(endpoint, examples):
    first, second = column(examples.sparql("SELECT ?g { ?g dct:title ?t } ORDER BY ?t"))
    query = f"SELECT ?t FROM <{first}> "
    query += "{ { [] dct:title ?t } UNION { GRAPH ?g { [] dct:title ?t } } }"
    assert values(fetch(endpoint, query=query)) == ["olif"]
    assert values(fetch(endpoint, query=query, **{"default-graph-uri": second})) == ["swahili"]
    twice = {"default-graph-uri": [second, second]}
    assert values(fetch(endpoint, query=query, **twice)) == ["swahili"]
    in_url = {"named-graph-uri": [second, second]}
    assert values(fetch(endpoint, query.encode(), DIRECT, **in_url)) == ["swahili"]


@pytest.mark.parametrize(
    ("query", "accept", "expected"),
    [
        (TITLES, "*/*", "application/sparql-results+json"),
        (TITLES, "application/json", "application/sparql-results+json"),
        (TITLES, "application/rdf+xml, text/csv;q=0.5, */*;q=0.1", "text/csv"),
        (TITLES, "application/sparql-results+json;q=0, */*", "application/sparql-results+xml"),
        (CONSTRUCT, "application/sparql-results+json, */*;q=0.9, junk", "text/turtle"),
        (CONSTRUCT, "application/n-triples", "application/n-triples"),
    ],
)
def test_negotiation_goes_by_the_query_form(endpoint, query, accept, expected):
    response = fetch(endpoint, headers={"Accept": accept}, query=query)
    assert (response.headers.get_content_type(), response.headers["Vary"]) == (expected, "Accept")


@pytest.mark.parametrize(
    ("request_", "status", "message"),
    [
        ({"query": "ASK {\n ?s }"}, 400, "at line 2, column"),
        ({"query": ["ASK {}", "ASK {}"]}, 400, "one query"),
        ({"query": b"ASK { ?s ?p '\xff' }"}, 400, "UTF-8"),
        ({"query": "ASK {}", "default-graph-uri": "no iri"}, 400, "not a graph's IRI"),
        ({"query": "ASK { SERVICE <urn:x:y> {} }"}, 400, "SERVICE is refused"),
        ({"query": "DROP ALL"}, 400, "read-only"),
        ({"data": b"update=DROP+ALL"}, 403, "read-only"),
        ({"query": "ASK {}", "headers": {"Host": "evil.example"}}, 403, "Host"),
        ({"query": "ASK {}", "method": "DELETE"}, 405, "Method"),
        ({"query": "ASK {}", "headers": {"Accept": "text/turtle"}}, 406, "text/csv"),
        ({"data": b" " * (20 << 20), "headers": DIRECT}, 413, "over 1,048,576 bytes"),
        ({"data": b"ASK {}", "headers": {"Content-Type": "text/plain"}}, 415, "sparql-query"),
        ({"query": "SELECT * { ?a ?b ?c . ?d ?e ?f }"}, 422, "over 1 MB"),
        pytest.param(
            *({"data": b"ASK " + b"{" * 200_000, "headers": DIRECT}, 422, "nested too deeply"),
            marks=pytest.mark.skipif(IS_WINE, reason="Wine lets a process outlive its stack"),
        ),
    ],
)
def test_a_refusal_says_why(endpoint, request_, status, message):
    response = fetch(endpoint, **request_)
    assert (response.status, message in response.text) == (status, True), response.text


def test_a_runaway_query_is_stopped_and_fails_no_other(endpoint):
    with ThreadPoolExecutor(16) as clients:
        runaway = clients.submit(fetch, endpoint, query=RUNAWAY)
        others = clients.map(lambda _: fetch(endpoint, query=TITLES).status, range(150))
        assert set(others) == {200}
    assert (runaway.result().status, "time limit" in runaway.result().text) == (503, True)
    assert values(fetch(endpoint, query=TITLES)) == ["olif", "swahili"]


def test_the_service_and_the_dataset_describe_themselves(endpoint, examples):
    service = rdflib.Graph().parse(data=fetch(endpoint).text)
    assert (None, None, rdflib.URIRef(endpoint)) in service
    void = rdflib.Graph().parse(data=fetch(at(endpoint, "/.well-known/void")).text)
    [row] = examples.sparql("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
    assert void.value(rdflib.URIRef(examples.base()), VOID.triples).value == row["n"]
    assert "tg:holdsIf" in fetch(at(endpoint, "/ontology")).text


def test_an_iri_of_each_class_resolves(endpoint, examples):
    for iri in column(examples.sparql("SELECT (MIN(?s) AS ?iri) { ?s a ?class } GROUP BY ?class")):
        graph = rdflib.Graph().parse(data=fetch(at(endpoint, iri)).text)
        assert (rdflib.URIRef(iri), rdflib.RDF.type, None) in graph
    for path in ("/id/nothing", "/id/a%3E%20%3Fp", "/cypher"):
        assert fetch(at(endpoint, path)).status == 404


def test_cors_is_off_by_default(endpoint):
    response = fetch(endpoint, headers={"Origin": "https://example.org"}, query="ASK {}")
    assert "Access-Control-Allow-Origin" not in response.headers


def test_a_new_revision_is_served_and_its_text_stays_text(store):
    store.load(OLIF)
    store.base("https://terms.example/v1/")
    with serving(store, "--cors", "--allow-host", "Proxy.example") as url:
        assert values(fetch(url, query=TITLES)) == ["olif"]
        store.load(saved(olif(entry("&lt;script&gt;x&lt;/script&gt;", id="odd"))))
        store.sparql("ASK {}")
        assert values(fetch(url, query=TITLES)) == ["olif", "x"]

        [iri] = values(fetch(url, query="SELECT ?e { ?e ontolex:sense/tg:sourceId 'odd' }"))
        assert fetch(url, headers={"Host": "proxy.example:80"}, query=TITLES).status == 200
        headers = {"Accept": "text/html,*/*;q=0.8", "Host": "terms.example"}
        page = html.fromstring(fetch(at(url, iri), headers=headers).text)
        assert (page.xpath("//body//script"), "<script>x</script>" in page.text_content()) == (
            [],
            True,
        )
        assert f"{urlsplit(iri).path}?syntax=turtle" in page.xpath("//a/@href")
        assert urlsplit(iri).path.startswith("/v1/x.entry.")

        shutil.rmtree(store.path / "indexes", ignore_errors=IS_WINDOWS)
        assert values(fetch(url, query=TITLES)) == ["olif", "x"]

        error = fetch(url, headers={"Origin": "https://example.org"}, query="ASK")
        assert (error.status, error.headers["Access-Control-Allow-Origin"]) == (400, "*")


def test_a_port_that_is_taken(endpoint, examples):
    done = run("serve", "--port", urlsplit(endpoint).port, "--store", examples.path)
    assert (done.returncode, "cannot listen on 127.0.0.1" in done.stderr) == (1, True)
