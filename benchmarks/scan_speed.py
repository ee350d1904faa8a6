"""Times `scan` on WordNet's glosses, for its words. docs/performance.md has the method."""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Callable
from html import escape, unescape
from itertools import count
from pathlib import Path
from statistics import median
from time import perf_counter

import polib
from measuring import COMMAND, WORK, Comparison, Figures, measure, print_table, repeated
from wordnet import synsets

import termgraph

_DEPRECATED = '<termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>'
# The files that are scanned, and the options for each.
TEXTS = {
    "Plain text": ("glosses.txt", {}),
    "Plain text, with a row for every term": ("glosses.txt", {"all": True}),
    "A tenth of the plain text": ("tenth.txt", {}),
    "Markdown": ("glosses.md", {}),
    "HTML": ("glosses.html", {}),
    "PO, in which nearly every word must be translated": ("glosses.po", {}),
}
CATALOGUES = Path("/usr/share/locale/de/LC_MESSAGES")
REAL = {"Debian's German messages as PO, against SUSE's termbase": ("debian.po", {})}
BY_TERMBASE = [
    Comparison("The command, on one line (s)", "large command", "small command"),
    Comparison("Scan the plain text (s)", "large Plain text", "small Plain text"),
    Comparison("The first scan, which builds the index (s)", "large first", "small first"),
    Comparison("The first scan after an edit (s)", "large edited", "small edited"),
]


def _termbase(every: int) -> str:
    """Each synset's words in English, and again as their own German translations.

    Every tenth word that is not the first of its synset is deprecated.
    """
    numbers, concepts = count(), []
    for synset in synsets()[::every]:
        notes = ["", *(_DEPRECATED * (next(numbers) % 10 == 0) for _ in synset.words[1:])]
        pairs = zip(synset.words, notes, strict=True)
        terms = "".join(f"<tig><term>{escape(word)}</term>{note}</tig>" for word, note in pairs)
        sections = (f'<langSet xml:lang="{lang}">{terms}</langSet>' for lang in ("en", "de"))
        concepts.append(f"<termEntry>{''.join(sections)}</termEntry>\n")
    return f"<martif><text><body>\n{''.join(concepts)}</body></text></martif>"


def write_files() -> None:
    glosses = [unescape(synset.gloss).replace("`", "'") for synset in synsets()]
    messages = (f"msgid {x}\nmsgstr {x}\n\n" for x in map(json.dumps, dict.fromkeys(glosses[::20])))
    catalogues = (polib.mofile(str(file)) for file in sorted(CATALOGUES.glob("*.mo")))
    header = 'msgid ""\nmsgstr "Language: de\\n"\n\n'
    files = {
        "debian.po": header + "\n".join(str(entry) for file in catalogues for entry in file),
        "scan-large.tbx": _termbase(1),
        "scan-small.tbx": _termbase(10),
        "glosses.txt": "\n\n".join(glosses),
        "tenth.txt": "\n\n".join(glosses[::10]),
        "line.txt": glosses[0],
        "glosses.md": "\n\n".join(glosses),
        "glosses.html": "\n".join(f"<p>{escape(gloss, quote=False)}</p>" for gloss in glosses),
        "glosses.po": header + "".join(messages),
    }
    for name, text in files.items():
        (WORK / name).write_text(text, "utf-8")


def _seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def prepare(folder: str, size: str) -> Figures:
    with termgraph.open(folder) as store:
        store.load(WORK / f"scan-{size}.tbx")
        store.lookup("entity")
        figures = {"first": _seconds(lambda: store.scan(WORK / "line.txt", lang="en"))}
        store.add("termbase", lang="en")
        store.lookup("termbase")
        figures["edited"] = _seconds(lambda: store.scan(WORK / "line.txt", lang="en"))
    command = [*COMMAND, "scan", WORK / "line.txt", "--lang", "en", "--store", folder]
    run = {"capture_output": True}
    return figures | {"command": _seconds(lambda: subprocess.run(command, **run))}


def scan(folder: str, name: str) -> Figures:
    """Start with a scan of one word, which loads the dictionaries. No scan learns from another."""
    file, options = (TEXTS | REAL)[name]
    with termgraph.open(folder) as store:
        if name in REAL:
            store.load(Path(os.environ["TERMGRAPH_CORPUS"], "tbx/suse/all_usage_status.xml"))
        store.scan(text="entity", translation="entity", lang="en", to="de")
        return {name: _seconds(lambda: store.scan(WORK / file, lang="en", **options))}


def one_run(folder: Path) -> Figures:
    figures = {}
    for size, names in (("small", ["Plain text"]), ("large", TEXTS)):
        figures |= measure(size, "prepare", folder / size, size, script=__file__)
        for name in names:
            figures |= measure(size, "scan", folder / size, name, script=__file__)
    return figures | measure("large", "scan", folder / "real", *REAL, script=__file__)


def _word_count(file: str) -> int:
    words = (WORK / file).read_text("utf-8").split()
    return sum(not word.startswith(("msgid", "msgstr", '""')) for word in words)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    WORK.mkdir(parents=True, exist_ok=True)
    write_files()
    runs = repeated(one_run, arguments.runs)
    print("| Text | Words | Seconds | Words a second |\n|---|---:|---:|---:|")
    for name, (file, _) in (TEXTS | REAL).items():
        words, seconds = _word_count(file), median(run[f"large {name}"] for run in runs)
        print(f"| {name} | {words:,} | {seconds:.1f} | {round(words / seconds, -3):,.0f} |")
    print()
    print_table(("All terms", "A tenth"), BY_TERMBASE, runs)


if __name__ == "__main__":
    if task := {"prepare": prepare, "scan": scan}.get("".join(sys.argv[1:2])):
        print(json.dumps(task(*sys.argv[2:])))
    else:
        main()
