"""Times the browser's pages on WordNet and on a tenth of it. docs/performance.md has the method."""

import tempfile
from collections.abc import Iterable
from http.client import HTTPConnection
from statistics import median
from time import perf_counter
from urllib.parse import quote, urlsplit

from measuring import WORK, Comparison, Figures, print_table, serving, write_files

import termgraph

# Each has over 400 relations, most of which are not in the tenth.
HUBS = ("city", "person")


def milliseconds(address: str, paths: Iterable[str]) -> float:
    connection, times = HTTPConnection(address), []
    for path in paths:
        start = perf_counter()
        connection.request("GET", path, headers={"Accept": "text/html"})
        response = connection.getresponse()
        response.read()
        assert response.status == 200, path
        times.append(perf_counter() - start)
    return median(times) * 1000


def pages_of(store: termgraph.Store, words: Iterable[str]) -> list[str]:
    query = "MATCH (e:Entry) WHERE e.lemma IN $words RETURN e.id AS id"
    folder = urlsplit(store.base()).path
    return [folder + quote(row["id"]) for row in store.cypher(query, {"words": [*words]})]


def one_size(name: str) -> list[Figures]:
    words = (WORK / "tenth.words").read_text("utf-8").splitlines()
    with tempfile.TemporaryDirectory(dir=WORK) as folder, termgraph.open(folder) as store:
        store.load(WORK / f"{name}.olif")
        paths = {
            "search": [f"/search?q={quote(word)}" for word in words],
            "suggest": [f"/suggest?q={quote(word[:3])}" for word in words],
            "entry": pages_of(store, words),
            "hub": pages_of(store, HUBS) * 3,
        }
        with serving(folder) as address:
            return [
                {f"{name} {kind}": milliseconds(address, paths[kind]) for kind in paths}
                for _ in range(5)
            ]


def main() -> None:
    write_files("wordnet.olif", "tenth.olif")
    works = {
        "search": ("Search", 2),
        "suggest": ("Suggestions", 2),
        "entry": ("An entry", 2),
        "hub": ("An entry with hundreds of neighbours", None),
    }
    comparisons = [
        Comparison(f"{work} (ms)", f"wordnet {key}", f"tenth {key}", bar)
        for key, (work, bar) in works.items()
    ]
    runs = [a | b for a, b in zip(one_size("wordnet"), one_size("tenth"), strict=True)]
    print_table(("WordNet", "A tenth"), comparisons, runs)


if __name__ == "__main__":
    main()
