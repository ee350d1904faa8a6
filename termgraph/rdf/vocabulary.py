"""The term that stands for each label, property and edge, from `mappings/rdf.toml`.

A term is an IRI as N-Triples writes it, between angle brackets.
"""

import tomllib
from functools import cache
from typing import Any

from termgraph.schema.mapping import data_folder
from termgraph.schema.types import Property, PropertyKind
from termgraph.text.normalize import compact_key

_FILE: dict[str, Any] = tomllib.loads((data_folder("mappings") / "rdf.toml").read_text("utf-8"))
PREFIXES: dict[str, str] = _FILE["prefixes"]
# Where a headword's `ontolex:Form` is, after its entry's IRI.
LEMMA_SUFFIX = ".lemma"


@cache
def term(name: str) -> str:
    """The term for `skos:broader`, or for a whole IRI."""
    prefix, _, local = name.partition(":")
    return f"<{PREFIXES[prefix]}{local}>" if prefix in PREFIXES else f"<{name}>"


def shortened(iri: str) -> str:
    """`skos:broader` for that IRI or term, and any other IRI as it is."""
    iri = iri.removeprefix("<").removesuffix(">")
    known = (f"{name}:{iri[len(ns) :]}" for name, ns in PREFIXES.items() if iri.startswith(ns))
    return next(known, iri)


# What each of termgraph's own terms starts with, as N-Triples writes it.
OWN_START = term("tg:")[:-1]


def own(name: str) -> str:
    """termgraph's term for a property or an edge type: `tg:semType`, `tg:holdsIf`."""
    first, *others = name.lower().split("_")
    return term(f"tg:{first}{''.join(map(str.title, others))}")


def _terms(section: dict[str, str]) -> dict[str, str]:
    return {key: term(name) for key, name in section.items()}


TYPE = term("rdf:type")
PREFERRED, ALTERNATIVE, HIDDEN = map(term, ("skos:prefLabel", "skos:altLabel", "skos:hiddenLabel"))
VIEW_VERSION = own("view_version")
SENSE_EDGES = _terms(_FILE["sense-edges"])
DENIED = _terms(_FILE["denied"])
SAME_AS = _terms(_FILE["same-as"])
RELATIONS = _terms(_FILE["relations"])
LITERALS = _terms(_FILE["literals"])
LABELS = _terms(_FILE["labels"])
LINKS = _terms(_FILE["links"])
KINDS = _terms(_FILE["kinds"])
TERM_STATUSES = _terms(_FILE["term-statuses"])
FEATURES = _terms(_FILE["features"])
VALUES = {feature: _terms(values) for feature, values in _FILE["values"].items()}
_LEXINFO_NAMES = {
    feature: {compact_key(value): name.partition(":")[2] for value, name in values.items()}
    for feature, values in _FILE["values"].items()
}


def lexinfo_name(feature: str, value: str) -> str | None:
    """LexInfo's name for a part of speech, a gender or a number: `noun` for `N.` or `Noun`."""
    return _LEXINFO_NAMES[feature].get(compact_key(value))


def classes_of(label: str) -> list[str]:
    return [term(name) for name in _FILE["classes"].get(label, [f"tg:{label}"])]


def property_term(table: str, name: str) -> str:
    standard = _FILE["properties"].get(f"{table}.{name}")
    return term(standard) if standard else own(name)


def edge_term(edge_type: str) -> tuple[str, bool]:
    """The term for an edge type, and whether it points the other way."""
    standard: str = _FILE["edges"].get(edge_type, "")
    return term(standard.lstrip("^")) if standard else own(edge_type), standard.startswith("^")


def spelling_term(edge_type: str) -> str:
    """The term for an edge's spelling. It goes on the source, which has only one such edge."""
    return own(f"{edge_type}_spelling")


def is_detail(table: str, prop: Property) -> bool:
    """Whether only export needs a property, so that it stays out of the SPARQL index."""
    return prop.kind is PropertyKind.HIDDEN or table not in _FILE["indexed"].get(prop.name, [table])
