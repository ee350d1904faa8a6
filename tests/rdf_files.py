"""Small RDF files for tests, and their triples as rdflib reads them."""

import random
from pathlib import Path

import pyoxigraph
import rdflib
from rdflib.compare import to_canonical_graph
from support import saved

from termgraph.rdf.foreign.names import PREFIXES

EXAMPLE = "http://example.org/"
_PREFIXES = PREFIXES | {"": EXAMPLE}
PROLOGUE = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in _PREFIXES.items())


def turtle(body, file="x.ttl"):
    """A file with all the usual prefixes, and `:` for example.org."""
    return saved(PROLOGUE + body, file)


def word(name, more="", sense="", lang="en"):
    """An OntoLex entry `:name`, with the sense `:name-1`."""
    form = f'[ ontolex:writtenRep "{name}"@{lang} ]'
    entry = f":{name} ontolex:canonicalForm {form} ; ontolex:sense :{name}-1 ; {more} .\n"
    return entry + f":{name}-1 a ontolex:LexicalSense ; {sense} .\n"


def skos_concept(name, more=""):
    return f':{name} a skos:Concept ; skos:prefLabel "{name}"@en ; {more} .\n'


def graph_of(file):
    syntax = "turtle" if Path(file).suffix == ".ttl" else "xml"
    data = Path(file).read_bytes()
    return rdflib.Graph().parse(data=data, format=syntax, publicID=f"{EXAMPLE}base")


def triples(file):
    """A file's triples, with blank nodes named by their surroundings."""
    return {tuple(term.n3() for term in x) for x in to_canonical_graph(graph_of(file))}


def quads(file):
    """A file's quads, as Oxigraph reads and canonicalises them. That is far quicker than rdflib."""
    dataset = pyoxigraph.Dataset(pyoxigraph.parse(path=file, base_iri=f"{EXAMPLE}base"))
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return set(map(str, dataset))


def said(store, name="x"):
    """The triples of a lexicon's export, in short. Every blank node is `[]`."""
    store.export(name, "said.ttl")
    graph = graph_of("said.ttl")
    for prefix, iri in _PREFIXES.items():
        graph.bind(prefix, iri, replace=True)
    return {
        " ".join("[]" if isinstance(x, rdflib.BNode) else x.n3(graph.namespace_manager) for x in y)
        for y in graph
    }


def changes(store, edit, name="x"):
    """The triples that an edit removes and adds, after `-` and `+`."""
    before = said(store, name)
    edit()
    after = said(store, name)
    return {f"- {x}" for x in before - after} | {f"+ {x}" for x in after - before}


_LINKS = """ontolex:canonicalForm ontolex:otherForm ontolex:lexicalForm lemon:canonicalForm
ontolex:sense lemon:sense ontolex:isSenseOf ontolex:evokes ontolex:isEvokedBy
ontolex:isLexicalizedSenseOf
ontolex:lexicalizedSense ontolex:reference lime:entry vartrans:translation vartrans:translatableAs
vartrans:source vartrans:target vartrans:category lexinfo:hypernym lexinfo:partOfSpeech
lexicog:usageExample rdf:rest :other"""
_SKOS_LINKS = """skos:broader skos:narrower skos:exactMatch skos:related skosxl:prefLabel
skosxl:altLabel skos:member skos:inScheme skos:definition rdf:first :other"""
_VALUES = """ontolex:writtenRep ontolex:writtenRep ontolex:phoneticRep rdf:value rdfs:label
skos:prefLabel skos:altLabel skosxl:literalForm skos:definition lime:language dct:subject"""
_CLASSES = """skos:Concept skos:ConceptScheme ontolex:LexicalEntry ontolex:LexicalSense ontolex:Form
vartrans:Translation skosxl:Label lexinfo:Noun"""
_LITERALS = ('"a"@en', '"b"@en-GB', '"a"@de', '"a"', '""', '"c"^^xsd:string', "01", r'"\"@EN\r\n"')


def tangled(seed):
    """A few resources that are linked in every way, most of them against the standards."""
    choose = random.Random(seed)
    nodes = choose.sample([":a", ":b", ":c", "<#d>", "<#e>", "_:f", "_:g", "_:h", "_:n1"], 6)
    links = (_SKOS_LINKS if seed % 3 == 0 else f"{_LINKS} {_LINKS} {_SKOS_LINKS}").split()

    def statement(depth=0):
        kind = choose.random()
        if kind < 0.12:
            return f"a {choose.choice(_CLASSES.split()[: 2 if seed % 3 == 0 else None])}"
        if kind < 0.45:
            return f"{choose.choice(_VALUES.split())} {choose.choice(_LITERALS)}"
        if kind < 0.65 and depth < 2:
            inner = " ; ".join(statement(depth + 1) for _ in range(choose.randint(0, 3)))
            return f"{choose.choice(links)} [ {inner} ]"
        return f"{choose.choice(links)} {choose.choice([*nodes, ':undefined', '1'])}"

    lines = (f"{choose.choice(nodes)} {statement()} ." for _ in range(choose.randint(5, 30)))
    return "\n".join((skos_concept("anchor"), *lines))
