"""What a publisher needs: the dataset's description, a new base, and a reverse proxy."""

import json
from urllib.parse import urlencode, urljoin, urlsplit

import pytest
import rdflib
from lxml import html
from rdflib import DCTERMS, VOID, Literal, URIRef
from servers import free_port, reverse_proxy
from support import OLIF, run, serving
from web_client import fetch, values

import termgraph

PAGE = {"Accept": "text/html"}
CC_BY = "https://creativecommons.org/licenses/by/4.0/"
SERVICE_ENDPOINT = URIRef("http://www.w3.org/ns/sparql-service-description#endpoint")
PONY = "SELECT ?s { ?s a ontolex:LexicalSense ; tg:lemma 'pony' }"


def triples(url, **request):
    return rdflib.Graph().parse(data=fetch(url, **request).text, format="turtle")


def page(url):
    response = fetch(url, headers=PAGE)
    assert response.status == 200, url
    return html.fromstring(response.text)


def links_on(url):
    """Where a page leads: by its links and files, and by its forms as they are filled in."""
    shown = page(url)
    forms = (f"{form.action}?{urlencode(form.form_values())}" for form in shown.forms)
    return {urljoin(url, link) for link in (*shown.xpath("//@href | //@src"), *forms)}


def test_the_description_is_kept_as_a_revision(store):
    def manifest():
        return json.loads((store.path / "termgraph.json").read_text("utf-8"))

    store.load(OLIF)
    assert (manifest()["format"], "dataset" in manifest()) == (2, False)
    done = run("dataset", "--title", " Tiere ", "--license", CC_BY, "--json", "--store", store.path)
    described = {"title": "Tiere", "license": CC_BY, "publisher": None}
    assert json.loads(done.stdout) == [described]
    store.dataset(title="Tiere")
    assert (store.log()[0]["action"], manifest()["format"]) == ("dataset title, license", 3)

    store.drop("olif")
    assert store.dataset(title="", publisher="Zoo")[0] == described | {
        "title": None,
        "publisher": "Zoo",
    }
    store.undo()
    assert store.dataset()[0] == described
    with pytest.raises(termgraph.StoreError, match="one line of plain text"):
        store.dataset(title="a\nb")


def test_a_running_server_has_the_description_and_the_base_at_once(store):
    store.load(OLIF)
    title = '<b>"Tiere"</b> \\ & co'
    with serving(store) as endpoint:
        home, base = endpoint.removesuffix("sparql"), URIRef(store.base())
        store.dataset(title=title, license=CC_BY, publisher="javascript:Zoo")
        for void in (triples(home), triples(endpoint)):
            assert void.value(base, DCTERMS.title) == Literal(title)
            assert void.value(base, DCTERMS.license) == URIRef(CC_BY)
            assert void.value(base, DCTERMS.publisher) == Literal("javascript:Zoo")
        shown = page(home)
        assert shown.xpath("string(//h1)") == title
        assert (shown.xpath("//dd/a/@href"), "javascript:Zoo" in shown.text_content()) == (
            [CC_BY],
            True,
        )

        public = {"Host": "terms.example"}
        assert fetch(home, headers=public).status == 403
        base = URIRef(store.base("https://terms.example/v2/"))
        void = triples(home, headers=public)
        assert void.value(base, VOID.sparqlEndpoint) == URIRef("https://terms.example/sparql")
        assert values(fetch(endpoint, query=PONY)) == [f"{base}olif.sense.pony"]
        store.undo()
        assert fetch(home, headers=public).status == 403


@pytest.mark.parametrize(
    "path", ["https://example.org/terms", "/a b", "/a?b", "/a/../b", "/static"]
)
def test_a_root_path_is_only_a_path(store, path):
    with pytest.raises(termgraph.TermgraphError, match="cannot be the root path"):
        store.serve(port=0, root_path=path)


@pytest.mark.parametrize(
    ("root", "is_stripped", "host", "base"),
    [
        ("/terms", True, "$proxy_host", "/terms/id/"),
        ("/terms", False, "$host", "/terms/"),
        ("/ontology", True, "$http_host", None),
        ("/a/w%C3%B6rter", False, "$http_host", "/elsewhere/"),
    ],
)
@pytest.mark.usefixtures("nginx")
def test_behind_a_reverse_proxy(store, root, is_stripped, host, base):
    port = free_port()
    origin = f"http://127.0.0.1:{port}"
    home = f"{origin}{root}/"
    store.load(OLIF)
    base = store.base(base and origin + base)
    with serving(store, "--root-path", f"{root}/") as own:
        upstream = f"http://{urlsplit(own).netloc}{'/' * is_stripped}"
        rules = f"proxy_pass {upstream}; proxy_set_header Host {host};"
        with reverse_proxy(port, f"location /{root.split('/')[1]}/ {{ {rules} }}"):
            endpoint = URIRef(f"{home}sparql")
            assert triples(endpoint).value(endpoint, SERVICE_ENDPOINT) == endpoint
            for void in (home, f"{home}.well-known/void"):
                assert triples(void).value(URIRef(base), VOID.sparqlEndpoint) == endpoint
            [iri] = values(fetch(endpoint, b"query=" + PONY.encode()))
            if iri.startswith(home):
                assert (URIRef(iri), rdflib.RDF.type, None) in triples(iri)

            [suggestions] = page(home.removesuffix("/")).xpath("//form/@data-suggestions")
            assert json.loads(fetch(origin + suggestions, q="pon").text)[0]["text"] == "pony"
            starts = ("", "search?q=pony", "id/olif.sense.pony", "hierarchy", "words?lexicon=olif")
            starts += ("translate?word=pony", "query?query=DESCRIBE+%3Colif.sense.pony%3E")
            links = {link for start in (*starts, "ontology") for link in links_on(home + start)}
            assert len(links) > 50
            assert {x: fetch(x, headers=PAGE).status for x in links} == dict.fromkeys(links, 200)
