"""Times each library query, and `translate --pivot`, at one and at ten times the size.

The lexicons are generated so that every result grows with one number. A ratio of 10 means that the
time grows with the result, and a ratio of 100 that it grows with its square.
"""

import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from library_files import write_library_files, write_pivot_files
from measuring import WORK

import termgraph

SIZE = 1_000
ENGINES = ("cypher", "sparql")
# The number of rows, and the seconds.
Timing = tuple[int, float]


def questions(size: int) -> dict[str, dict[str, str]]:
    """The parameters of each query. What follows a comma in its name tells two cases apart."""
    chain, lattice = f"chain{size - 1}", f"lattice{2 * size - 1}"
    of_bank = ("attestations", "senses", "structural-changes", "synonyms", "transfers", "variants")
    of_all = ("coverage", "dangling", "deprecated-terms", "one-way-transfers", "shared-terms")
    found = {
        "ancestors, in a chain": {"word": chain},
        "ancestors, in a lattice": {"word": lattice},
        "common-ancestor": {"first": lattice, "second": f"lattice{size}"},
        "concept-terms": {"concept": "many"},
        "descendants": {"word": "lattice0"},
        "domain-words": {"domain": "finance"},
        "parts": {"word": "part0"},
        "path": {"first": lattice, "second": "lattice0"},
        "transfers-in-context": {"word": "bank", "context": "subj.semType=anim"},
        "transfers-testing": {"category": "semType"},
        "concepts-without-definition": {},
        "untranslated": {"to": "de"},
        **{name: {"word": "bank"} for name in of_bank},
        **{name: {} for name in of_all},
    }
    return dict(sorted(found.items()))


def timed(ask: Callable[[], termgraph.Rows]) -> Timing:
    seconds = []
    for _ in range(3):
        start, rows = perf_counter(), ask()
        seconds.append(perf_counter() - start)
    return len(rows), median(seconds)


def one_size(size: int) -> dict[str, dict[str, Timing]]:
    found: dict[str, dict[str, Timing]] = {}
    with tempfile.TemporaryDirectory(dir=WORK) as name:
        with termgraph.open(Path(name, "library")) as store:
            store.load(*write_library_files(Path(name), size))
            assert {x.partition(",")[0] for x in questions(size)} == {
                x["name"] for x in store.query()
            }
            for case, parameters in questions(size).items():
                ask = partial(store.query, case.partition(",")[0], **parameters)
                found[case] = {engine: timed(partial(ask, engine=engine)) for engine in ENGINES}
                print(size, case, found[case], file=sys.stderr)
        with termgraph.open(Path(name, "pivot")) as store:
            store.load(*write_pivot_files(Path(name), size))
            ask = partial(store.translate, "Bank", from_="de", to="fr", pivot="en")
            found["translate --pivot"] = {"words": timed(ask)}
    return found


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    one, ten = one_size(SIZE), one_size(10 * SIZE)
    sides = " | ".join(f"{x} (ms) | Ten times | Ratio" for x in ("Cypher", "SPARQL"))
    print(f"| Query | Rows | Ten times | {sides} |\n|---|{'---:|' * 8}")
    for case in one:
        pairs = list(zip(one[case].values(), ten[case].values(), strict=True))
        cells = [f"{rows:,}" for rows, _ in pairs[0]]
        for (_, few), (_, many) in pairs:
            cells += (f"{1000 * few:,.0f}", f"{1000 * many:,.0f}", f"{many / few:.1f}")
        print(f"| {case} | {' | '.join(cells + [''] * (8 - len(cells)))} |")


if __name__ == "__main__":
    main()
