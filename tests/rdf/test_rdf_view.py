import os
from pathlib import Path

import pytest
import rdflib
from support import (
    CATEGORIES,
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    RARE,
    SWAHILI,
    TREES,
    column,
    entry,
    form,
    lift,
    olif,
    saved,
)

from termgraph import InputError, StoreError
from termgraph.rdf import vocabulary
from termgraph.rdf.ontology import ontology

WORD = "^ontolex:sense/ontolex:canonicalForm/ontolex:writtenRep"


def objects(store, word, path):
    return sorted(column(store.sparql(f"SELECT DISTINCT ?o {{ ?s {WORD} {word} ; {path} ?o }}")))


@pytest.mark.parametrize(
    ("word", "path", "expected"),
    [
        ('"pony"@en', f"lexinfo:hypernym+/{WORD}", ["animal", "horse"]),
        ('"spoke"@en', f"lexinfo:partMeronym/{WORD}", ["wheel"]),
        ('"bike"@en', f"lexinfo:synonym/{WORD}", ["bicycle"]),
        ('"bicycle"@en', f"lexinfo:synonym/{WORD}", ["bike"]),
        ('"dog"@en', f"^vartrans:source/vartrans:target/{WORD}", ["Hund", "chien"]),
        ('"Hund"@de', f"^vartrans:source/vartrans:target/{WORD}", []),
        ('"eat"@en', "skos:definition", ["To take in food."]),
        ('"simba"@sw', "dct:subject/skos:broader/skos:notation", ["Animals"]),
        ('"mti"@sw', "^ontolex:sense/ontolex:otherForm/ontolex:writtenRep", ["miti"]),
        ('"simba"@sw', "^ontolex:sense/lexinfo:partOfSpeech", ["lexinfo:noun"]),
        ('"Veloziped"@de', "lexinfo:normativeAuthorization", ["lexinfo:deprecatedTerm"]),
    ],
)
def test_standard_terms_and_their_directions(examples, word, path, expected):
    assert list(map(vocabulary.shortened, objects(examples, word, path))) == expected


def test_lexinfo_relations_link_senses_only(store):
    unit = '<entry id="{0}"><lexical-unit>' + form("{0}") + "</lexical-unit>{1}<sense/></entry>"
    store.load(
        saved(lift(unit.format("a", '<relation type="isa" ref="b"/>'), unit.format("b", "")))
    )
    assert column(store.sparql("ASK { ?a lexinfo:hypernym ?b }")) == [False]
    assert column(store.sparql("SELECT ?w { [] tg:broader/tg:lemma ?w }")) == ["b"]


@pytest.mark.slow
def test_every_term_is_defined_and_no_node_is_blank(store):
    store.load(OLIF, SWAHILI, CATEGORIES, RARE, PUMPS, GLOSSARY, LATIN, TREES)
    graph = rdflib.Graph()
    for name in column(store.cypher("MATCH (x:Lexicon) RETURN x.name")):
        graph.parse(store.export(name, "out.nt")[0]["file"])
    terms = {term for triple in graph for term in triple}
    assert not any(isinstance(term, rdflib.BNode) for term in terms)
    iris = {term for term in terms if isinstance(term, rdflib.URIRef)}
    defined = set(rdflib.Graph().parse(data=ontology(), format="nt").subjects(rdflib.RDFS.comment))
    assert {iri for iri in iris if iri.startswith("urn:termgraph:")} <= defined
    assert {iri for iri in iris if iri.startswith(store.base())} <= set(graph.subjects())


@pytest.mark.corpus
@pytest.mark.skipif(not os.environ.get("TERMGRAPH_CORPUS"), reason="TERMGRAPH_CORPUS is not set")
def test_every_standard_term_in_the_mapping_exists():
    published = rdflib.Graph()
    for file in Path(os.environ["TERMGRAPH_CORPUS"]).glob("vocab/*/*"):
        published.parse(file)
    text = (OLIF.parent.parent / "mappings" / "rdf.toml").read_text("utf-8")
    prefixes = ("ontolex:", "lime:", "vartrans:", "lexicog:", "lexinfo:", "skos:")
    names = {name.lstrip("^") for name in text.split('"') if name.lstrip("^").startswith(prefixes)}
    assert len(names) > 50
    known = {vocabulary.shortened(str(s)) for s in published.subjects(rdflib.RDF.type)}
    assert names <= known


@pytest.mark.parametrize(
    ("written", "tag"),
    [("en-US", "en-us"), ("en_US", "en-us"), ("qaa-x-muchtoolongtag", "qaa"), ("Sena 3", "und")],
)
def test_an_odd_language_tag_is_mended_and_kept(store, written, tag):
    store.load(saved(olif(entry("word", lang=written, id="a b/&lt;c&gt;#é"))))
    rows = store.sparql(
        """SELECT (LANG(?word) AS ?tag) ?written ?id {
             ?entry ontolex:canonicalForm/ontolex:writtenRep ?word ;
                    tg:lang ?written ; ontolex:sense/tg:sourceId ?id }"""
    )
    assert column(rows) == [tag, written, "a b/<c>#é"]


def test_the_base_is_kept_with_the_store(store):
    assert store.base("https://example.org/terms") == "https://example.org/terms/"
    store.load(OLIF)
    query = 'SELECT ?s { ?s tg:sourceId "pony" }'
    assert column(store.sparql(query)) == ["https://example.org/terms/olif.sense.pony"]
    store.base("http://example.org/")
    assert column(store.sparql(query)) == ["http://example.org/olif.sense.pony"]


@pytest.mark.parametrize("iri", ["terms/", "https://example.org/a b", "http://x.org/#", "urn:x:"])
def test_a_base_that_could_not_be_served_is_refused(store, iri):
    with pytest.raises(StoreError, match=r"IRI"):
        store.base(iri)


def test_a_users_mapping_adds_terms(store):
    mapping = saved('[rdf.pos]\nNomen = "lexinfo:noun"', "own.toml")
    store.load(saved(olif(entry("Hund", pos="nomen"))), mapping=mapping)
    assert column(store.sparql("ASK { [] lexinfo:partOfSpeech lexinfo:noun }")) == [True]
    with pytest.raises(InputError, match="not an IRI"):
        store.load("x.xml", mapping=saved('[rdf.pos]\nNomen = "a:b> <c:d"', "own.toml"))


def test_rdflib_gets_what_sparql_sees(examples):
    [row] = examples.sparql("SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }")
    assert len(examples.to_rdflib()) == row["triples"]
