"""Gives Oxigraph the text of an RDF file, and reports its errors. Nothing remote is fetched."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from xml.sax.saxutils import escape

from pyoxigraph import RdfFormat

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.xml.parser import excerpts
from termgraph.formats.xml.source import Source
from termgraph.rdf.syntaxes import FILE_MEDIA_TYPES
from termgraph.runtime.limits import TOO_LONG
from termgraph.runtime.progress import Advance

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_COMMENT = re.compile(r"^[ \t]*#|[.;,][ \t]+#[ \t]", re.MULTILINE)
_XML_ASIDE = re.compile(
    r"<(?:!--.*?-->|!\[CDATA\[(?P<cdata>.*?)\]\]>|(?P<unfinished>!--|!\[CDATA\[|(?:![-\[A-Z]*)?\Z))",
    re.DOTALL,
)
# The parser expands entities without limit.
_MULTIPLYING_ENTITY = re.compile(r"<!ENTITY[^>]*&[^#>][^>]*&[^#>]")


def parser_format(syntax: str) -> RdfFormat | None:
    """A file that starts as N-Triples or as Turtle may go on as TriG, which includes both."""
    wider = "trig" if syntax in ("ntriples", "turtle") else syntax
    return RdfFormat.from_media_type(FILE_MEDIA_TYPES[wider])


def rdf_text(
    path: Path, syntax: str, advance: Advance, on_comment: Callable[[], object] = lambda: None
) -> Iterator[str]:
    """Yield a file's text. A line break is a line feed, whichever system has saved the file."""
    if syntax == "rdfxml":
        yield from _with_plain_texts(_checked_xml(path, advance), on_comment)
        return
    for chunk in text_chunks(path, advance):
        if syntax != "jsonld" and _COMMENT.search(chunk):
            on_comment()
        yield chunk


@contextmanager
def reporting_syntax(
    path: Path, syntax: str, readable: Callable[[str], str] = str
) -> Iterator[None]:
    try:
        yield
    except SyntaxError as error:
        cause = re.sub(r"^Parser error[^:]*: ", "", readable(error.msg))
        raise InputError(path, f"not valid {syntax}: {cause}", error.lineno) from None
    except MemoryError as error:
        # So Oxigraph reports a token that overflows its buffer.
        raise InputError(
            path, TOO_LONG if "buffer" in str(error) else "the file is too large"
        ) from None


def _with_plain_texts(chunks: Iterator[str], on_comment: Callable[[], object]) -> Iterator[str]:
    """Oxigraph refuses or trims a text that a comment or a CDATA section divides."""

    def plain(found: re.Match[str]) -> str:
        if found["cdata"] is None:
            on_comment()
        return escape(found["cdata"] or "")

    rest = ""
    for chunk in chunks:
        text = rest + chunk
        unfinished = (x.start() for x in _XML_ASIDE.finditer(text) if x["unfinished"] is not None)
        end = next(unfinished, len(text))
        yield _XML_ASIDE.sub(plain, text[:end])
        rest = text[end:]
    yield rest


def _checked_xml(path: Path, advance: Advance) -> Iterator[str]:
    """Oxigraph would take a file that is cut short for a whole one, and gives no lines."""
    source = Source(path, None)
    for _ in excerpts(source, ["RDF"]):
        if _MULTIPLYING_ENTITY.search(source.doctype.text):
            raise InputError(
                path,
                "an XML entity is made of several other entities, "
                "and termgraph does not read such a file",
            )
    chunks = text_chunks(path, advance)
    first = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), next(chunks))
    return chain([first], chunks)
