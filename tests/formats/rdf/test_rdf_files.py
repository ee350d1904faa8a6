"""RDF export and import."""

import tempfile
from pathlib import Path

import pytest
import rdflib
from documents import documents
from hypothesis import given, settings
from hypothesis import strategies as st
from support import (
    CATEGORIES,
    OLIF,
    RARE,
    SWAHILI,
    assert_same,
    entry,
    mono,
    olif,
    pick,
    read,
    rewrite,
    saved,
)

from termgraph import InputError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.writer import write
from termgraph.rdf.syntaxes import MEDIA_TYPES

RDFLIB_MEDIA_TYPES = {"turtle": "turtle", "ntriples": "nt", "jsonld": "json-ld", "rdfxml": "xml"}
ELSEWHERE = """
@prefix : <https://example.org/> .
@prefix ontolex: <http://www.w3.org/ns/lemon/ontolex#> .
@prefix lexinfo: <http://www.lexinfo.net/ontology/3.0/lexinfo#> .
@prefix vartrans: <http://www.w3.org/ns/lemon/vartrans#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:cat a ontolex:LexicalEntry ; ontolex:canonicalForm [ ontolex:writtenRep "cat"@en ] ;
    lexinfo:partOfSpeech lexinfo:noun ; ontolex:sense :cat1 ; :frequency 12 .
:cat1 lexinfo:hypernym :animal1 ; ontolex:isLexicalizedSenseOf :felis .
:felis skos:definition "A small feline."@en .
:animal ontolex:canonicalForm [ ontolex:writtenRep "animal"@en ] .
:animal1 ontolex:isSenseOf :animal .
:Katze ontolex:canonicalForm [ ontolex:writtenRep "Katze"@de ] ; ontolex:sense :Katze1 .
[] a vartrans:Translation ; vartrans:source :cat1 ; vartrans:target :Katze1 .
"""


def kinds(rows):
    return [notice.kind for notice in rows.warnings]


@pytest.mark.parametrize(
    ("file", "syntax"), list(zip((OLIF, SWAHILI, CATEGORIES, RARE), MEDIA_TYPES, strict=True))
)
@pytest.mark.slow_after(2)
def test_a_lexicon_comes_back_even_by_way_of_another_tool(store, file, syntax):
    before = store.load(file)
    store.export(file.stem, "ours", format=syntax)
    graph = rdflib.Graph().parse("ours", format=RDFLIB_MEDIA_TYPES[syntax])
    graph.serialize("theirs.txt", format=RDFLIB_MEDIA_TYPES[syntax], encoding="utf-8")

    after = store.load("theirs.txt")
    assert (after[0]["format"], after[0]["senses"]) == (syntax, before[0]["senses"])
    assert set(kinds(after)) <= set(kinds(before))
    main, *companions = pick(store.export("theirs", file.name), "file")
    assert_same(file, main)
    assert len(companions) == file.with_suffix(".lift-ranges").exists()
    for companion in companions:
        assert_same(file.with_name(companion), companion)


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 2)
@given(documents, st.sampled_from(list(MEDIA_TYPES)))
def test_generated_documents_come_back(text, syntax):
    with tempfile.TemporaryDirectory() as folder:
        file, rdf = saved(text, f"{folder}/in.xml"), Path(folder, "rdf")
        graph = read(file)[0]
        write(syntax, FormatContext.of(graph, rdf), graph)
        assert_same(file, rewrite(rdf, Path(folder, "out.xml")))
        assert {notice.kind for notice in read(rdf)[1]} <= {n.kind for n in read(file)[1]}


@pytest.mark.parametrize("syntax", MEDIA_TYPES)
def test_blanks_and_signs_survive(store, syntax):
    texts = (" ", "", "a&#13;\n\tb ", '\\u0041 """ \x7f\x85\u2028', "&lt;b&gt;&amp;amp;", "01")
    file = saved(olif(*(entry(t, mono=mono("monoSem", definition=t)) for t in texts)))
    store.load(file)
    store.export("x", "rdf", format=syntax)
    store.load("rdf")
    store.export("rdf", "out.xml")
    assert_same(file, "out.xml")


def exported(store, *replacements, file=OLIF):
    """A file as N-Triples, with these pairs of old and new text."""
    store.load(file)
    store.export(file.stem, "out.nt")
    store.drop(file.stem)
    text = Path("out.nt").read_text("utf-8")
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return saved(text, "out.nt")


@pytest.mark.parametrize(
    ("before", "old", "new"),
    [("writtenRep> ", "pony", "cob"), ("definition> ", "To take in food.", "To dine.")],
)
@pytest.mark.slow_after(1)
def test_an_edit_of_a_standard_triple_reaches_the_file(store, before, old, new):
    store.load(exported(store, f'{before}"{old}"', f'{before}"{new}"'))
    store.export("out", "out.xml")
    expected = OLIF.read_text("utf-8").replace(f">{old}<", f">{new}<")
    assert_same(saved(expected, "expected.xml"), "out.xml")


def test_a_triple_that_is_added_is_kept_or_named(store):
    dog, pony = (f"<{store.base()}olif.sense.{word}>" for word in ("dog", "pony"))
    with exported(store).open("a") as file:
        print(dog, "<http://www.lexinfo.net/ontology/3.0/lexinfo#antonym>", pony, ".", file=file)
        print(dog, '<https://example.org/legs> "4" .', file=file)
    assert kinds(store.load("out.nt")) == ["https://example.org/legs is not kept"]
    assert ("antonym", "pony") in pick(store.lookup("dog")[0]["relations"], "type", "lemma")


def test_a_triple_that_is_removed_but_still_implied_is_named(store):
    lines = exported(store).read_text("utf-8").splitlines(keepends=True)
    saved("".join(line for line in lines if "#hypernym>" not in line), "out.nt")
    [kind] = kinds(store.load("out.nt"))
    assert kind.startswith("lexinfo:hypernym is not in the file")


def test_ontolex_from_elsewhere_can_be_converted_to_olif(store):
    assert kinds(store.load(saved(ELSEWHERE, "pets.ttl"))) == []
    losses = kinds(store.export("pets", "pets.xml", format="olif"))
    assert "not carried over: trait 'https://example.org/frequency'" in losses
    store.drop("pets")
    store.load("pets.xml")
    [cat] = store.lookup("cat")
    assert (cat["pos"], pick(cat["definitions"], "value")) == ("noun", ["A small feline."])
    assert pick(store.tree("animal"), "lemma") == ["animal", "cat"]
    assert pick(store.translate("cat"), "lemma", "lang") == [("Katze", "de")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_byte_order_marks_and_windows_line_ends(store, encoding):
    file = saved(ELSEWHERE.replace("\n", "\r\n").encode(encoding))
    assert pick(store.load(file), "format", "entries") == [("ontolex", 3)]


RDF_XML = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("@prefix : <a:> .\n:a :b :c .\n:a :b", "line 3: not valid turtle"),
        ("<a:a> <a:b> <a:c> .", "no SKOS concept and no OntoLex entry"),
        ('{"@context": "http://127.0.0.1:9/context", "@id": "a:a"}', "not valid jsonld"),
        (f"{RDF_XML}\n<rdf:Description rdf:about='a:a'>", "cut short"),
        (f'<!DOCTYPE x [<!ENTITY a "a"><!ENTITY b "&a;&a;">]>{RDF_XML}</rdf:RDF>', "an XML entity"),
    ],
)
def test_bad_rdf_is_refused(store, text, message):
    with pytest.raises(InputError, match=message):
        store.load(saved(text))
    assert store.list() == []


def test_an_export_that_is_cut_between_triples_is_refused(store):
    lines = exported(store).read_text("utf-8").splitlines(keepends=True)
    with pytest.raises(InputError, match="cut short"):
        store.load(saved("".join(lines[:-100]), "out.nt"))


@pytest.mark.parametrize(
    ("old", "new"),
    [('ns:layout> "(', 'ns:layout> ") ) ('), ("ns:position>", "ns:p>"), ('"olif" .', '"os" .')],
)
def test_damaged_details_are_refused(store, old, new):
    with pytest.raises(InputError):
        store.load(exported(store, old, new))


def test_the_format_goes_by_the_suffix_and_else_by_what_was_loaded(store):
    store.load(exported(store))
    formats = [store.export("out", name)[0]["format"] for name in ("a.ttl", "a.xml", "a")]
    assert formats == ["turtle", "olif", "ntriples"]
    with pytest.raises(StoreError, match=r"the choices are: olif, .*lift, .*turtle"):
        store.export("out", "a", format="pml")
