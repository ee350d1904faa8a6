"""Past a limit, a file is refused in one message, within 2 GB of memory."""

import re
import zipfile

import pytest
import xlsxwriter
from support import column, entry, limited, olif, run, saved, slow, statement, transfer, zipped

from termgraph import EditError
from termgraph.runtime.limits import LONGEST_TEXT

LONG = 2 * LONGEST_TEXT
EXCEL = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def choices(number):
    return statement(" ".join(f"( A{n} OR B{n} )" for n in range(number)))


def zip_bomb():
    with zipfile.ZipFile("x.xml", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("x.lift", "<lift>" + " " * (60 << 20))


def worksheet(rows, strings=""):
    """A workbook with this XML as its rows, and as its shared texts."""
    with xlsxwriter.Workbook("model.xlsx") as book:
        book.add_worksheet().write("A1", "en")
    parts = {
        "xl/worksheets/sheet1.xml": f"<worksheet {EXCEL}><sheetData>{rows}</sheetData></worksheet>",
        "xl/sharedStrings.xml": f"<sst {EXCEL}><si><t>{strings}</t></si></sst>",
    }
    with zipfile.ZipFile("model.xlsx") as model:
        zipped({name: model.read(name) for name in model.namelist()} | parts, "x.xml")


PAST = {
    "rows of a sheet": (lambda: "en,de\n" + "a,b\n" * 5_000_000, "over 1,048,576 rows"),
    "columns of a sheet": (lambda: "en,de\na,b\n" + "," * 20_000, "over 16,384 columns"),
    "cells of a sheet": (lambda: ("en" + "," * 9_999 + "\n") * 9_000, "over 20,000,000 cells"),
    "one wide row": (lambda: "en,de\n" * 9_000 + "," * 9_999, "over 20,000,000 cells"),
    "a cell": (lambda: f"en,de\na,b\nc,{'x' * LONG}", "line 3: one text is over"),
    "a workbook": (lambda: worksheet("<row/>" * 10_000_000), "expands to over 200 times"),
    "a far cell": (
        lambda: worksheet('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
        "over 20,000,000 cells",
    ),
    "a far row": (
        lambda: worksheet('<row r="99999999"><c><v>1</v></c></row>'),
        "over 1,048,576 rows",
    ),
    "a shared text, often": (
        lambda: worksheet('<row><c t="s"><v>0</v></c></row>' * 20_000, "x" * 1_000_000),
        "expands to over 200 times",
    ),
    "depth": (lambda: "<olif><entry>" + "<a>" * 10_000_000, "nested more than 100 deep"),
    "depth, in a namespace": (
        lambda: '<olif xmlns:n="urn:n"><entry>' + "<n:a>" * 10_000_000,
        "nested more than 100 deep",
    ),
    "depth, closed again": (
        lambda: olif(entry("a", "<a>" * 100_000 + "</a>" * 100_000) * 5),
        "nested more than 100 deep",
    ),
    "a text": (lambda: olif(entry("x" * LONG)), "line 2: one text is over"),
    "an attribute": (lambda: olif(entry("a", id="x" * LONG)), "line 2: one text is over"),
    "a comment": (lambda: olif(f"<!--{'<' * LONG}-->"), "line 2: one text is over"),
    "an LREC field": (
        lambda: "Title : x\n" + "   more\n" * (LONG // 8),
        "line 1: one text is over",
    ),
    "an RDF literal": (lambda: f'<http://a/a> <http://a/b> "{"x" * LONG}" .', "one text is over"),
    "a zip": (zip_bomb, "expands to over 200 times"),
    "an entity, often": (
        lambda: f'<!DOCTYPE olif [<!ENTITY e "{"x" * 500_000}">]>' + olif(entry("&e;" * 10_000)),
        "entities expand to more than",
    ),
    "an entity in an attribute": (
        lambda: (
            f'<!DOCTYPE olif [<!ENTITY e "{"x" * 500_000}">]>' + olif(entry("a", id="&e;" * 10_000))
        ),
        "line 2: entities expand to more than",
    ),
    "clauses": (
        lambda: olif(entry("a", transfer("b", choices(60)))),
        "line 2: .*over 4,096 clauses",
    ),
    "tests": (lambda: olif(entry("a", transfer("b", choices(12)) * 500)), "the limit on tests"),
}
QUICK = ("depth", "a zip", "a workbook", "an entity, often")


@pytest.mark.parametrize("name", [*QUICK, *slow(*(name for name in PAST if name not in QUICK))])
def test_past_a_limit(name):
    make, message = PAST[name]
    if text := make():
        saved(text)
    done = run("load", "x.xml", preexec_fn=limited("RLIMIT_AS", 2 << 30))
    assert done.returncode == 1
    assert re.fullmatch(f"error: x.xml.*{message}.*\n", done.stderr)


def test_well_within_the_limits(store):
    deep = "<a>" * 90 + "</a>" * 90
    store.load(saved(olif(entry("x" * 1_000_000, deep + transfer("b", choices(8))))))
    assert column(store.cypher("MATCH (c:Clause) RETURN count(c)")) == [256]


def test_an_edit_is_held_to_them_too(store):
    groups = statement(" OR ".join(f"( A{n} OR B{n} )" for n in range(13)))
    store.load(saved(olif(entry("a", transfer("b", groups)))))
    outer = "MATCH (:Transfer)-->(:Condition)-->(o:Condition {kind: 'operator'})"
    with pytest.raises(EditError, match="over 4,096 clauses"):
        store.cypher(f"{outer} SET o.value = 'AND'", write=True)


def test_no_csv_cell_is_a_formula(store):
    store.load(saved(olif(entry("=1+1"))))
    query = "SELECT DISTINCT ?word (-1 AS ?n) { [] ontolex:writtenRep ?word }"
    for options in (["--csv"], ["--format", "csv"]):
        done = run("sparql", query, *options, "--store", store.path)
        assert done.stdout.splitlines() == ["word,n", "'=1+1,-1"]
