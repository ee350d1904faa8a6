"""RDF terms as a file writes them. An IRI may be relative or invalid, and a tag keeps its case."""

import re
from typing import NamedTuple
from urllib.parse import quote, urljoin

from pyoxigraph import NamedNode


class Literal(NamedTuple):
    value: str
    lang: str | None = None
    datatype: str | None = None


# A resource is its IRI, or `_:label` if it is a blank node.
Term = str | Literal
Triple = tuple[str, str, Term]

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_NOT_IN_AN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\\x7f-\x9f]|%(?![0-9A-Fa-f]{2})')
_ESCAPED_IN_AN_IRI = re.compile(r'[\x00-\x1f<>"\\]')
_ESCAPED_IN_A_STRING = re.compile(r'[\x00-\x1f"\\\x7f\ufffe\uffff]')
_SHORT_ESCAPES = {x: f"\\{y}" for x, y in zip('\b\t\n\f\r"\\', 'btnfr"\\', strict=True)}


def is_blank(term: Term) -> bool:
    return isinstance(term, str) and term.startswith("_:")


def is_absolute(iri: str) -> bool:
    return _SCHEME.match(iri) is not None


def is_valid(iri: str) -> bool:
    """Whether an IRI follows the standard. It may be relative."""
    try:
        NamedNode(iri if is_absolute(iri) else f"http://example.org/{iri}")
    except ValueError:
        return False
    return True


def published(iri: str, base: str) -> str:
    """Make an IRI absolute and valid, for the programs that take no other."""
    if not is_absolute(iri):
        iri = base + iri if iri[:1] in ("", "#") else urljoin(base, iri)
    if is_valid(iri):
        return iri
    iri = _NOT_IN_AN_IRI.sub(_percent_encoded, iri)
    path, mark, fragment = iri.replace("[", "%5B").replace("]", "%5D").partition("#")
    iri = path + mark + fragment.replace("#", "%23")
    return iri if is_valid(iri) else f"{base}#{quote(iri, safe='')}"


def delimitable(iri: str) -> str:
    """Encode the characters that cannot stand between `<` and `>`, even in a sloppy file."""
    return _ESCAPED_IN_AN_IRI.sub(_percent_encoded, iri)


def in_n_triples(term: Term) -> str:
    if isinstance(term, str):
        return term if is_blank(term) else f"<{_ESCAPED_IN_AN_IRI.sub(_code, term)}>"
    text = f'"{_ESCAPED_IN_A_STRING.sub(_escape, term.value)}"'
    if term.lang:
        return f"{text}@{term.lang}"
    return f"{text}^^{in_n_triples(term.datatype)}" if term.datatype else text


def line_of(triple: Triple) -> str:
    return " ".join(map(in_n_triples, triple))


def _percent_encoded(found: re.Match[str]) -> str:
    return quote(found[0], safe="")


def _code(found: re.Match[str]) -> str:
    return f"\\u{ord(found[0]):04X}"


def _escape(found: re.Match[str]) -> str:
    return _SHORT_ESCAPES.get(found[0]) or _code(found)
