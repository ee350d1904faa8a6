"""The timed work. Each function has a process of its own, and prints its figures as JSON."""

import json
import resource
import shutil
import subprocess
import sys
from collections.abc import Callable, Sized
from compileall import compile_dir
from pathlib import Path
from statistics import median
from time import perf_counter
from timeit import repeat
from types import ModuleType

from measuring import WORK, Figures

import termgraph
from termgraph.runtime.files import sync

SENSES = 206_978
ANIMALS = 3_998


def _timed(work: Callable[[], object]) -> Figures:
    start = perf_counter()
    work()
    seconds = perf_counter() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return {"total": seconds, "peak": peak}


def _answer(store: termgraph.Store, question: str, word: str) -> None:
    if question == "lookup":
        assert store.lookup(word)
    else:
        query = "MATCH (:Entry {lemma: $word})-[:HAS_SENSE]->(s) RETURN s.id"
        assert store.cypher(query, {"word": word})


def _question_figures(
    look_up: Callable[[str], Sized], descendants: Callable[[str], Sized]
) -> Figures:
    words = (WORK / "wordnet.words").read_text("utf-8").splitlines()
    look_up("dog")
    start = perf_counter()
    assert all(len(look_up(word)) for word in words)
    each = (perf_counter() - start) / len(words)
    assert len(descendants("animal")) == ANIMALS
    every = median(repeat(lambda: descendants("animal"), number=1, repeat=5))
    return {"lookup": each * 1000, "tree": every * 1000}


def floor(file: str) -> Figures:
    from lxml import etree

    def parse() -> None:
        for _, entry in etree.iterparse(file, tag="entry"):
            entry.clear()

    return _timed(parse)


def load(folder: str, file: str, question: str) -> Figures:
    store = termgraph.open(folder)
    loading = _timed(lambda: store.load(file, name="wordnet"))["total"]
    answering = _timed(lambda: _answer(store, question, "dog"))
    assert store.list()[0]["senses"] % SENSES == 0
    return answering | {"load": loading, "total": loading + answering["total"]}


def load_only(folder: str, file: str) -> Figures:
    return _timed(lambda: termgraph.open(folder).load(file, name="wordnet"))


def copy(file: str, target: str) -> Figures:
    return _timed(lambda: sync(Path(shutil.copyfile(file, target))))


def export(folder: str, ending: str = ".xml") -> Figures:
    return _timed(lambda: termgraph.open(folder).export("wordnet", folder + ending))


def check(folder: str) -> Figures:
    return _timed(termgraph.open(folder).check)


def ask(folder: str) -> Figures:
    store = termgraph.open(folder)
    return _question_figures(store.lookup, lambda word: store.tree(word)[1:])


def command(folder: str) -> Figures:
    def seconds(*arguments: str | Path) -> float:
        return _timed(lambda: subprocess.run(arguments, check=True, capture_output=True))["total"]

    # As pip does on installing, and has done for the other side.
    compile_dir(Path(termgraph.__file__).parent, quiet=1)
    lookup = (Path(sys.executable).with_name("termgraph"), "lookup", "dog", "--store", folder)
    imports = (sys.executable, "-c", "import ladybug, typer")
    ours, theirs = zip(*((seconds(*lookup), seconds(*imports)) for _ in range(9)), strict=True)
    return {"lookup": median(ours), "imports": median(theirs)}


def add_file(folder: str, question: str) -> Figures:
    """Up to the next answer, which has to show a word of that file."""
    store = termgraph.open(folder)
    store.cypher("RETURN 1")

    def add() -> None:
        store.load(WORK / "small.olif")
        _answer(store, question, "entityz")

    return {"add": _timed(add)["total"]}


def _wn(folder: str) -> ModuleType:
    import wn

    wn.config.data_directory = folder
    return wn


def wn_add(folder: str) -> Figures:
    wn = _wn(folder)
    figures = _timed(lambda: wn.add(WORK / "wordnet.xml", progress_handler=None))
    assert len(wn.senses()) == SENSES
    return figures


def wn_export(folder: str) -> Figures:
    wn = _wn(folder)
    return _timed(lambda: wn.export(wn.lexicons(), f"{folder}.xml", version="1.0"))


def wn_ask(folder: str) -> Figures:
    wordnet = _wn(folder).Wordnet()

    def look_up(word: str) -> Sized:
        return [sense.synset().definition() for sense in wordnet.senses(word)]

    def descendants(word: str) -> Sized:
        return {below for synset in wordnet.synsets(word) for below in synset.closure("hyponym")}

    return _question_figures(look_up, descendants)


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
