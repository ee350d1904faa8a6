"""Loads an RDF export. As after an edit, the lexicon is stored as its own format gives it back."""

from dataclasses import replace
from pathlib import Path

import pyarrow as pa

from termgraph.changes.external import check_writable, reporting_damage
from termgraph.changes.round_trip import file_in, round_trip
from termgraph.changes.verified import verify_whole
from termgraph.errors import EditError, InputError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.earlier_views import (
    category_labels,
    earlier_triples,
    is_earlier,
    with_language_tags,
)
from termgraph.formats.rdf.foreign import reader as foreign_reader
from termgraph.formats.rdf.from_ontolex import OntolexReader
from termgraph.formats.rdf.from_own_export import restore
from termgraph.formats.rdf.parser import parse
from termgraph.formats.registry import format_of
from termgraph.rdf import vocabulary
from termgraph.rdf.terms import Triples
from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import ALTERNATIVE, HIDDEN, PREFERRED, own, shortened
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import ignore
from termgraph.runtime.scratch import scratch_folder
from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import Graph, with_column
from termgraph.tables.working_copy import WorkingCopy

# Reading the lexicon back works these out afresh.
_RECOMPUTED = (
    *map(own, ("file", "line", "position", "group_position", "layout", "group_layout", "spelling")),
    *map(own, ("headword", "locale", "term_status", "part_of_speech", "readable", "serves_as")),
    own("superseded"),
    vocabulary.term("lime:lexicalEntries"),
)
_MEANINGS = (*vocabulary.SENSE_EDGES.values(), *vocabulary.LITERALS.values())
_SKOS_MEANINGS = (PREFERRED, ALTERNATIVE, HIDDEN, vocabulary.term("skos:broader"))


def read(syntax: str, ctx: FormatContext) -> Graph:
    # Parsing is the first of three stages, for the progress bar.
    triples = parse(ctx.path, syntax, lambda size: ctx.advance(size / 3))
    if own("lexicon") not in triples:
        # It only mentions termgraph's terms, as the result of a query does.
        return foreign_reader.read(replace(ctx, advance=ignore))
    try:
        with scratch_folder() as scratch, reporting_damage():
            graph = _graph_of(triples, scratch, ctx.notices)
            del triples
            ctx.advance(ctx.path.stat().st_size / 3)
            return _read_afresh(graph, scratch / "3", ctx)
    except (EditError, StoreError) as error:
        raise InputError(ctx.path, str(error)) from None


def _graph_of(triples: Triples, scratch: Path, notices: Notices) -> Graph:
    graph, base = restore(triples)
    check_writable(graph)
    graph = round_trip(WorkingCopy(graph), scratch / "1", Notices())

    extra, absent = _differences(triples, graph, base)
    ontolex = OntolexReader(graph, base, extra, absent)
    if ontolex.changes:
        graph = verify_whole(graph, ontolex.changes, scratch / "2", Notices()).after
    _note(ontolex.not_kept(), "is not kept", notices)
    _note(ontolex.restored(), "is not in the file, but a tg: node there says it", notices)
    return graph.stated()


def _differences(triples: Triples, graph: Graph, base: str) -> tuple[Triples, Triples]:
    """The triples that only the file has, and those with a meaning that only the graph has."""
    given = Triples({p: pairs for p, pairs in triples.items() if p not in _RECOMPUTED})
    kept = Triples.of(s for s in view(graph, base, details=True) if s.predicate not in _RECOMPUTED)
    meant = Triples({predicate: kept[predicate] for predicate in _MEANINGS})
    if not is_earlier(triples):
        meant.update({predicate: kept[predicate] for predicate in _SKOS_MEANINGS})
        return given.without(kept), meant.without(given)
    given = with_language_tags(given)
    meant.update(Triples.of(category_labels(graph, base)))
    extra = given.without(kept)
    return extra.without(earlier_triples(graph, base)) if extra else extra, meant.without(given)


def _note(triples: Triples, verdict: str, notices: Notices) -> None:
    for predicate, pairs in sorted(triples.items()):
        example = f"{pairs['s'][0]} {shortened(predicate)} {pairs['o'][0].as_py()[:100]}"
        notices.add(f"{shortened(predicate)} {verdict}", example, count=len(pairs))


def _read_afresh(graph: Graph, scratch: Path, ctx: FormatContext) -> Graph:
    """Read it with ids under the new name, and no lines, since those would be a scratch file's."""
    scratch.mkdir()
    format_, own_file = format_of(graph), file_in(scratch, graph)
    format_.write(FormatContext.of(graph, own_file), graph)
    mapping = mapping_for(format_.name, ctx.mapping.overlay or graph.mapping.overlay)
    graph = format_.read(again := FormatContext(own_file, ctx.lexicon, mapping))
    ctx.notices.extend(replace(notice, line=None) for notice in again.notices)
    lined = {name: x for name, x in graph.tables.items() if "line" in x.schema.names}
    return graph.replacing(
        {name: with_column(x, "line", pa.nulls(len(x), pa.int64())) for name, x in lined.items()}
    )
