"""termgraph's own ontology: a term for each part of the graph model that no standard names."""

from collections import defaultdict

from pyoxigraph import Literal

from termgraph.rdf import vocabulary
from termgraph.rdf.vocabulary import DENIED, TYPE, VIEW_VERSION, own, term
from termgraph.schema.graph import COMMON, EDGE_TYPES, LABELS, TABLES

_NAMESPACE = term("tg:")[:-1]
_CLASS, _LINK, _VALUE = map(term, ("owl:Class", "owl:ObjectProperty", "owl:DatatypeProperty"))
_ONLY_IN_RDF = {
    term("tg:Relation"): (_CLASS, "One relation or cross-reference, as it is written."),
    own("relation"): (_LINK, "From an entry, sense or form to a relation that it states."),
    own("target"): (_LINK, "What a relation leads to."),
    term("tg:Sense"): (_CLASS, "In OntoLex from elsewhere, a sense that the file gives no class."),
    own("has_sense"): (_LINK, "As ontolex:sense, where a file uses that term but not here."),
    own("in_category"): (_LINK, "As dct:subject, where a file uses that term but not here."),
    own("transfer_source"): (_LINK, "As vartrans:source, where a file uses that but not here."),
    own("transfer_target"): (_LINK, "As vartrans:target, where a file uses that but not here."),
    own("id"): (_VALUE, "termgraph's id of a node that has its publisher's IRI."),
    own("lexicon"): (_LINK, "The lexicon that states a node. Only in exports."),
    VIEW_VERSION: (_VALUE, "The version of the view that an export has. Only in exports."),
    DENIED["Transfer"]: (_CLASS, "A transfer with equivalence `none`, which is no translation."),
    DENIED["HAS_TRANSFER"]: (_LINK, "From a sense to a transfer whose equivalence is `none`."),
    DENIED["TARGET"]: (_LINK, "The sense that such a transfer names as no translation."),
}


def definitions() -> dict[str, tuple[str, str]]:
    """Each term's type and meaning."""
    found = {vocabulary.classes_of(x.name)[0]: (_CLASS, x.doc) for x in LABELS.values()}
    meanings: defaultdict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name in (*LABELS, "RELATES"):
        for prop in TABLES[name].properties:
            if prop.name != "id":
                holder = "Any node" if prop in COMMON else "Relation" if name == "RELATES" else name
                meanings[vocabulary.property_term(name, prop.name)][prop.doc].append(holder)
    for predicate, docs in meanings.items():
        parts = (f"{', '.join(dict.fromkeys(holders))}: {doc}" for doc, holders in docs.items())
        found[predicate] = (_VALUE, " ".join(parts))
    for edge in EDGE_TYPES.values():
        if edge.name in ("RELATES", "SAME_AS"):
            continue
        doc = edge.doc
        if standard := vocabulary.SENSE_EDGES.get(edge.name):
            doc = f"As {vocabulary.shortened(standard)}, between nodes that it may not link."
        found[vocabulary.edge_term(edge.name)[0]] = (_LINK, doc)
        if "spelling" in edge.by_name:
            doc = f"How the file writes this node's {edge.name} edge, if in another way."
            found[vocabulary.spelling_term(edge.name)] = (_VALUE, doc)
    return {k: v for k, v in sorted((found | _ONLY_IN_RDF).items()) if k.startswith(_NAMESPACE)}


def ontology() -> str:
    """The ontology, as N-Triples."""
    lines = [f"{term('tg:')} {TYPE} {term('owl:Ontology')} .\n"]
    for name, (type_, doc) in definitions().items():
        lines += (
            f"{name} {TYPE} {type_} .\n",
            f"{name} {term('rdfs:comment')} {Literal(doc, language='en')} .\n",
            f"{name} {term('rdfs:isDefinedBy')} {term('tg:')} .\n",
        )
    return "".join(lines)
