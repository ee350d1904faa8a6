"""Sheets as tools write them and people make them. The rows are model-written."""

import gzip
from datetime import date, datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from sheets import meaning, sheet, view_of, workbook
from support import SWAHILI, VALVES, pick, run, saved, zipped

from termgraph import InputError, TermgraphError
from termgraph.formats.sheets import workbook_reader
from termgraph.formats.sheets.headings import heading_of
from termgraph.formats.sheets.number_formats import shown
from termgraph.schema.mapping import mapping_for

KEY = {"key@en", "Schlüssel@de"}


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        ("EN-US", ("term", "", "en-US")),
        ("zh_CN", ("term", "", "zh-CN")),
        ("deu", ("term", "", "de")),
        ("Engelsk", ("term", "", "en")),
        ("Английский", ("term", "", "en")),
        ("英语", ("term", "", "en")),
        ("Português (Brasil)", ("term", "", "pt-BR")),
        ("German (de)", ("term", "", "de")),
        ("Chinese_PRC", ("term", "", "zh-CN")),
        ("Term in English", ("term", "", "en")),
        ("Word [qaa-x-own]", ("term", "", "qaa-x-own")),
        ("German_word", ("term", "", "de")),
        ("French Abb", ("term", "abbreviation", "fr")),
        ("German_descr", ("text", "definition", "de")),
        ("English_United_States_Def", ("text", "definition", "en-US")),
        ("description_en", ("text", "definition", "en")),
        ("Part of Speech [ar]", ("trait", "Part of Speech", "ar")),
        ("German reviewer", ("trait", "reviewer", "de")),
        ("E_DOMAINS", ("trait", "Subject", None)),
        ("Entry_ID", ("id", "", None)),
        ("Term ID", ("trait", "Term ID", None)),
        ("German ID", ("trait", "ID", "de")),
        ("is active", ("trait", "is active", None)),
        ("new", ("trait", "new", None)),
    ],
)
def test_a_heading(heading, expected):
    assert heading_of(heading, mapping_for("csv"))[:3] == expected


LAYOUTS = {
    "Crowdin": (
        [
            "Term [en],Description [en],Status [en],Term [de],Concept Subject",
            "key,Opens.,preferred,Schlüssel,locks",
        ],
        [KEY | {"en: definition=Opens.", "key: Status=preferred", "concept: Subject=locks"}],
    ),
    "Phrase": (
        ["CID,TID,en,forbidden,TID,de,forbidden", "c,1,key,FALSCH,2,Schlüssel,WAHR"],
        [
            KEY
            | {"key: TID=1", "key: deprecated=FALSCH"}
            | {"Schlüssel: TID=2", "Schlüssel: deprecated=WAHR"}
        ],
    ),
    "memoQ": (
        [
            "Entry_ID,English_Def,English,Term_Info,English,Term_Info,German,Term_Example",
            "0,Opens.,key,HalfPrefix,opener,NonTerm,Schlüssel,Mein Schlüssel",
        ],
        [
            KEY
            | {"en: definition=Opens.", "key: Term_Info=HalfPrefix", "opener@en"}
            | {"opener: Term_Info=NonTerm", "Schlüssel: example=Mein Schlüssel"}
        ],
    ),
    "IATE, in the order of the languages": (
        ["E_ID|E_DOMAINS|L_CODE|T_TERM", "1|law|EN|key", "2||EN|lock", "1|law|DE|Schlüssel"],
        [KEY | {"concept: Subject=law"}, {"lock@en"}],
    ),
    "TermExcelerator": (
        ["English,German,Approved", "key,Schlüssel|Key,Approved|Not approved"],
        [KEY | {"Key@de", "Schlüssel: Approved=Approved", "Key: Approved=Not approved"}],
    ),
    "fewer statuses than terms": (
        ["en,Status", "a|b|c,preferred|deprecated"],
        [{"a@en", "b@en", "c@en", "a: Status=preferred", "b: Status=deprecated"}],
    ),
    "Glossary Converter": (
        [">>L<<English,>>L<<German,>>E<<Client", "key,Schlüssel,A", ",Taste,"],
        [KEY | {"Taste@de", "concept: Client=A"}],
    ),
    "Google": (
        ["en,de,pos,description", "key,Schlüssel,noun", "lock"],
        [KEY | {"concept: Part of Speech=noun"}, {"lock@en"}],
    ),
    "DeepL": (["key,Schlüssel,EN,DE"], [KEY]),
    "several terms in a cell": (
        ["en,de", '"a<br>b| c\nd; e",f\\|g'],
        [{"a@en", "b@en", "c@en", "d@en", "e@en", "f|g@de"}],
    ),
    "columns of other terms": (
        ["English,Synonyms,Forbidden,German,Abbreviation", "key,opener,thing,Schlüssel,Schl."],
        [
            KEY
            | {"opener@en", "thing@en", "thing: Status=deprecated"}
            | {"Schl.@de", "Schl.: Term type=abbreviation"}
        ],
    ),
    "unknown columns": (
        ["No,English (source),German (target),Owner,", "1,key,Schlüssel,us,odd"],
        [KEY | {"concept: No=1", "concept: Owner=us", "concept: Column 5=odd"}],
    ),
    "Norwegian and Indonesian": (
        ["en,no,id", "key,nøkkel,kunci"],
        [{"key@en", "nøkkel@no", "kunci@id"}],
    ),
    "an id that comes again": (
        ["id,en,de", "a,key,Schlüssel", "b,lock,", "a,door,"],
        [KEY, {"lock@en"}, {"door@en"}],
    ),
    "a title, empty rows and a repeated header": (
        ["English,,", "", "Terms,,", "en,de,note", ",,", "en,de,note", " key ,Schlüssel"],
        [KEY],
    ),
    "quotation marks in a TSV": (
        ["en\tde", '"inch\tZoll', '5"\t"fünf" Zoll', '"so"\tso'],
        [{'"inch@en', "Zoll@de"}, {'5"@en', '"fünf" Zoll@de'}, {'"so"@en', "so@de"}],
    ),
    "a TSV from Excel": (["en\tde", '"5"" disk"\t"a\nb"'], [{'5" disk@en', "a@de", "b@de"}]),
    "commas between semicolons": (["en;de", "a, b, c;d, e"], [{"a, b, c@en", "d, e@de"}]),
    "a guard, and none": (["en,de", "'=a,-b"], [{"=a@en", "-b@de"}]),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_is_understood_and_comes_back(name, store):
    lines, expected = LAYOUTS[name]
    assert store.load(file := sheet(*lines)).warnings == ()
    assert meaning(store) == expected
    assert store.export("x", "out.csv").warnings == ()
    assert file.with_name("out.csv").read_bytes() == file.read_bytes()


@pytest.mark.parametrize("name", ["Phrase", "memoQ", "TermExcelerator", "columns of other terms"])
def test_each_tool_has_its_way_to_forbid_a_term(name, store):
    store.load(sheet(*LAYOUTS[name][0]))
    deprecated = [x.headword for x in view_of(store).terms if x.term_status == "deprecated"]
    assert deprecated in (["Schlüssel"], ["opener"], ["Key"], ["thing"])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("sep=;\r\nen;de\r\nkey;Schlüssel\r\n", "utf-8-sig"),
        ("en\tde\r\nkey\tSchlüssel\r\n", "utf-16"),
        ('"en","de"\r"key","Schlüssel"\r', "utf-8"),
        ("'en' 'de'\n'key' 'Schlüssel'\n", "utf-8"),
        ("en;de\r\nkey;Schlüssel\r\n", "windows-1252"),
    ],
)
def test_a_file_is_saved_again_as_it_was(text, encoding, store):
    file = saved(text.encode(encoding), "x.csv")
    store.load(file, encoding=encoding if "1252" in encoding else None)
    store.export("x", "out.csv")
    assert (meaning(store), file.with_name("out.csv").read_bytes()) == ([KEY], file.read_bytes())


@pytest.mark.parametrize(
    ("lines", "columns", "expected"),
    [
        (
            ["# A glossary", "key\tSchlüssel\tOld.", "no\tnein"],
            "en,de,note",
            {"concept: note=Old."},
        ),
        (["English\tEnglisch", "key\tSchlüssel"], "en,de", set()),
        (["fr,es", "key,Schlüssel"], "en,de", set()),
        (
            ["target,source,Note", "Schlüssel,key,Old."],
            "source=en,target=de",
            {"concept: note=Old."},
        ),
        (["en,de,Sinn", "key,Schlüssel,Öffnet."], "Sinn=definition de", {"de: definition=Öffnet."}),
    ],
)
def test_the_user_names_the_columns(lines, columns, expected, store):
    rows = store.load(sheet(*lines, name="x.txt"), columns=columns)
    assert KEY | expected in meaning(store)
    assert rows[0]["concepts"] == 1 + ("\t" in lines[1])


def test_rows_continue_a_concept_if_the_user_says_so(store):
    store.load(sheet("en,de", "key,Schlüssel", ",Taste"), continued_rows="yes")
    assert meaning(store) == [KEY | {"Taste@de"}]


def test_a_mapping_adds_headings(store):
    mapping = saved('[columns]\nterm = ["Ord"]\n[texts]\nTyding = "definition"', "m.toml")
    store.load(sheet("Ord nn,Tyding nn", "nykel,Opnar."), mapping=mapping)
    assert meaning(store) == [{"nykel@nn", "nn: definition=Opnar."}]


@pytest.mark.parametrize(
    ("lines", "columns", "message"),
    [
        (["key,Schlüssel"], None, r"line 1: no header .* 'key' \| 'Schlüssel'.* --columns en,de"),
        (["English,Englisch", "key,Schlüssel"], None, "no header says"),
        (["source,target", "a,b"], None, "language of 'source' or 'target'.* source=en,target=de"),
        (["Term,German", "a,b"], None, "--columns Term=en"),
        (["a,b", "c,d"], "source=en", "names the heading 'source', which the sheet does not have"),
        (["en,de", "a,b", '"c,d', "e,f,g"], None, "line 3: a cell starts with a quotation mark"),
        (["a,b"], "en,b=de", "by position, as en,de,note, or by header"),
    ],
)
def test_what_cannot_be_told_is_asked_for(lines, columns, message, store):
    with pytest.raises(TermgraphError, match=message):
        store.load(sheet(*lines), columns=columns)
    assert store.list() == []


def test_load_says_how_it_understood_the_columns():
    said = run("load", VALVES).stderr
    assert "  German: terms in de\n  Status: the status, for the term in 'German'\n" in said
    assert "  Checked by: a field named 'Checked by', for the concept\n" in said


def test_a_field_that_names_a_term_is_a_relation(store):
    store.load(VALVES)
    assert "valve" in pick(store.tree("tap", up=True), "lemma")


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (7, "General", "7"),
        (0.1 + 0.2, "General", "0.3"),
        (7, "000", "007"),
        (2.5, "0", "3"),
        (1234567.5, "#,##0.00", "1,234,567.50"),
        (1500000, '0.0,,"M"', "1.5M"),
        (0.256, "0.0%", "25.6%"),
        (-5, "0;(0)", "(5)"),
        (-5, '0.0 "kg"', "-5.0 kg"),
        (3, "[$€-407] 0.00", "€ 3.00"),
        (12345, "0.00E+00", "1.23E+04"),
        (1.5, "# ?/?", "1 1/2"),
        (5551234, "000-0000", "555-1234"),
        (True, "General", "TRUE"),
        (datetime(2024, 3, 1), "mm-dd-yy", "2024-03-01"),
        (date(2024, 3, 1), "d-mmm", "1-Mar"),
        (date(2024, 3, 1), r"dddd\,\ dd\.mm\.yy;@", "Friday, 01.03.24"),
        (time(14, 5), "h:mm AM/PM", "2:05 PM"),
        (timedelta(hours=30, seconds=9), "[h]:mm:ss", "30:00:09"),
    ],
)
def test_a_value_is_read_as_it_is_shown(value, number_format, text):
    assert shown(value, number_format) == text


def test_a_workbook_keeps_its_worksheets_numbers_and_formulas(store):
    file = workbook(
        Readme=[["How to use this"], ["Count", "=COUNTA(Tools!A:A)"]],
        Tools=[["Our tools"], ["en", "de", "Since"], ["key", "Schlüssel", date(2024, 3, 1)]],
        Codes=[["en", "fr"], [7, "sept"]],
    )
    book = openpyxl.load_workbook(file)
    book["Codes"]["A2"].number_format, book["Codes"].sheet_state = "000", "hidden"
    book.save(file)
    [warning] = store.load(file).warnings
    assert "'Readme'" in warning.example
    assert meaning(store) == [KEY | {"concept: Since=2024-03-01"}, {"007@en", "sept@fr"}]
    [warning] = store.export("x", "out.xlsx").warnings
    assert warning.kind == "the formatting of x.xlsx is not kept"
    before, after = (
        [(x.title, x.sheet_state, list(x.values)) for x in openpyxl.load_workbook(path)]
        for path in (file, "out.xlsx")
    )
    assert after == before


@pytest.mark.parametrize("has_a_date", [False, True])
def test_text_is_read_alike_with_and_without_number_formats(has_a_date):
    """A workbook with number formats is read by another library."""
    values = [" a ", "a\r\nb", "a\vb", "<&>", "é😀", 7, 1.5, True]
    with xlsxwriter.Workbook("x.xlsx") as book:
        page = book.add_worksheet()
        page.write_row("B2", ["en", "note"])
        page.write_column("B3", ["key"] * len(values))
        page.write_column("C3", values)
        if has_a_date:
            page.write("D3", 1000, book.add_format({"num_format": "yyyy"}))
    [read], _ = workbook_reader.read(Path("x.xlsx"))
    assert [row[2] for row in read.rows[2:]] == [*values[:5], "7", "1.5", "TRUE"]
    assert (read.rows[0], read.rows[2][3:]) == ([], ["1902"] * has_a_date)


def test_a_formatted_workbook_is_not_overwritten_without_a_backup(store):
    book = openpyxl.load_workbook(file := workbook(A=[["en", "de"], ["key", "Schlüssel"]]))
    store.load(file)
    assert store.export("x", "plain.xlsx").warnings == ()
    book.active["A2"].font = openpyxl.styles.Font(color="FF0000")
    book.save(file)
    original = file.read_bytes()
    store.load(file)
    store.export("x", file)
    assert file.with_name("x.xlsx.bak").read_bytes() == original


def test_a_sheet_in_an_archive_is_its_lexicon_only_if_there_is_no_other(store):
    others = {"notes.csv": b"a,\xff\n", "words.csv": VALVES.read_bytes()}
    with_lift = zipped({"d.lift": SWAHILI.read_bytes(), **others}, "a.zip")
    alone = zipped({"g.xlsx": workbook(A=[["en", "de"], ["a", "b"]]).read_bytes()}, "b.zip")
    packed = saved(gzip.compress(VALVES.read_bytes()), "c.csv.gz")
    assert pick(store.load(with_lift, alone, packed), "format") == ["lift", "xlsx", "csv"]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: saved(b"\xd0\xcf\x11\xe0" + bytes(99), "x.xls"), "save it as .xlsx"),
        (lambda: zipped({"mimetype": "", "content.xml": ""}, "x.ods"), "save it as .xlsx"),
        (lambda: zipped({"xl/workbook.xml": "<a"}, "x.xlsx"), "the workbook is damaged"),
        (lambda: zipped({"xl/workbook.xml": "<!DOCTYPE a>"}, "x.xlsx"), "has a DOCTYPE"),
        (lambda: workbook(A=[]), "It has no rows"),
    ],
)
def test_a_workbook_that_cannot_be_read(make, message, store):
    with pytest.raises(InputError, match=message):
        store.load(make())
