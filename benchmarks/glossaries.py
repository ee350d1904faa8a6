"""Times a glossary as CSV and as XLSX, beside TBX. docs/performance.md has the method."""

import csv
import subprocess
import sys
import tempfile
from collections.abc import Iterator

import xlsxwriter
from measuring import WORK, Comparison, Figures, measure, print_table
from termbase import word

ROWS = 100_000
HEADER = ("English", "German", "French", "Definition", "Subject")
KINDS = ("csv", "xlsx")


def _rows(count: int) -> Iterator[tuple[str, ...]]:
    """Every fifth row has two German terms."""
    for n in range(count):
        stem = word(n)
        german = f"{stem} de" + f"|{stem} zwei" * (n % 5 == 0)
        yield (
            f"{stem} en",
            german,
            f"{stem} fr",
            f"A thing that is called {stem}.",
            f"field {n % 20}",
        )


def _concept(row: tuple[str, ...]) -> str:
    sections = (
        f'<langSet xml:lang="{lang}">'
        + "".join(f"<tig><term>{term}</term></tig>" for term in cell.split("|"))
        + "</langSet>"
        for lang, cell in zip(("en", "de", "fr"), row, strict=False)
    )
    fields = f'<descrip type="definition">{row[3]}</descrip>'
    fields += f'<descrip type="subjectField">{row[4]}</descrip>'
    return f"<termEntry>{fields}{''.join(sections)}</termEntry>\n"


def write_files() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    with (WORK / f"sheet-{ROWS}.tbx").open("w", encoding="utf-8") as file:
        file.writelines(
            ["<martif><text><body>\n", *map(_concept, _rows(ROWS)), "</body></text></martif>"]
        )
    for count in (ROWS, 10 * ROWS):
        with (WORK / f"sheet-{count}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([HEADER, *_rows(count)])
        with xlsxwriter.Workbook(WORK / f"sheet-{count}.xlsx") as book:
            page = book.add_worksheet()
            for number, row in enumerate([HEADER, *_rows(count)]):
                page.write_row(number, 0, row)


def one_run() -> Figures:
    figures = {}
    for name in (f"{ROWS}.tbx", *(f"{count}.{x}" for count in (ROWS, 10 * ROWS) for x in KINDS)):
        with tempfile.TemporaryDirectory(dir=WORK) as folder:
            figures |= measure(name, "load_only", folder, WORK / f"sheet-{name}")
    return figures


def main() -> None:
    # In another process, because a child's peak memory starts at its parent's.
    subprocess.run([sys.executable, __file__, "write"], check=True)
    runs = [one_run() for _ in range(3)]
    beside_tbx = [
        Comparison(f"Load {x.upper()} (s)", f"{ROWS}.{x} total", f"{ROWS}.tbx total", 1)
        for x in KINDS
    ]
    print_table(("Sheet", "TBX"), beside_tbx, runs)
    tenfold = [
        Comparison(
            f"Load {x.upper()}{unit}", f"{10 * ROWS}.{x} {figure}", f"{ROWS}.{x} {figure}", bar
        )
        for figure, unit, bar in (("total", " (s)", 12), ("peak", ": peak memory (MB)", None))
        for x in KINDS
    ]
    print_table(("Ten", "One"), tenfold, runs)


if __name__ == "__main__":
    write_files() if sys.argv[1:] else main()
