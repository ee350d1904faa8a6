"""Times each format's reader on parts of WordNet. The best of three times is taken."""

import tempfile
from pathlib import Path
from timeit import repeat

from measuring import WORK
from wordnet import WordNet, write

from termgraph.api.export.convert import convert
from termgraph.api.load.read_file import Options, read_file
from termgraph.formats.base import FormatContext
from termgraph.formats.registry import all_formats
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.tables.graph import Graph

CONVERTED = ("lift", "tbx", "glossxml", "lrec")


def read(path: Path) -> Graph:
    return read_file(path, "wordnet", Options(), Notices(), Progress()).graph


def seconds_for_a_megabyte(share: float, folder: Path) -> dict[str, float]:
    wordnet = WordNet(share)
    write(folder / "olif", wordnet.olif())
    write(folder / "pml", wordnet.pml())
    graph = read(folder / "olif")
    for name in CONVERTED:
        converted, _ = convert(graph, all_formats()[name], "https://example.org/")
        all_formats()[name].write(FormatContext.of(converted, folder / name), converted)
    paths = [folder / name for name in (*CONVERTED, "pml")]
    # Like a load, timeit pauses the collection of cycles.
    times = (min(repeat(lambda path=path: read(path), number=1, repeat=3)) for path in paths)
    return {p.name: time * 1e6 / p.stat().st_size for p, time in zip(paths, times, strict=True)}


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        small, large = (seconds_for_a_megabyte(share, Path(folder)) for share in (0.05, 0.2))
    print("| Reader | A twentieth (s/MB) | A fifth (s/MB) | To LIFT |\n|---|---:|---:|---:|")
    for name, time in large.items():
        print(f"| {name} | {small[name]:.2f} | {time:.2f} | {time / large['lift']:.1f} |")


if __name__ == "__main__":
    main()
