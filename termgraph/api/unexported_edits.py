"""Names the work that a lexicon holds and no file does, for when the lexicon is to be removed."""

from collections.abc import Iterator

from termgraph.output.phrases import shortened
from termgraph.runtime.notices import Notice
from termgraph.storage.exports import Exports
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository

_MOST_NAMED = 3
_LONGEST_QUERY = 100


def unexported_edits(repo: Repository, lexicon: StoredLexicon) -> str | None:
    """Describe the latest edits that no file holds, or return None if there are none."""
    exports, history = Exports(repo), repo.history()
    # Each version, with the first revision that has it.
    versions = {x.folder: (x, past) for past in reversed(history.values()) for x in past.lexicons}
    named: list[str] = []
    version: StoredLexicon | None = lexicon
    while version is None or (version.edited and not exports.saved_in(version)):
        revision = versions[version.folder][1] if version else None
        done = revision.done if revision and not revision.is_undo else None
        if not (version and revision and done) or len(named) == _MOST_NAMED:
            return ", ".join([*named, "and earlier edits"]) if named else "edits in older revisions"
        named.append(f"revision {revision.number} ({shortened(done, _LONGEST_QUERY)})")
        # Format 1 did not record what an edit was built on.
        before = history.get(revision.number - 1)
        earlier = before.find(version.name) if before else None
        version = versions[version.parent][0] if version.parent in versions else earlier
        if before and not version:
            break
    return ", ".join(named) or None


def warn_of_discarding(repo: Repository, lexicon: StoredLexicon) -> Iterator[Notice]:
    """Warn of the unexported edits of a lexicon that the next revision drops or replaces."""
    if edits := unexported_edits(repo, lexicon):
        kind = f"edits of {lexicon.name!r} were discarded, and no exported file holds them"
        yield Notice(kind, f"{edits}; {_way_back(repo)}")


def warn_of_lost_source(repo: Repository, lexicon: StoredLexicon) -> Iterator[Notice]:
    """Warn if a lexicon that is dropped or replaced may have been the only copy."""
    if not lexicon.source or lexicon.is_pulled or lexicon.location.find(repo.path):
        return
    if not Exports(repo).saved_in(lexicon, packed=lexicon.archive is not None):
        kind = f"the store may have had the only copy of {lexicon.name!r}"
        yield Notice(kind, f"{lexicon.source} is gone; {_way_back(repo)}")


def _way_back(repo: Repository) -> str:
    return f"`termgraph undo --to {repo.current().number}` brings the lexicon back"
