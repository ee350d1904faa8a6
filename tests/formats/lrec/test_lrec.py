import tempfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import LATIN, assert_edit, assert_refused, column, pick, rewrite, saved

from termgraph import TermgraphError

DOCUMENT = LATIN.read_text("utf-8")
NAMES = (
    *("Title", "Language", "Note", "Group", "Subgroup", "Tag", "Lexeme", "LEXEME", "At", "Gloss"),
    *("tagged", "Pronunciation", "Inflected", "Of", "Alternate", "For", "Script", "Colour"),
)
lines = st.one_of(
    st.builds(
        "{}{}{}".format,
        st.sampled_from(NAMES),
        st.sampled_from([" : ", "  :  "]),
        st.sampled_from(["a", "b", "A", "", "a ", "é : x", "e\u0301"]),
    ),
    st.sampled_from(["%%", "%%", "%%", "% a : b %", "    more", "", "Note :"]),
)


@given(st.lists(lines, max_size=30))
def test_any_lines_come_back_as_they_were(lines):
    text = "\n".join(["Title : t", *lines, ""])
    with tempfile.TemporaryDirectory() as folder:
        assert rewrite(saved(text, f"{folder}/in"), Path(folder, "out")).read_text("utf-8") == text


def test_tags_forms_and_glosses(store):
    store.load(LATIN)
    assert pick(store.query("domain-words", domain="kin"), "lemma") == ["fīlia", "māter"]
    assert pick(store.translate("mother", to="la"), "lemma") == ["māter"]
    assert pick(store.lookup("MATRIS"), "lemma", "matched_as") == [("māter", "variant")]
    [description] = column(store.cypher("MATCH (t:Text {kind: 'description'}) RETURN t.value"))
    assert description.endswith("that is long enough to be folded.")


@pytest.mark.parametrize(
    ("query", "replacements"),
    [
        ("MATCH (e:Entry {lemma: 'māter'}) SET e.lemma = 'mater'", (": māter", ": mater")),
        ("MATCH (t:Text {value: 'sailor'}) DETACH DELETE t", ("Gloss : sailor\n", "")),
        ("MATCH (:Entry {lemma: 'fīlia'})-[r:IN_CATEGORY]->() DELETE r", ("Tagged : child\n", "")),
        (
            "MATCH (e:Entry {lemma: 'fīlia'}) "
            "CREATE (e)-[:HAS_TEXT]->(:Text {kind: 'note', value: 'n'})",
            ("Tagged : child\n", "Tagged : child\nNote : n\n"),
        ),
        (
            "CREATE (:Entry {lemma: 'pater', lang: 'la', href: 'p'})-[:HAS_FORM]->"
            "(:Form {kind: 'inflection', value: 'patris'})",
            (
                "%EOF\n",
                "%EOF\n%%\nLexeme : pater\nAt : p\nLanguage : la\n"
                "%%\nInflected : patris\nOf : pater\n",
            ),
        ),
    ],
)
def test_an_edit_changes_that_and_nothing_else(store, query, replacements):
    assert_edit(store, DOCUMENT, query, *replacements)


def test_a_value_cannot_start_a_field(store):
    query = "MATCH (t:Text {value: 'sailor'}) SET t.value = 'a\nTagged : b'"
    assert_refused(store, DOCUMENT, query, "LREC cannot keep")


@pytest.mark.parametrize("line", ["Gloss: mother", "Gloss\u00a0:\u00a0mother"])
def test_a_field_that_would_be_taken_for_a_folded_line_is_named(store, line):
    [warning] = store.load(saved(DOCUMENT.replace("Gloss : mother", line))).warnings
    assert warning.example == line


@pytest.mark.parametrize("format_", ["rdfxml", "lift"])
def test_a_character_that_xml_lacks_is_refused_there(store, format_):
    store.load(saved(DOCUMENT.replace("mother", "mo\x01ther")))
    with pytest.raises(TermgraphError, match=r"XML cannot hold the character U\+0001"):
        store.export("x", "out", format=format_)
    assert not Path("out").exists()
