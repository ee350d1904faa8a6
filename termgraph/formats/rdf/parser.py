"""Reads an RDF file into columns of terms. Nothing that it names is fetched."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyoxigraph

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.rdf.streams import reading
from termgraph.formats.xml.parser import excerpts
from termgraph.formats.xml.source import Source
from termgraph.rdf.syntaxes import MEDIA_TYPES
from termgraph.rdf.terms import Statements, Triples, distinct
from termgraph.runtime.limits import TOO_LONG
from termgraph.runtime.progress import Advance

_BATCH = 100_000
_LINE = r"^(?P<s>\S+) (?P<p>\S+) (?P<o>.*) \.$"
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
# The parser expands entities without limit.
_MULTIPLYING_ENTITY = re.compile(r"<!ENTITY[^>]*&[^#>][^>]*&[^#>]")


def parse(path: Path, syntax: str, advance: Advance) -> Triples:
    # A file that starts as N-Triples may go on as Turtle, which includes it.
    media_type = MEDIA_TYPES["turtle" if syntax == "ntriples" else syntax]
    chunks = (_checked_xml if syntax == "rdfxml" else text_chunks)(path, advance)
    quads = pyoxigraph.parse(
        reading(map(str.encode, chunks)),
        pyoxigraph.RdfFormat.from_media_type(media_type),
        base_iri="file:///",
    )
    try:
        found = Triples.of(_batches(quad.triple for quad in quads))
    except SyntaxError as error:
        cause = re.sub(r"^Parser error[^:]*: ", "", error.msg)
        raise InputError(path, f"not valid {syntax}: {cause}", error.lineno) from None
    except MemoryError as error:
        # So Oxigraph reports a token that overflows its buffer.
        raise InputError(path, TOO_LONG if "buffer" in str(error) else "it is too large") from None
    return Triples.of(distinct(Statements(*item)) for item in found.items())


def _checked_xml(path: Path, advance: Advance) -> Iterator[str]:
    """Oxigraph would take a file that is cut short for a whole one, and gives no lines."""
    source = Source(path, None)
    for _ in excerpts(source, ["RDF"]):
        if _MULTIPLYING_ENTITY.search(source.doctype.text):
            raise InputError(path, "an entity is made of several others, which is not read")
    chunks = text_chunks(path, advance)
    first = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), next(chunks))
    return chain([first], chunks)


def _batches(triples: Iterator[pyoxigraph.Triple]) -> Iterator[Statements]:
    while text := pyoxigraph.serialize(
        islice(triples, _BATCH), format=pyoxigraph.RdfFormat.N_TRIPLES
    ):
        lines = pc.split_pattern(pa.array([text[:-1]], pa.string()), "\n").flatten()
        table = pa.Table.from_struct_array(pc.extract_regex(lines, _LINE))
        for predicate in table["p"].unique().to_pylist():
            pairs = table.filter(pc.equal(table["p"], predicate)).drop_columns("p")
            yield Statements(predicate, pairs)
