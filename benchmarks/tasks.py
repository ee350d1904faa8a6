"""The timed work. `run.py` starts this once for each task, and reads its figures as JSON."""

import json
import resource
import sys
from pathlib import Path
from time import perf_counter

SENSES = 206_978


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


if __name__ == "__main__":
    task, files, folder = sys.argv[1:]
    print(json.dumps(globals()[task](Path(files), Path(folder))))
