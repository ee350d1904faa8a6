"""`SAME_AS`: links between lexicons."""

import pytest
from support import OLIF, column, entry, keys, lift, lift_entry, link, olif, pick, saved, transfer

from termgraph import EditError

ENGLISH = olif(entry("dog", transfer("Hund")))
GERMAN = olif(
    entry("Hund", link("has-hyperonym", "t"), lang="de"), entry("Tier", id="t", lang="de")
)
LINKS = "MATCH (a)-[:SAME_AS]->(b) RETURN a.lexicon, b.lexicon"


@pytest.mark.parametrize("order", [("en", "de"), ("de", "en")])
def test_a_transfer_reaches_the_entry_in_another_file_until_one_is_dropped(store, order):
    for name in order:
        store.load(saved({"en": ENGLISH, "de": GERMAN}[name], f"{name}.xml"))
    assert column(store.cypher(LINKS)) == ["en", "de"]
    assert pick(store.translate("dog"), "lemma", "lexicon") == [("Hund", "de")]
    store.drop(order[0])
    assert store.cypher(LINKS) == []


def test_all_five_keys_must_agree(store):
    other = olif(entry("Hund", lang="de", reading="2"))
    store.load(saved(ENGLISH, "en.xml"), saved(other, "de.xml"))
    assert store.cypher(LINKS) == []


def test_a_hierarchy_goes_on_in_another_lexicon(store):
    above = f"<crossRefer>{keys('Hund', 'de')}<crLinkType>has-hyperonym</crLinkType></crossRefer>"
    store.load(saved(olif(entry("Pudel", above, lang="de")), "a.xml"), saved(GERMAN, "b.xml"))
    assert pick(store.tree("Pudel", up=True), "lemma") == ["Pudel", "Hund", "Tier"]
    assert pick(store.tree("Tier"), "lemma") == ["Tier", "Hund", "Pudel"]


@pytest.mark.parametrize(("kind", "expected"), [("Universal", ["Hund"]), ("User", [])])
def test_only_a_universal_id_joins_concepts(store, kind, expected):
    concept = f' Concept{kind}Id="42"'
    store.load(
        saved(olif(entry("dog", attributes=concept)), "en.xml"),
        saved(olif(entry("Hund", lang="de", attributes=concept)), "de.xml"),
    )
    assert pick(store.translate("dog"), "lemma") == expected


def test_a_link_cannot_be_edited(store):
    store.load(saved(ENGLISH, "en.xml"), saved(GERMAN, "de.xml"))
    with pytest.raises(EditError, match="SAME_AS"):
        store.cypher("MATCH ()-[link:SAME_AS]->() DELETE link", write=True)


def test_each_lexicon_is_read_by_its_own_mapping(store):
    kind = '<trait name="variant-type" value="Dialectal Variant"/>'
    variant = f'<relation type="_component-lexeme" ref="colour">{kind}</relation>'
    store.load(OLIF, saved(lift(lift_entry("colour"), lift_entry("color", more=variant))))
    [row] = store.lookup("color")
    assert pick(row["relations"], "formation", "subtype") == [("main-entry", "Dialectal Variant")]
