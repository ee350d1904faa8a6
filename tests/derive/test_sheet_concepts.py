"""How the concepts of a sheet are named and counted, which states no main language and no ids."""

import httpx
import pytest
from support import pick, saved, serving

SHEET = """English,German,Status,Broader term
brake,Bremse,preferred,
rim brake,Felgenbremse,preferred,brake
,Nabenbremse,,brake
"""


@pytest.fixture
def brakes(store):
    store.load(saved(SHEET, "brakes.csv"))
    return store


def test_a_concept_is_named_in_its_first_language_whatever_status_the_others_have(brakes):
    names = brakes.cypher("MATCH (c:Concept) RETURN c.lemma AS name ORDER BY c.line")
    assert pick(names, "name") == ["brake", "rim brake", "Nabenbremse"]
    brakes.change("rim brake", kind_of="")
    assert pick(brakes.diff("brakes"), "lemma") == ["rim brake"]


def test_a_relation_that_names_a_term_is_counted(brakes):
    assert pick(brakes.list(), "relations") == [2]
    brakes.add("disc brake", lang="en", kind_of="brake")
    assert pick(brakes.list(), "relations") == [3]
    brakes.remove("Nabenbremse")
    assert pick(brakes.list(), "relations") == [2]


def test_a_page_that_asks_for_no_language_names_a_concept_as_its_lexicon_does(brakes):
    with serving(brakes) as endpoint:
        page = httpx.get(endpoint.replace("/sparql", "/hierarchy"), trust_env=False).text
    assert ">brake<" in page
    assert "Bremse" not in page


def test_a_difference_says_which_concept_a_new_term_is_for(brakes):
    brakes.change("rim brake", translation={"fr": "frein sur jante"})
    assert pick(brakes.diff("brakes"), "lemma", "new") == [
        ("frein sur jante", "a term for 'rim brake'")
    ]
