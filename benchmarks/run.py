"""Times termgraph beside wn on WordNet, and prints medians. docs/performance.md has the method."""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

HERE = Path(__file__).parent
WORK = HERE.parent / "build" / "bench"


def measure(task: str, folder: str) -> dict[str, float]:
    """Each task has a process of its own, so that its peak memory is its own too."""
    command = [sys.executable, HERE / "tasks.py", task, WORK, folder]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"))
    arguments = parser.parse_args()
    if not (arguments.wordnet / "data.noun").exists():
        parser.error(f"no WordNet in {arguments.wordnet}; Debian's wordnet-base puts it there")
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([sys.executable, HERE / "wordnet.py", arguments.wordnet, WORK], check=True)

    runs = []
    for number in range(arguments.runs):
        print(f"run {number + 1} of {arguments.runs}", file=sys.stderr)
        with (
            tempfile.TemporaryDirectory(dir=WORK) as ours,
            tempfile.TemporaryDirectory(dir=WORK) as theirs,
        ):
            run: list[dict[str, float]] = [{}, {}]
            for work in ("load", "questions"):
                run[0] |= measure(f"termgraph_{work}", ours)
                run[1] |= measure(f"wn_{work}", theirs)
        runs.append(run)

    print("| Work | termgraph | wn | Ratio | Range of ratios |\n|---|---:|---:|---:|---:|")
    for work in runs[0][0]:
        ours = [run[0][work] for run in runs]
        theirs = [run[1][work] for run in runs if work in run[1]]
        ratios = [a / b for a, b in zip(ours, theirs, strict=False)]
        cells = [work, f"{median(ours):.3g}", "", "", ""]
        if ratios:
            spread = f"{min(ratios):.2f} to {max(ratios):.2f}"
            cells[2:] = f"{median(theirs):.3g}", f"{median(ratios):.2f}", spread
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
