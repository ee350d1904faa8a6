"""Makes and reads CSV files and workbooks, as a spreadsheet does."""

import csv
from pathlib import Path

import openpyxl
from support import saved

from termgraph.model.view import LexiconView
from termgraph.storage.lexicon_reader import LexiconReader


def sheet(*lines, name="x.csv"):
    return saved("".join(f"{line}\n" for line in lines), name)


def workbook(name="x.xlsx", **worksheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in worksheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(name)
    return Path(name).absolute()


def cells(path):
    """The rows of a CSV file, or of a workbook's first worksheet."""
    if Path(path).suffix == ".xlsx":
        rows = openpyxl.load_workbook(path).worksheets[0].values
        return [["" if cell is None else cell for cell in row] for row in rows]
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def save_rows(path, rows):
    """Replace the cells of a sheet. A workbook keeps its properties, as it does in Excel."""
    if Path(path).suffix == ".xlsx":
        book = openpyxl.load_workbook(path)
        book.active.delete_rows(1, book.active.max_row)
        for number, row in enumerate(rows, 1):
            for at, cell in enumerate(row, 1):
                book.active.cell(number, at, cell or None)
        book.save(path)
    else:
        with Path(path).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


def view_of(store, name="x"):
    repo = store._session.repo
    return LexiconView(LexiconReader(repo).read(repo.current().lexicon(name)))


def meaning(store, name="x"):
    """For each concept, its terms and its fields. A field follows a `:` after what it is about."""

    def fields(node, about):
        for part in (*node.targets("HAS_TEXT"), *node.targets("HAS_TRAIT")):
            yield f"{about}: {part.get('kind') or part.get('name')}={part.get('value')}"

    found = []
    for concept in sorted(view_of(store, name).concepts, key=lambda x: x.position):
        found.append(own := set(fields(concept, "concept")))
        for section in concept.targets("HAS_SECTION"):
            own.update(fields(section, section.get("lang")))
        for id_ in concept._view.sources("DENOTES").get(concept.id, ()):
            term = concept._view.nodes("Sense")[id_]
            own.update([f"{term.headword}@{term.lang}", *fields(term, term.headword)])
    return found
