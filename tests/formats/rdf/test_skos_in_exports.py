"""The SKOS and the transfers of an export: as written, as edited, and as earlier views had them."""

from pathlib import Path

import pytest
from support import LATIN, MULTITERM, ROOT, assert_same, pick, read, rewrite, saved

from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.writer import write

EXPORTS = ROOT / "tests" / "data" / "exports"
FORMATS = ("lift", "tbx", "olif")
NOT_KEPT, ABSENT = "{} is not kept", "{} is not in the file, but a tg: node there says it"


def exported(file, syntax="turtle"):
    graph, path = read(file)[0], Path("export").absolute()
    write(syntax, FormatContext.of(graph, path), graph)
    return path


def new_warnings(export, original):
    return {x.kind for x in read(export)[1]} - {x.kind for x in read(original)[1]}


def edited(export, old, new):
    text = export.read_text("utf-8")
    assert text.count(old) == 1
    return saved(text.replace(old, new), "edited")


@pytest.mark.parametrize("file", [*(EXPORTS / f"x.{x}" for x in FORMATS), LATIN, MULTITERM])
def test_an_export_loads_whole(file):
    export = exported(file)
    assert new_warnings(export, file) == set()
    assert_same(file, rewrite(export, Path("back").absolute()))


@pytest.mark.parametrize("syntax", ["trig", "nquads"])
def test_a_syntax_with_graphs_holds_an_export_too(syntax):
    file = EXPORTS / "x.tbx"
    assert_same(file, rewrite(exported(file, syntax), Path("back").absolute()))


@pytest.mark.parametrize("format_", FORMATS)
@pytest.mark.parametrize("version", ["first-release", "view-1"])
def test_an_earlier_export_loads_whole(version, format_):
    file, export = EXPORTS / f"x.{format_}", EXPORTS / f"{version}.{format_}.ttl"
    assert new_warnings(export, file) == set()
    assert_same(file, rewrite(export, Path("back").absolute()))


@pytest.mark.parametrize(
    ("format_", "old", "new", "not_kept", "absent"),
    [
        ("tbx", 'prefLabel "pump"', 'prefLabel "jack"', "prefLabel", "prefLabel"),
        ("tbx", 'hiddenLabel "mover"', 'altLabel "mover"', "altLabel", "hiddenLabel"),
        ("tbx", 'prefLabel "pump"@en', 'prefLabel "pump"@en, "Pumpe"@de', "prefLabel", None),
        ("tbx", 'skos:hiddenLabel "mover"@en', 'skos:prefLabel "pump"@en', None, "hiddenLabel"),
        # An earlier view had the new triple, so only the export's version shows the edit.
        ("lift", 'altLabel "up"', 'prefLabel "up"', "prefLabel", "altLabel"),
    ],
)
def test_an_edited_label_is_warned_of(format_, old, new, not_kept, absent):
    file = EXPORTS / f"x.{format_}"
    named = ((NOT_KEPT, not_kept), (ABSENT, absent))
    expected = {warning.format(f"skos:{name}") for warning, name in named if name}
    assert new_warnings(edited(exported(file), old, new), file) == expected


def test_an_edited_label_of_an_earlier_export_is_warned_of():
    export = edited(EXPORTS / "first-release.lift.ttl", 'prefLabel "south"', 'prefLabel "down"')
    expected = {warning.format("skos:prefLabel") for warning in (NOT_KEPT, ABSENT)}
    assert new_warnings(export, EXPORTS / "x.lift") == expected


@pytest.mark.parametrize(("old", "new"), [("none", "full"), ("full", "none")])
def test_a_changed_equivalence_leaves_one_transfer(old, new):
    file = saved((EXPORTS / "x.olif").read_text("utf-8").replace(">none<", f">{old}<"))
    graph = read(edited(exported(file), f'equivalence "{old}"', f'equivalence "{new}"'))[0]
    assert pick(graph["Transfer"].to_pylist(), "equivalence") == [new]
