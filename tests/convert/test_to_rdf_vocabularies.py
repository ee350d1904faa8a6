"""`--format skos` and `--format ontolex`, judged by Skosify and by the published vocabularies."""

import logging
from functools import cache
from pathlib import Path

import pytest
import rdflib
import skosify
from rdf_files import graph_of, said
from rdflib.namespace import DCTERMS, RDF, SKOS
from support import (
    OLIF,
    ORCHARD,
    POTTERY,
    PUMPS,
    ROOT,
    SWAHILI,
    concept,
    corpus,
    descrip,
    pick,
    saved,
    slow,
    tbx,
    term,
)

PUBLIC = corpus("tbx/suse/*.tbx", "lift/wesay/SILCAWL.lift", "ontolex/thor.ttl", "wn-lmf/oewn*")


def converted(store, file, format_):
    store.load(file, name="x")
    losses = store.export("x", "out.ttl", format=format_).warnings
    return graph_of("out.ttl"), {x.kind.removeprefix("not carried over: ") for x in losses}


def terms_used(graph):
    return {*graph.predicates(), *graph.objects(None, RDF.type)}


@pytest.mark.parametrize("file", [PUMPS, SWAHILI, *slow(OLIF, POTTERY), *PUBLIC])
def test_skosify_finds_nothing_to_mend(store, caplog, file):
    graph, _ = converted(store, file, "skos")
    assert all(name in SKOS or name == RDF.type for name in terms_used(graph))
    assert all(graph.value(x, SKOS.inScheme) for x in graph.subjects(RDF.type, SKOS.Concept))
    with caplog.at_level(logging.WARNING):
        mended = skosify.skosify("out.ttl", break_cycles=True, keep_related=False)
    # A link that follows from others is the source's own, and SKOS allows it.
    assert [x for x in caplog.messages if not x.startswith("Redundant hierarchical")] == []
    for name in ("prefLabel", "altLabel", "hiddenLabel", "narrower", "related", "hasTopConcept"):
        assert set(mended.subject_objects(SKOS[name])) == set(graph.subject_objects(SKOS[name]))


def test_labels_and_relations_keep_the_integrity_conditions(store):
    above, beside = (
        f'<descrip type="{x}" target="top">top</descrip>'
        for x in ("broaderConceptGeneric", "relatedConcept")
    )
    terms = term("old", "deprecated") + term("also", "admitted") + term("best", "preferred")
    terms += term("second", "preferred") + term("best")
    top = concept(descrip("subjectField", "a/b"), en=term("top")).replace(
        "<termEntry>", '<termEntry id="top">'
    )
    graph, losses = converted(store, saved(tbx(concept(above + beside, en=terms), top)), "skos")
    lower = graph.value(None, SKOS.hiddenLabel, rdflib.Literal("old", "en"))
    assert list(map(str, graph.objects(lower, SKOS.prefLabel))) == ["best"]
    assert sorted(map(str, graph.objects(lower, SKOS.altLabel))) == ["also", "second"]
    assert (None, SKOS.related, None) not in graph
    assert {"relation", "trait 'administrativeStatus'"} <= losses
    store.load("out.ttl")
    assert pick(store.lookup("top", lexicon="out"), "subject") == ["a/b"]
    assert [x for x in store.check() if x["lexicon"] == "out"] == []


def test_the_synonyms_of_a_dictionary_are_one_concept(store):
    graph, losses = converted(store, SWAHILI, "skos")
    elephant = graph.value(None, SKOS.prefLabel, rdflib.Literal("tembo", "sw"))
    assert rdflib.Literal("ndovu", "sw") in graph.objects(elephant, SKOS.altLabel)
    assert {"the part of speech of a sense", "pronunciation"} <= losses


def test_ontolex_gives_the_answers_of_its_source(store):
    _, losses = converted(store, OLIF, "ontolex")
    store.load("out.ttl")
    for word, options in (("pony", {}), ("wheel", {"parts": True})):
        found = (store.tree(word, up=True, lexicon=x, **options) for x in ("x", "out"))
        assert len({tuple(pick(rows, "lemma")) for rows in found}) == 1
    assert "essen" in pick(store.translate("eat", to="de", lexicon="out"), "lemma")
    assert "transfer restriction" in losses


def test_a_plural_is_no_spelling_of_the_lemma(store):
    converted(store, SWAHILI, "ontolex")
    store.load("out.ttl")
    spellings = [x for x in said(store, "out") if "mnyama.lemma> ontolex:writtenRep" in x]
    assert [x.rpartition(" ")[2] for x in spellings] == ['"mnyama"@sw']
    assert pick(store.lookup("wanyama", lexicon="out"), "lemma") == ["mnyama"]


def test_a_concept_keeps_its_publishers_iri(store):
    graph, _ = converted(store, ORCHARD, "ontolex")
    apricot, stone_fruit = (
        rdflib.URIRef(f"https://example.org/orchard/{x}") for x in ("apricot", "stone-fruit")
    )
    assert (apricot, SKOS.broader, stone_fruit) in graph


@cache
def defined_in(folder):
    vocabulary = rdflib.Graph()
    for file in Path(folder).rglob("*.*"):
        vocabulary.parse(file)
    return set(vocabulary.subjects(RDF.type))


@pytest.mark.parametrize("file", corpus("vocab/skos/skos.ttl"))
def test_ontolex_has_only_terms_that_exist(store, file):
    allowed = defined_in(file.parent.parent) | {RDF.type, RDF.value, DCTERMS.title, DCTERMS.subject}
    for source in (OLIF, SWAHILI, PUMPS, ORCHARD, ROOT / "examples" / "weather.xml"):
        store.load(source, name=source.stem)
        store.export(source.stem, "out.ttl", format="ontolex")
        graph = graph_of("out.ttl")
        values = {x for x in graph.objects() if "lexinfo.net" in x}
        assert terms_used(graph) | values <= allowed
