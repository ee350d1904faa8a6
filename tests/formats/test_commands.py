"""What `add`, `change` and `remove` write in GlossXML, LREC and PML, and what they refuse."""

from operator import methodcaller as command

import pytest
from support import GLOSSARY, LATIN, TREES, assert_edit, assert_refused, pick, saved

from termgraph import EditError

SAILING, WORDS = GLOSSARY.read_text("utf-8"), LATIN.read_text("utf-8")
LOA = "<Abbreviates>length overall</Abbreviates>"
HOISTS = '<Definition PartOfSpeech="Noun">A rope that hoists'
EDITS = {
    "a GlossXML term": (
        SAILING,
        command("add", "reef", lang="eng-us", pos="verb", definition="To shorten sail."),
        "</Lexicon>",
        '<Entry Language="eng-us"><Term>reef</Term>'
        '<Definition PartOfSpeech="Verb">To shorten sail.</Definition></Entry></Lexicon>',
    ),
    "a GlossXML translation": (
        SAILING,
        command("change", "LOA", translation={"de": "Lüa"}),
        *(LOA, f'{LOA}<Translation Language="de">Lüa</Translation>'),
    ),
    "a GlossXML note": (
        SAILING,
        command("change", "halyard", note="Old."),
        *('Also spelled "halliard".', "Old."),
    ),
    "a GlossXML part of speech": (
        SAILING,
        command("change", "halyard", pos="verb"),
        *(HOISTS, HOISTS.replace("Noun", "Verb")),
    ),
    "a GlossXML rename reaches the links": (
        SAILING,
        command("change", "halyard", rename="halliard"),
        *(">halyard<", ">halliard<"),
    ),
    "an LREC gloss": (
        WORDS,
        command("change", "nauta", translation={"en": "seaman"}),
        *("sailor", "seaman"),
    ),
    "an LREC tag": (
        WORDS,
        command("change", "nauta", subject="parent"),
        *("Tagged : trade", "Tagged : parent"),
    ),
    "an LREC rename reaches the forms": (
        WORDS,
        command("change", "māter", rename="mater"),
        *(" māter", " mater"),
    ),
}
REFUSALS = [
    (SAILING, command("change", "LOA", status="preferred"), "GlossXML, .* a term status"),
    (SAILING, command("change", "LOA", kind_of="halyard"), "no place for a hierarchy"),
    (SAILING, command("change", "LOA", pos="noun"), "give --definition too"),
    (WORDS, command("add", "nauta", lang="la"), "holds each lexeme only once"),
    (WORDS, command("change", "nauta", definition="x"), "LREC, .* a definition; use --note"),
    (WORDS, command("change", "nauta", translation={"de": "x"}), "in one language, en"),
    (WORDS, command("change", "nauta", synonym_of="fīlia"), "no place for synonyms"),
]


@pytest.mark.parametrize("case", EDITS)
def test_edit(store, case):
    assert_edit(store, *EDITS[case])


@pytest.mark.parametrize(("document", "edit", "message"), REFUSALS, ids=[x[2] for x in REFUSALS])
def test_refusal(store, document, edit, message):
    assert_refused(store, document, edit, message)


def test_an_lrec_lexeme_is_added_and_removed_with_its_forms(store):
    store.load(LATIN)
    store.add("pater", lang="la", translation={"en": "father"}, subject="parent")
    assert "the inflection 'mātris'" in pick(store.remove("māter"), "old")
    store.export("latin", "out.lrec")
    store.load("out.lrec")
    assert pick(store.translate("father", lexicon="out"), "lemma") == ["pater"]
    assert (store.lookup("māter"), store.lookup("mātris"), store.check()) == ([], [], [])


def test_the_words_that_a_mapping_finds_in_pml(store):
    members = '<member name="w"><cdata format="any"/></member><member name="en">'
    members += '<cdata format="any"/></member>'
    element = f'<element name="e"><structure>{members}</structure></element>'
    schema = f"""<s:pml_schema xmlns:s="http://ufal.mff.cuni.cz/pdt/pml/schema/" version="1.1"
        xmlns="http://ufal.mff.cuni.cz/pdt/pml/schema/">
        <root name="d"><sequence>{element}</sequence></root></s:pml_schema>"""
    entries = "<e><w>pes</w><en>dog</en></e><e><w>vlk</w><en>wolf</en></e>"
    root = '<d xmlns="http://ufal.mff.cuni.cz/pdt/pml/">'
    names = '[constructs]\nentry = "e"\nlemma = "w"\nlang = "cs"\ngloss = "en"\ngloss-lang = "en"'
    file = saved(f"{root}<head><schema>{schema}</schema></head>{entries}</d>")
    store.load(file, mapping=saved(names, "own.toml"))
    with store.transaction():
        store.change("pes", rename="psík")
        store.change("psík", translation={"en": "doggy"})
        store.remove("vlk")
    store.export("x", "out.xml")
    assert "<e><w>psík</w><en>doggy</en></e></d>" in file.with_name("out.xml").read_text("utf-8")
    with pytest.raises(EditError, match="only the schema says where it belongs"):
        store.add("kos", lang="cs")


def test_a_treebank_takes_no_new_word(store):
    store.load(TREES)
    with pytest.raises(EditError, match="PML"):
        store.add("cat", lang="en")
