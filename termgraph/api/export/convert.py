"""Writes a lexicon in a format other than its own, and reports what did not carry over."""

from pathlib import Path

from termgraph.convert.losses import report_losses
from termgraph.convert.source import Meanings, Source
from termgraph.derive.parts_of_speech import parts_of_speech
from termgraph.derive.roles import relation_roles
from termgraph.derive.status_marks import status_marks
from termgraph.errors import StoreError
from termgraph.formats.base import Format, FormatContext
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import Graph
from termgraph.text.normalize import normalize_space


def convert(graph: Graph, target: Format, path: Path, base: str, progress: Progress) -> Notices:
    """Returns the loss report."""
    assert target.adapt
    lexicon = graph.lexicon
    name, mapping = lexicon["name"], mapping_for(lexicon["format"], lexicon.get("mapping"))
    with progress.step(f"Reading {name}"):
        source = Source(graph, mapping, _meanings(graph), base)
    if not source.terms:
        hint = "; load it with a --mapping that names them" if lexicon["format"] == "pml" else ""
        raise StoreError(f"{name!r} has no entries to convert{hint}")
    with progress.step(f"Writing {path.name}", len(source.terms)) as advance:
        rules, losses = mapping_for(target.name), source.losses
        target.adapt(
            FormatContext(path=path, lexicon=name, mapping=rules, notices=losses, advance=advance),
            source,
        )
    report_losses(source, losses)
    return losses


def _meanings(graph: Graph) -> Meanings:
    marks = status_marks(graph)
    return Meanings(
        relation_roles(graph, graph.mapping),
        {
            normalize_space(pos)
            for pos, meaning in parts_of_speech(graph, graph.mapping).items()
            if not meaning.is_exact
        },
        set(marks["id"].filter(marks["worst"].is_valid()).to_pylist()),
    )
