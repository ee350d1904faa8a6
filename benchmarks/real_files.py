"""Times loads of real files beside the first release and lxml. docs/performance.md has the method.

The files are those of TERMGRAPH_CORPUS. Each task runs in a process of its own, which may have the
first release on its path, and so this file uses only what that release has.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path
from time import perf_counter

from measuring import HERE, WORK, Comparison, Figures, print_table
from termbase import write_termbase

RELEASE = "3b8551b"
REAL = {
    "Natqgu.lift, 12 MB": "lift/thecombine/Natqgu.lift",
    "Gusillaay.lift, 4 MB": "lift/thecombine/Gusillaay.lift",
    "SUSE's termbase, 4 MB": "tbx/suse/all_usage_status.xml",
}
GENERATED = "a generated termbase, 10 MB"


def _timed(work: Callable[[], object]) -> Figures:
    start = perf_counter()
    work()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e6
    return {"time": perf_counter() - start, "peak": peak}


def load(file: str, folder: str) -> Figures:
    """The first load of a process also imports Arrow and the readers. The second one does not."""
    import termgraph

    first, second = (termgraph.open(Path(folder, name)) for name in ("first", "second"))
    figures = {"first": _timed(lambda: first.load(file, name="x"))["time"]}
    return figures | _timed(lambda: second.load(file, name="x"))


def export(folder: str, name: str) -> Figures:
    import termgraph

    store, output = termgraph.open(Path(folder, "first")), Path(folder, name)
    return _timed(lambda: store.export("x", output)) | {"size": output.stat().st_size / 1e6}


def parse(file: str) -> Figures:
    from lxml import etree

    files = [path for path in (Path(file), Path(f"{file}-ranges")) if path.exists()]
    # As for a load, the second time counts. The first one also has to get memory from the system.
    return [_timed(lambda: [etree.parse(path) for path in files]) for _ in range(2)][1]


def _measure(name: str, code: Path, *task: str | Path) -> Figures:
    command = [sys.executable, __file__, "--task", *task]
    environment = os.environ | {"PYTHONPATH": str(code)}
    done = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE)
    return {f"{name} {key}": value for key, value in json.loads(done.stdout).items()}


def _one_run(files: dict[str, Path], versions: dict[str, Path], folder: Path) -> Figures:
    figures, now = {}, versions["now"]
    for name, file in files.items():
        figures |= _measure(f"lxml {name}", now, "parse", file)
        for version, code in versions.items():
            store = folder / f"{version} {name}"
            figures |= _measure(f"{version} {name}", code, "load", file, store)
    large = write_termbase(folder / "large.tbx", 3000)
    for version, code in versions.items():
        _measure("", code, "load", large, folder / version)
        figures |= _measure(f"{version} export", code, "export", folder / version, "out.tbx")
    for terms in (10, 100):
        _measure("", now, "load", write_termbase(folder / "x.tbx", 10, terms), folder / str(terms))
        figures |= _measure(f"{terms} terms", now, "export", folder / str(terms), "out.olif")
    return figures


def _checked_out(commit: str) -> Path:
    folder, archive = WORK / commit, WORK / f"{commit}.tar"
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=HERE.parent, check=True)
    with tarfile.open(archive) as files:
        files.extractall(folder, filter="data")
    return folder


def main(count: int) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    files = {name: Path(os.environ["TERMGRAPH_CORPUS"], path) for name, path in REAL.items()}
    files[GENERATED] = write_termbase(WORK / "termbase.tbx", 1000)
    versions = {"now": HERE.parent, "release": _checked_out(RELEASE)}
    runs = []
    for number in range(count):
        print(f"run {number + 1} of {count}", file=sys.stderr)
        with tempfile.TemporaryDirectory(dir=WORK) as folder:
            runs.append(_one_run(files, versions, Path(folder)))

    loads = [Comparison(f"Load {x} (s)", f"now {x} time", f"release {x} time", 0.5) for x in files]
    firsts = [
        Comparison(f"With imports: {x} (s)", f"now {x} first", f"release {x} first") for x in files
    ]
    exports = [
        Comparison("Export a termbase of 30 MB (s)", "now export time", "release export time", 0.5),
        Comparison("Peak memory of that export (MB)", "now export peak", "release export peak"),
    ]
    print_table(("Now", "First release"), [*loads, *firsts, *exports], runs)
    floors = [Comparison(f"Load {x} (s)", f"now {x} time", f"lxml {x} time", 6) for x in files]
    print_table(("termgraph", "lxml"), floors, runs)
    growth = [
        Comparison("Convert TBX to OLIF (s)", "100 terms time", "10 terms time"),
        Comparison("The output (MB)", "100 terms size", "10 terms size"),
    ]
    print_table(("2,400 terms", "240 terms"), growth, runs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--task", nargs="+", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.task:
        print(json.dumps(globals()[options.task[0]](*options.task[1:])))
    else:
        main(options.runs)
