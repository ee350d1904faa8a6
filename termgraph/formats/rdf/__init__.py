"""RDF: termgraph's own export, in six syntaxes, and other people's SKOS and OntoLex.

An export holds a lexicon of any other format whole. See docs/reference/rdf-and-sparql.md.
"""

from functools import partial
from pathlib import Path

from termgraph.formats.base import Format, FormatContext
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.rdf import reader, writer
from termgraph.formats.rdf.detection import format_name
from termgraph.formats.rdf.foreign import reader as foreign_reader
from termgraph.formats.rdf.foreign import to_ontolex, to_skos
from termgraph.formats.rdf.foreign import writer as foreign_writer
from termgraph.formats.rdf.foreign.complete_edit import complete_ontolex, complete_skos
from termgraph.formats.rdf.foreign.integrity import integrity_faults
from termgraph.formats.rdf.foreign.lists import without_gaps
from termgraph.formats.rdf.foreign.ontolex_editor import OntolexEditor
from termgraph.formats.rdf.foreign.skos_editor import SkosEditor
from termgraph.rdf import foreign
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.syntaxes import FILE_SUFFIXES
from termgraph.tables.graph import Graph

# N-Triples is a part of Turtle.
_OTHER_SUFFIXES = {"ntriples": (".ttl",), "jsonld": (".json",), "rdfxml": (".xml",)}


def _detect(name: str, head: FileHead) -> bool:
    return format_name(head) == name


def _write(syntax: str, ctx: FormatContext, graph: Graph) -> list[Path]:
    if graph.lexicon["format"] in foreign.FORMATS:
        return foreign_writer.write(ctx, graph, syntax)
    return writer.write(syntax, ctx, graph)


_vocabulary = partial(
    Format,
    suffixes=tuple(foreign_writer.SUFFIXES),
    read=foreign_reader.read,
    write=foreign_writer.write,
    validate=integrity_faults,
    records_are_independent=True,
    is_further_record=lambda label, _: label == "Resource",
    has_shared_parts=lambda lexicon: FileLayout.of(lexicon).has_shared_parts,
    fit_to_part=without_gaps,
    not_kept=foreign_writer.not_kept,
)

FORMATS = [
    *(
        Format(
            name=syntax,
            title="RDF",
            suffixes=(suffix, *_OTHER_SUFFIXES.get(syntax, ())),
            detect=partial(_detect, syntax),
            read=partial(reader.read, syntax),
            write=partial(_write, syntax),
            holds_any_lexicon=True,
        )
        for suffix, syntax in FILE_SUFFIXES.items()
    ),
    _vocabulary(
        name="skos",
        title="SKOS",
        detect=partial(_detect, "skos"),
        record_label="Concept",
        needs_whole_concepts=True,
        complete_edit=complete_skos,
        editor=SkosEditor,
        adapt=to_skos.adapt,
        empty_document=to_skos.EMPTY_DOCUMENT,
    ),
    _vocabulary(
        name="ontolex",
        title="OntoLex",
        detect=partial(_detect, "ontolex"),
        complete_edit=complete_ontolex,
        editor=OntolexEditor,
        has_synsets=True,
        adapt=to_ontolex.adapt,
        empty_document=to_ontolex.EMPTY_DOCUMENT,
    ),
]
