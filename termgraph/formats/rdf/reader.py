"""Loads RDF. As after an edit, what is stored is what the lexicon's own format gives back."""

from dataclasses import replace
from pathlib import Path

import pyarrow.compute as pc

from termgraph.changes.apply import apply_and_verify
from termgraph.changes.external import checked_format, reporting_damage
from termgraph.changes.round_trip import round_trip
from termgraph.derive import derive
from termgraph.errors import EditError, InputError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.from_ontolex import OntolexReader
from termgraph.formats.rdf.from_own_export import restore
from termgraph.formats.rdf.parser import parse
from termgraph.formats.registry import format_named
from termgraph.rdf import vocabulary
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.rdf.lemon import Lemon
from termgraph.rdf.terms import Triples, language_tag
from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import own, shortened
from termgraph.runtime.files import scratch_folder
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.schema.mapping import mapping_for
from termgraph.tables.columns import NULL, mapped
from termgraph.tables.graph import Graph, with_column
from termgraph.tables.working_copy import WorkingCopy

# RDF from elsewhere becomes OLIF, which has a place for concepts and translations.
_EMPTY = '<olif OlifVersion="2.1">\n<header><contentInfo/></header>\n<body>\n</body>\n</olif>\n'
# Reading the lexicon back works these out afresh.
_RECOMPUTED = (
    *map(own, ("file", "line", "position", "group_position", "layout", "group_layout", "spelling")),
    *map(own, ("headword", "locale", "term_status", "part_of_speech", "readable", "serves_as")),
    vocabulary.term("lime:lexicalEntries"),
)
_MEANINGS = (*vocabulary.SENSE_EDGES.values(), *vocabulary.LITERALS.values())


def read_rdf(
    path: Path, syntax: str, name: str, overlay: str | None, notices: Notices, progress: Progress
) -> Graph:
    with progress.step(f"Reading {path.name}", path.stat().st_size) as advance:
        triples = parse(path, syntax, advance)
    with progress.step(f"Checking {path.name}"), scratch_folder() as folder:
        try:
            with reporting_damage():
                graph = _graph_of(triples, folder, notices)
                del triples
                return _read_afresh(graph, folder, name, overlay, notices)
        except (EditError, StoreError) as error:
            raise InputError(path, str(error)) from None


def _graph_of(triples: Triples, scratch: Path, notices: Notices) -> Graph:
    restored = restore(triples)
    graph, base = restored or (_empty_lexicon(scratch), DEFAULT_BASE)
    format_ = checked_format(graph)
    graph = round_trip(WorkingCopy(graph), format_, scratch / "1", Notices())

    given = Triples({p: pairs for p, pairs in triples.items() if p not in _RECOMPUTED})
    kept = Triples.of(s for s in view(graph, base, details=True) if s.predicate not in _RECOMPUTED)
    meant = Triples({predicate: kept[predicate] for predicate in _MEANINGS})
    given = _with_language_tags(given) if restored else given
    extra, absent = given.without(kept), meant.without(given)
    if restored and extra:
        # The first release's exports have the lemma as the canonical form, and texts as they stand.
        extra = extra.without(Triples.of(Lemon(graph.stated(), base).statements()))
    adoption = OntolexReader(graph, base, extra, absent)
    if adoption.changes:
        graph = apply_and_verify(graph, adoption.changes, scratch / "2", Notices())
    elif not restored:
        raise EditError("it holds no entry with ontolex:canonicalForm and ontolex:writtenRep")
    _note(adoption.not_kept(), "is not kept", notices)
    _note(adoption.restored(), "is not in the file, but a tg: node there says it", notices)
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


def _empty_lexicon(scratch: Path) -> Graph:
    path = scratch / "ontolex.xml"
    path.write_text(_EMPTY, "utf-8")
    ctx = FormatContext(path=path, lexicon="rdf", mapping=mapping_for("olif"), notices=Notices())
    return format_named("olif").read(ctx)


def _read_afresh(
    graph: Graph, scratch: Path, name: str, overlay: str | None, notices: Notices
) -> Graph:
    """With ids under the new name, and no lines, since those would be a scratch file's."""
    format_, theirs = format_named(graph.lexicon["format"]), graph.lexicon.get("mapping")
    found = Notices()
    target = scratch / "3" / Path(graph.lexicon["file"]).name
    target.parent.mkdir()
    ctx = FormatContext(
        path=target, lexicon=name, mapping=mapping_for(format_.name, theirs), notices=found
    )
    format_.write(ctx, graph)
    ctx = replace(ctx, mapping=mapping_for(format_.name, overlay or theirs))
    graph = derive(format_.read(ctx), found)
    for notice in found:
        notices.add(notice.kind, notice.example, count=notice.count)
    lined = {n: t for n, t in graph.tables.items() if "line" in t.column_names}
    return graph.replacing({n: table.drop_columns("line") for n, table in lined.items()})
