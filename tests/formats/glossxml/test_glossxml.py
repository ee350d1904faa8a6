import pytest
from support import GLOSSARY, assert_edit, assert_refused, pick, saved

DOCUMENT = GLOSSARY.read_text("utf-8")


def test_a_community_tells_two_meanings_apart(store):
    store.load(GLOSSARY)
    assert pick(store.lookup("sheet"), "community", "subject") == [
        ("Sailors", "Sailing"),
        ("Printers", "Printing"),
    ]
    for community in ("printers", "https://printers.example/"):
        [row] = store.lookup("sheet", community=community)
        assert pick(row["translations"], "lemma") == ["Bogen"]
    linked = (
        "MATCH (:Sense {lemma: 'halyard'})-[:RELATES {type: 'SeeAlso'}]->(s) RETURN s.community"
    )
    assert pick(store.cypher(linked), "s.community") == ["Sailors"]
    assert pick(store.query("synonyms", word="LOA"), "lemma") == ["length overall"]


def test_the_last_default_is_the_file(store):
    store.load(saved("<Lexicon><Entry><Term>a</Term></Entry></Lexicon>", "terms.xml"))
    assert pick(store.lookup("a"), "community") == ["terms.xml"]


@pytest.mark.parametrize(
    ("query", "replacements"),
    [
        ("MATCH (e:Entry {lemma: 'halyard'}) SET e.lemma = 'haul'", (">halyard<", ">haul<")),
        ("MATCH (e:Entry {lemma: 'Schot'}) SET e.lemma = 'Tau'", (">Schot<", ">Tau<")),
        ("MATCH (x:Lexicon) SET x.community = 'Crew'", ('"Sailors"', '"Crew"')),
        (
            "MATCH (s:Sense {lemma: 'LOA'}) SET s.community = 'Yards'",
            ("</Abbreviates>", "</Abbreviates><EditCommunity>Yards</EditCommunity>"),
        ),
        (
            "CREATE (:Entry {lemma: 'bow', lang: 'en'})",
            ("</Lexicon>", '<Entry Language="en"><Term>bow</Term></Entry></Lexicon>'),
        ),
    ],
)
def test_an_edit_changes_that_and_nothing_else(store, query, replacements):
    assert_edit(store, DOCUMENT, query, *replacements)


def test_a_relation_of_another_type_is_refused(store):
    query = "MATCH ()-[r:RELATES {type: 'Antonym'}]->() SET r.type = 'isa'"
    assert_refused(store, DOCUMENT, query, "it can be: SeeAlso, Synonym")
