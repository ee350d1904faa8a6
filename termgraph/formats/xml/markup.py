"""Escaping, and text with inline markup: spans, comments and entity references."""

import re
from collections.abc import Iterator

from termgraph.errors import EditError
from termgraph.formats.xml.doctype import Doctype
from termgraph.formats.xml.tags import COMMENT, DOCTYPE, ENTITY, INSTRUCTION

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_ATTRIBUTE = {**_TEXT, **str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})}
has_special = re.compile('[&<>"\0-\x1f\ufffe\uffff]').search
_TOKEN = re.compile(
    r"""<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?]]>|<(?:[^>"']|"[^"]*"|'[^']*')*>|&[^;]*;|[^<&]+""",
    re.DOTALL,
)


def escape(text: str) -> str:
    return _checked(text).translate(_TEXT) if has_special(text) else text


def in_quotes(value: str) -> str:
    return _checked(value).translate(_ATTRIBUTE) if has_special(value) else value


def _checked(text: str) -> str:
    if found := NOT_IN_XML.search(text):
        near = text[max(found.start() - 30, 0) : found.start()]
        raise EditError(
            f"XML cannot hold the character U+{ord(found[0]):04X}, which comes after {near!r}"
        )
    return text


def attribute(name: str, value: str) -> str:
    return f' {name}="{in_quotes(value)}"'


def aside(kind: str, name: str | None, value: str | None) -> str:
    """A comment, processing instruction, entity reference or DOCTYPE, as XML."""
    value = value or ""
    return {
        COMMENT: f"<!--{value}-->",
        INSTRUCTION: f"<?{name} {value}?>" if value else f"<?{name}?>",
        ENTITY: f"&{name};",
        DOCTYPE: value,
    }[kind]


class Markup:
    """Keeps the markup of one document's texts through edits."""

    def __init__(self, doctype: str | None) -> None:
        self._doctype = Doctype(doctype)

    def fit(self, markup: str, text: str) -> str:
        """Markup for `text`, which may have been edited since `markup` was read.

        What changed is taken to be one stretch. Spans outside it, around it or across its edge
        stay; spans inside it go with their text. Comments always stay.
        """
        tokens = list(self._tokens(markup))
        old = "".join(plain for _, plain in tokens)
        if old == text:
            return markup
        start = _common_length(old, text)
        kept_end = _common_length(old[start:][::-1], text[start:][::-1])
        stop = len(old) - kept_end
        inserted: str | None = escape(text[start : len(text) - kept_end])

        parts: list[str] = []
        opened: list[tuple[int, int]] = []
        at = 0
        for raw, plain in tokens:
            end = at + len(plain)
            if plain and (inserted is not None and (end > start or end == len(old))):
                parts += escape(plain[: start - at]), inserted, escape(plain[max(stop - at, 0) :])
                inserted = None
            elif plain and at < stop and end > start:
                parts.append(escape(plain[stop - at :]))
            elif raw.startswith("</"):
                part, began = opened.pop()
                inside = start <= began < at <= stop and (began, at) != (start, stop)
                if inside:
                    parts[part] = ""
                else:
                    parts.append(raw)
            else:
                if not plain and raw[1] not in "!?" and raw[0] == "<" and raw[-2] != "/":
                    opened.append((len(parts), at))
                parts.append(raw)
            at = end
        return "".join(parts) + (inserted or "")

    def _tokens(self, markup: str) -> Iterator[tuple[str, str]]:
        """Each piece of markup, with the text that it stands for."""
        for raw in _TOKEN.findall(markup):
            if raw[0] == "&":
                yield raw, self._doctype.expand(raw[1:-1])
            elif raw.startswith("<![CDATA["):
                yield raw, raw[9:-3]
            else:
                yield raw, "" if raw[0] == "<" else raw


def _common_length(a: str, b: str) -> int:
    pairs = enumerate(zip(a, b, strict=False))
    return next((at for at, (x, y) in pairs if x != y), min(len(a), len(b)))
