"""Answers that follow matches and shared ILIs from one vocabulary into another."""

from collections import Counter

import pytest
import rdflib
from lxml import html
from support import pick, run, saved, serving
from web_client import fetch

PREFIXES = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix ontolex: <http://www.w3.org/ns/lemon/ontolex#> .
@prefix wn: <https://globalwordnet.github.io/schemas/wn#> .
@prefix ili: <http://ili.globalwordnet.org/ili/> .
@prefix a: <https://a.example/> . @prefix b: <https://b.example/> .
@prefix c: <https://c.example/> . @prefix out: <https://outside.example/> .
"""
SAME_AS = "MATCH (a:Concept {stub: false})-[:SAME_AS]->(b) RETURN a.lemma AS a, b.lemma AS b"
MATCHES = "SELECT ?a ?b { ?x skos:exactMatch ?y . ?x tg:lemma ?a . ?y tg:lemma ?b }"


def concept(name, labels, more=""):
    return f"{name} a skos:Concept ; skos:prefLabel {labels} ; {more} ."


def thesaurus(name, *concepts):
    return saved(PREFIXES + "\n".join(concepts), f"{name}.ttl")


def wordnet(lang, *synsets):
    """Each synset is its word and its ILI, and may have the word of its hypernym too."""
    entries = "".join(
        f'<LexicalEntry id="{word}-e"><Lemma writtenForm="{word}" partOfSpeech="n"/>'
        f'<Sense id="{word}-s" synset="{word}"/></LexicalEntry>'
        for word, *_ in synsets
    )
    for word, ili, *above in synsets:
        links = "".join(f'<SynsetRelation relType="hypernym" target="{x}"/>' for x in above)
        entries += f'<Synset id="{word}" ili="{ili}" partOfSpeech="n">{links}</Synset>'
    about = 'label="x" email="x" license="x" version="1"'
    return f'<Lexicon id="wn-{lang}" language="{lang}" {about}>{entries}</Lexicon>'


def wordnets(name, *lexicons):
    return saved(f"<LexicalResource>{''.join(lexicons)}</LexicalResource>", f"{name}.xml")


def relations(store, word):
    [row] = store.lookup(word)
    return pick(row["relations"], "type", "headword")


def same_pairs(store):
    """The pairs that Cypher has, once it is seen that SPARQL has the same, and each only once."""
    in_cypher, in_sparql = (
        Counter(" ".join(sorted(row.values())) for row in rows)
        for rows in (store.cypher(SAME_AS), store.sparql(MATCHES))
    )
    assert in_cypher == in_sparql
    return sorted(in_cypher.elements())


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("skos:exactMatch b:hund", ""),
        ("", "skos:exactMatch a:dog"),
        ("skos:exactMatch out:q144", "skos:exactMatch out:q144"),
    ],
)
def test_an_exact_match_gives_one_meaning_while_both_are_loaded(store, ours, theirs):
    store.load(thesaurus("a", concept("a:dog", '"dog"@en', ours)))
    assert (store.translate("dog"), same_pairs(store)) == ([], [])
    store.load(thesaurus("b", concept("b:hund", '"Hund"@de', theirs)))
    assert pick(store.translate("dog"), "lemma", "lexicon") == [("Hund", "b")]
    assert pick(store.translate("Hund"), "lemma", "lexicon") == [("dog", "a")]
    [row] = store.lookup("dog")
    [shown] = [x for x in row["relations"] if x["headword"] == "Hund"]
    assert (shown["type"], shown["other_lexicon"]) == (
        "exactMatch" if "b:" in ours else "same-as",
        "b",
    )
    assert (same_pairs(store), store.check()) == (["Hund dog"], [])

    store.drop("b")
    assert (store.translate("dog"), same_pairs(store)) == ([], [])
    assert len(store.sparql("SELECT * { ?s skos:exactMatch ?o }")) == bool(ours)


def test_a_third_vocabulary_joins_two_that_are_indexed(store):
    store.load(
        thesaurus("a", concept("a:dog", '"dog"@en', "skos:exactMatch out:1")),
        thesaurus("b", concept("b:hund", '"Hund"@de', "skos:exactMatch out:2")),
    )
    assert (store.translate("dog"), same_pairs(store)) == ([], [])
    store.load(thesaurus("c", concept("c:chien", '"chien"@fr', "skos:exactMatch out:1, out:2")))
    assert pick(store.translate("dog"), "lemma") == ["Hund", "chien"]
    assert same_pairs(store) == ["Hund chien", "Hund dog", "chien dog"]


def test_a_close_match_is_only_a_link(store):
    store.load(
        thesaurus("a", concept("a:dog", '"dog"@en', "skos:closeMatch b:hund, out:dog")),
        thesaurus("b", concept("b:hund", '"Hund"@de', "skos:closeMatch out:dog")),
    )
    outside = ("closeMatch", "https://outside.example/dog")
    assert sorted(relations(store, "dog")) == [("closeMatch", "Hund"), outside]
    assert sorted(relations(store, "Hund")) == [("closeMatch", "dog"), outside]
    assert (store.translate("dog"), same_pairs(store), store.check()) == ([], [], [])
    for engine in ("cypher", "sparql"):
        undefined = pick(store.query("dangling", engine=engine), "lexicon", "source", "target")
        assert sorted(undefined) == [("a", "dog", outside[1]), ("b", "Hund", outside[1])]


ENGLISH = wordnet("en", ("dog", "i1", "animal"), ("animal", "i2"), ("new", "in"))
GERMAN = wordnet("de", ("Hund", "i1"), ("Tier", "i2"), ("neu", "in"))


@pytest.mark.parametrize("files", [[[ENGLISH, GERMAN]], [[ENGLISH], [GERMAN]]], ids=["one", "two"])
def test_an_ili_joins_wordnets(store, files):
    store.load(*(wordnets(f"w{at}", *lexicons) for at, lexicons in enumerate(files)))
    assert (pick(store.translate("dog"), "lemma"), store.translate("new")) == (["Hund"], [])
    assert relations(store, "Hund") == [("same-as", "dog")]
    assert pick(store.tree("Hund", up=True), "lemma") == ["Hund", "Tier"]
    assert pick(store.tree("Tier"), "lemma") == ["Tier", "Hund"]
    assert same_pairs(store) == ["Hund dog", "Tier animal"]


def test_an_ili_in_rdf_joins_a_wordnet(store):
    entry = """a:chien a ontolex:LexicalEntry ;
        ontolex:canonicalForm [ ontolex:writtenRep "chien"@fr ] ;
        ontolex:sense [ ontolex:isLexicalizedSenseOf a:synset ] .
        a:synset a ontolex:LexicalConcept ; wn:ili ili:i1 ."""
    store.load(thesaurus("a", entry), wordnets("w", ENGLISH))
    assert pick(store.translate("dog"), "lemma") == ["chien"]
    assert (same_pairs(store), store.check("a")) == (["chien dog"], [])


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [("skos:broadMatch b:dog", ""), ("skos:broader b:dog", ""), ("", "skos:narrowMatch a:pug")],
)
def test_a_hierarchy_goes_on_in_another_vocabulary(store, ours, theirs):
    store.load(
        thesaurus("a", concept("a:pug", '"pug"@en, "Mops"@de', ours)),
        thesaurus(
            "b",
            concept("b:dog", '"dog"@en, "Hund"@de', f"skos:broader b:animal ; {theirs}"),
            concept("b:animal", '"animal"@en'),
        ),
    )
    up = [("Mops", "de"), ("Hund", "de"), ("animal", "en")]
    assert pick(store.tree("Mops", up=True), "lemma", "lang") == up
    assert pick(store.tree("animal"), "lemma") == ["animal", "dog", "pug"]
    assert relations(store, "Mops") == [("broader", "Hund")]
    assert ("narrower", "pug") in relations(store, "dog")
    assert store.check() == []
    assert store.query("dangling") == store.query("dangling", engine="sparql") == []


def test_it_is_no_fault_that_two_hierarchies_differ(store):
    german = wordnet("de", ("Hund", "i1", "Haustier"), ("Haustier", "i3", "Tier"), ("Tier", "i2"))
    store.load(wordnets("en", ENGLISH), wordnets("de", german))
    assert pick(store.tree("dog", up=True), "lemma") == ["dog", "animal", "Haustier"]
    assert "redundant-broader" not in pick(store.check(), "code")


def test_each_root_has_its_tree_in_its_own_language(store):
    store.load(
        thesaurus(
            "a",
            concept("a:1", '"Gift"@en', "skos:broader a:3"),
            concept("a:2", '"Gift"@de', "skos:broader a:4"),
            concept("a:3", '"Besitz"@de, "possession"@en'),
            concept("a:4", '"substance"@en, "Stoff"@de', 'skos:hiddenLabel "Stof"@de'),
        )
    )
    assert pick(store.tree("Gift", up=True), "lemma") == ["Gift", "possession", "Gift", "Stoff"]


def test_a_stub_that_nobody_defines_is_shown_by_its_iri(store):
    links = "skos:broadMatch out:dog ; skos:related a:typo ; skos:closeMatch a:other"
    store.load(thesaurus("a", concept("a:pug", '"pug"@en', links)))
    iri, rows = "https://outside.example/dog", store.tree("pug", up=True)
    assert pick(rows, "lemma", "headword")[1:] == [(iri, iri)]
    assert ("broader", iri) in relations(store, "pug")
    assert iri in rows._repr_html_()
    assert f"─ {iri}\n" in run("tree", "pug", "--up", "--store", store.path).stdout
    [broken] = store.check()
    assert "'https://a.example/typo'" in broken["message"]
    in_cypher, in_sparql = (store.query("dangling", engine=x) for x in ("cypher", "sparql"))
    assert sorted(pick(in_cypher, "target")) == sorted(pick(in_sparql, "target"))


def test_the_pages_of_a_thesaurus(store):
    store.load(
        thesaurus(
            "a",
            concept("a:pug", '"pug"@en, "Mops"@de', "skos:broader a:dog ; skos:closeMatch out:x"),
            concept("a:dog", '"dog"@en, "Hund"@de'),
        )
    )
    with serving(store) as endpoint:

        def page(path):
            response = fetch(endpoint.removesuffix("/sparql") + path, None, {"Accept": "text/html"})
            assert response.status == 200
            return html.fromstring(response.text)

        def follow(shown, text):
            return page(shown.xpath("//main//a[normalize-space() = $text]/@href", text=text)[0])

        word = follow(page("/search?q=Mops"), "Mops")
        whole = follow(word, "Its concept")
        for shown in (word, whole):
            assert shown.xpath("string(//h1/bdi)") == "Mops"
            assert "Hund" in shown.xpath("//svg//text/text()")
        outside = "https://outside.example/x"
        assert follow(word, outside).xpath("string(//h1)") == outside
        tops = follow(page("/hierarchy"), "de")
        assert tops.xpath("//ul[@class='level']//a/bdi/text()") == ["Hund"]
        assert follow(tops, "1 below").xpath("//ul[@class='level']//a/bdi/text()") == ["Mops"]

        [turtle] = whole.xpath("//a[. = 'Turtle']/@href")
        graph = rdflib.Graph().parse(data=fetch(endpoint.removesuffix("/sparql") + turtle).text)
        pug, dog = (rdflib.URIRef(f"https://a.example/{name}") for name in ("pug", "dog"))
        assert graph.value(pug, rdflib.SKOS.broader) == dog
        found = page("/query?query=SELECT+?o+{?s+skos:broader+?o}")
        assert follow(found, str(dog)).xpath("string(//h1)") in ("dog", "Hund")
