"""Short names for the terms of well-known vocabularies, such as `skos:broader`.

The prefixes are fixed, whatever a file declares, because stored lexicons and mappings use them.
"""

from functools import lru_cache

PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "void": "http://rdfs.org/ns/void#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "isothes": "http://purl.org/iso25964/skos-thes#",
    "xkos": "http://rdf-vocabulary.ddialliance.org/xkos#",
    "ontolex": "http://www.w3.org/ns/lemon/ontolex#",
    "lime": "http://www.w3.org/ns/lemon/lime#",
    "vartrans": "http://www.w3.org/ns/lemon/vartrans#",
    "lexicog": "http://www.w3.org/ns/lemon/lexicog#",
    "synsem": "http://www.w3.org/ns/lemon/synsem#",
    "decomp": "http://www.w3.org/ns/lemon/decomp#",
    "lemon": "http://lemon-model.net/lemon#",
    "lemon-www": "http://www.lemon-model.net/lemon#",
    "monnet": "http://www.monnet-project.eu/lemon#",
    "trans": "http://purl.org/net/translation#",
    "lexinfo": "http://www.lexinfo.net/ontology/3.0/lexinfo#",
    "lexinfo2": "http://www.lexinfo.net/ontology/2.0/lexinfo#",
    "wn": "https://globalwordnet.github.io/schemas/wn#",
    "wn-http": "http://globalwordnet.github.io/schemas/wn#",
    "pwn": "http://wordnet-rdf.princeton.edu/ontology#",
    "wikibase": "http://wikiba.se/ontology#",
}
TYPE = "rdf:type"
# The older vocabularies, each with the one that has the same names today.
_SUCCESSORS = {
    "lemon": "ontolex",
    "lemon-www": "ontolex",
    "monnet": "ontolex",
    "lexinfo2": "lexinfo",
    "wn-http": "wn",
    "pwn": "wn",
}
_RENAMED = {
    "trans:Translation": "vartrans:Translation",
    "trans:translationSource": "vartrans:source",
    "trans:translationTarget": "vartrans:target",
}
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}
ILI_NAMESPACES = ("http://ili.globalwordnet.org/ili/", "http://globalwordnet.org/ili/")
_remembered = lru_cache(maxsize=4096)


def split(iri: str) -> tuple[str, str]:
    """Split an IRI or a name into its namespace and its local name."""
    start = max(iri.rfind("#"), iri.rfind("/"), iri.rfind(":")) + 1
    return iri[:start], iri[start:]


@_remembered
def open_name(name: str) -> tuple[str, str]:
    """Return a name with `{}` in the place of its local name, as in a layout, and that name."""
    namespace, local = split(name)
    return f"{namespace}{{}}", local


@_remembered
def name_of(iri: str) -> str:
    """Return the short name of an IRI. One that has none is its own name."""
    namespace, local = split(iri)
    if namespace in _PREFIX_OF:
        return f"{_PREFIX_OF[namespace]}:{local}"
    # A sloppy IRI may look like a name, or like a part of a pattern in a layout.
    is_misleading = iri.partition(":")[0] in PREFIXES or iri[:1] in ("<", "?") or iri[-1:] == "}"
    return f"<{iri}>" if is_misleading else iri


@_remembered
def iri_of(name: str) -> str:
    prefix, colon, local = name.partition(":")
    if colon and prefix in PREFIXES:
        return PREFIXES[prefix] + local
    return name[1:-1] if name.startswith("<") else name


@_remembered
def current(name: str) -> str:
    """Return the name that a term of lemon or LexInfo 2 has today, and any other as it is."""
    prefix, _, local = name.partition(":")
    return f"{_SUCCESSORS[prefix]}:{local}" if prefix in _SUCCESSORS else _RENAMED.get(name, name)


def vocabulary_of(name: str) -> str | None:
    """Return the prefix of a name's vocabulary as it is today, if that is a well-known one."""
    prefix, colon, _ = current(name).partition(":")
    return prefix if colon and prefix in PREFIXES else None


def ili_of(iri: str) -> str | None:
    """Return the id in the Interlingual Index that an IRI stands for, such as `i90287`."""
    return split(iri)[1] if iri.startswith(ILI_NAMESPACES) else None
