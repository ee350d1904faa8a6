"""What `add`, `change` and `remove` write in OLIF, and what they refuse."""

from operator import methodcaller as command

import pytest
from support import (
    assert_edit,
    assert_refused,
    entry,
    keys,
    link,
    mono,
    olif,
    pick,
    restriction,
    saved,
    transfer,
)

TO_DOG, TO_PUG = link("has-hyperonym", "dog"), link("has-hyponym", "pug")
HUND = transfer("Hund", restriction("head", "ptOfSpeech", "noun"))
DOG = entry("dog", TO_PUG + HUND + transfer("chien", lang="fr"), id="dog")
PUG = entry("pug", TO_DOG, id="pug")
TOY = entry("toy", id="toy")
DOCUMENT = olif(DOG, PUG, TOY, entry("Mops", lang="de", subject="zoology"))
END = "\n</body>"


def named(type_, word, **others):
    return f"<crossRefer>{keys(word, **others)}<crLinkType>{type_}</crLinkType></crossRefer>"


EDITS = {
    "a bare word gets all five keys": (
        command("add", "cat", lang="en"),
        *(END, entry("cat", pos="other") + END),
    ),
    "a repeated word gets the next reading": (
        command("add", "toy", lang="en", pos="verb"),
        *(END, entry("toy", pos="verb", reading="2") + END),
    ),
    "a word that a transfer names gets that transfer's keys": (
        command("add", "Hund", lang="de"),
        *(END, entry("Hund", lang="de") + END),
    ),
    "a translation is a transfer with all five keys": (
        command("change", "toy", translation={"de": ["Spielzeug", "Tand"]}),
        *(TOY, entry("toy", transfer("Spielzeug") + transfer("Tand"), id="toy")),
    ),
    "a translation leads to the entry that the file has": (
        command("change", "pug", translation=["de=Mops"]),
        *(TO_DOG, TO_DOG + transfer("Mops", subject="zoology")),
    ),
    "a translation replaces those of its language alone": (
        command("change", "dog", translation={"fr": "clebs"}),
        *("chien", "clebs"),
    ),
    "a translation that stays keeps its restriction": (
        command("change", "dog", translation={"de": "Hund", "fr": ""}),
        *(transfer("chien", lang="fr"), ""),
    ),
    "a definition": (
        command("change", "toy", definition="A <small> & handy thing."),
        TOY,
        entry("toy", mono=mono("monoSem", definition="A &lt;small> &amp; handy thing."), id="toy"),
    ),
    "a status": (
        command("change", "toy", status="deprecated"),
        *(TOY, entry("toy", mono=mono("monoAdmin", adminStatus="obs"), id="toy")),
    ),
    "a move takes the reciprocal link along": (
        command("change", "pug", kind_of="toy"),
        *(TO_PUG, "", TO_DOG, named("has-hyperonym", "toy")),
        *(TOY, entry("toy", named("has-hyponym", "pug"), id="toy")),
    ),
    "an empty field removes both links": (
        command("change", "pug", kind_of=""),
        *(TO_PUG, "", TO_DOG, ""),
    ),
    "a whole": (
        command("change", "toy", part_of="dog"),
        *(TOY, entry("toy", named("has-holonym", "dog"), id="toy")),
    ),
    "a rename": (command("change", "pug", rename="mops"), ">pug<", ">mops<"),
    "a removal takes the links to the word": (command("remove", "pug"), PUG, "", TO_PUG, ""),
    "Cypher gives a stub the keys that it lacks": (
        """MATCH (s:Sense {lemma: 'toy'}) CREATE (s)-[:HAS_TRANSFER]->(:Transfer)-[:TARGET]->
            (:Sense {stub: true, pos: 'noun'})
            <-[:HAS_SENSE]-(:Entry {lemma: 'jouet', lang: 'fr'})""",
        *(TOY, entry("toy", transfer("jouet", lang="fr"), id="toy")),
    ),
    "Cypher gives a repeated word the next reading": (
        "CREATE (:Entry {lemma: 'toy', lang: 'en'})-[:HAS_SENSE]->(:Sense {pos: 'noun'})",
        *(END, entry("toy", reading="2") + END),
    ),
}
REFUSALS = {
    "OLIF, which has no place for the status admitted": command("change", "toy", status="admitted"),
    "a cross-reference to another language": command("change", "toy", synonym_of="Mops"),
    "cannot be linked to itself": command("change", "toy", kind_of="toy"),
    "is itself in en": command("change", "toy", translation={"en": "plaything"}),
    "links name that word, but it has no entry": command("remove", "Hund"),
}


@pytest.mark.parametrize("case", EDITS)
def test_edit(store, case):
    assert_edit(store, DOCUMENT, *EDITS[case])


@pytest.mark.parametrize("message", REFUSALS)
def test_refusal(store, message):
    assert_refused(store, DOCUMENT, REFUSALS[message], message)


def test_a_restriction_that_goes_with_its_transfer_is_named(store):
    rows = assert_edit(
        store, DOCUMENT, command("change", "dog", translation={"de": "Köter"}),
        *(HUND, "", "</transfer></entry>", f"</transfer>{transfer('Köter')}</entry>"),
    )  # fmt: skip
    assert pick(rows, "old") == ["Hund", "the restriction on 'Hund'"]


def test_a_synonym_joins_the_concept_if_there_is_one(store):
    concept = ' ConceptUserId="c"'
    document = olif(entry("car", attributes=concept))
    add = command("add", "auto", lang="en", pos="noun", synonym_of="car")
    assert_edit(store, document, add, END, entry("auto", attributes=concept) + END)


def test_a_link_can_lead_into_another_lexicon(store):
    store.load(saved(olif(TOY), "toys.xml"), saved(olif(entry("thing", subject="physics"))))
    store.change("toy", kind_of="thing")
    assert pick(store.tree("toy", up=True), "lemma") == ["toy", "thing"]
    assert store.check() == []
