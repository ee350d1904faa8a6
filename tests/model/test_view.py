"""The typed view gives the same answers whatever the format."""

import pytest
from support import (
    LATIN,
    OLIF,
    PUMPS,
    SWAHILI,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    link,
    olif,
    read,
    saved,
)

from termgraph.model.view import LexiconView


def view_of(file):
    return LexiconView(read(file)[0])


def term(view, word):
    return next(term for term in view.terms if term.headword == word)


@pytest.mark.parametrize(
    ("file", "word", "translation"),
    [
        (OLIF, "horse", ("Pferd", "de")),
        (SWAHILI, "simba", ("lion", "en")),
        (PUMPS, "impeller", ("Laufrad", "de")),
        (LATIN, "nauta", ("sailor", "en")),
    ],
)
def test_a_translation(file, word, translation):
    assert translation in [(x.word, x.lang) for x in term(view_of(file), word).translations()]


@pytest.mark.parametrize(
    ("file", "word", "broader"),
    [(OLIF, "pony", "horse"), (SWAHILI, "simba", "mnyama"), (PUMPS, "Kreiselpumpe", "Pumpe")],
)
def test_a_broader_word(file, word, broader):
    relations = term(view_of(file), word).relations()
    assert [x.target.headword for x in relations if x.role == "broader"] == [broader]


def test_a_sense_has_what_is_said_of_its_concept_and_section():
    pump = term(view_of(PUMPS), "pump")
    assert [(x.value, x.lang) for x in pump.texts("definition")] == [
        ("A machine that moves a fluid.", "en-GB")
    ]
    assert [category.name for _, category in pump.subjects] == ["hydraulics"]
    assert [(x.headword, x.term_status) for x in pump.synonyms] == [("fluid mover", "deprecated")]
    assert (pump.concept.source_id, pump.concept.best_term("en")) == ("pump", pump)


def test_concepts_have_their_terms():
    concepts = {x.source_id: [term.headword for term in x.terms] for x in view_of(PUMPS).concepts}
    assert (len(concepts), sorted(concepts["impeller"])) == (4, ["Laufrad", "impeller"])


def test_entries_are_words_that_the_file_defines():
    subsense = f'<subsense id="inner">{gloss("b")}</subsense>'
    cited = lift_entry("root", subsense, "", more=f"<citation>{form('word', 'qaa')}</citation>")
    deleted = lift_entry("gone").replace("<entry", '<entry dateDeleted="2020-01-01"')
    word, bare = view_of(saved(lift(cited, deleted, lift_entry("bare"), "<entry/>"))).entries
    assert (word.headword, word.lemma, word.lang) == ("word", "root", "qaa")
    assert [sense.source_id for sense in word.senses] == ["root1", "inner", "root2"]
    assert {sense.entry for sense in word.senses} == {word}
    assert (bare.senses, [term.headword for term in bare.terms]) == ([], ["bare"])


def test_a_link_to_an_unknown_id_is_no_relation():
    view = view_of(saved(olif(entry("a", link("synonym", "nowhere")))))
    assert [list(term.relations()) for term in view.terms] == [[]]


def test_a_table_is_read_only_when_it_is_needed():
    graph = read(SWAHILI)[0]
    headwords = [entry.headword for entry in LexiconView(graph).entries]
    graph.tables |= dict.fromkeys(graph.tables.keys() - {"Lexicon", "Entry"}, "unreadable")
    assert [entry.headword for entry in LexiconView(graph).entries] == headwords


@pytest.mark.parametrize("name", ["lemma", "headword", "lang", "senses"])
def test_an_entry_is_read_only(name):
    with pytest.raises(AttributeError):
        setattr(view_of(OLIF).entries[0], name, "x")
