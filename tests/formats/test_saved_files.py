"""Files as people save and send them give what the clean ones do."""

import gzip
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from support import (
    GLOSSARY,
    IS_WINDOWS,
    LATIN,
    OLIF,
    PUMPS,
    SWAHILI,
    TREES,
    entry,
    olif,
    pick,
    read,
    saved,
    zipped,
)

from termgraph import InputError, TermgraphError
from termgraph.tables.graph import rows_of

RANGES = SWAHILI.with_suffix(".lift-ranges")


def declaring(text, encoding):
    return re.sub(r'encoding="[^"]*"', f'encoding="{encoding}"', text, count=1)


def in_code_page(text):
    return declaring(text, "windows-1252").encode("cp1252", "xmlcharrefreplace")


WAYS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "two of them": lambda text: f"\ufeff{text}".encode("utf-8-sig"),
    "UTF-16": lambda text: declaring(text, "UTF-16").encode("utf-16"),
    "UTF-16 from Notepad, still declaring UTF-8": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "a code page": lambda text: in_code_page(text) if text[0] == "<" else text.encode(),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: (f"\n \n{text}" if text[0] == "<" else text).encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
}


def content(path):
    graph, warnings = read(path)
    left_out = ("line", "file", "community")
    tables = {
        name: [{k: v for k, v in row.items() if k not in left_out} for row in rows_of(t)]
        for name, t in graph.tables.items()
    }
    return tables, [warning.kind for warning in warnings]


@pytest.mark.parametrize(
    "example", [OLIF, SWAHILI, PUMPS, GLOSSARY, LATIN, TREES], ids=lambda x: x.name
)
def test_every_example_in_every_form(example):
    expected = content(example)
    for name, way in WAYS.items():
        folder = Path(shutil.copytree(example.parent, name))
        for file in (x for x in folder.iterdir() if x.is_file()):
            file.write_bytes(way(file.read_text("utf-8")))
        assert content(folder / example.name) == expected, name
    with zipfile.ZipFile("sent.dat", "w", zipfile.ZIP_DEFLATED) as archive:
        files = example.parent.iterdir() if example == TREES else {example, RANGES}
        for file in files:
            archive.write(file, f"top/{file.name}")
    assert content(Path("sent.dat")) == expected


@pytest.mark.parametrize(
    ("file", "name"),
    [
        *(("a b#%.TXT", "a b#%"), ("Se\u0301na.lift.GZ", "Séna"), ("-x", "-x")),
        *([] if IS_WINDOWS else [("a?.xml", "a?"), ("a\nb.xml", "a b")]),
    ],
)
def test_any_file_name(store, file, name):
    assert pick(store.load(saved(olif(entry("a")), file)), "name") == [name]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('<?xml version="1.0" encoding="UTF-8"?>' + olif(entry("собака")), "koi8-r"),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>' + olif(entry("собака")), "utf-8"),
        ("Title : x\n%%\nLexeme : собака\nAt : x\n", "windows-1251"),
    ],
)
def test_the_encoding_can_be_overridden(store, text, encoding):
    with pytest.raises(InputError, match="--encoding"):
        store.load(saved(text.encode(encoding)))
    store.load("x.xml", encoding=encoding)
    assert pick(store.lookup("собака"), "lemma") == ["собака"]


def test_an_override_spares_a_companion_that_is_what_it_says(store):
    saved(RANGES.read_text("utf-8").replace("Animal", "Anímal"), RANGES.name)
    lift = saved(
        SWAHILI.read_text("utf-8").replace("mbwa", "mbwá").encode("cp1252", "xmlcharrefreplace"),
        SWAHILI.name,
    )
    store.load(lift, encoding="cp1252")
    Path("out").mkdir()
    store.export("swahili", "out/swahili.lift")
    assert "mbwá" in Path("out/swahili.lift").read_text("utf-8")
    assert "Anímal" in Path("out", RANGES.name).read_text("utf-8")


@pytest.mark.parametrize("name", ["no-such", "hex", ""])
def test_an_unknown_override(store, name):
    with pytest.raises(TermgraphError, match="not a known encoding"):
        store.load(OLIF, encoding=name)


def test_a_project_folder_as_wesay_zips_it(store):
    lift = SWAHILI.read_bytes()
    rows = store.load(
        zipped(
            {
                "P\\swahili.lift": lift,
                "P\\swahili.lift-ranges": RANGES.read_bytes(),
                "P/swahili.lift.bak": lift,
                "P/export/swahili.lift": lift,
                "P/swahili.WeSayConfig": "<configuration/>",
                "P/WritingSystems/sw.ldml": "<ldml/>",
                "P/pictures/dog.png": b"\x89PNG",
                "P/.hg/store/data": lift,
                "__MACOSX/P/._swahili.lift": b"\0\5",
            },
            "sent.zip",
        )
    )
    assert pick(rows, "name", "entries") == [("sent", 15)]
    assert [(warning.kind.split(";")[0], warning.count) for warning in rows.warnings] == [
        ("another lexicon in the archive is not loaded", 2),
    ]
    assert len(store.export("sent", "out.lift")) == 2


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({}, r"sent\.zip: .*holds no lexicon"),
        ({"a.xml": olif(), "b.xml": olif()}, r"several lexicons \(a\.xml, b\.xml\)"),
        (
            {"P/a.lift": "<lift>\n<entry>"},
            r"^sent\.zip[/\\]P[/\\]a\.lift, line 2: the file is cut short",
        ),
        ({"a.lift": "", "a.lift.bak": "<lift/>"}, r"a\.lift, line 1: the file is empty"),
        (
            {"a.lift": b"\0\0\0\0", "a.lift.bak": "<lift/>"},
            r"a\.lift, line 1: this file is not XML",
        ),
    ],
)
def test_a_bad_archive(store, members, message):
    with pytest.raises(InputError, match=message):
        store.load(zipped(members, "sent.zip"))


def test_no_member_leaves_the_scratch_folder(store, tmp_path, monkeypatch):
    (scratch := tmp_path / "a" / "b").mkdir(parents=True)
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    store.load(zipped({"../../x.xml": olif(entry("a")), f"{tmp_path}/y.txt": "text"}, "sent.zip"))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a", "sent.zip", "store"]
    assert list((tmp_path / "a").rglob("*")) == [scratch]
