"""Tells whether a file is the one that a lexicon was loaded from, and whether it has changed."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from termgraph.errors import StoreError
from termgraph.formats.common.companions import Companions
from termgraph.runtime.notices import Notice
from termgraph.storage.exports import Export, Exports
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository


def is_source(repo: Repository, lexicon: StoredLexicon, path: Path, digest: str) -> bool:
    """Tell whether a lexicon came from this file. A moved file is known by place or content."""
    if lexicon.is_pulled:
        return False
    if not lexicon.source:
        # A lexicon that `create` made has no other files than those it was exported to.
        exports = (x for x in Exports(repo).all() if x.lineage == lexicon.lineage and x.is_lossless)
        return any(export.output.is_at(path, repo.path) for export in exports)
    if lexicon.location.is_at(path, repo.path):
        return True
    if not lexicon.file and _was_in_the_same_place(repo, lexicon, path):
        return True
    known = {export.files[0][1] for export in Exports(repo).of(lexicon)}
    known.update([lexicon.file.digest] if lexicon.file else ())
    return digest in known and lexicon.location.find(repo.path) is None


def is_unchanged(
    repo: Repository, lexicon: StoredLexicon, path: Path, digest: str, options: str
) -> bool:
    """Whether loading this file would give the lexicon that the store has."""
    file = lexicon.file
    if not file or lexicon.edited or not lexicon.is_current or lexicon.is_pulled:
        return False
    if file.options != options or not is_as_loaded(lexicon, path, digest):
        return False
    with suppress(StoreError):
        repo.verify(lexicon)
        if lexicon.archive:
            repo.attachments.verify(lexicon.archive)
        return file.location.is_at(path, repo.path)
    return False


def is_as_loaded(lexicon: StoredLexicon, path: Path, digest: str) -> bool:
    """Whether a file and its companions have the bytes that the lexicon was loaded from."""
    file = lexicon.file
    if not file or file.digest != digest:
        return False
    return _digests_beside(path, file.companions) == list(file.companions.values())


def is_as_exported(export: Export, path: Path, digest: str) -> bool:
    """Whether a file and its companions have the bytes that an export wrote."""
    (_, written), *companions = export.files
    names = [Path(location.absolute).name for location, _ in companions]
    return digest == written and _digests_beside(path, names) == [x for _, x in companions]


def _digests_beside(path: Path, names: Collection[str]) -> list[str | None]:
    companions = Companions()
    for name in names:
        companions.find(path.parent / name)
    return [companions.sought[path.parent / name] for name in names]


def _was_in_the_same_place(repo: Repository, lexicon: StoredLexicon, path: Path) -> bool:
    """Format 1 has only the absolute path. A moved project's file has the same end of that path."""
    project, path = repo.path.resolve().parent, path.resolve()
    if not path.is_relative_to(project) or lexicon.location.find(repo.path):
        return False
    ending = path.relative_to(project).parts
    return Path(lexicon.source).parts[-len(ending) :] == ending


def warnings_of(lexicon: StoredLexicon, path: Path) -> list[Notice]:
    """Return the last load's warnings. Those about the file are stored without its name."""
    stored = lexicon.file.warnings if lexicon.file else []
    return [replace(notice, file=notice.file or str(path)) for notice in stored]
