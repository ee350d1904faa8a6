"""Times termgraph beside wn and lxml on WordNet.

WordNet is OLIF or LIFT for termgraph, and WN-LMF for wn. A load is timed up to its first answer,
which builds an index. The floors are a bare `iterparse`, and importing Ladybug and Typer.
"""

import argparse
from pathlib import Path

from measuring import WORK, Comparison, Figures, measure, print_table, repeated, write_files

LOADS = {
    "Load OLIF, and look a word up": "olif lookup",
    "Load LIFT, and look a word up": "lift lookup",
    "Load OLIF, and ask in Cypher": "olif cypher",
    "Load LIFT, and ask in Cypher": "lift cypher",
}
BESIDE_WN = [
    *(
        Comparison(f"{work} (s)", f"{key} total", "wn add total", 0.75 if "lookup" in key else 0.6)
        for work, key in LOADS.items()
    ),
    Comparison("Export OLIF (s)", "olif export total", "wn export total", 0.25),
    Comparison("Export LIFT (s)", "lift export total", "wn export total", 0.25),
    Comparison("Look a word up (ms)", "olif ask lookup", "wn ask lookup", 1),
    Comparison('The 3,998 descendants of "animal" (ms)', "olif ask tree", "wn ask tree", 0.2),
    Comparison("Peak memory of the greediest load (MB)", "load peak", "wn add peak"),
    Comparison("Peak memory of the greediest export (MB)", "export peak", "wn export peak"),
]
BESIDE_FLOOR = [
    *(
        Comparison(f"{work}; `iterparse` (s)", f"{key} total", f"{key[:4]} floor total")
        for work, key in LOADS.items()
    ),
    Comparison("`termgraph lookup`; the imports (s)", "command lookup", "command imports", 2),
]
BESIDE_LOAD = [
    Comparison("Add 102 entries, and look a word up (s)", "lookup add", "olif lookup total", 0.15),
    Comparison("Add 102 entries, and ask in Cypher (s)", "cypher add", "olif cypher total", 0.15),
    Comparison("Check OLIF; the load alone (s)", "olif check total", "olif lookup load", 1),
    Comparison("Check LIFT; the load alone (s)", "lift check total", "lift lookup load", 1),
]


def one_run(folder: Path) -> Figures:
    figures = {}
    for task in ("add", "ask", "export"):
        figures |= measure(f"wn {task}", f"wn_{task}", folder / "wn")
    for format_ in ("olif", "lift"):
        file = WORK / f"wordnet.{format_}"
        figures |= measure(f"{format_} floor", "floor", file)
        for question in ("cypher", "lookup"):
            store = folder / f"{format_}-{question}"
            figures |= measure(f"{format_} {question}", "load", store, file, question)
        for task in ("export", "check"):
            figures |= measure(f"{format_} {task}", task, store)
    figures |= measure("olif ask", "ask", folder / "olif-lookup")
    figures |= measure("command", "command", folder / "olif-lookup")
    for question in ("cypher", "lookup"):
        figures |= measure(question, "add_file", folder / f"olif-{question}", question)
    figures["load peak"] = max(figures[f"{key} peak"] for key in LOADS.values())
    figures["export peak"] = max(figures[f"{key} export peak"] for key in ("olif", "lift"))
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    count = parser.parse_args().runs
    write_files("wordnet.olif", "wordnet.lift", "wordnet.xml", "small.olif")
    runs = repeated(one_run, count)
    print_table(("termgraph", "wn"), BESIDE_WN, runs)
    print_table(("termgraph", "Floor"), BESIDE_FLOOR, runs)
    print_table(("It", "Full load"), BESIDE_LOAD, runs)


if __name__ == "__main__":
    main()
