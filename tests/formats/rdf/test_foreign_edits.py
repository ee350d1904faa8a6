"""Edits and merges of SKOS and OntoLex, judged by the triples that they add and remove."""

from functools import partial
from pathlib import Path

import pytest
from rdf_files import changes, graph_of, said, skos_concept, turtle, word
from rdflib import RDF, SKOS
from support import PUMPS, pick

import termgraph
from termgraph import EditError

THESAURUS = (
    ":s a skos:ConceptScheme ; skos:hasTopConcept :fruit, :tool ."
    + skos_concept("fruit", "skos:inScheme :s ; skos:narrower :plum")
    + skos_concept("plum", 'skos:inScheme :s ; skos:broader :fruit ; skos:altLabel "gage"@en')
    + skos_concept("tool", 'skos:inScheme :s ; skos:historyNote "old"@en ; skos:broadMatch <urn:a>')
    + ':g a skos:Collection ; skos:prefLabel "Garden"@en ; skos:member :tool .'
)
LEXICON = (
    word("kiln", "lexinfo2:partOfSpeech lexinfo2:noun", "vartrans:translation :Ofen-1")
    + word("Ofen", lang="de")
    + word("fire", "a lexinfo:Verb", "ontolex:isLexicalizedSenseOf :burning")
    + ':burning skos:definition "to burn"@en . :en a lime:Lexicon ; lime:entry :kiln, :fire .'
)


def lines(text):
    return {line.strip() for line in text.strip().split("\n")}


def new_entry(name, lang):
    return f"""+ :{name} ontolex:canonicalForm []
        + [] ontolex:writtenRep "{name}"@{lang}
        + :{name} ontolex:sense :{name}-1
        + :{name}-1 rdf:type ontolex:LexicalSense"""


SKOS_EDITS = {
    "a concept below another": (
        lambda x: x.add(
            "pear", lang="en", kind_of="fruit", translation={"de": "Birne"}, definition="d"
        ),
        """+ :pear rdf:type skos:Concept
        + :pear skos:prefLabel "pear"@en
        + :pear skos:prefLabel "Birne"@de
        + :pear skos:definition "d"@en
        + :pear skos:inScheme :s
        + :pear skos:broader :fruit
        + :fruit skos:narrower :pear""",
    ),
    "a top concept, whose IRI is taken": (
        lambda x: x.add("tool", lang="de"),
        """+ :tool-2 rdf:type skos:Concept
        + :tool-2 skos:prefLabel "tool"@de
        + :tool-2 skos:inScheme :s
        + :s skos:hasTopConcept :tool-2""",
    ),
    "a synonym": (
        lambda x: x.add("damson", lang="en", synonym_of="plum"),
        '+ :plum skos:altLabel "damson"@en',
    ),
    "another preferred label": (
        lambda x: x.change("gage", status="preferred"),
        """- :plum skos:prefLabel "plum"@en
        - :plum skos:altLabel "gage"@en
        + :plum skos:prefLabel "gage"@en
        + :plum skos:altLabel "plum"@en""",
    ),
    "a note, a subject and a whole": (
        lambda x: x.change("tool", note="n", subject="Craft", part_of="fruit"),
        """+ :tool skos:note "n"@en
        + :tool dct:subject "Craft"
        - :g skos:member :tool
        + :tool isothes:broaderPartitive :fruit""",
    ),
    "a top concept that is moved down": (
        lambda x: x.change("tool", kind_of="plum"),
        """- :s skos:hasTopConcept :tool
        + :tool skos:broader :plum
        + :plum skos:narrower :tool""",
    ),
    "a removal": (
        lambda x: x.remove("fruit"),
        """- :fruit rdf:type skos:Concept
        - :fruit skos:prefLabel "fruit"@en
        - :fruit skos:inScheme :s
        - :fruit skos:narrower :plum
        - :plum skos:broader :fruit
        - :s skos:hasTopConcept :fruit
        + :s skos:hasTopConcept :plum""",
    ),
}
ONTOLEX_EDITS = {
    "an entry": (
        lambda x: x.add("oven", lang="en", pos="noun", kind_of="kiln", status="admitted"),
        f"""{new_entry("oven", "en")}
        + :en lime:entry :oven
        + :oven lexinfo2:partOfSpeech lexinfo2:noun
        + :oven-1 lexinfo:hypernym :kiln-1
        + :oven-1 lexinfo:normativeAuthorization lexinfo:admittedTerm""",
    ),
    "a translation, from the side that does not state it": (
        lambda x: x.change("Ofen", translation={"en": "fire", "fr": "four"}),
        f"""- :kiln-1 vartrans:translation :Ofen-1
        + :Ofen-1 vartrans:translation :fire-1
        + :Ofen-1 vartrans:translation :four-1
        {new_entry("four", "fr")}""",
    ),
    "a word, a part of speech and a shared definition": (
        lambda x: x.change("fire", rename="bake", pos="adjective", definition="hot"),
        """- [] ontolex:writtenRep "fire"@en
        + [] ontolex:writtenRep "bake"@en
        - :fire rdf:type lexinfo:Verb
        + :fire lexinfo:partOfSpeech lexinfo:adjective
        - :burning skos:definition "to burn"@en
        + :burning skos:definition "hot"@en""",
    ),
    "a synonym by a concept": (
        lambda x: x.change("kiln", synonym_of="fire"),
        """+ :kiln-1 ontolex:isLexicalizedSenseOf :burning
        + :kiln ontolex:evokes :burning""",
    ),
    "a removal": (
        lambda x: x.remove("Ofen"),
        new_entry("Ofen", "de").replace("+", "-") + "\n- :kiln-1 vartrans:translation :Ofen-1",
    ),
}


@pytest.mark.parametrize(
    ("body", "edit", "expected"),
    [
        *(pytest.param(THESAURUS, *case, id=f"skos: {x}") for x, case in SKOS_EDITS.items()),
        *(pytest.param(LEXICON, *case, id=f"ontolex: {x}") for x, case in ONTOLEX_EDITS.items()),
    ],
)
def test_a_command_writes_as_the_file_does(store, body, edit, expected):
    store.load(turtle(body))
    assert changes(store, partial(edit, store)) == lines(expected)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda x: x.change("plum", pos="noun"), "SKOS, which has no place for a part of speech"),
        (
            lambda x: x.cypher(
                "MATCH (c:Concept {lemma: 'plum'}) SET c.source_id = 'a b'", write=True
            ),
            "is an IRI",
        ),
        (
            lambda x: x.cypher(
                "MATCH (t:Trait {name: 'skos:member'}) SET t.name = 'in'", write=True
            ),
            "is a predicate",
        ),
        (
            lambda x: x.cypher(
                "MATCH ()-[r:RELATES {type: 'broader'}]->() SET r.type = 'above'", write=True
            ),
            "no vocabulary",
        ),
        (
            lambda x: x.cypher(
                "MATCH (e:Entry {lemma: 'gage'}) SET e.lang = 'en . <a> <b> <c>'", write=True
            ),
            "no place for this Entry",
        ),
    ],
)
def test_an_edit_that_rdf_cannot_say_is_refused(store, edit, cause):
    store.load(turtle(THESAURUS))
    with pytest.raises(EditError, match=cause):
        edit(store)
    assert len(store.log()) == 1


def test_a_label_cannot_be_there_twice(store):
    store.load(turtle(skos_concept("a", 'skos:altLabel "b"@en, "c"@en')))
    with pytest.raises(EditError, match="would have the altLabel 'b' twice"):
        store.change("c", rename="b")


def test_every_mention_follows_a_new_iri(store):
    store.load(turtle(THESAURUS))
    store.cypher(
        "MATCH (c:Concept {lemma: 'tool'}) SET c.source_id = 'http://example.org/t'", write=True
    )
    assert {":s skos:hasTopConcept :t", ":g skos:member :t"} <= (after := said(store))
    assert not any(":tool" in triple for triple in after)


def test_a_label_becomes_a_resource_when_something_is_said_of_it(store):
    store.load(turtle(THESAURUS))
    query = "MATCH (s:Sense {lemma: 'gage'}) CREATE (s)-[:HAS_TRAIT]->"
    query += "(:Trait {name: 'dct:source', value: 'v'})"
    assert changes(store, lambda: store.cypher(query, write=True)) == lines(
        """+ :plum skosxl:altLabel []
        + [] rdf:type skosxl:Label
        + [] skosxl:literalForm "gage"@en
        + [] dct:source "v" """
    )


def test_a_definition_that_two_concepts_share_is_changed_for_only_one(store):
    shared = (
        "".join(skos_concept(x, "skos:definition :d") for x in "abc")
        + ':d rdf:value "old"@en ; dct:source "s" .'
    )
    store.load(turtle(shared))
    store.change("a", definition="new")
    store.remove("b")
    assert {x for x in said(store) if "definition" in x or x.startswith((":d", "[]"))} == lines(
        """:a skos:definition []
        [] rdf:value "new"@en
        :c skos:definition :d
        :d rdf:value "old"@en
        :d dct:source "s" """
    )


@pytest.mark.parametrize(
    ("format_", "triple"),
    [("skos", "skos:hasTopConcept"), ("ontolex", "lime:entry")],
)
def test_a_new_lexicon_lists_its_first_word(store, format_, triple):
    store.create("x", format=format_)
    store.add("a", lang="en")
    store.add("b", lang="en", kind_of="a")
    assert any(triple in x and x.endswith("#a>") for x in said(store))
    assert pick(store.tree("b", up=True), "lemma") == ["b", "a"]


@pytest.mark.parametrize(
    ("body", "edits"),
    [(THESAURUS, SKOS_EDITS), (LEXICON, ONTOLEX_EDITS)],
    ids=["skos", "ontolex"],
)
def test_a_merge_gives_the_edits_of_both_sides(store, body, edits):
    (ours, _), (theirs, _), *_ = edits.values()
    store.load(base := turtle(body))
    with termgraph.open("theirs") as other:
        other.load(base)
        made = changes(other, partial(theirs, other))
        other.export("x", "theirs.rdf")
    ours(store)
    assert changes(store, lambda: store.merge("x", "theirs.rdf", base=base)) == made


def test_a_merge_with_another_format_keeps_parts_and_examples(store):
    store.load(turtle(THESAURUS))
    store.merge("x", PUMPS)
    after = said(store)
    assert ":Laufrad isothes:broaderPartitive :Kreiselpumpe" in after
    assert ':Pumpe skos:example "Prime the pump before you start it."@en-GB' in after


def test_the_order_and_the_syntax_are_no_difference(store):
    store.load(turtle(THESAURUS + LEXICON))
    store.export("x", "x.nt")
    Path("x.nt").write_text(
        "".join(sorted(Path("x.nt").read_text("utf-8").splitlines(True))), "utf-8"
    )
    assert list(store.diff("x", "x.nt")) == []


def test_a_difference_is_named_in_words(store):
    store.load(turtle(LEXICON))
    store.change("kiln", pos="verb")
    store.change("Ofen", status="deprecated")
    assert ("Ofen", "status", None, "deprecated") in pick(
        store.diff("x"), "lemma", "field", "old", "new"
    )
    assert ("kiln", "part of speech", "noun") in pick(store.diff("x"), "lemma", "field", "old")


def test_a_part_keeps_its_matches_and_lists_only_its_own_concepts(store):
    store.load(turtle(THESAURUS))
    store.export("x", "part.ttl", subject=["Garden"])
    store.load("part.ttl")
    part = said(store, "part")
    assert {":tool skos:broadMatch <urn:a>", ":s skos:hasTopConcept :tool"} <= part
    assert not any(":fruit" in triple for triple in part)


def test_a_new_concept_does_not_get_an_iri_that_the_file_only_mentions(store):
    store.load(turtle(skos_concept("a", "dct:source :book") + skos_concept("b")))
    store.add("book", lang="en")
    assert ':book-2 skos:prefLabel "book"@en' in said(store)


def members(file):
    graph = graph_of(file)
    [head] = graph.objects(None, SKOS.memberList)
    assert {*graph.subjects(RDF.rest)} == {*graph.subjects(RDF.first)}
    return "".join(item[-1] for item in graph.items(head))


@pytest.mark.parametrize("gone", ["a", "b", "d", "ab", "cb", "abcd"])
def test_an_ordered_collection_closes_its_gaps(store, gone):
    german = {x: "" if x in gone else f'skos:prefLabel "{x}{x}"@de' for x in "abcde"}
    concepts = "".join(skos_concept(*item) for item in german.items())
    store.load(turtle(f"{concepts} :o skos:memberList (:a :b :c :d) ."))
    store.export("x", "part.ttl", lang=["de"])
    for name in gone:
        store.remove(name)
    store.export("x", "edited.ttl")
    left = "".join(x for x in "abcd" if x not in gone)
    assert (members("part.ttl"), members("edited.ttl")) == (left, left)


def test_a_whole_that_is_also_given_as_broader_moves_in_both_ways(store):
    wheel = skos_concept("wheel", "skos:broader :car ; isothes:broaderPartitive :car")
    store.load(turtle(wheel + skos_concept("car") + skos_concept("bike")))
    assert changes(store, lambda: store.change("wheel", part_of="bike")) == {
        f"{sign} :wheel {predicate} :{whole}"
        for sign, whole in (("-", "car"), ("+", "bike"))
        for predicate in ("skos:broader", "isothes:broaderPartitive")
    }


def test_a_move_warns_of_the_transitive_links(store):
    lower = skos_concept("b", "skos:broader :a ; skos:broaderTransitive :a")
    store.load(turtle(lower + skos_concept("a") + skos_concept("c")))
    assert "work out skos:broaderTransitive" in str(store.change("b", kind_of="c").warnings)


def test_a_status_that_other_senses_share_is_not_changed_for_one(store):
    more = "ontolex:sense :other ; lexinfo:normativeAuthorization lexinfo:deprecatedTerm"
    store.load(turtle(word("bank", more)))
    with pytest.raises(EditError, match="deprecated together with other senses"):
        store.change(store.lookup("bank")[0]["id"], status="preferred")


WORDNET = (
    word("dog", sense="ontolex:isLexicalizedSenseOf :S1")
    + word("animal", sense="ontolex:isLexicalizedSenseOf :S2")
    + """:S1 a ontolex:LexicalConcept ; wn:definition [ rdf:value "a canine"@en ] ;
        wn:hypernym :S2 ; dct:subject "noun.animal" .
    :S2 a ontolex:LexicalConcept ; wn:hyponym :S1 ."""
)


def test_a_new_word_of_a_wordnet_gets_a_synset(store):
    store.load(turtle(WORDNET))
    found = changes(store, lambda: store.add("cat", lang="en", kind_of="animal", definition="d"))
    assert found == lines(
        f"""{new_entry("cat", "en")}
        + :cat-1 ontolex:isLexicalizedSenseOf :cat-concept
        + :cat-concept rdf:type ontolex:LexicalConcept
        + :cat-concept wn:definition []
        + [] rdf:value "d"@en
        + :cat-concept wn:hypernym :S2
        + :S2 wn:hyponym :cat-concept"""
    )


def test_the_subject_of_a_synset_is_changed_there(store):
    store.load(turtle(WORDNET))
    assert changes(store, lambda: store.change("dog", subject="pets")) == {
        '- :S1 dct:subject "noun.animal"',
        '+ :S1 dct:subject "pets"',
    }


def test_a_lexeme_of_wikidata_is_found_by_its_forms_and_renamed_whole(store):
    lexeme = """:L7 wikibase:lemma "cat"@en ; rdfs:label "cat"@en ; ontolex:lexicalForm :F1, :F2 .
        :F1 ontolex:representation "cat"@en . :F2 ontolex:representation "cats"@en ."""
    store.load(turtle(lexeme))
    assert pick(store.lookup("cats"), "lemma") == ["cat"]
    store.change("cat", rename="kat")
    assert not any('"cat"' in triple for triple in said(store))
