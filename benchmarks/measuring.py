"""What the benchmarks share."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.parse import urlsplit

HERE = Path(__file__).parent
WORK = HERE.parent / "build" / "bench"
COMMAND = (sys.executable, "-m", "termgraph")
Figures = dict[str, float]


def write_files(*names: str) -> None:
    """In another process, because a child's peak memory starts at its parent's."""
    subprocess.run([sys.executable, HERE / "wordnet.py", WORK, *names], check=True)


def measure(name: str, task: str, *arguments: str | Path, script: str = "tasks.py") -> Figures:
    """Run a function of a script in a process of its own. Its figures' keys start with `name`."""
    command = [sys.executable, HERE / script, task, *arguments]
    figures = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
    return {f"{name} {key}": value for key, value in figures.items()}


def repeated(one_run: Callable[[Path], Figures], count: int) -> list[Figures]:
    """Give each run an empty folder of its own."""
    runs = []
    for number in range(count):
        print(f"run {number + 1} of {count}", file=sys.stderr)
        with tempfile.TemporaryDirectory(dir=WORK) as folder:
            runs.append(one_run(Path(folder)))
    return runs


@contextmanager
def serving(store: str, *options: str) -> Iterator[str]:
    """Yields the server's host and port."""
    command = [*COMMAND, "serve", "--port", "0", "--store", store, *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield urlsplit(server.stderr.readline().split()[1]).netloc
        finally:
            server.terminate()


class Comparison(NamedTuple):
    work: str
    ours: str
    theirs: str
    bar: float | None = None

    def cells(self, runs: list[Figures]) -> list[str]:
        sides = (median(run[key] for run in runs) for key in (self.ours, self.theirs))
        ratios = [run[self.ours] / run[self.theirs] for run in runs]
        verdict = (
            f"{self.bar}{'' if median(ratios) <= self.bar else ', missed'}" if self.bar else ""
        )
        places = 3 if self.bar and self.bar < 0.1 else 2
        return [
            self.work,
            *(f"{side:.3g}" if side < 1000 else f"{side:,.0f}" for side in sides),
            f"{median(ratios):.{places}f}",
            f"{min(ratios):.{places}f} to {max(ratios):.{places}f}",
            verdict,
        ]


def print_table(sides: tuple[str, str], comparisons: list[Comparison], runs: list[Figures]) -> None:
    print(f"| Work | {' | '.join(sides)} | Ratio | Range | Aim |\n|---|{'---:|' * 5}")
    for comparison in comparisons:
        print(f"| {' | '.join(comparison.cells(runs))} |")
    print()
