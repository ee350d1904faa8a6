"""What `add`, `change` and `remove` write in LIFT, and the edits that its schema forbids."""

from operator import methodcaller as command
from uuid import UUID

import pytest
from support import (
    assert_edit,
    assert_refused,
    form,
    gloss,
    lift,
    lift_entry,
    parse,
    pick,
    saved,
)

from termgraph import AmbiguousWordError


def relation(type_, ref):
    return f'<relation type="{type_}" ref="{ref}"/>'


def trait(name, value):
    return f'<trait name="{name}" value="{value}"/>'


UP, DOWN = relation("Generic", "mnyama1"), relation("Specific", "mbwa1")
NOUN = f'<grammatical-info value="Nom">{trait("class", "9")}</grammatical-info>'
DOG, TOY = gloss("dog"), gloss("toy")
MBWA = lift_entry("mbwa", NOUN + DOG + gloss("chien", "fr") + UP)
PAA = lift_entry("paa", gloss("roof"), gloss("gazelle"))
RANGES = (
    f'<range id="grammatical-info"><range-element id="Nom"><label>{form("Noun")}</label>'
    '</range-element></range><range id="semantic-domain-ddp4">'
    '<range-element id="1.6 Animal"/><range-element id="4.2.6 Play"/></range>'
)
DOCUMENT = lift(
    MBWA,
    lift_entry("mnyama", gloss("animal") + DOWN),
    lift_entry("sesere", TOY),
    PAA,
    header=f"<header><ranges>{RANGES}</ranges></header>",
)
OF_DOG = "MATCH (s:Sense {source_id: 'mbwa1'})"

EDITS = {
    "a translation is a gloss": (
        command("change", "sesere", translation={"de": "Spielzeug"}),
        *(TOY, TOY + gloss("Spielzeug", "de")),
    ),
    "several translations are one gloss": (
        command("change", "mbwa", translation={"en": ["dog", "hound"]}),
        *(DOG, gloss("dog; hound")),
    ),
    "a definition is in the language of the glosses": (
        command("change", "sesere", definition="A doll."),
        *(TOY, f"{TOY}<definition>{form('A doll.')}</definition>"),
    ),
    "a note in a language that is given": (
        command("change", "sesere", note="Selten.", text_lang="de"),
        *(TOY, f"{TOY}<note>{form('Selten.', 'de')}</note>"),
    ),
    "a part of speech has the file's own name": (
        command("change", "sesere", pos="noun"),
        *(TOY, f'<grammatical-info value="Nom"/>{TOY}'),
    ),
    "a domain is found by its number": (
        command("change", "sesere", subject="4.2.6"),
        *(TOY, TOY + trait("semantic-domain-ddp4", "4.2.6 Play")),
    ),
    "a domain is found by its label": (
        command("change", "sesere", subject="play"),
        *(TOY, TOY + trait("semantic-domain-ddp4", "4.2.6 Play")),
    ),
    "a status": (
        command("change", "sesere", status="deprecated"),
        *(TOY, TOY + trait("status", "deprecated")),
    ),
    "a move takes the reciprocal link along": (
        command("change", "mbwa", kind_of="sesere"),
        *(DOWN, "", TOY, TOY + DOWN, UP, relation("Generic", "sesere1")),
    ),
    "a synonym is stated from both ends": (
        command("change", "sesere", synonym_of="mnyama"),
        *(TOY, TOY + relation("Synonym", "mnyama1"), DOWN, DOWN + relation("Synonym", "sesere1")),
    ),
    "a rename is of all the entry's senses": (
        command("change", "paa", rename="pa"),
        *(">paa<", ">pa<"),
    ),
    "a removal takes the links to the word": (command("remove", "mbwa"), MBWA, "", DOWN, ""),
    "one sense is removed by its id": (
        command("remove", "x.sense.paa2"),
        *(f'<sense id="paa2">{gloss("gazelle")}</sense>', ""),
    ),
    "all senses are removed by their entry's id": (command("remove", "x.entry.paa"), PAA, ""),
}
INVALID = {
    "Trait.value is required": "MATCH (t:Trait) SET t.value = NULL",
    "RELATES.type is required": "MATCH ()-[r:RELATES]->() SET r.type = NULL",
    "Entry.ordinal must be a whole number": "MATCH (e:Entry {lemma: 'paa'}) SET e.ordinal = 'b'",
    "Sense.created must be a date": f"{OF_DOG} SET s.created = 'yesterday'",
    "the part of speech has traits": f"{OF_DOG} SET s.pos = NULL",
    "a form needs both": "MATCH (e:Entry {lemma: 'paa'}) SET e.lang = NULL",
    "version 0.13 has no place for Trait.source_id": "MATCH (t:Trait) SET t.source_id = 'a'",
}


@pytest.mark.parametrize("case", EDITS)
def test_edit(store, case):
    assert_edit(store, DOCUMENT, *EDITS[case])


@pytest.mark.parametrize("message", INVALID)
def test_an_edit_that_the_schema_forbids_is_refused(store, message):
    assert_refused(store, DOCUMENT, INVALID[message], f"no longer be valid LIFT: .*{message}")


def test_a_second_definition_in_one_language_is_refused(store):
    document = lift(lift_entry("mbwa", f"<definition>{form('a')}</definition>"))
    query = (
        f"{OF_DOG} CREATE (s)-[:HAS_TEXT]->(:Text {{kind: 'definition', lang: 'en', value: 'b'}})"
    )
    assert_refused(store, document, query, "there is a definition.* already")


def test_the_traits_of_a_part_of_speech_go_with_it_and_are_named(store):
    rows = assert_edit(store, DOCUMENT, command("change", "mbwa", pos=""), NOUN, "")
    assert pick(rows, "old") == ["Nom", "class '9'"]


def test_a_new_entry_has_what_fieldworks_goes_by(store):
    store.load(saved(DOCUMENT))
    store.add("paka", lang="qaa", pos="noun", translation={"en": "cat"})
    store.export("x", "out.lift")
    new = parse("out.lift")[-1]
    assert new.get("id") == f"paka_{UUID(new.get('guid'))}"
    assert new.get("dateCreated") == new.get("dateModified") is not None
    assert UUID(new.find("sense").get("id")).version == 4
    assert new.xpath("lexical-unit/form[@lang='qaa']/text/text()") == ["paka"]
    assert new.xpath("sense/gloss[@lang='en']/text/text()") == ["cat"]


def test_a_word_with_two_senses_is_ambiguous_for_a_field(store):
    store.load(saved(DOCUMENT))
    with pytest.raises(AmbiguousWordError, match=r"(?s)paa1 .*roof.*paa2 .*gazelle"):
        store.change("paa", note="rare")


def test_the_removal_of_a_sense_names_it_and_its_subsenses(store):
    subsense = f'<subsense id="tiles">{gloss("tiles")}</subsense>'
    store.load(saved(lift(lift_entry("paa", gloss("roof") + subsense, gloss("gazelle")))))
    store.remove("x.sense.paa1")
    assert pick(store.log(), "summary")[0] == (
        "Removed the sense 'roof' of 'paa' (qaa) from x; also removed: the subsense 'tiles'."
    )


def test_a_homograph_number_follows_the_word(store):
    entries = (
        lift_entry(word).replace(f'id="{word}"', f'id="{word}{n}" order="{n}"')
        for word, n in (("a", 1), ("a", 2), ("b", 1), ("b", 2), ("b", 3))
    )
    store.load(saved(lift(*entries)))
    store.change("b3", rename="c")
    store.change("b2", rename="a")
    store.add("a", lang="qaa")
    numbers = [(x.lemma, x.get("ordinal")) for x in store.entries()]
    assert numbers[2:] == [("b", "1"), ("a", "3"), ("c", None), ("a", "4")]


@pytest.mark.parametrize(
    ("fields", "warning"),
    [
        ({"pos": "nuon"}, "parts of speech"),
        ({"subject": "Hydraulics"}, "semantic domains"),
        ({"lang": "en"}, "not in en"),
        ({"pos": "noun", "subject": "Play"}, None),
    ],
)
def test_a_value_that_is_new_to_the_file_is_warned_of(store, fields, warning):
    store.load(saved(DOCUMENT))
    warnings = store.add("paka", **{"lang": "qaa"} | fields).warnings
    assert warning in str(warnings) if warning else not warnings
