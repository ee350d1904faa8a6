"""Reads an RDF file into columns of terms. Nothing that it names is fetched."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyoxigraph

from termgraph.formats.rdf.source import parser_format, rdf_text, reporting_syntax
from termgraph.formats.rdf.streams import reading
from termgraph.rdf.terms import Statements, Triples, distinct, statements
from termgraph.runtime.progress import Advance

_BATCH = 100_000
_END = " .\n"


def parse(path: Path, syntax: str, advance: Advance) -> Triples:
    """Read a file's triples, whichever graphs they are in."""
    source = reading(map(str.encode, rdf_text(path, syntax, advance)))
    quads = pyoxigraph.parse(source, parser_format(syntax), base_iri="file:///")
    with reporting_syntax(path, syntax):
        found = Triples.of(_batches(map(attrgetter("triple"), quads)))
    return Triples.of(distinct(Statements(*item)) for item in found.items())


def _batches(triples: Iterator[pyoxigraph.Triple]) -> Iterator[Statements]:
    while text := pyoxigraph.serialize(
        islice(triples, _BATCH), format=pyoxigraph.RdfFormat.N_TRIPLES
    ):
        lines = pc.split_pattern(pa.array([text[: -len(_END)]], pa.string()), _END).flatten()
        terms = pc.split_pattern(lines, " ", max_splits=2)
        subjects, predicates, objects = (pc.list_element(terms, at) for at in range(3))
        predicates = predicates.dictionary_encode()
        for number, predicate in enumerate(predicates.dictionary.to_pylist()):
            rows = pc.indices_nonzero(pc.equal(predicates.indices, number))
            yield statements(subjects.take(rows), predicate, objects.take(rows))
