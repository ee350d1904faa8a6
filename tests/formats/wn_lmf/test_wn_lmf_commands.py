"""Editing, comparing and merging wordnets."""

import csv
from pathlib import Path

import pytest
from support import WEATHER, assert_edit, assert_refused, parse, pick, saved
from versions import changed, conflicts, diffed, merged, told
from wordnets import assert_valid, read_by_wn, relation, synset, wn_lmf, word, wordnet

FRAME = '<SyntacticBehaviour subcategorizationFrame="It ----s" senses="fall2"/>'
DEFINITION = "<Definition>the third season</Definition>"
SEASONS = wn_lmf(
    wordnet(
        word("fall", "s1", "s2", more=FRAME),
        word("autumn", "s1"),
        word("season", "s3"),
        synset("s1", DEFINITION, "i1", ' members="fall1 autumn1"'),
        synset("s2", attributes=' members="fall"'),
        synset("s3", relation("also", "s2")),
    ),
    wordnet(word("Herbst", "d1"), synset("d1", ili="i1"), lang="de"),
)


def exported(store, name="x"):
    store.export(name, "out.xml")
    assert list(store.check()) == []
    return parse("out.xml")


def test_a_new_wordnet_is_valid_and_wn_reads_it(store):
    store.create("x", format="wn-lmf")
    store.add("tree", lang="en", pos="noun", definition="a tall plant")
    store.add("oak", lang="en", pos="noun", kind_of="tree", note="Common.", status="preferred")
    store.add("oak tree", lang="en", synonym_of="oak")
    exported(store)
    assert_valid("out.xml")
    [tree] = read_by_wn("out.xml").synsets("tree", pos="n")
    assert tree.definition() == "a tall plant"
    assert [x.lemmas() for x in tree.hyponyms()] == [["oak", "oak tree"]]


def test_a_new_word_goes_before_the_synsets_of_its_own_wordnet(store):
    store.load(saved(SEASONS))
    # This frees the last position, which the next record is then given.
    store.remove("Herbst")
    for lang in ("de", "en", "de"):
        store.add("x", lang=lang, pos="verb")
    english, german = exported(store)
    assert [x.tag for x in english] == ["LexicalEntry"] * 4 + ["Synset"] * 4
    assert [x.tag for x in german] == ["LexicalEntry", "Synset", "Synset"]


def test_a_translation_gets_a_synset_with_the_same_ili(store):
    store.load(WEATHER, name="x")
    rows = store.change("rain", translation={"fr": ["pluie"], "de": ["Regenfall"]})
    assert [x.example for x in rows.warnings] == ["'x-fr'"]
    exported(store)
    assert_valid("out.xml")
    [rain] = read_by_wn("out.xml").synsets("rain")
    found = [x.lemmas() for lang in ("fr", "de") for x in rain.translate(lang=lang)]
    assert found == [["pluie"], ["Regenfall"]]


def test_a_translation_shares_a_synset_that_has_no_ili(store):
    store.load(saved(SEASONS))
    [warning] = store.change("season", translation={"de": ["Jahreszeit"]}).warnings
    assert "has no ILI" in warning.kind
    assert pick(store.translate("Jahreszeit", to="en"), "lemma") == ["season"]


def test_a_definition_keeps_its_language_in_a_shared_synset(store):
    store.load(saved(SEASONS))
    store.add("harvest", lang="en", pos="noun", definition="crops", translation={"de": ["Herbst"]})
    store.add("Ernte", lang="de", definition="Ertrag")
    store.change("Ernte", synonym_of="harvest")
    [synset] = exported(store).xpath("//Lexicon[@language='en']/Synset[last()]")
    assert [(x.text, x.get("language")) for x in synset] == [("crops", None), ("Ertrag", "de")]


def test_a_removed_sense_takes_its_empty_synset_and_its_frame_along(store):
    assert_edit(
        store,
        SEASONS,
        lambda x: x.remove("fall2"),
        *('<Sense id="fall2" synset="s2"/>', "", FRAME, "", relation("also", "s2"), ""),
        *(synset("s2", attributes=' members="fall"'), ""),
    )


def test_members_follows_a_sense_that_moves(store):
    assert_edit(
        store,
        SEASONS,
        lambda x: x.change("autumn", synonym_of="fall2"),
        *('"autumn1" synset="s1"', '"autumn1" synset="s2"'),
        *('members="fall1 autumn1"', 'members="fall1"', 'members="fall"', 'members="fall autumn"'),
    )


def test_a_definition_is_the_synsets(store):
    edit = lambda x: x.change("autumn", definition="after summer")  # noqa: E731
    assert_edit(store, SEASONS, edit, "the third season", "after summer")


def test_a_sense_with_another_part_of_speech_gets_another_entry(store):
    store.load(saved(SEASONS))
    store.change("fall1", pos="verb")
    entries = exported(store).xpath("//LexicalEntry[Lemma/@writtenForm='fall']")
    found = [(x[0].get("partOfSpeech"), x.xpath("Sense/@id")) for x in entries]
    assert found == [("n", ["fall2"]), ("v", ["fall1"])]


def test_a_part_of_speech_that_the_format_lacks_is_refused(store):
    assert_refused(
        store, SEASONS, lambda x: x.change("season", pos="pronoun"), "the choices are: noun, verb"
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "replacements"),
    [
        ("MATCH (s:Sense {source_id: 'fall2'}) SET s.source_id = 'f'", ('"fall2"', '"f"')),
        ("MATCH (c:Concept {source_id: 's2'}) SET c.source_id = 't'", ('"s2"', '"t"')),
        ("MATCH (w:Scheme {lang: 'de'}) SET w.name = 'german'", ("wn-de", "german")),
        (
            "MATCH (c:Concept {source_id: 's3'}) SET c.universal_id = 'i7'",
            ('"s3" ili=""', '"s3" ili="i7"'),
        ),
    ],
)
def test_all_that_names_an_id_follows_it(store, query, replacements):
    assert_edit(store, SEASONS, query, *replacements)


@pytest.mark.slow
def test_a_wordnet_cannot_be_deleted_without_its_words(store):
    query = "MATCH (w:Scheme {lang: 'de'}) DETACH DELETE w"
    assert_refused(store, SEASONS, query, "'wn-de' has entries or synsets")


def test_a_difference_in_a_synset_is_told_once_under_its_word(store):
    rows = diffed(store, SEASONS, changed(SEASONS, "the third", "a"))
    assert told(rows) == [("changed", "fall", "definition (en)", "the third season", "a season")]


@pytest.mark.parametrize(("theirs", "taken_as"), [("d2", "d2"), ("s4", "s4_2")])
def test_the_new_synsets_of_two_sides_stay_apart(theirs, taken_as):
    def adding(text, after, lemma, id_):
        entry, last = after
        return changed(text, entry, entry + word(lemma, id_), last, last + synset(id_))

    english = word("season", "s3"), synset("s3", relation("also", "s2"))
    german = word("Herbst", "d1"), synset("d1", ili="i1")
    ours = adding(SEASONS, english, "spring", "s4")
    rows, result = merged(SEASONS, ours, adding(SEASONS, german, "Lenz", theirs))
    found = [[x.get("id") for x in each] for each in parse(saved(result))]
    assert conflicts(rows) == []
    assert found == [
        ["fall", "autumn", "season", "spring", "s1", "s2", "s3", "s4"],
        ["Herbst", "Lenz", "d1", taken_as],
    ]
    assert f'<Sense id="Lenz1" synset="{taken_as}"/>' in result


def test_a_corrected_ili_is_one_difference(store):
    rows = diffed(store, SEASONS, changed(SEASONS, '"d1" ili="i1"', '"d1" ili="i2"'))
    assert told(rows) == [("changed", "Herbst", "universal id", "i1", "i2")]


def test_a_merge_takes_an_external_entry():
    external = '<ExternalLexicalEntry id="e"><Sense id="e1" synset="s"/></ExternalLexicalEntry>'
    base = wn_lmf(wordnet(synset("s"))).replace("Lexicon", "LexiconExtension")
    _, result = merged(base, base, changed(base, synset("s"), external + synset("s")))
    assert parse(saved(result)).xpath("//ExternalLexicalEntry/Sense/@synset") == ["s"]


def test_a_review_sheet_edits_definitions_and_adds_translations(store):
    store.load(saved(SEASONS))
    store.export("x", "sheet.csv")
    with Path("sheet.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [x["Word"] for x in rows if x["Definition [en]"]] == ["fall"]
    rows[0] |= {"Definition [en]": "after summer", "Translation [de]": "Herbst\nSpätjahr"}
    with Path("sheet.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    store.merge("x", "sheet.csv")
    root = exported(store)
    assert root.xpath("//Definition/text()") == ["after summer"]
    assert root.xpath("//LexicalEntry[Sense/@synset='d1']/Lemma/@writtenForm") == [
        "Herbst",
        "Spätjahr",
    ]
