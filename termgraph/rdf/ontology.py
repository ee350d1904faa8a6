"""termgraph's own ontology: a term for each part of the graph model that no standard names."""

from collections import defaultdict

from pyoxigraph import Literal

from termgraph.rdf import vocabulary
from termgraph.rdf.vocabulary import DENIED, TYPE, VIEW_VERSION, own, term
from termgraph.schema.graph import COMMON, EDGE_TYPES, LABELS, TABLES

_CLASS, _LINK, _VALUE = map(term, ("owl:Class", "owl:ObjectProperty", "owl:DatatypeProperty"))
_ONLY_IN_RDF = {
    term("tg:Relation"): (_CLASS, "One relation or cross-reference, as the file writes it."),
    own("relation"): (_LINK, "From a word or a concept to each relation that it states."),
    # A trait gives it a literal, but the term was released as an object property.
    own("target"): (
        _LINK,
        "From a relation to its target. On a trait, it gives the id or the address that the trait "
        "points to.",
    ),
    term("tg:Sense"): (
        _CLASS,
        "A sense in a loaded OntoLex file that gives the class `ontolex:LexicalSense` to other "
        "senses, but not to this sense.",
    ),
    own("has_sense"): (
        _LINK,
        "From an entry to a sense. It replaces `ontolex:sense` if a loaded RDF file uses that "
        "predicate, but not for this link.",
    ),
    own("in_category"): (
        _LINK,
        "From a word to its category. It replaces `dct:subject` if a loaded RDF file uses that "
        "predicate, but not for this link.",
    ),
    own("transfer_source"): (
        _LINK,
        "From a transfer to its source. It replaces `vartrans:source` if a loaded RDF file uses "
        "that predicate, but not for this link.",
    ),
    own("transfer_target"): (
        _LINK,
        "From a transfer to its target. It replaces `vartrans:target` if a loaded RDF file uses "
        "that predicate, but not for this link.",
    ),
    own("id"): (
        _VALUE,
        "termgraph's id for a node whose IRI comes from a loaded SKOS or OntoLex file.",
    ),
    own("lexicon"): (
        _LINK,
        "From a node to the lexicon that it belongs to. Only exports have this predicate.",
    ),
    VIEW_VERSION: (
        _VALUE,
        "The version of termgraph's RDF view that an export was written with. Only exports have "
        "this predicate.",
    ),
    DENIED["Transfer"]: (
        _CLASS,
        "A transfer whose equivalence is `none`. It says that its target is not a translation.",
    ),
    DENIED["HAS_TRANSFER"]: (_LINK, "From a sense to a transfer whose equivalence is `none`."),
    DENIED["TARGET"]: (
        _LINK,
        "From a transfer whose equivalence is `none` to the sense that is not a translation.",
    ),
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
            doc = (
                f"Means the same as `{vocabulary.shortened(standard)}`. It is used where that "
                "predicate cannot be used, such as between concepts."
            )
        found[vocabulary.edge_term(edge.name)[0]] = (_LINK, doc)
        if "spelling" in edge.by_name:
            doc = (
                f"How the file spells the target of this node's `{edge.name}` edge, if it differs."
            )
            found[vocabulary.spelling_term(edge.name)] = (_VALUE, doc)
    return {
        k: v
        for k, v in sorted((found | _ONLY_IN_RDF).items())
        if k.startswith(vocabulary.OWN_START)
    }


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
