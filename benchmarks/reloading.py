"""Times loading a file again, and an archive of 2 GB.

The archive has a small lexicon and 2,000 files of random bytes. It is set beside a copy of the
archive that is synced to the disk. Only the load is timed, and not the first answer.
"""

import os
import re
import tempfile
import zipfile
from pathlib import Path

from measuring import HERE, WORK, Comparison, Figures, measure, print_table, write_files

RUNS = 3
RECORDINGS, RECORDING_SIZE = 2_000, 1_000_000
RELOADS = {"unchanged": "unchanged", "one": "one new entry", "all": "a new note in each entry"}
BESIDE_FIRST_LOAD = [
    *(Comparison(f"Load LIFT, {x} (s)", f"{k} total", "first total") for k, x in RELOADS.items()),
    Comparison("Peak memory of the last of these (MB)", "all peak", "first peak"),
]
BESIDE_COPY = [
    Comparison("Load the archive (s)", "archive total", "copy total"),
    Comparison("Load it again, unchanged (s)", "again total", "copy total"),
    Comparison("Export it (s)", "export total", "copy total"),
    Comparison("Peak memory of the load (MB)", "archive peak", "copy peak"),
    Comparison("Peak memory of the export (MB)", "export peak", "copy peak"),
]


def write_version(path: Path, change: str) -> None:
    """A line at a time, because a child's peak memory starts at its parent's."""
    note = '<note><form lang="en"><text>seen</text></form></note>'
    with (WORK / "wordnet.lift").open(encoding="utf-8") as lines, path.open("w") as file:
        for line in lines:
            if change == "one":
                line = re.sub("<lift [^>]*>", r'\g<0><entry id="new"/>', line)
            file.write(line.replace("</entry>", f"{note}</entry>") if change == "all" else line)


def one_run(folder: Path) -> Figures:
    figures, file, archive = {}, folder / "wordnet.lift", folder / "sounds.zip"
    for change in ("first", *RELOADS):
        write_version(file, change)
        figures |= measure(change, "load_only", folder / "words", file)
    with zipfile.ZipFile(archive, "w") as packed:
        packed.write(HERE.parent / "examples" / "swahili.lift", "swahili.lift")
        for number in range(RECORDINGS):
            packed.writestr(f"audio/{number}.wav", b"RIFF" + os.urandom(RECORDING_SIZE))
    figures |= measure("copy", "copy", archive, folder / "copy.zip")
    for name in ("archive", "again"):
        figures |= measure(name, "load_only", folder / "sounds", archive)
    return figures | measure("export", "export", folder / "sounds", "-out.zip")


def main() -> None:
    write_files("wordnet.lift")
    runs = []
    for _ in range(RUNS):
        with tempfile.TemporaryDirectory(dir=WORK) as folder:
            runs.append(one_run(Path(folder)))
    print_table(("It", "First load"), BESIDE_FIRST_LOAD, runs)
    print_table(("It", "Copy"), BESIDE_COPY, runs)


if __name__ == "__main__":
    main()
