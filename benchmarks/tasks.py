"""The timed work. `run.py` starts this once for each task, and reads its figures as JSON."""

import json
import resource
import sys
from collections.abc import Callable, Sized
from pathlib import Path
from statistics import median
from time import perf_counter
from timeit import repeat

SENSES = 206_978
ANIMALS = 3_998


def _load_figures(seconds: float, senses: int) -> dict[str, float]:
    assert senses == SENSES
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return {"Load (s)": seconds, "Peak memory of the load (MB)": peak}


def termgraph_load(files: Path, folder: Path) -> dict[str, float]:
    import termgraph

    start = perf_counter()
    store = termgraph.open(folder)
    store.load(files / "wordnet.olif")
    [row] = store.cypher("MATCH (s:Sense) RETURN count(s) AS senses")
    return _load_figures(perf_counter() - start, row["senses"])


def wn_load(files: Path, folder: Path) -> dict[str, float]:
    import wn

    wn.config.data_directory = folder
    start = perf_counter()
    wn.add(files / "wordnet.xml", progress_handler=None)
    seconds = perf_counter() - start
    return _load_figures(seconds, len(wn.senses()))


def _question_figures(
    look_up: Callable[[str], Sized], descendants: Callable[[str], Sized], files: Path
) -> dict[str, float]:
    words = (files / "words.txt").read_text("utf-8").splitlines()
    start = perf_counter()
    assert all(len(look_up(word)) for word in words)
    each = (perf_counter() - start) / len(words)
    assert len(descendants("animal")) == ANIMALS
    every = median(repeat(lambda: descendants("animal"), number=1, repeat=5))
    return {"Look up a word (ms)": each * 1000, 'Descendants of "animal" (ms)': every * 1000}


def termgraph_questions(files: Path, folder: Path) -> dict[str, float]:
    import termgraph

    store = termgraph.open(folder)
    start = perf_counter()
    store.lookup("dog")
    first = {"First question, which builds the word index (s)": perf_counter() - start}
    return first | _question_figures(store.lookup, lambda word: store.tree(word)[1:], files)


def wn_questions(files: Path, folder: Path) -> dict[str, float]:
    import wn

    wn.config.data_directory = folder
    wordnet = wn.Wordnet()

    def look_up(word: str) -> Sized:
        return [sense.synset().definition() for sense in wordnet.senses(word)]

    def descendants(word: str) -> Sized:
        return {below for synset in wordnet.synsets(word) for below in synset.closure("hyponym")}

    look_up("dog")
    return _question_figures(look_up, descendants, files)


if __name__ == "__main__":
    task, files, folder = sys.argv[1:]
    print(json.dumps(globals()[task](Path(files), Path(folder))))
