"""Times edits of a termbase and of WordNet. docs/performance.md has the method."""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

from measuring import WORK, Comparison, Figures, measure, print_table, write_files
from termbase import some_terms, write_termbase

CONCEPTS = 3_000
VERBS = ("add", "change", "remove")
# Each lexicon's title, its file, and the file that is ten times as large.
LEXICONS = {
    "termbase": ("The termbase", "termbase.tbx", "ten-termbases.tbx"),
    "wordnet": ("WordNet", "wordnet.olif", "ten.olif"),
}
COMPARISONS = [
    *(
        Comparison(f"`{x}` and a look-up; a full load (s)", f"open {x}", "open load", 0.02)
        for x in VERBS
    ),
    Comparison("A thousand edits and a look-up; a full load (s)", "open thousand", "open load", 1),
    *(
        Comparison(
            f"`{x}` and `lookup` as processes; two of `lookup` (s)", f"one {x}", "one lookups", 4
        )
        for x in VERBS
    ),
    Comparison("The three at ten times the size; at this size (s)", "ten all", "one all", 2),
    Comparison(
        "Their peak memory at ten times the size; at this size (MB)", "ten peak", "one peak"
    ),
    Comparison(
        "The next Cypher answer; building its index (s)", "cypher next", "cypher build", 0.15
    ),
    Comparison(
        "The next SPARQL answer; building its index (s)", "sparql next", "sparql build", 0.15
    ),
    Comparison("A rename in Cypher and a look-up; a full load (s)", "cypher write", "open load"),
]

timed = partial(measure, script="editing_tasks.py")


def one_run(name: str, large: Path) -> Figures:
    file, words = WORK / LEXICONS[name][1], WORK / f"{name}.words"
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        figures = timed("open", "in_an_open_store", Path(folder, "open"), words, file)
        timed("", "load", store := Path(folder, "store"), words, file)
        for size, path in (("one", store), ("ten", large)):
            figures |= timed(size, "as_processes", path, words)
        for engine in ("cypher", "sparql"):
            figures |= timed(engine, "next_answer", store, words, engine)
        return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    count = parser.parse_args().runs
    write_files(*LEXICONS["wordnet"][1:])
    for file, times in zip(LEXICONS["termbase"][1:], (1, 10), strict=True):
        write_termbase(WORK / file, CONCEPTS * times)
    (WORK / "termbase.words").write_text("\n".join(some_terms(CONCEPTS)), "utf-8")
    for name, (title, _, large_file) in LEXICONS.items():
        print(f"{title}: {count} runs", file=sys.stderr)
        with tempfile.TemporaryDirectory(dir=WORK) as large:
            timed("", "load", large, WORK / f"{name}.words", WORK / large_file)
            runs = [one_run(name, Path(large)) for _ in range(count)]
        print_table((title, "Beside"), COMPARISONS, runs)


if __name__ == "__main__":
    main()
