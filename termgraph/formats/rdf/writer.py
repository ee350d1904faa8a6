"""Writes a lexicon as RDF, with each subject's triples together."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
from pyoxigraph import RdfFormat, parse

from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.streams import reading
from termgraph.rdf.serialize import write_triples
from termgraph.rdf.syntaxes import FILE_MEDIA_TYPES, MEDIA_TYPES
from termgraph.rdf.terms import Statements, as_bytes
from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import TYPE, property_term
from termgraph.runtime.files import binary_output
from termgraph.tables.graph import Graph, concatenate

_SUBJECTS_AT_A_TIME = 20_000
# It is written last, so that a file that is cut short between two triples is known to be.
_LAST = property_term("Lexicon", "format")


def write(syntax: str, ctx: FormatContext, graph: Graph) -> list[Path]:
    parts = [part for part in view(graph, ctx.base_iri, details=True) if len(part.pairs)]
    entries_per_triple = len(graph["Entry"]) / sum(len(part.pairs) for part in parts)

    # As in SPARQL, the lexicon is a named graph.
    has_graphs, end = syntax not in MEDIA_TYPES, f" <{ctx.base_iri}{graph.lexicon['id']}> .\n"

    def chunks() -> Iterator[bytes]:
        for lines in _by_subject(parts):
            yield as_bytes(pc.replace_substring(lines, " .\n", end) if has_graphs else lines)
            ctx.advance(len(lines) * entries_per_triple)

    with binary_output(ctx.path) as file:
        if syntax in ("ntriples", "nquads"):
            file.writelines(chunks())
        else:
            triples = parse(reading(chunks()), RdfFormat.N_QUADS, lenient=True)
            write_triples(triples, FILE_MEDIA_TYPES[syntax], file)
    return []


def _by_subject(parts: list[Statements]) -> Iterator[pa.ChunkedArray]:
    typed = concatenate([part.pairs for part in parts if part.predicate == TYPE])
    subjects = typed["s"].unique().sort()
    body = [part for part in parts if part.predicate != _LAST]
    all_ranks = pc.index_in(concatenate([part.pairs for part in body])["s"], value_set=subjects)
    ranked, start = [], 0
    for part in body:
        ranks = all_ranks.slice(start, len(part.pairs))
        ranked.append(part._replace(pairs=part.pairs.append_column("rank", ranks)))
        start += len(ranks)

    for start in range(0, len(subjects), _SUBJECTS_AT_A_TIME):
        batch = []
        for predicate, pairs in ranked:
            after, before = pc.greater_equal(pairs["rank"], start), start + _SUBJECTS_AT_A_TIME
            some = pairs.filter(pc.and_(after, pc.less(pairs["rank"], before)))
            lines = Statements(predicate, some).lines()
            batch.append(pa.table({"rank": some["rank"], "line": lines}))
        yield concatenate(batch).sort_by("rank")["line"]
    yield from (part.lines() for part in parts if part.predicate == _LAST)
