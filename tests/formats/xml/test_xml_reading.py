"""What XML allows is read, with exact lines, wherever the parser's parts and excerpts end."""

from pathlib import Path

import pytest
from documents import seeded_documents
from misread_xml import FILES
from support import (
    GLOSSARY,
    PUMPS,
    ROOT,
    assert_same,
    concept,
    entry,
    gloss,
    lift,
    lift_entry,
    olif,
    pick,
    read,
    rewrite,
    saved,
    tbx,
)

from termgraph import InputError
from termgraph.formats.common import decoding
from termgraph.formats.xml import parser
from termgraph.formats.xml.source import Source
from termgraph.tables.graph import rows_of

CASES = ROOT / "tests" / "data" / "xml"


def values(file, label, column):
    return read(file)[0].column(label, column).to_pylist()


def cut_into_parts(monkeypatch, size):
    monkeypatch.setattr(decoding, "_CHUNK", size)
    monkeypatch.setattr(parser, "PART_SIZE", 0)


def outcome(file):
    graph, warnings = read(file)
    rows = {name: rows_of(table) for name, table in graph.tables.items()}
    given = {x: [{k: v for k, v in row.items() if v is not None} for row in rows[x]] for x in rows}
    return given, {warning.kind: warning.count for warning in warnings}


ODD = (
    '<?xml version="1.0" standalone="no"?>\n<!-- <a> --><!DOCTYPE olif [<!ENTITY e "<b/>">]><?p <?>'
    f"<olif>x<header><body>{entry('a')}</body></header><body>\n{entry('b&e;')}\n<!-- {entry('no')} "
    f"-->{entry('c')}<![CDATA[{entry('no')}]]>&e;{entry('d')} {entry('e')} {entry('f')}\n<other>"
    f"{entry('no')}</other></body><body/>{entry('g')}</olif><!-- end -->\n"
)


@pytest.mark.parametrize(
    "text",
    [ODD, PUMPS.read_text("utf-8"), GLOSSARY.read_text("utf-8"), *seeded_documents("lift", 2)],
    ids=range(5),
)
def test_the_size_of_the_parts_makes_no_difference(text, monkeypatch):
    file = saved(text)
    whole = outcome(file)
    cut_into_parts(monkeypatch, 61)
    assert outcome(file) == whole


def test_only_real_records_are_read():
    file = saved(ODD)
    assert values(file, "Entry", "lemma") == [*"abcdefg"]
    assert_same(file, rewrite(file, Path("out.xml")))


def test_no_excerpt_holds_more_than_a_part_and_a_record(monkeypatch):
    cut_into_parts(monkeypatch, 1000)
    file = saved(olif(*(f"<!-- {n} -->{entry(f'w{n}')}" for n in range(300))))
    sizes = [len(x.xml) for x in parser.excerpts(Source(file, None), ["olif", "body"])]
    assert max(sizes) < 1500 < sum(sizes) / 20


def test_a_line_is_where_the_tag_starts_in_a_file_of_any_length():
    tall = lift_entry("b", gloss("x")).replace("<entry ", "<entry\n\n ")
    file = saved("\n\n" + lift(lift_entry("a"), "<!--\n<entry>-->" + "\n" * 70_000, tall))
    assert values(file, "Entry", "line") == [4, 70_007]
    assert values(file, "Text", "line") == [70_009]


def test_files_that_were_joined_with_their_byte_order_marks():
    file = saved(lift(*("\ufeff" + lift_entry(f"w{n}") for n in range(900))))
    assert len(values(file, "Entry", "lemma")) == 900
    assert_same(file, rewrite(file, Path("out.xml")))


@pytest.mark.slow
def test_the_limit_on_a_text_counts_its_own_characters():
    entries = [lift_entry(f"w{n}", gloss("pebble " * 160)) for n in range(9000)]
    file = saved(lift(*entries[:8800], "<!--", *entries[8800:], "-->", lift_entry("я" * 6_000_000)))
    assert len(values(file, "Entry", "lemma")) == 8801


@pytest.mark.parametrize(
    ("name", "lemma"),
    [("ethiopic-name", "zorba"), ("windows-874", "กขค"), ("dtd-default", "zorba")],
)
def test_well_formed_files(name, lemma):
    file = CASES / f"{name}.lift"
    assert pick(rows_of(read(file)[0]["Entry"]), "lemma", "lang") == [(lemma, "qaa")]
    assert_same(file, rewrite(file, Path("out.xml")))


@pytest.mark.parametrize(
    ("name", "codec", "word"),
    [
        ("x-sjis", "shift_jis", "石"),
        ("Windows-31J", "cp932", "石"),
        ("macintosh", "mac_roman", "é"),
    ],
)
def test_other_names_of_encodings(name, codec, word):
    text = f'<?xml version="1.0" encoding="{name}"?>' + olif(entry(word))
    assert values(saved(text.encode(codec)), "Entry", "lemma") == [word]


OTHER = ' xmlns="urn:x:other"'


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        (FILES["foreign.lift"], ["zorba", "ulm"]),
        (lift(lift_entry("a").replace("<entry", '<entry xmlns=""')), ["a"]),
        (olif(entry("a", attributes=OTHER), entry("b")), ["b"]),
        (olif(entry("a", attributes=' xmlns="http://www.olif.net"')), ["a"]),
        (tbx(concept(en=f"<tig{OTHER}><term>a</term></tig>", de="b")), ["b"]),
        (
            '<Lexicon xmlns="urn:g" xmlns:g="urn:g" xmlns:h="urn:h">'
            "<g:Entry><Term>a</Term></g:Entry><h:Entry><Term>b</Term></h:Entry></Lexicon>",
            ["a"],
        ),
    ],
    ids=range(6),
)
def test_an_element_is_known_by_its_namespace(text, lemmas):
    file = saved(text)
    assert values(file, "Entry", "lemma") == lemmas
    assert_same(file, rewrite(file, Path("out.xml")))


def test_a_prefix_that_is_not_declared_is_kept():
    text = olif(*[entry("a", '<v:x v:y="1"/>')] * 200) + "\n"
    assert rewrite(saved(text), Path("out.xml")).read_text("utf-8").endswith(text)
    with pytest.raises(InputError, match=r"line 20[12]: ill-formed XML"):
        read(saved(text.replace("</body>", "</bo>")))


def test_the_root_keeps_the_order_of_its_attributes():
    assert rewrite(PUMPS, Path("out.xml")).read_bytes() == PUMPS.read_bytes()


DEFAULTS = (
    '<!DOCTYPE lift [<!ATTLIST lift version CDATA "0.15"><!ENTITY e "en">'
    '<!ATTLIST gloss lang CDATA "&e; %" own CDATA #FIXED "1" other CDATA #IMPLIED>]><lift>'
    + lift_entry("a", "<gloss><text>x</text></gloss>" + gloss("y", "de"))
    + "</lift>"
)


def test_defaults_are_read_and_left_unsaid():
    file = saved(DEFAULTS)
    assert values(file, "Lexicon", "version") == ["0.15"]
    assert values(file, "Text", "lang") == ["en %", "de"]
    assert values(file, "Extra", "name") == ["own", "own", None]
    assert_same(file, rewrite(file, Path("out.xml")))


def test_a_default_that_is_edited_is_written(store):
    query = "MATCH (t:Text {value: 'x'}) SET t.lang = 'fr'"
    store.load(saved(DEFAULTS))
    store.cypher(query, write=True)
    store.export("x", "out.xml")
    assert '<gloss lang="fr"><text>x</text></gloss>' in Path("out.xml").read_text("utf-8")


def test_no_default_comes_from_another_file():
    dtd = saved('<!ATTLIST gloss lang CDATA "en">', "x.dtd").as_uri()
    subset = f'<!ATTLIST gloss n CDATA "1"><!ENTITY % more SYSTEM "{dtd}">%more;'
    text = FILES["defaults.lift"].partition("]>")[2]
    file = saved(f'<!DOCTYPE lift SYSTEM "{dtd}" [{subset}]>{text}')
    assert values(file, "Text", "lang") == [None]


def with_subset(subset, *lines):
    return saved(f'<!DOCTYPE olif SYSTEM "x.dtd" [{subset}]>{olif(*lines)}')


@pytest.mark.parametrize(
    ("subset", "lemma"),
    [
        ('<!ENTITY e "word"><!ENTITY % e "parameter">', "word"),
        ('<!ENTITY % e "parameter"><!ENTITY e "word">', "word"),
        ('<!-- <!ENTITY % e "no"> --><!ENTITY e "word">', "word"),
        ("<!ENTITY % d \"<!ENTITY e 'word'>\">%d;", "word"),
        ('<!ENTITY % e "parameter">', "&e;"),
    ],
)
def test_a_parameter_entity_is_no_text(subset, lemma):
    assert values(with_subset(subset, entry("&e;")), "Entry", "lemma") == [lemma]


def test_only_a_written_blank_of_an_entity_becomes_a_space_in_an_attribute():
    file = with_subset('<!ENTITY e "a&#38;#10;b\nc">', entry("x", id="&e;"))
    assert values(file, "Sense", "source_id") == ["a\nb c"]


def test_defaults_are_found_for_any_name_and_not_in_comments():
    subset = '<!-- <!ATTLIST m² x> --><!ATTLIST नाम x CDATA "default">'
    assert "default" in values(with_subset(subset, entry("a", "<नाम/>")), "Extra", "value")


def test_each_use_of_an_external_entity_is_counted():
    file = with_subset('<!ATTLIST x y CDATA "&shy;">', *[entry("a&nbsp;b")] * 3)
    counts = {x.example: x.count for x in read(file)[1] if "external entity" in x.kind}
    assert counts == {"&nbsp;": 3, "&shy;": 1}


def test_a_needless_declaration_of_xml_changes_no_order():
    needless = ' xmlns:xml="http://www.w3.org/XML/1998/namespace"'
    root = '<lift version="0.13" xmlns:a="urn:a"'
    file = saved(f"{root}{needless}>{lift_entry('a')}</lift>")
    assert f"{root}>" in rewrite(file, Path("out.xml")).read_text("utf-8")
