"""Times ten copies of WordNet beside one. docs/performance.md has the method."""

import tempfile
from pathlib import Path

from measuring import WORK, Comparison, Figures, measure, print_table, write_files

WORKS = {"lookup": "Load, and look a word up", "cypher": "Load, and ask in Cypher"}
WORKS |= {"export": "Export"}


def one_size(name: str) -> Figures:
    figures = {}
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        for question in ("lookup", "cypher"):
            store = Path(folder, question)
            figures |= measure(f"{name} {question}", "load", store, WORK / f"{name}.olif", question)
        return figures | measure(f"{name} export", "export", store)


def main() -> None:
    write_files("wordnet.olif", "ten.olif")
    ten = one_size("ten")
    comparisons = [
        Comparison(f"{work}{unit}", f"ten {key} {figure}", f"wordnet {key} {figure}", bar)
        for figure, unit, bar in (("total", " (s)", 12), ("peak", ": peak memory (MB)", None))
        for key, work in WORKS.items()
    ]
    print_table(("Ten", "One"), comparisons, [ten | one_size("wordnet") for _ in range(3)])


if __name__ == "__main__":
    main()
