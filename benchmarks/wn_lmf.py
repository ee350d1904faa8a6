"""Times termgraph beside wn on one file: WordNet as WN-LMF. docs/performance.md has the method.

Each side runs in a process of its own, on an empty store, and the two take turns.
"""

import argparse
from pathlib import Path

from measuring import WORK, Comparison, Figures, measure, print_table, repeated, write_files

BESIDE_WN = [
    Comparison("Load WN-LMF, and look a word up (s)", "lookup total", "wn add total", 0.75),
    Comparison("Export WN-LMF (s)", "export total", "wn export total"),
    Comparison("Look a word up (ms)", "ask lookup", "wn ask lookup"),
    Comparison("Peak memory of the load (MB)", "lookup peak", "wn add peak"),
]


def one_run(folder: Path) -> Figures:
    ours, theirs = folder / "termgraph", folder / "wn"
    figures = measure("wn add", "wn_add", theirs)
    figures |= measure("lookup", "load", ours, WORK / "wordnet.xml", "lookup")
    for task in ("ask", "export"):
        figures |= measure(f"wn {task}", f"wn_{task}", theirs)
        figures |= measure(task, task, ours)
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    count = parser.parse_args().runs
    write_files("wordnet.xml")
    runs = repeated(one_run, count)
    print_table(("termgraph", "wn"), BESIDE_WN, runs)


if __name__ == "__main__":
    main()
