"""Against a real Fuseki, which these tests start."""

import httpx
import pytest
import rdflib
import servers
from docstrings import run_examples
from support import OLIF, entry, olif, run, saved

from termgraph import ServerError
from termgraph.search.query_library import library

pytestmark = pytest.mark.xdist_group("fuseki")

USER = ("tester", "only-for-this-test")


@pytest.fixture(scope="module", params=["basic", "digest"])
def server(java, request):
    port = servers.free_port()
    auth = (httpx.BasicAuth if request.param == "basic" else httpx.DigestAuth)(*USER)
    url = f"http://127.0.0.1:{port}/terms"
    with (
        servers.fuseki(port, *USER, request.param),
        httpx.Client(auth=auth, trust_env=False) as client,
    ):
        yield url, client


@pytest.fixture(autouse=True)
def _credentials(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("TERMGRAPH_PUBLISH_TOKEN", raising=False)
    monkeypatch.setenv("TERMGRAPH_PUBLISH_USERNAME", USER[0])
    monkeypatch.setenv("TERMGRAPH_PUBLISH_PASSWORD", USER[1])


def test_a_graph_is_published_and_then_replaced(store, server):
    url, client = server
    for file in (saved(olif(entry("gone"))), OLIF):
        store.load(file, name="terms", replace=True)
        [row] = store.publish("terms", url)
    answer = client.get(url, params={"graph": row["graph"]}, headers={"Accept": "text/turtle"})
    published = rdflib.Graph().parse(data=answer.text)
    assert (set(published), len(published)) == (set(store.to_rdflib()), row["triples"])

    for query in library().values():
        fields = {"query": query.sparql, "default-graph-uri": row["graph"]}
        answer = client.post(url, data=fields | {"named-graph-uri": row["graph"]})
        assert len(answer.json()["results"]["bindings"]) == len(store.sparql(query.sparql)), (
            query.name
        )


def test_a_refusal_gives_one_line(store, server, monkeypatch):
    store.load(OLIF)
    with pytest.raises(ServerError, match=r"answered 40[45]"):
        store.publish("olif", server[0] + "/nowhere")
    monkeypatch.setenv("TERMGRAPH_PUBLISH_PASSWORD", "wrong")
    done = run("publish", "olif", server[0], "--store", store.path)
    [line] = done.stderr.splitlines()
    assert (done.returncode, "answered 401" in line) == (1, True)


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("http://127.0.0.1:{}/", "cannot be reached"),
        ("http://me:secret@127.0.0.1:{}/", "not in the URL"),
        ("http://127.0.0.1:{}/?default", "without a graph"),
        ("terms", "not an http or https URL"),
    ],
)
def test_a_bad_address(examples, url, message):
    with pytest.raises(ServerError, match=message):
        examples.publish("olif", url.format(servers.free_port()))


def test_the_example_in_the_docstring(store, server):
    run_examples(store, "publish", addresses=[("http://localhost:3030/terms/data", server[0])])
