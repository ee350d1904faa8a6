"""Wordnets made of other lexicons, other lexicons made of wordnets, and parts of wordnets."""

from random import Random

import pytest
from random_edits import LEXICONS
from support import (
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    RARE,
    SWAHILI,
    WEATHER,
    corpus,
    entry,
    link,
    olif,
    parse,
    pick,
    saved,
    slow,
)
from wordnets import assert_valid, read_by_wn, synset, wn_lmf, word, wordnet


def converted(store, file):
    """Return the loss report, once the DTD's rules and `check` have found no fault of form."""
    store.load(file, name="x")
    warnings = store.export("x", "out.xml", format="wn-lmf").warnings
    assert_valid("out.xml")
    assert store.load("out.xml").warnings == ()
    errors = {x["code"] for x in store.check("out") if x["severity"] == "error"}
    assert errors <= {"hierarchy-cycle"}
    return [warning.kind.removeprefix("not carried over: ") for warning in warnings]


@pytest.mark.parametrize(
    "file",
    [
        OLIF,
        *slow(SWAHILI, GLOSSARY, LATIN, RARE),
        *corpus("lift/languageforge/AllFLEx*.lift", "tbx/ltac-basic/*DCT*", "skos/yso.ttl"),
    ],
)
def test_wn_reads_every_word(store, file):
    converted(store, file)
    words = {x.headword for x in store.entries(lexicon="x")}
    assert {x.lemma() for x in read_by_wn("out.xml").words()} == words


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in LEXICONS if name != "wn-lmf"])
def test_a_generated_lexicon_gives_a_valid_file(store, name):
    converted(store, saved(LEXICONS[name](Random(0))))
    assert read_by_wn("out.xml").synsets()


def test_each_language_of_a_termbase_has_the_whole_hierarchy(store):
    losses = converted(store, PUMPS)
    assert "link between the languages of a concept with no ILI" in losses
    wn = read_by_wn("out.xml")
    [pump], [pumpe] = wn.synsets("pump"), wn.synsets("Pumpe")
    assert (pump.lemmas(), pump.pos) == (["pump", "fluid mover"], None)
    assert pump.definition() == "A machine that moves a fluid."
    assert [x.lemmas() for x in (*pump.hypernyms(), *pumpe.hyponyms())] == [
        ["machine"],
        ["Kreiselpumpe"],
    ]


def test_a_universal_id_that_is_an_ili_links_the_languages(store):
    shared = ' ConceptUniversalId="i5"'
    entries = entry("dog", attributes=shared), entry("Hund", attributes=shared, lang="de")
    assert not any("link" in loss for loss in converted(store, saved(olif(*entries))))
    [dog] = read_by_wn("out.xml").synsets("dog")
    assert [x.lemmas() for x in dog.translate(lang="de")] == [["Hund"]]


def test_a_relation_that_wordnets_lack_keeps_its_name(store):
    converted(store, saved(olif(entry("a", link("is-spelled-as", "1")), entry("b", id="1"))))
    [relation] = parse("out.xml").iter("SenseRelation")
    assert [*relation.attrib.values()][::2] == ["other", "is-spelled-as"]


@pytest.mark.parametrize("target", ["tbx", *slow("olif", "lift", "multiterm", "glossxml")])
def test_synsets_with_one_ili_stay_translations(store, target):
    store.load(WEATHER)
    warnings = store.export("weather", "out", format=target).warnings
    assert not any("part of speech" in warning.kind for warning in warnings)
    store.load("out")
    assert set(pick(store.translate("rain", to="de", lexicon="out"), "lemma")) == {"Regen"}


def test_that_an_adjective_is_a_satellite_is_reported_as_lost(store):
    store.load(saved(wn_lmf(wordnet(word("wet", "s", pos="s"), synset("s")))))
    warnings = store.export("x", "out.lift", format="lift").warnings
    assert "not carried over: the part of speech of an entry" in [
        warning.kind for warning in warnings
    ]


def test_a_part_keeps_the_synsets_that_it_needs_of_another_wordnet(store):
    members = ' members="dog1 Hund1"'
    english = wordnet(word("dog", "s"), word("cat", "t"), synset("s", "", "", members), synset("t"))
    store.load(saved(wn_lmf(english, wordnet(word("Hund", "s"), lang="de"))))
    store.export("x", "part.xml", lang="de")
    assert_valid("part.xml")
    [german] = parse("part.xml")
    assert [(x.get("id"), x.get("members")) for x in german] == [("Hund", None), ("s", "Hund1")]


def test_a_part_keeps_a_synset_that_the_file_only_names(store):
    store.load(saved(wn_lmf(wordnet(word("dog", "elsewhere")), wordnet(word("Hund"), lang="de"))))
    store.export("x", "part.xml", lang="en")
    assert parse("part.xml").xpath("//Sense/@synset") == ["elsewhere"]
