"""The timed edits. Each function has a process of its own, and prints its figures as JSON."""

import json
import resource
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from compileall import compile_dir
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter
from uuid import uuid4

from measuring import Figures

import termgraph

VERBS = ("add", "change", "remove")
REPEATS = 9
QUESTIONS = {
    "cypher": "MATCH (e:Entry {lemma: $word})-[:HAS_SENSE]->(s) RETURN s.id",
    "sparql": "SELECT ?form { ?form ontolex:writtenRep ?word }",
}


def _seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def _new_word() -> str:
    return f"new{uuid4().hex[:8]}"


def _senses(store: termgraph.Store, words: str) -> Iterator[tuple[str, str]]:
    """Words that the lexicon still has, in a seeded order, each with the id of a sense."""
    found = sorted(set(Path(words).read_text("utf-8").splitlines()))
    Random(0).shuffle(found)
    for word in found:
        yield from [(word, x["id"]) for x in store.lookup(word) if x["lemma"] == word][:1]


def _edit(store: termgraph.Store, verb: str, word: str, id_: str) -> str:
    """Make one edit, and return the word whose look-up shows it."""
    if verb == "remove":
        store.remove(id_)
        return word
    new = _new_word()
    if verb == "add":
        translation = {"de": _new_word()}
        store.add(new, lang="en", pos="noun", definition="New.", translation=translation)
    else:
        store.change(id_, rename=new)
    return new


def _check(verb: str, id_: str, ids: list[str]) -> None:
    assert {"add": bool(ids), "change": id_ in ids, "remove": id_ not in ids}[verb]


def _edit_and_look_up(store: termgraph.Store, verb: str, word: str, id_: str) -> None:
    _check(verb, id_, [row["id"] for row in store.lookup(_edit(store, verb, word, id_))])


def _load(store: termgraph.Store, words: str, file: str) -> float:
    word = Path(words).read_text("utf-8").partition("\n")[0]
    return _seconds(lambda: (store.load(file, name="words"), store.lookup(word)[0]))


def load(folder: str, words: str, file: str) -> Figures:
    return {"load": _load(termgraph.open(folder), words, file)}


def in_an_open_store(folder: str, words: str, file: str) -> Figures:
    store = termgraph.open(folder)
    loading, times = _load(store, words, file), defaultdict(list)
    senses = iter(list(_senses(store, words)))
    for verb in VERBS * REPEATS:
        times[verb].append(_seconds(partial(_edit_and_look_up, store, verb, *next(senses))))

    def thousand() -> None:
        with store.transaction():
            words = [_edit(store, verb, *next(senses)) for verb in islice(cycle(VERBS), 1000)]
        assert store.lookup(words[0])

    return {x: median(times[x]) for x in VERBS} | {"load": loading, "thousand": _seconds(thousand)}


def as_processes(folder: str, words: str) -> Figures:
    def run(*arguments: str) -> list[dict[str, str]]:
        command = (Path(sys.executable).with_name("termgraph"), *arguments, "--json")
        done = subprocess.run((*command, "--store", folder), capture_output=True, check=False)
        return list(json.loads(done.stdout))

    def edit_and_look_up(verb: str, word: str, id_: str) -> None:
        new = word if verb == "remove" else _new_word()
        arguments = {"add": (new, "--lang", "en"), "change": (id_, "--rename", new)}
        run(verb, *arguments.get(verb, [id_]))
        _check(verb, id_, [row["id"] for row in run("lookup", new)])

    # As pip does on installing.
    compile_dir(Path(termgraph.__file__).parent, quiet=1)
    with termgraph.open(folder) as store:
        senses = list(islice(_senses(store, words), len(VERBS) * 5))
    times = defaultdict(list)
    for verb, (word, id_) in zip(cycle(VERBS), senses):
        times["lookups"].append(sum(_seconds(partial(run, "lookup", word)) for _ in range(2)))
        times[verb].append(_seconds(partial(edit_and_look_up, verb, word, id_)))
    figures = {name: median(values) for name, values in times.items()}
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 1e6
    return figures | {"all": sum(figures[verb] for verb in VERBS), "peak": peak}


def next_answer(folder: str, words: str, engine: str) -> Figures:
    store = termgraph.open(folder)

    def ask(word: str) -> int:
        if engine == "cypher":
            return len(store.cypher(QUESTIONS[engine], {"word": word}))
        return len(store.sparql(QUESTIONS[engine].replace("?word", f"{json.dumps(word)}@en")))

    def rename(id_: str) -> None:
        query = "MATCH (e:Entry)-[:HAS_SENSE]->(:Sense {id: $id}) SET e.lemma = $new"
        store.cypher(query, {"id": id_, "new": (new := _new_word())}, write=True)
        assert store.lookup(new)

    senses, times = iter(list(islice(_senses(store, words), 20))), []
    figures = {"build": _seconds(partial(ask, "nothing"))}
    for verb in VERBS * 3:
        word = _edit(store, verb, *next(senses))
        times.append(_seconds(partial(ask, word)))
        assert verb == "remove" or ask(word)
    if engine == "cypher":
        store.lookup("nothing")
        figures["write"] = median(_seconds(partial(rename, next(senses)[1])) for _ in range(3))
    return figures | {"next": median(times)}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])))
