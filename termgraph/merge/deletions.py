"""Merges LIFT's records of deleted entries. FieldWorks deletes an entry only by such a record."""

from collections.abc import Iterable, Iterator

from termgraph.compare.comparison import Comparison
from termgraph.compare.parts import OURS, THEIRS, Part
from termgraph.compare.signs import file_id_of, guid_of, name_of
from termgraph.runtime.notices import Notices


def deleted_words(comparison: Comparison, notices: Notices) -> set[Part]:
    """With no base, warn of each entry that one side has deleted. Returns those that stay out."""
    ours, theirs = comparison.versions[OURS], comparison.versions[THEIRS]
    for entry in _among(ours.roots, theirs.deleted):
        kind = (
            "the other file marks an entry as deleted; "
            "it is kept, since a merge with no base deletes nothing"
        )
        notices.add(kind, repr(name_of(entry)))
    found = [entry for entry in _among(theirs.roots, ours.deleted) if not entry.on(OURS)]
    for entry in found:
        notices.add("our side has deleted this entry, so it is not added", repr(name_of(entry)))
    return set(found)


def outdated_records(comparison: Comparison) -> Iterator[Part]:
    """Yield our records of deletions that their side has dropped, or whose entries are back."""
    ours, theirs, *base = comparison.versions
    kept = set(_among(ours.deleted, [*theirs.deleted, *theirs.roots]))
    old = _among(ours.deleted, (x for version in base for x in version.deleted))
    yield from (record for record in old if record not in kept)
    yield from _among(ours.deleted, (entry for entry in ours.roots if entry.on(THEIRS)))


def new_records(comparison: Comparison) -> Iterator[Part]:
    """Yield their records of deletions that are news, unless the merge has kept the entry."""
    ours, theirs, *base = comparison.versions
    known = [*ours.roots, *ours.deleted, *(x for version in base for x in version.deleted)]
    old = set(_among(theirs.deleted, known))
    return (record for record in theirs.deleted if record not in old)


def _among(entries: list[Part], others: Iterable[Part]) -> Iterator[Part]:
    others = [x for x in others if x.label == "Entry"] if entries else []
    guids, ids = ({key(x): x for x in others} for key in (guid_of, file_id_of))
    for entry in entries if others else ():
        guid, id_ = guid_of(entry), file_id_of(entry)
        if (guid and guid in guids) or (id_ and id_ in ids and not (guid and guid_of(ids[id_]))):
            yield entry
