"""What SKOS and OntoLex mean to `lookup`, `translate`, `tree`, `check` and SPARQL."""

import pytest
from rdf_files import EXAMPLE, graph_of, skos_concept, turtle, word
from support import ORCHARD, POTTERY, column, corpus, pick


def translations(store, text, to):
    return sorted(pick(store.translate(text, to=to), "lemma"))


def above(store, text, **options):
    return pick(store.tree(text, up=True, **options), "lemma")[1:]


def test_labels_are_terms_with_a_status(store):
    store.load(ORCHARD)
    found = [store.lookup(x)[0] for x in ("stone fruit", "drupe", "apricock")]
    assert pick(found, "term_status") == ["preferred", "admitted", "deprecated"]
    assert pick(found[1]["definitions"], "value") == [
        "A fruit whose flesh surrounds one hard stone."
    ]
    assert found[2]["use_instead"] == "apricot"
    assert translations(store, "apricot", "de") == ["Aprikose", "Marille"]
    assert above(store, "Aprikose") == ["Steinobst", "Obst"]


def test_a_label_in_both_skos_and_skos_xl_is_one_term(store):
    labels = 'skosxl:prefLabel [ skosxl:literalForm "a"@en ] ; skosxl:altLabel :l'
    row = store.load(turtle(skos_concept("a", labels) + ':l skosxl:literalForm "b"@de .'))[0]
    assert (row["senses"], translations(store, "a", "de")) == (2, ["b"])


def test_only_concepts_are_counted_and_looked_up(store):
    others = """:s a skos:ConceptScheme ; skos:prefLabel "scheme"@en .
        :g skos:prefLabel "group"@en ; skos:member :a . :untyped skos:prefLabel "b"@en ."""
    row = store.load(turtle(skos_concept("a", "skos:narrower :elsewhere") + others))[0]
    assert (row["format"], row["concepts"]) == ("skos", 2)
    assert [len(store.lookup(x)) for x in ("scheme", "group", "b")] == [0, 0, 1]
    assert pick(store.lookup("a", subject="group"), "subject") == ["group"]


def test_all_the_terms_of_a_deprecated_concept_are_deprecated(store):
    store.load(turtle(skos_concept("a", "owl:deprecated true")))
    assert pick(store.lookup("a"), "term_status") == ["deprecated"]
    assert list(store.check()) == []


@pytest.mark.parametrize(
    ("lower", "upper", "options"),
    [
        ("lexinfo:hypernym :b-1", "", {}),
        ("", "lexinfo2:hyponym :a-1", {}),
        ("lexinfo:memberMeronym :b-1", "", {"parts": True}),
        ("", "lexinfo:partHolonym :a-1", {"parts": True}),
        (
            "ontolex:isLexicalizedSenseOf [ skos:broader :c ]",
            "ontolex:reference :c . :c a skos:Concept",
            {},
        ),
        (
            "ontolex:isLexicalizedSenseOf :c",
            "ontolex:isLexicalizedSenseOf [ wn:mero_part :c ]",
            {"parts": True},
        ),
        (
            ":p 1 . [] vartrans:source :a-1 ; vartrans:target :b-1 ; vartrans:category wn:hypernym",
            "",
            {},
        ),
    ],
)
def test_a_relation_has_its_direction(store, lower, upper, options):
    assert store.load(turtle(word("a", sense=lower) + word("b", sense=upper))).warnings == ()
    assert (above(store, "a", **options), above(store, "b", **options)) == (["b"], [])


@pytest.mark.parametrize(
    ("link", "back"),
    [
        (":a-1 vartrans:translation :b-1", ["a"]),
        (":a vartrans:translatableAs :b", ["a"]),
        (":a-1 lexinfo2:translation :b-1 . :a vartrans:translatableAs :b", ["a"]),
        ("[] a vartrans:Translation ; vartrans:source :a-1 ; vartrans:target :b-1", []),
        (
            ":t a trans:Translation ; trans:translationSource :a-1 ; trans:translationTarget :b-1",
            [],
        ),
        (":a-1 ontolex:reference :Thing . :b-1 ontolex:reference :Thing", ["a"]),
        (":a ontolex:evokes :c . :c ontolex:lexicalizedSense :b-1", ["a"]),
    ],
)
def test_a_translation_is_found_once(store, link, back):
    store.load(turtle(f"{word('a')}{word('b', lang='de')}{link} ."))
    assert (translations(store, "a", "de"), translations(store, "b", "en")) == (["b"], back)


def test_a_reference_within_one_language_makes_no_synonyms(store):
    words = (word(x, sense="ontolex:reference :Organisation") for x in "ab")
    assert store.load(turtle("".join(words)))[0]["concepts"] == 0


def test_a_translation_of_an_entry_is_given_to_none_of_its_senses(store):
    senses = 'ontolex:sense [ skos:definition "second"@en ] ; vartrans:translatableAs :b'
    store.load(turtle(word("a", senses) + word("b", lang="de")))
    assert [len(row["translations"]) for row in store.lookup("a")] == [0, 0, 1]


def test_every_spelling_and_form_finds_the_entry(store):
    store.load(
        turtle(""":e ontolex:canonicalForm [ ontolex:writtenRep "colour"@en-GB, "color"@en-US ] ;
            ontolex:otherForm [ ontolex:writtenRep "colours"@en-GB, "colors"@en-US ] .
            :f lemon:lexicalForm [ lemon:writtenRep "hue"@en ] .""")
    )
    found = [store.lookup(x)[0] for x in ("color", "colours", "colors", "hue")]
    assert pick(found, "lemma") == ["colour", "colour", "colour", "hue"]
    assert set(pick(found, "pos", "subject")) == {(None, None)}


@pytest.mark.parametrize(
    "declaration",
    [
        ':e lime:language "it"',
        ':l lime:entry :e ; lime:language "it"^^xsd:language',
        ':l lemon:entry :e ; lemon:language "it"',
        ":l lime:entry :e ; dct:language <http://lexvo.org/id/iso639-3/ita>",
    ],
)
def test_an_untagged_word_is_in_its_declared_language(store, declaration):
    store.load(turtle(f':e ontolex:canonicalForm [ ontolex:writtenRep "a" ] . {declaration} .'))
    assert pick(store.lookup("a"), "lang") == ["it"]


@pytest.mark.parametrize(
    ("given", "pos", "standard"),
    [
        ("lexinfo:partOfSpeech lexinfo:commonNoun", "commonNoun", "noun"),
        ("lexinfo2:partOfSpeech lexinfo2:verb", "verb", "verb"),
        ("a lexinfo:ProperNoun", "properNoun", "properNoun"),
        ("wn-http:partOfSpeech wn-http:adjective", "adjective", "adjective"),
    ],
)
def test_an_entry_gives_its_part_of_speech(store, given, pos, standard):
    store.load(turtle(word("a", given)))
    assert column(store.cypher("MATCH (s:Sense) RETURN s.pos, s.part_of_speech")) == [pos, standard]


def test_a_sense_has_its_status_and_its_texts(store):
    texts = 'lemon:definition [ lemon:value "meaning"@en ] ; lexinfo:gloss "Ding"@de'
    store.load(
        turtle(
            word("a", sense=f"lexinfo2:normativeAuthorization lexinfo2:supersededTerm ; {texts}")
        )
    )
    [row] = store.lookup("a")
    assert (row["term_status"], pick(row["definitions"], "value")) == ("deprecated", ["meaning"])
    assert translations(store, "a", "de") == ["Ding"]


def test_labels_are_terms_beside_lexical_entries(store):
    store.load(turtle(word("a") + skos_concept("b", 'skos:prefLabel "c"@de')))
    assert translations(store, "b", "de") == ["c"]


@pytest.mark.parametrize(
    ("more", "code"),
    [
        (':a skos:altLabel "a"@EN', "overlapping-labels"),
        (':a skosxl:altLabel [ skosxl:literalForm "a"@en ]', "overlapping-labels"),
        (':a skos:prefLabel "other"@en', "several-preferred"),
        (':s a skos:ConceptScheme ; skos:prefLabel "x"@en, "y"@en', "several-preferred"),
        (":a skos:broader :b . :c skos:narrower :b ; skos:related :a", "related-and-broader"),
        (
            ":a skos:exactMatch :x . :b skos:exactMatch :x ; skos:relatedMatch :a",
            "conflicting-matches",
        ),
        (":a a skos:ConceptScheme", "conflicting-classes"),
        (':a skosxl:altLabel [ skosxl:literalForm "x"@en, "y"@de ]', "repeated-element"),
        (":a skosxl:altLabel [ a skosxl:Label ]", "missing-value"),
        (":a skos:broader :b . :b skos:broader :a", "hierarchy-cycle"),
    ],
)
def test_check_knows_the_integrity_conditions(store, more, code):
    store.load(turtle("".join(map(skos_concept, "abc")) + f"{more} ."))
    assert pick(store.check(), "code") == [code]


def test_sparql_has_the_publishers_iris(store):
    store.load(ORCHARD, turtle(skos_concept("a", "skos:related <#b> ; :p [ :q 1 ]")))
    labelled = 'SELECT ?c ?id { ?c skos:prefLabel "quince"@en ; tg:id ?id }'
    assert column(store.sparql(labelled)) == [
        "https://example.org/orchard/quince",
        "orchard.concept.quince",
    ]
    others = f"SELECT ?r ?n {{ <{EXAMPLE}a> skos:related ?r ; <{EXAMPLE}p> ?n FILTER isIRI(?n) }}"
    assert store.sparql(others)[0]["r"] == "http://localhost:8000/id/x.lexicon.skos#b"


@pytest.mark.parametrize("file", [ORCHARD, POTTERY, *corpus("skos/yso.ttl", "ontolex/*")])
def test_sparql_finds_no_fact_twice(store, file):
    """Each predicate and each class of the file has as many triples as it has there."""
    store.load(file)
    stated = graph_of(file)
    for query in (
        "SELECT ?x (COUNT(*) AS ?n) { ?s ?x ?o FILTER (?x NOT IN (rdf:type, rdf:value)) }",
        "SELECT ?x (COUNT(*) AS ?n) { ?s a ?x }",
    ):
        query += " GROUP BY ?x"
        expected = {str(name): int(count) for name, count in stated.query(query)}
        assert expected.items() <= dict(pick(store.sparql(query), "x", "n")).items()


@pytest.mark.parametrize("file", corpus("ontolex/thor.ttl"))
def test_thor_reads_as_its_authors_meant_it(store, file):
    store.load(file)
    [row] = store.lookup("Centrum Indicatiestelling Zorg")
    assert (row["pos"], row["subject"], row["term_status"]) == (
        "properNoun",
        "Algemeen",
        "preferred",
    )
    assert above(store, row["lemma"])[0] == "zelfstandig bestuursorgaan"


@pytest.mark.parametrize(
    "body",
    [
        word("table", "ontolex:denotes :t") + word("mesa", "ontolex:denotes :t", lang="es"),
        word("mesa", "ontolex:evokes :t", lang="es") + ':t skos:prefLabel "table"@en, "mesa"@es .',
        word("table")
        + word("mesa", lang="es")
        + "[] a vartrans:Translation ; vartrans:relates :table-1, :mesa-1 .",
        """:a lemon-www:lexicalForm [ lemon-www:writtenRep "table"@en ] ; lemon-www:sense :s .
        :b lemon-www:lexicalForm [ lemon-www:writtenRep "mesa"@es ] ; lemon-www:sense :t .
        :s lexinfo2:translation :t .""",
    ],
)
def test_more_ways_to_say_that_two_words_mean_the_same(store, body):
    store.load(turtle(body))
    assert translations(store, "table", "es") == ["mesa"]
    assert translations(store, "mesa", "en") == ["table"]


def test_a_skos_query_finds_the_labels_of_skos_xl(store):
    store.load(turtle(':a skosxl:prefLabel [ skosxl:literalForm "a"@en ] .'))
    assert len(store.sparql('SELECT ?c { ?c skos:prefLabel "a"@en }')) == 1


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (skos_concept("a", 'skos:prefLabel "b"@en ; owl:deprecated true'), "several-preferred"),
        (skos_concept("a", "skos:inScheme :b") + skos_concept("b"), "conflicting-classes"),
        (skos_concept("a", "skos:broader :b") + ":b a skos:Collection .", "conflicting-classes"),
    ],
)
def test_a_fault_that_only_follows_from_the_triples_is_found(store, body, code):
    store.load(turtle(body))
    assert code in pick(store.check(), "code")
