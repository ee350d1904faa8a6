"""Times `diff` and `merge` on two versions of WordNet. docs/performance.md has the method."""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

from measuring import WORK, Comparison, Figures, measure, print_table, write_files

DIFFERENCES = 1_000
# Each lexicon's title, its file, and the file that is a tenth as large.
LEXICONS = {
    "olif": ("OLIF", "wordnet.olif", "tenth.olif"),
    "lift": ("LIFT", "wordnet.lift", "tenth.lift"),
}
TASKS = {"diff": "`diff`", "merge": "`merge`", "merge_files": "`merge-files`"}
COMPARISONS = [
    *(
        Comparison(f"{title}, without reading; a load (s)", f"all {x} more", "all load load", 1)
        for x, title in TASKS.items()
    ),
    *(
        Comparison(f"{title}; the same on a tenth (s)", f"all {x} time", f"tenth {x} time", 12)
        for x, title in TASKS.items()
    ),
    Comparison("Peak memory of `merge`; of a load (MB)", "all merge peak", "all load peak"),
]

timed = partial(measure, script="merging_tasks.py")


def one_run(size: str, file: Path, differences: int) -> Figures:
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        timed("", "write_versions", folder, file, str(differences))
        figures = timed(f"{size} load", "load", folder)
        for task in TASKS:
            figures |= timed(f"{size} {task}", task, folder, str(differences))
        return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    count = parser.parse_args().runs
    for title, whole, tenth in LEXICONS.values():
        write_files(whole, tenth)
        print(f"{title}: {count} runs", file=sys.stderr)
        runs = [
            one_run("all", WORK / whole, DIFFERENCES)
            | one_run("tenth", WORK / tenth, DIFFERENCES // 10)
            for _ in range(count)
        ]
        print_table((title, "Beside"), COMPARISONS, runs)


if __name__ == "__main__":
    main()
