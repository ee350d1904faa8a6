"""Reads MultiTerm's links inside a text: `<xref Tlink="English:pump">`, `<xref Ulink="https:…">`.

A link may have a trait that stands for it. The file has no element for such a trait, and its id is
that of the field, with a digest of the link.
"""

import re
from collections.abc import Mapping
from hashlib import blake2s
from html import unescape
from typing import Any, NamedTuple

# Markup is stored as lxml writes it: with double quotes, and with no `<` or `>` in a value.
XREF = re.compile(r'(?s)<xref\b[^<>]*? (Tlink|Ulink)="([^"]*)"[^<>]*?(?:/>|>(.*?)</xref>)')
_IN_TRAIT_IDS = ".link-"
SEPARATORS = " \t\r\n,;|"


class Xref(NamedTuple):
    target: str
    """A term, or else a web address."""
    index_name: str | None
    """What the termbase calls the term's language, or its index of sources. None for the web."""


def xref_of(found: re.Match[str]) -> Xref:
    target = unescape(found[2]).strip()
    if found[1] == "Ulink":
        return Xref(target, None)
    index, colon, term = target.partition(":")
    return Xref(term.strip(), index) if colon else Xref(target, "")


def xrefs_in(markup: str | None) -> list[Xref]:
    return list(dict.fromkeys(x for x in map(xref_of, XREF.finditer(markup or "")) if x.target))


def is_one_link(markup: str | None, text: str | None) -> bool:
    """Whether a text is nothing but the term that it links to."""
    links = [x.target for x in xrefs_in(markup) if x.index_name is not None]
    return links == [(text or "").strip()]


def is_list_of_links(markup: str | None) -> bool:
    return bool(markup) and not XREF.sub("", markup or "").strip(SEPARATORS)


def has_other_markup(markup: str) -> bool:
    return "<" in XREF.sub(lambda found: found[3] or "", markup)


def trait_id(field: str, xref: Xref) -> str:
    return field + _IN_TRAIT_IDS + blake2s(ascii(tuple(xref)).encode(), digest_size=6).hexdigest()


def field_of(trait: Mapping[str, Any]) -> str | None:
    """The id of the field whose link a trait stands for. None for a trait that the file has."""
    field, mark, _ = str(trait["id"]).rpartition(_IN_TRAIT_IDS)
    return field if mark and trait.get("position") is None else None
