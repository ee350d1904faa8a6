"""The timed comparisons. Each function has a process of its own, and prints its figures as JSON."""

import json
import re
import resource
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from time import perf_counter

from measuring import Figures

import termgraph
from termgraph.api.compare import sides
from termgraph.storage.lexicon_reader import LexiconReader

_WORD = re.compile(r"(<canForm>|<lexical-unit>.*?<text>)")
_DEFINITION = re.compile(r"(<definition>(?:<form.*?<text>)?)")
_ID = re.compile(r'( (?:id|MonoUserId|LemmaUserId)=")')


def write_versions(folder: str, file: str, differences: str) -> Figures:
    """Write the base, and a version in which words are renamed, redefined, added and removed."""
    head, *entries = re.split(r"(?=<entry)", Path(file).read_text("utf-8"))
    order = list(range(len(entries) - 1))
    Random(0).shuffle(order)
    edits: list[Callable[[str], str]] = [
        lambda x: _WORD.sub(r"\1new ", x, count=1),
        lambda x: _DEFINITION.sub(r"\1It is ", x, count=1),
        lambda x: x + _ID.sub(r"\1new", _WORD.sub(r"\1added ", x, count=1)),
        lambda _: "",
    ]
    for count in range(int(differences)):
        edit = edits[count % len(edits)]
        # Links lead only to the first word of a synset, so the others can be removed.
        at = next(x for x in order if edit is not edits[-1] or not re.search(r'-0"', entries[x]))
        order.remove(at)
        entries[at] = edit(entries[at])
    shutil.copyfile(file, Path(folder, "base.xml"))
    Path(folder, "theirs.xml").write_text(head + "".join(entries), "utf-8")
    return {}


@contextmanager
def _timing() -> Iterator[Figures]:
    """Gives the time in all, and the time that was not spent on reading files and lexicons."""
    figures, reading = dict[str, float](), list[float]()

    def timed(read: Callable[..., object]) -> Callable[..., object]:
        def timed_read(*arguments: object, **options: object) -> object:
            start = perf_counter()
            result = read(*arguments, **options)
            reading.append(perf_counter() - start)
            return result

        return timed_read

    sides.read_file, LexiconReader.read = timed(sides.read_file), timed(LexiconReader.read)
    start = perf_counter()
    yield figures
    figures["time"] = perf_counter() - start
    figures["more"] = figures["time"] - sum(reading)
    figures["peak"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6


def _check(rows: termgraph.Rows, differences: str) -> None:
    assert len(rows) == int(differences), len(rows)
    assert all(row["change"] != "conflict" for row in rows)


def load(folder: str) -> Figures:
    store = termgraph.open(Path(folder, "store"))
    source = shutil.copyfile(Path(folder, "base.xml"), Path(folder, "words.xml"))
    with _timing() as figures:
        store.load(source)
        assert store.lookup("entity")
    store.add("ours", lang="en", pos="noun")
    return figures | {"load": figures["time"]}


def diff(folder: str, differences: str) -> Figures:
    store = termgraph.open(Path(folder, "store"))
    with _timing() as figures:
        _check(store.diff(Path(folder, "base.xml"), Path(folder, "theirs.xml")), differences)
    return figures


def merge(folder: str, differences: str) -> Figures:
    store = termgraph.open(Path(folder, "store"))
    source = shutil.copyfile(Path(folder, "theirs.xml"), Path(folder, "words.xml"))
    with _timing() as figures:
        _check(rows := store.merge("words", source), differences)
        assert store.lookup(next(x["lemma"] for x in rows if x["change"] == "added"))
    return figures


def merge_files(folder: str, differences: str) -> Figures:
    base, ours, theirs = (Path(folder, f"{x}.xml") for x in ("base", "ours", "theirs"))
    shutil.copyfile(base, ours)
    with _timing() as figures:
        _check(termgraph.merge_files(base, ours, theirs), differences)
    return figures


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
