"""Times loads of RDF beside rdflib, and the SPARQL index beside a bare bulk load.

rdflib only parses a file into a graph in memory. Each task runs in a process of its own, which
first reads a small file, so that imports do not count. The bulk load fills a named graph, as the
index does, because the default graph cannot keep lexicons apart.
"""

import argparse
import json
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter, process_time

import pyoxigraph
import rdflib
from measuring import HERE, WORK, Comparison, Figures, measure, print_table, write_files
from vocabularies import write_lexicon, write_thesaurus

import termgraph

NATQGU = "lift/thecombine/Natqgu.lift"
PUBLIC = {
    "PhySH, SKOS": "skos/physh_skos_compat.ttl",
    "Part of YSO, SKOS": "skos/yso.ttl",
    "ThOR, OntoLex": "ontolex/thor.ttl",
}
GENERATED = {"Generated SKOS": write_thesaurus, "Generated OntoLex": write_lexicon}
N_TRIPLES = pyoxigraph.RdfFormat.N_TRIPLES
run = partial(measure, script="rdf_files.py")


def _timed(work: Callable[[], object]) -> Figures:
    start, used = perf_counter(), process_time()
    work()
    return {"time": perf_counter() - start, "processor": process_time() - used}


def load(file: str, small: str) -> Figures:
    """Load a small file of the same kind first, so that imports are timed apart."""
    figures = {}
    for name, path in (("start", small), ("time", file)):
        with tempfile.TemporaryDirectory(dir=WORK) as folder, termgraph.open(folder) as store:
            figures[name] = _timed(partial(store.load, path, name="x"))["time"]
            assert store.list()[0]["entries"]
    return figures


def parse(file: str, small: str) -> Figures:
    rdflib.Graph().parse(small)
    graph = rdflib.Graph()
    return _timed(lambda: graph.parse(file)) | {"triples": len(graph)}


def prepare(file: str, folder: str, *exports: str) -> Figures:
    with termgraph.open(folder) as store:
        store.load(file, name="x")
        for output in exports:
            store.export("x", output)
    return {}


def index(folder: str) -> Figures:
    """Build a store's SPARQL index anew, and leave its triples beside the store."""
    shutil.rmtree(Path(folder, "indexes", "sparql"), ignore_errors=True)
    with termgraph.open(folder) as store:
        figures = _timed(lambda: store.sparql("ASK {}"))
        if not (triples := Path(f"{folder}.nt")).exists():
            with triples.open("wb") as file:
                store.sparql_to(file, "CONSTRUCT WHERE { ?s ?p ?o }", format="ntriples")
    return figures


def bulk_load(file: str, *graph: str) -> Figures:
    """Load N-Triples into a named graph, or else into the default graph."""
    name = pyoxigraph.NamedNode(*graph) if graph else None
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        database = pyoxigraph.Store(folder)
        figures = _timed(
            lambda: database.bulk_load(path=file, format=N_TRIPLES, to_graph=name, lenient=True)
        )
        figures["triples"] = len(database)
        # Closed now, or it would go on writing while its folder is removed.
        database = None
    return figures


def _files_to_load(corpus: Path, folder: Path) -> dict[str, tuple[Path, Path]]:
    """Each file, with a small one of its kind."""
    for name, file in (("own", corpus / NATQGU), ("small", HERE.parent / "examples/swahili.lift")):
        run("", "prepare", file, folder / name, folder / f"{name}.ttl", folder / f"{name}.nt")
    files = {
        f"Natqgu's export, {syntax}": (folder / f"own{suffix}", folder / f"small{suffix}")
        for syntax, suffix in (("Turtle", ".ttl"), ("N-Triples", ".nt"))
    }
    for name, write in GENERATED.items():
        files[name] = write(folder / f"{name}.ttl", 300_000), write(folder / f"{name} 2.ttl", 100)
    for name, path in PUBLIC.items():
        files[name] = corpus / path, files[f"Generated {name.split()[-1]}"][1]
    return files


def compare_loads(corpus: Path, folder: Path, count: int) -> None:
    files = _files_to_load(corpus, folder)
    runs: list[Figures] = [{} for _ in range(count)]
    for figures in runs:
        for name, paths in files.items():
            figures |= run(f"ours {name}", "load", *paths) | run(name, "parse", *paths)
    rows = [
        Comparison(
            f"{x}, {runs[0][f'{x} triples']:,} triples (s)", f"ours {x} time", f"{x} time", 1
        )
        for x in files
    ]
    print_table(("termgraph's load", "rdflib's parse"), rows, runs)
    starts = [figures[f"ours {name} start"] for figures in runs for name in files]
    print(f"The small load before each took {min(starts):.1f} to {max(starts):.1f} s.\n")


def compare_indexes(corpus: Path, folder: Path, count: int) -> None:
    """WordNet takes minutes, and so has one run."""
    _compare_index("Natqgu", corpus / NATQGU, folder, count)
    write_files("wordnet.olif")
    _compare_index("WordNet", WORK / "wordnet.olif", folder, 1)


def _compare_index(name: str, file: Path, folder: Path, count: int) -> None:
    store, triples = folder / name, folder / f"{name}.nt"
    run("", "prepare", file, store)
    runs = [
        run("index", "index", store)
        | run("named", "bulk_load", triples, "https://example.org/graph")
        | run("default", "bulk_load", triples)
        for _ in range(count)
    ]
    size = f"{name}, {runs[0]['named triples']:,} triples (s)"
    rows = [
        Comparison(size, "index time", "named time", 1.3),
        Comparison("Its processor time (s)", "index processor", "named processor"),
        Comparison("Against the default graph (s)", "index time", "default time"),
    ]
    print_table(("The index", "Bulk load"), rows, runs)


if __name__ == "__main__":
    comparisons = {"loads": compare_loads, "indexes": compare_indexes}
    if sys.argv[1:2] and sys.argv[1] in ("load", "parse", "prepare", "index", "bulk_load"):
        print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
    else:
        parser = argparse.ArgumentParser(description=__doc__)
        parser.add_argument("--runs", type=int, default=3)
        parser.add_argument("--only", choices=comparisons)
        options = parser.parse_args()
        WORK.mkdir(parents=True, exist_ok=True)
        for chosen in [options.only] if options.only else comparisons:
            with tempfile.TemporaryDirectory(dir=WORK) as scratch:
                comparisons[chosen](
                    Path(os.environ["TERMGRAPH_CORPUS"]), Path(scratch), options.runs
                )
