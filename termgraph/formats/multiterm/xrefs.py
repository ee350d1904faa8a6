"""The links inside a field's text: `<xref Tlink="English:pump">` and `<xref Ulink="https:…">`."""

import re
from collections.abc import Callable
from html import unescape
from typing import NamedTuple
from xml.sax.saxutils import escape

from termgraph.formats.xml.markup import attribute
from termgraph.text.languages import tag_in_words

# Markup is stored as lxml writes it: with double quotes, and with no `<` or `>` in a value.
_XREF = re.compile(r'(?s)<xref\b[^<>]*? (Tlink|Ulink)="([^"]*)"[^<>]*?(?:/>|>(.*?)</xref>)')


class Xref(NamedTuple):
    target: str
    """A term, or else a web address."""
    lang: str | None
    """The term's. None for a web address."""


def xrefs_in(markup: str | None) -> list[Xref]:
    """The links to terms and to the web. A link into an index of sources is neither."""
    return list(dict.fromkeys(filter(None, map(_xref, _XREF.finditer(markup or "")))))


def is_one_link(markup: str | None, text: str | None) -> bool:
    """Whether a text is nothing but the term that it links to."""
    links = xrefs_in(markup)
    return len(links) == 1 and bool(links[0].lang) and links[0].target == (text or "").strip()


def link_to(index: str, term: str, shown: str | None = None) -> str:
    """The markup of a link to a term. `index` is what the termbase calls its language."""
    return f"<xref{attribute('Tlink', f'{index}:{term}')}>{shown or escape(term)}</xref>"


def web_link(address: str, text: str) -> str:
    return f"<xref{attribute('Ulink', address)}>{escape(text)}</xref>"


def redirected(markup: str, is_meant: Callable[[Xref], bool], target: str | None) -> str:
    """Make some links lead to another target. With none, they become plain text."""

    def replacement(found: re.Match[str]) -> str:
        old, shown = _xref(found), found[3] or ""
        if not (old and is_meant(old)):
            return found[0]
        if target is None:
            return shown
        if unescape(shown).strip() == old.target:
            shown = escape(target)
        if not old.lang:
            return web_link(target, unescape(shown))
        return link_to(unescape(found[2]).partition(":")[0], target, shown)

    return _XREF.sub(replacement, markup)


def _xref(found: re.Match[str]) -> Xref | None:
    target = unescape(found[2]).strip()
    if found[1] == "Ulink":
        return Xref(target, None) if target else None
    index, _, term = target.partition(":")
    lang = tag_in_words(index)
    return Xref(term.strip(), lang) if lang and term.strip() else None
