"""The installed command does the daily work, wherever its store is."""

import json
import os
import subprocess
import sysconfig
import uuid
from pathlib import Path

import httpx
import pytest
from support import OLIF, SWAHILI, assert_same, pick, serving

import termgraph

ANCESTORS = ["horse", "animal"]
AS_HTML = {"headers": {"Accept": "text/html"}, "follow_redirects": True}


def command(*arguments):
    program = Path(sysconfig.get_path("scripts"), "termgraph.exe")
    done = subprocess.run([program, *arguments], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout) if "--json" in arguments else done.stdout


def test_load_ask_edit_and_export():
    assert pick(command("load", OLIF, SWAHILI, "--json"), "name") == ["olif", "swahili"]
    assert "fressen (de)" in command("translate", "eat", "--to", "de", "--context", "subj=dog")
    command("export", "olif", "-o", "out.xml")
    assert Path("out.xml").read_bytes() == OLIF.read_bytes()
    command("cypher", "--write", "MATCH (e:Entry {lemma: 'mbwa'}) SET e.lemma = 'mbwa語'", "--json")
    assert command("sparql", "ASK { ?entry tg:lemma 'mbwa語' }", "--json") == [{"ask": True}]
    command("undo")
    command("export", "swahili", "-o", "out.lift")
    assert_same(SWAHILI, "out.lift")


def share():
    """The folder on a network share that TERMGRAPH_TEST_SHARE names."""
    name = os.environ.get("TERMGRAPH_TEST_SHARE") or pytest.skip("TERMGRAPH_TEST_SHARE is not set")
    return Path(name, uuid.uuid4().hex)


PLACES = {
    "a letter of the code page": lambda: Path("Cofán é"),
    "letters outside it, and signs of a URI": lambda: Path("Ёж 語言 #1 100%25 & [a]"),
    "a network share": lambda: share() / "é",
}


@pytest.mark.parametrize("place", PLACES)
def test_each_engine_and_an_edit_in_a_store_at(place):
    folder = PLACES[place]()
    with termgraph.open(folder / "store") as store:
        store.load(OLIF)
        assert pick(store.tree("pony", up=True), "lemma") == ["pony", *ANCESTORS]
        for engine in ("cypher", "sparql"):
            assert pick(store.query("ancestors", word="pony", engine=engine), "lemma") == ANCESTORS
        store.cypher("MATCH (e:Entry {lemma: 'pony'}) SET e.lemma = 'cob'", write=True)
        # These indexes start from copies of the earlier ones.
        store.load(SWAHILI)
        for engine in ("cypher", "sparql"):
            assert pick(store.query("ancestors", word="cob", engine=engine), "lemma") == ANCESTORS
        store.export("olif", folder / "é.xml")
        assert b">cob<" in (folder / "é.xml").read_bytes()


def test_the_server(store):
    store.load(OLIF)
    with serving(store, "--timeout", "5") as endpoint, httpx.Client(timeout=60) as client:

        def ask(query):
            return client.get(endpoint, params={"query": query})

        assert ask("ASK { ?entry tg:lemma 'pony' }").json()["boolean"]
        assert (
            "<svg" in client.get(endpoint.replace("sparql", "id/olif.sense.pony"), **AS_HTML).text
        )
        endless = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
        assert ask(endless).status_code == 503
        store.load(SWAHILI)
        assert "mbwa" in client.get(endpoint.replace("sparql", "search?q=mbwa"), **AS_HTML).text
