"""Writes a lexicon to a file or an archive, with its companions, and records that it did."""

from contextlib import suppress
from pathlib import Path

from termgraph.api.export.choose_format import choose_format, misleading_suffix
from termgraph.api.export.convert import convert
from termgraph.api.export.overwrite import check_name, place_files, scratch_for
from termgraph.api.export.part.cut import part_of
from termgraph.api.export.part.selection import Selection
from termgraph.api.export.part.target import drop_unused_media, refuse_format, refuse_source
from termgraph.api.export.zip_archive import has_other_media, name_in_archive, pack
from termgraph.api.media import MediaFiles, unread_companions
from termgraph.errors import EditError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.zips import is_archive, shown
from termgraph.formats.registry import format_of
from termgraph.formats.sheets.layout import FAMILY
from termgraph.formats.sheets.workbook_writer import stamp_of
from termgraph.output.rows import Rows
from termgraph.rdf import foreign
from termgraph.runtime.file_names import allowed_name
from termgraph.runtime.files import digest_of
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.notices import Notices
from termgraph.storage.exports import Export, Exports
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.locations import Location
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.storage.sheet_copies import SheetCopies
from termgraph.tables.graph import Graph


def export_lexicon(
    repo: Repository, name: str, path: Path, wanted: str | None, strict: bool, selection: Selection
) -> Rows:
    if path == Path("-"):
        raise StoreError("an export cannot go to standard output; name a file to write")
    check_name(path)
    if repo.owns(path):
        raise StoreError(f"{path} is part of the store; name another file")
    repo.refuse_in_transaction()
    with gc_paused(), repo.reading() as revision:
        exporter = _Exporter(repo, revision, revision.lexicon(name), path, wanted, selection)
        paths = exporter.run(strict)
    rows = ((name, exporter.format.name, str(file)) for file in paths)
    result = Rows(("name", "format", "file"), rows, exporter.notices)
    if exporter.is_for_review:
        result.summary = (
            "To bring an edited copy of this sheet back, use `termgraph merge`. "
            "The lexicon then keeps all that the sheet does not show."
        )
    return result


class _Exporter:
    def __init__(
        self,
        repo: Repository,
        revision: Revision,
        lexicon: StoredLexicon,
        path: Path,
        wanted: str | None,
        selection: Selection,
    ) -> None:
        self.notices = Notices()
        self._repo, self._revision, self._lexicon = repo, revision, lexicon
        self._path, self._selection = path, selection
        self._native = format_of(head := repo.read(lexicon, ["Lexicon"]))
        self._not_kept = self._native.not_kept(head)
        self._is_source = lexicon.location.is_at(path, repo.path)
        self._is_packed = path.suffix.lower() == ".zip" or (self._is_source and is_archive(path))
        self.format = choose_format(lexicon.name, self._native, lexicon.format, wanted, path)
        is_alike = self.format.is_like(self._native) and self.format.has_room_for(head)
        self._is_converted = not (is_alike or self.format.holds_any_lexicon)
        self.is_for_review = self.format.family == FAMILY and self._native.family != FAMILY
        self._is_lossless = not (self._is_converted or selection.is_part)

    def run(self, strict: bool) -> list[Path]:
        repo, path, is_part = self._repo, self._path, self._selection.is_part
        if strict and self._not_kept:
            raise StoreError(f"{path} is not written, since {self._not_kept.kind}")
        # A lexicon's own format needs nothing that is derived, so it needs no upgrade.
        reader = repo if self.format is self._native and not is_part else LexiconReader(repo)
        with scratch_for(path, is_source=self._is_source) as new:
            whole = reader.read(self._lexicon)
            known = self._known_digests(whole)
            graph = self._part_of(whole) if is_part else whole
            if self._is_packed:
                written, files = self._write_archive(whole, graph, new, strict), {new: path}
                # Media that was packed from the disk is not in the store.
                known = set() if has_other_media(path, new, written) else known
            else:
                self._warn_of_name_and_media()
                files = {x: path.with_name(x.name) for x in self._write(graph, new, strict)}
            place_files(files, known, self.notices)
        self.notices.extend(filter(None, [self._not_kept]))
        self._record(list(files.values()))
        return list(files.values())

    def _part_of(self, whole: Graph) -> Graph:
        refuse_source(self._repo, self._lexicon, self._path)
        refuse_format(self._native, self.format)
        with self._repo.progress.step(f"Choosing a part of {self._lexicon.name}"):
            return part_of(whole, self._selection, self.notices)

    def _write(self, graph: Graph, new: Path, strict: bool) -> list[Path]:
        """Write the lexicon with its format's writer. Returns the file and its companions."""
        format_, progress, base_iri = self.format, self._repo.progress, self._revision.base_iri
        if self._is_converted:
            with progress.step(f"Converting {self._lexicon.name}"):
                graph, losses = convert(graph, format_, base_iri)
            if strict and (kinds := [f"{x.kind.partition(': ')[2]} ({x.count:,})" for x in losses]):
                lost = ", ".join(kinds)
                raise StoreError(f"{self._path} is not written, since this would be lost: {lost}")
            self.notices.extend(losses)
        graph = graph if format_.holds_any_lexicon else graph.stated()
        with progress.step(f"Writing {new.name}", len(graph[format_.record_label])) as advance:
            ctx = FormatContext.of(
                graph, new, notices=self.notices, advance=advance, base_iri=base_iri
            )
            try:
                return [new, *format_.write(ctx, graph)]
            except EditError as error:
                raise StoreError(f"{self._path} is not written: {error}") from None

    def _write_archive(self, whole: Graph, graph: Graph, new: Path, strict: bool) -> list[Path]:
        lexicon = self._lexicon
        media = MediaFiles(self._repo, lexicon, graph)
        if graph is not whole:
            drop_unused_media(media, whole, graph)
        came_as = lexicon.format if media.members else self._native.name
        suffix = None if self.format.name == came_as else self.format.suffixes[0]
        (contents := new.with_name(f"{new.name[:100]}.contents")).mkdir()
        name = name_in_archive(media, graph.lexicon["file"], suffix)
        written = self._write(graph, contents / allowed_name(name), strict)
        pack(new, written, media, self._repo.attachments, self._repo.progress)
        for href in media.missing:
            self.notices.add("a media file was not found, so it is not packed", href)
        if media.is_archive_unstored:
            kind = (
                "the release of termgraph that loaded this lexicon did not store its archive's "
                "other files"
            )
            self.notices.add(kind, "to keep them, load the original archive again")
        return written

    def _warn_of_name_and_media(self) -> None:
        self.notices.extend(misleading_suffix(self._path, self.format, self._native))
        archive = self._lexicon.archive
        for member in self._repo.attachments.members(archive) if archive else ():
            if member.is_attachment:
                kind = (
                    "a file of the loaded archive is left out; to include it, export to a .zip file"
                )
                self.notices.add(kind, shown(member))

    def _known_digests(self, graph: Graph) -> set[str]:
        """Those of the files that hold nothing which the store lacks, or has since changed."""
        lexicon, known = self._lexicon, set()
        history = self._repo.history()
        ending = {number for revision in history.values() for number in revision.warns_of}
        held = {x.folder for number in history.keys() - ending for x in history[number].lexicons}
        for export in Exports(self._repo).all():
            is_carried_on = export.lineage == lexicon.lineage and not export.is_undone
            if export.name == lexicon.name and (is_carried_on or export.folder in held):
                known |= export.digests
        # RDF does not come back in its layout, and a conversion is no substitute for its source.
        is_as_loaded = self.format.name == lexicon.format == self._native.name
        if lexicon.file and is_as_loaded and lexicon.format not in foreign.FORMATS:
            unread = unread_companions(lexicon, graph)
            companions = lexicon.file.companions.items()
            known.update(digest for name, digest in companions if digest and name not in unread)
            is_whole = self._is_packed == bool(lexicon.archive) and not self._not_kept
            known.update([lexicon.file.digest] if is_whole else ())
        return known

    def _record(self, paths: list[Path]) -> None:
        lexicon, store = self._lexicon, self._repo.path
        # A lexicon that `create` made has no other sources than its exports.
        is_base = self._is_lossless and (self._is_source or not lexicon.source)
        with suppress(OSError):
            export = Export(
                name=lexicon.name,
                lineage=lexicon.lineage,
                folder=lexicon.folder,
                revision=self._revision.number,
                is_lossless=self._is_lossless,
                is_packed=self._is_packed,
                files=[(Location.of(path, store), digest_of(path)) for path in paths],
                version=lexicon.as_merge_base() if is_base else None,
            )
            Exports(self._repo).add(export, self._path)
            if self.format.family == FAMILY and not (self._is_source or self._is_packed):
                stamp = stamp_of(self._path) or export.files[0][1]
                SheetCopies(self._repo, lexicon.name).add(self._path, stamp)
