"""Finds the version that a lexicon and its source file have both started from."""

from contextlib import suppress

from termgraph.api.compare.comparisons import compared
from termgraph.api.compare.sides import FileSide, Side, read_side
from termgraph.api.load.read_file import Options
from termgraph.errors import StoreError
from termgraph.formats.registry import format_of
from termgraph.formats.sheets.layout import FAMILY
from termgraph.formats.sheets.workbook_writer import stamp_of
from termgraph.storage.exports import Exports
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.storage.sheet_copies import SheetCopies
from termgraph.tables.graph import Graph


def as_last_read(repo: Repository, lexicon: StoredLexicon) -> StoredLexicon | None:
    """A lexicon's source as it was last loaded or merged. Format 1 has it only in its revisions."""
    if not lexicon.edited:
        return lexicon
    if lexicon.merge_base:
        return lexicon.merge_base
    past = (x.find(lexicon.name) for x in reversed(repo.history().values()))
    return next((x for x in past if x and not x.edited and x.source == lexicon.source), None)


def base_of_source(repo: Repository, lexicon: StoredLexicon, source: FileSide) -> Graph | None:
    """The version that was last read from a file, or else the one that was since exported to it.

    Someone may have put an older copy in the place of that export. The edits that it lacks would
    then seem to be taken back, so the base is whichever version the file is nearer to.
    """
    reader, graphs = LexiconReader(repo), []
    for export in Exports(repo).all():
        is_later = export.lineage == lexicon.lineage and export.revision >= lexicon.source_read_in
        if export.version and is_later and export.output.is_at(source.path, repo.path):
            with suppress(StoreError):
                graphs.append(reader.read(export.version))
    if last_read := as_last_read(repo, lexicon):
        graphs.append(reader.read(last_read))
    return _nearest(graphs, source.graph)


def base_of_sheet(repo: Repository, ours: Graph, theirs: Side) -> Graph | None:
    """The export of a sheet that a file is known to be made from, by its stamp or its path."""
    if not (isinstance(theirs, FileSide) and format_of(ours).family == FAMILY):
        return None
    copies = SheetCopies(repo, ours.lexicon["name"])
    files = copies.stamped(stamp_of(theirs.path)) or copies.written_to(theirs.path)
    return _nearest([read_side(repo, x, Options(), ours).graph for x in files], theirs.graph)


def _nearest(graphs: list[Graph], other: Graph) -> Graph | None:
    if len(graphs) < 2:
        return next(iter(graphs), None)
    return min(graphs, key=lambda x: len(compared([x, other], is_same_file=True).differences))
