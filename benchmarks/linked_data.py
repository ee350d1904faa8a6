"""Times the SPARQL index and the endpoint on WordNet. docs/performance.md has the method."""

import resource
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from time import perf_counter
from timeit import repeat

import pyoxigraph
from measuring import COMMAND, WORK, serving, write_files

import termgraph
from termgraph.indexes.sparql.values import with_values
from termgraph.search.query_library import library

WORDS = {"descendants": "animal", "parts": "car"}
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


def index(folder: str) -> pyoxigraph.Store:
    start = perf_counter()
    subprocess.run(
        [*COMMAND, "sparql", "ASK {}", "--store", folder], check=True, capture_output=True
    )
    seconds = perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6
    [path] = Path(folder).glob("indexes/sparql/*/database")
    database = pyoxigraph.Store.read_only(str(path))
    print(f"Index: {len(database):,} triples in {seconds:.0f} s and {peak:.0f} MB\n")
    return database


def post(connection: HTTPConnection, query: str) -> int:
    headers = {"Content-Type": "application/sparql-query"}
    connection.request("POST", "/sparql", query.encode(), headers)
    response = connection.getresponse()
    response.read()
    return response.status


def queries(database: pyoxigraph.Store, address: str) -> None:
    def bare(text: str) -> None:
        result = database.query(text, use_default_graph_as_union=True)
        result.serialize(format=pyoxigraph.QueryResultsFormat.JSON)

    print("| Query | Bare (ms) | HTTP (ms) |\n|---|---:|---:|")
    for name, query in library().items():
        if any(parameter.name == "word" for parameter in query.parameters):
            text = with_values(query.sparql, {"word": WORDS.get(name, "dog")})
            assert post(HTTPConnection(address), text) == 200
            calls = (partial(bare, text), partial(post, HTTPConnection(address), text))
            times = (median(repeat(call, number=1, repeat=15)) * 1000 for call in calls)
            print(f"| {name} | {' | '.join(f'{time:.1f}' for time in times)} |")


def crowd(address: str) -> None:
    text = with_values(library()["ancestors"].sparql, {"word": "dog"})

    def client() -> list[int]:
        connection, statuses = HTTPConnection(address), []
        while not runaway.done():
            statuses.append(post(connection, text))
        return statuses

    with ThreadPoolExecutor(16) as pool:
        runaway = pool.submit(post, HTTPConnection(address), RUNAWAY)
        clients = [pool.submit(client) for _ in range(15)]
    statuses = [status for client in clients for status in client.result()]
    failed = sum(status != 200 for status in statuses)
    print(f"\nThe runaway got {runaway.result()}; of {len(statuses)} others, {failed} failed")


def main() -> None:
    write_files("wordnet.olif")
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        with termgraph.open(folder) as store:
            store.load(WORK / "wordnet.olif")
        database = index(folder)
        with serving(folder, "--timeout", "10") as address:
            queries(database, address)
            crowd(address)


if __name__ == "__main__":
    main()
