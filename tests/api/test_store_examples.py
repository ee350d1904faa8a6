"""Each method of `Store` has an example that works. Those that need a server are in `remote/`."""

import subprocess
import sys

import httpx
import pytest
from docstrings import example_of, run_examples

from termgraph import Store

NEED_A_SERVER = {"serve", "publish", "neo4j_push", "neo4j_pull"}


@pytest.mark.parametrize(
    "method", [x for x in dir(Store) if x[0] != "_" and x not in NEED_A_SERVER]
)
@pytest.mark.slow
def test_an_example(store, method):
    run_examples(store, method)


@pytest.mark.slow
def test_the_example_of_serve(examples):
    [example] = example_of("serve").examples
    script = f"import sys, termgraph\nstore = termgraph.open(sys.argv[1])\n{example.source}"
    command = [sys.executable, "-c", script, examples.path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            url = server.stderr.readline().removeprefix("Serving ").strip()
            answer = httpx.get(url, params={"query": "ASK { ?s ?p ?o }"}, trust_env=False)
        finally:
            server.terminate()
    assert answer.json()["boolean"] is True
