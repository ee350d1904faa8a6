"""Loads RDF. As after an edit, what is stored is what the lexicon's own format gives back."""

from dataclasses import replace
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.changes.external import check_writable, reporting_damage
from termgraph.changes.round_trip import file_in, round_trip
from termgraph.changes.verified import verify_whole
from termgraph.errors import EditError, InputError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.from_ontolex import OntolexReader
from termgraph.formats.rdf.from_own_export import restore
from termgraph.formats.rdf.parser import parse
from termgraph.formats.registry import empty_lexicon, format_of
from termgraph.rdf import vocabulary
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.rdf.lemon import Lemon
from termgraph.rdf.terms import Triples, language_tag
from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import own, shortened
from termgraph.runtime.notices import Notices
from termgraph.runtime.scratch import scratch_folder
from termgraph.schema.mapping import mapping_for
from termgraph.tables.columns import NULL, mapped
from termgraph.tables.graph import Graph, with_column
from termgraph.tables.working_copy import WorkingCopy

# Reading the lexicon back works these out afresh.
_RECOMPUTED = (
    *map(own, ("file", "line", "position", "group_position", "layout", "group_layout", "spelling")),
    *map(own, ("headword", "locale", "term_status", "part_of_speech", "readable", "serves_as")),
    vocabulary.term("lime:lexicalEntries"),
)
_MEANINGS = (*vocabulary.SENSE_EDGES.values(), *vocabulary.LITERALS.values())


def read(syntax: str, ctx: FormatContext) -> Graph:
    # Parsing is the first of three stages, for the progress bar.
    triples = parse(ctx.path, syntax, lambda size: ctx.advance(size / 3))
    try:
        with scratch_folder() as scratch, reporting_damage():
            graph = _graph_of(triples, scratch, ctx.notices)
            del triples
            ctx.advance(ctx.path.stat().st_size / 3)
            return _read_afresh(graph, scratch / "3", ctx)
    except (EditError, StoreError) as error:
        raise InputError(ctx.path, str(error)) from None


def _graph_of(triples: Triples, scratch: Path, notices: Notices) -> Graph:
    restored = restore(triples)
    # RDF from elsewhere becomes OLIF, which has a place for concepts and translations.
    graph, base = restored or (empty_lexicon("olif", "rdf", "ontolex.xml"), DEFAULT_BASE)
    check_writable(graph)
    graph = round_trip(WorkingCopy(graph), scratch / "1", Notices())

    given = Triples({p: pairs for p, pairs in triples.items() if p not in _RECOMPUTED})
    kept = Triples.of(s for s in view(graph, base, details=True) if s.predicate not in _RECOMPUTED)
    meant = Triples({predicate: kept[predicate] for predicate in _MEANINGS})
    given = _with_language_tags(given) if restored else given
    extra, absent = given.without(kept), meant.without(given)
    if restored and extra:
        # The first release's exports have the lemma as the canonical form, and texts as they stand.
        extra = extra.without(Triples.of(Lemon(graph.stated(), base).statements()))
    ontolex = OntolexReader(graph, base, extra, absent)
    if ontolex.changes:
        graph = verify_whole(graph, ontolex.changes, scratch / "2", Notices()).after
    elif not restored:
        raise EditError("it holds no entry with ontolex:canonicalForm and ontolex:writtenRep")
    _note(ontolex.not_kept(), "is not kept", notices)
    _note(ontolex.restored(), "is not in the file, but a tg: node there says it", notices)
    return graph.stated()


def _with_language_tags(triples: Triples) -> Triples:
    """The first release tagged a literal `@german` if its file named the language in words."""

    def retagged(literal: str) -> str:
        text, _, tag = literal.rpartition("@")
        return f"{text}@{language_tag(tag)}"

    found = Triples()
    for predicate, pairs in triples.items():
        named = pc.if_else(pc.match_substring_regex(pairs["o"], '"@[a-z]{4,8}$'), pairs["o"], NULL)
        found[predicate] = with_column(pairs, "o", pc.coalesce(mapped(named, retagged), pairs["o"]))
    return found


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
