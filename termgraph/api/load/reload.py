"""Decides what a file may do to the lexicon of the same name that the store has already."""

import re
from contextlib import suppress
from pathlib import Path

import pyarrow as pa

from termgraph.api.load.source_files import is_as_exported, is_as_loaded, is_source
from termgraph.api.unexported_edits import unexported_edits, warn_of_discarding, warn_of_lost_source
from termgraph.derive import derive
from termgraph.errors import StoreError
from termgraph.identity.across_reloads import with_earlier_ids, with_retired
from termgraph.identity.outline import outline
from termgraph.runtime.notices import Notice, Notices
from termgraph.storage.exports import Exports
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph


class Reload:
    """The loading of a file in place of `old`, which is in the store's current revision."""

    def __init__(self, repo: Repository, old: StoredLexicon, path: Path, digest: str) -> None:
        self._repo, self._old, self._path = repo, old, path
        self._is_source = is_source(repo, old, path, digest)
        exports = Exports(repo).of(old)
        self._is_export = any(is_as_exported(export, path, digest) for export in exports)
        # A file that is again as it was first loaded has lost what was exported to it.
        is_restored = old.edited and is_as_loaded(old, path, digest)
        was_written = any(export.output.is_at(path, repo.path) for export in exports)
        known = (x for x in Exports(repo).all() if x.lineage == old.lineage)
        is_known = is_restored or any(is_as_exported(x, path, digest) for x in known)
        self._has_news = self._is_source and not is_known
        self.keeps_edits = not old.edited or self._is_export or (was_written and not is_restored)

    def check_allowed(self) -> None:
        """Raise StoreError if the file may replace the lexicon only with `--replace`."""
        old, faults = self._old, []
        if not self._is_source:
            origin = f"was loaded from another file, {old.source}"
            faults.append(origin if old.source else "was started with `create`")
        advice = "use --name to keep both versions, or --replace"
        if not self.keeps_edits:
            if edits := unexported_edits(self._repo, old):
                faults.append(f"has been edited since it was loaded, in {edits}")
                advice = f"export the lexicon first, {advice} to discard the edits"
            else:
                copy = Exports(self._repo).saved_in(old)
                faults.append(f"has been edited, and the edits are in {copy} but not in this file")
            if self._has_news:
                command = f"`termgraph merge {_quoted(old.name)} {_quoted(str(self._path))}`"
                advice = (
                    f"the file has changed too, so {command} brings its changes and the edits "
                    "together; --replace discards the edits instead"
                )
        if faults:
            what = f"the lexicon {old.name!r} {', and it '.join(faults)}"
            raise StoreError(f"{self._path}: {what}; {advice}")

    def warnings(self, graph: Graph) -> list[Notice]:
        """Warn of what the store loses when `graph` replaces the lexicon."""
        repo, old = self._repo, self._old
        found = [] if self.keeps_edits else list(warn_of_discarding(repo, old))
        if not self._is_source:
            found += warn_of_lost_source(repo, old)
        if old.edited and self.keeps_edits and not self._is_export:
            kind = "the file has changed since the edits were exported to it"
            back = f"`termgraph undo --to {repo.current().number}` brings them back"
            found.append(
                Notice(kind, f"if the file has lost those edits, {back}", file=str(self._path))
            )
        if not graph.lexicon.get("mapping") and self._had_a_mapping():
            kind = f"{old.name!r} had a mapping, but the file was now loaded without one"
            found.append(Notice(kind, "to keep the mapping, load the file again with --mapping"))
        return found

    def _had_a_mapping(self) -> bool:
        # Loading the file again is also how a damaged lexicon is mended.
        with suppress(StoreError):
            return bool(self._repo.read(self._old, ["Lexicon"]).lexicon.get("mapping"))
        return False

    def with_ids(self, graph: Graph, notices: Notices) -> tuple[Graph, pa.Table | None]:
        """Give the graph's nodes the ids that they have had. Also returns the retired nodes."""
        try:
            earlier, retired = self._earlier_nodes()
        except StoreError as error:
            kind = (
                "the ids are made afresh, as in a first load, since the earlier ids cannot be read"
            )
            notices.add(kind, str(error).partition("; ")[0])
            return graph, None
        named, retired = with_earlier_ids(graph, earlier, retired, is_same_file=self._is_source)
        if named is not graph:
            named = derive(named, Notices())
        return named, retired

    def _earlier_nodes(self) -> tuple[pa.Table, pa.Table | None]:
        """The outline of the lexicon in the store, and its retired nodes."""
        reader = LexiconReader(self._repo)
        pa.default_memory_pool().release_unused()
        earlier, undone = reader.read(self._old).stated(), map(reader.read, self._undone())
        return outline(earlier), with_retired(self._repo.retired(self._old), undone, earlier)

    def _undone(self) -> list[StoredLexicon]:
        """The versions that undos have left. Their ids may have been published too."""
        history, old = self._repo.history(), self._old
        left = (past for x, past in history.items() if x + 1 in history and history[x + 1].is_undo)
        versions = {x.folder: x for past in left if (x := past.find(old.name))}
        return [x for x in versions.values() if x.folder != old.folder and x.lineage == old.lineage]


def _quoted(argument: str) -> str:
    """An argument as it can be typed in any shell."""
    return argument if re.fullmatch(r"[\w./:-]+", argument) else f'"{argument}"'
