"""Edits of a sheet change only their own cells, and the export is read as the store has it."""

import gzip
import os
import random
from contextlib import suppress
from operator import methodcaller as do
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sheets import cells, meaning, save_rows, sheet, view_of, workbook
from support import VALVES, corpus, pick, rewrite, saved

from termgraph import EditError, InputError, StoreError, merge_files

PLAIN = ["en,de,note", " key ,Schlüssel,Old.", ",,", "lock,Schloss<br>Riegel"]
PER_TERM = ["ID,Language,Term,Subject", "1,EN,key,law", "2,EN,lock,", "1,DE,Schlüssel,law"]
CONTINUED = [">>L<<English,>>L<<German", "key,Schlüssel", ",Taste", "lock,Schloss"]
MARKED = ["en,Forbidden,de,pos", "key,thing,Schlüssel,noun", "lock,,Schloss,"]
EDITS = {
    "rename": (PLAIN, do("change", "Riegel", rename="a|b"), {3: r"lock,Schloss<br>a\|b"}),
    "a synonym": (
        PLAIN,
        do("add", "Taste", lang="de", synonym_of="key", lexicon="x"),
        {1: " key ,Schlüssel<br>Taste,Old."},
    ),
    "a note": (PLAIN, do("change", "lock", note="New."), {3: "lock,Schloss<br>Riegel,New."}),
    "a formula": (PLAIN, do("add", "=1+1", lang="en", lexicon="x"), {4: "'=1+1,,"}),
    "a language": (
        PLAIN,
        do("change", "key", translation="fr=clé"),
        {0: "en,de,note,fr", 1: " key ,Schlüssel,Old.,clé", 3: "lock,Schloss<br>Riegel,,"},
    ),
    "a status": (
        ["en,de,fr", "key,Schlüssel|Key,clé", "lock,Schloss,"],
        do("change", "Key", lang="de", status="deprecated"),
        {0: "en,de,Status [de],fr", 1: "key,Schlüssel|Key,|deprecated,clé", 2: "lock,Schloss,,"},
    ),
    "a hierarchy": (
        ["en,Oberbegriff", "key,", "tool,"],
        do("change", "key", kind_of="tool"),
        {1: "key,tool"},
    ),
    "a row for a term": (
        PER_TERM,
        do("change", "lock", translation="de=Schloss"),
        {2: "2,EN,lock,\n2,DE,Schloss,"},
    ),
    "a repeated field": (
        PER_TERM,
        do("change", "key", subject="art"),
        {1: "1,EN,key,art", 3: "1,DE,Schlüssel,art"},
    ),
    "a first row": (PER_TERM, do("remove", "key"), {1: None}),
    "a source term": (
        CONTINUED,
        do("remove", "lock"),
        {
            0: ">>L<<English,>>L<<German,Concept ID",
            1: "key,Schlüssel,",
            2: ",Taste,",
            3: ",Schloss,ID",
        },
    ),
    "a row's part of speech": (MARKED, do("change", "lock", pos="noun"), {2: "lock,,Schloss,noun"}),
    "a term that is allowed again": (
        MARKED,
        do("change", "thing", status=""),
        {1: "key|thing,,Schlüssel,noun"},
    ),
}


def assert_is_read_alike(store, output):
    store.load(output, replace=True)
    assert sorted(map(sorted, meaning(store, "out"))) == sorted(map(sorted, meaning(store)))


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_changes_only_its_cells(name, store):
    lines, edit, changed = EDITS[name]
    store.load(sheet(*lines))
    edit(store)
    store.export("x", "out.csv")
    text = Path("out.csv").read_text("utf-8")
    expected = "".join(f"{x}\n" for x in (dict(enumerate(lines)) | changed).values() if x)
    assert text == expected.replace(",ID\n", f",{text.rpartition(',')[2]}")
    assert_is_read_alike(store, "out.csv")


@pytest.mark.slow
@pytest.mark.seeded
@pytest.mark.parametrize(
    "lines", [PLAIN, PER_TERM, CONTINUED, MARKED, VALVES.read_text("utf-8").splitlines()]
)
def test_after_any_edits_the_export_means_what_the_store_does(lines, store):
    choose = random.Random(os.environ.get("TERMGRAPH_SEED", lines[0])).choice
    store.load(sheet(*lines))
    for number in range(int(os.environ.get("TERMGRAPH_EXAMPLES", "25")) // 2):
        terms = view_of(store).terms
        term, text = (
            choose(terms),
            choose(["a", "b|c", "-d", "e; f", "'=g", 'h"', "i\\"])
            + str(number) * choose([0, 1, 1]),
        )
        lang = choose(["en", "de", "fr"])
        edit = choose(
            [
                do("add", text, lang=lang, lexicon="x"),
                do("add", text, lang=lang, synonym_of=term.id),
                do("remove", term.id) if len(terms) > 1 else do("list"),
                do("change", term.id, synonym_of=choose(terms).id),
                do("change", term.id, status=choose(["preferred", "deprecated", ""])),
                *(
                    do("change", term.id, **{x: text})
                    for x in ("rename", "note", "definition", "pos")
                ),
                do("change", term.id, subject=text),
            ]
        )
        try:
            edit(store)
        except EditError as error:
            assert "sheet" not in str(error) and "CSV" not in str(error), edit  # noqa: PT017, PT018
        store.export("x", output := choose(["out.csv", "out.tsv", "out.xlsx"]))
        assert_is_read_alike(store, output)


HEADINGS = [
    *("ID", "de", "de", "Term", "Language", "Abbreviation", "Forbidden", "Status", "Status [en]"),
    *(
        "pos",
        "Note",
        "Note",
        "Definition",
        "Definition [de]",
        "Definition [fr]",
        "Subject",
        "Own",
        ">>L<<fr",
        "",
    ),
]
TEXTS = [
    "",
    "",
    " ",
    "1",
    "1",
    "1 (2)",
    "de",
    "EN",
    "a",
    " a|b ",
    "a|",
    "|",
    "a\\|b",
    "a\nb",
    "-a",
    "'=a",
    '"',
]


@given(st.data())
def test_any_cells_come_back(data):
    header = ["en", *data.draw(st.lists(st.sampled_from(HEADINGS), min_size=1, max_size=8))]
    header = data.draw(st.permutations(header))
    rows = st.lists(st.sampled_from(TEXTS), max_size=len(header) + 1)
    save_rows("x.csv", expected := [header, *data.draw(st.lists(rows, min_size=2, max_size=6))])
    with suppress(InputError):
        rewrite(Path("x.csv"), Path("out.csv"))
        assert cells("out.csv") == expected


def test_new_text_is_never_a_formula_in_a_workbook(store):
    store.load(workbook(A=[["en", "de"], ["key", "Schlüssel"]]))
    words = ["=1+1", "007", "<r>a</r>", "{=A1}", "http://example.org/"]
    for word in words:
        store.add(word, lang="en")
    store.export("x", "out.xlsx")
    column = openpyxl.load_workbook("out.xlsx").active["A"][2:]
    assert [(cell.value, cell.data_type) for cell in column] == [(word, "s") for word in words]


def test_formulas_that_have_moved_are_written_as_their_results(store):
    store.load(
        workbook(A=[["en", "Length"], ["key", None], ["lock", "=LEN(A3)"]]).name, columns="en"
    )
    store.change("lock", rename="bolt")
    assert store.export("x", "kept.xlsx").warnings == ()
    assert openpyxl.load_workbook("kept.xlsx").active["B3"].data_type == "f"
    store.remove("key")
    [warning] = store.export("x", "moved.xlsx").warnings
    assert "each formula is written as its last result" in warning.kind
    assert openpyxl.load_workbook("moved.xlsx").active["B2"].data_type == "s"


def test_a_name_with_gz_packs_the_file(store):
    store.load(workbook(A=[["en", "de"], ["a", "b"]]))
    store.export("x", "out.tsv.gz")
    assert (
        gzip.decompress(Path("out.tsv.gz").read_bytes()).decode("utf-8-sig") == "en\tde\r\na\tb\r\n"
    )


def test_a_text_that_a_workbook_cannot_hold_is_refused(store):
    store.load(sheet("en,note", f"key,{'x' * 40_000}"))
    with pytest.raises(StoreError, match="holds at most 32,767 characters"):
        store.export("x", "out.xlsx")


def test_a_character_that_the_encoding_lacks_is_not_lost(store):
    store.load(saved("en,de\nkey,Schlüssel\n".encode("cp1252"), "x.csv"), encoding="cp1252")
    store.change("key", rename="ключ")
    assert "saved in UTF-8" in store.export("x", "out.csv").warnings[0].kind
    assert cells("out.csv")[1] == ["ключ", "Schlüssel"]


@pytest.mark.parametrize("format_", ["csv", "xlsx"])
def test_a_new_sheet(format_, store):
    store.create("x", format=format_)
    store.add("key", lang="en", translation="de=Schlüssel", definition="Opens.")
    store.export("x", f"out.{format_}")
    assert cells(f"out.{format_}") == [
        ["ID", "Term [en]", "Term [de]", "Definition [en]"],
        ["1", "key", "Schlüssel", "Opens."],
    ]


def test_a_changed_source_is_merged_with_the_columns_and_encoding_of_its_load(store):
    file = saved("key\tSchlüssel\nlock\tSchloss\n".encode("latin-1"), "x.txt")
    store.load(file, columns="en,de", encoding="latin-1")
    store.change("lock", rename="bolt")
    saved("key\tTürschlüssel\nlock\tSchloss\n".encode("latin-1"), "x.txt")
    store.merge("x", file)
    assert meaning(store) == [{"key@en", "Türschlüssel@de"}, {"bolt@en", "Schloss@de"}]


@pytest.mark.parametrize("output", ["review.xlsx", "review.csv"])
def test_an_exported_copy_is_merged_from_the_version_that_was_exported(output, store):
    store.load(VALVES, name="x")
    store.export("x", output)
    store.change("tap", rename="faucet")
    header, first, _, *others = cells(output)
    save_rows(output, [header, [x.replace("Ventil", "Armatur") for x in first], *others])
    store.merge("x", output)
    store.export("x", "out.csv")
    assert [row[1:3] for row in cells("out.csv")[1:]] == [
        ["valve", "Armatur"],
        ["safety valve", "Sicherheitsventil|Überdruckklappe"],
        ["faucet", "Wasserhahn"],
    ]


def test_another_file_does_not_get_the_columns_of_the_lexicon(store):
    store.load(sheet("key,Schlüssel"), columns="en,de")
    store.merge("x", sheet("fr,es", "clé,llave", name="a.csv"))
    store.merge("x", sheet("serrure,lock", name="b.csv"), columns="fr,en")
    assert sorted(map(sorted, meaning(store))) == [
        *(["Schlüssel@de", "key@en"], ["clé@fr", "llave@es"], ["lock@en", "serrure@fr"])
    ]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_three_sheets_are_merged_with_no_store(suffix):
    versions = {"base": ("key", "Taste"), "ours": ("button", "Taste"), "theirs": ("key", "Knopf")}
    for name, row in versions.items():
        openpyxl.Workbook().save(path := f"{name}.{suffix}")
        save_rows(path, [["ID", "Ours", "Theirs"], ["a", *row]])
    merge_files(*(f"{x}.{suffix}" for x in versions), columns="Ours=en,Theirs=de")
    assert cells(f"ours.{suffix}")[1:] == [["a", "button", "Knopf"]]


def test_text_that_a_merge_brings_gets_a_guard(store):
    store.load(sheet("en,de", "-ing,-end"))
    store.merge("x", sheet("en,de", "=1+1,zwei", name="other.csv"))
    store.export("x", "out.csv")
    assert cells("out.csv")[1:] == [["-ing", "-end"], ["'=1+1", "zwei"]]


def test_a_part_has_no_columns_for_other_languages(store):
    store.load(
        sheet("en,Note [en],de,Status,Definition [de],fr,Subject", "key,a,Taste,admitted,b,clé,c")
    )
    store.export("x", "out.csv", lang=["de", "fr"])
    assert cells("out.csv") == [
        ["de", "Status", "Definition [de]", "fr", "Subject"],
        ["Taste", "admitted", "b", "clé", "c"],
    ]


def test_a_merge_loses_no_worksheet_that_the_source_has_gained(store):
    store.load(file := workbook(A=[["en", "de"], ["a", "b"]]))
    store.change("a", rename="c")
    workbook(A=[["Title"], ["en", "de"], ["a", "b"]], B=[["de"], ["d"]], Notes=[["Keep this."]])
    store.merge("x", file)
    store.export("x", "out.xlsx")
    assert [(x.title, list(x.values)) for x in openpyxl.load_workbook("out.xlsx")] == [
        ("A", [("Title", None), ("en", "de"), ("c", "b"), (None, "d")]),
        ("Notes", [("Keep this.",)]),
    ]


def test_another_glossary_only_adds(store):
    store.load(VALVES, name="x")
    store.export("x", "review.csv")
    store.merge("x", sheet("fr,en", "clé,key", name="other.csv"))
    assert (len(meaning(store)), meaning(store).count({"clé@fr", "key@en"})) == (5, 1)


CORPUS_OPTIONS = {
    "weblate-de.csv": {"columns": "source=en,target=de"},
    "omegat-de-glossary.txt": {"columns": "en,de,note", "encoding": "latin-1"},
    "omegat-utf16le.txt": {"columns": "en,de,note"},
}


@pytest.mark.parametrize("file", corpus("sheets/*"))
def test_a_public_glossary_comes_back(file, store):
    assert store.load(file, name="x", **CORPUS_OPTIONS.get(file.name, {})).warnings == ()
    assert "error" not in pick(store.check(), "severity")
    store.export("x", output := Path(f"out{file.suffix}"))
    if file.suffix == ".xlsx" or file.name.startswith(("crowdin", "hand")):
        assert cells(output) == cells(file)
    else:
        assert output.read_bytes() == file.read_bytes()
