"""Two versions of a lexicon, or those two and their base, matched and compared."""

from collections.abc import Sequence
from typing import Self

from termgraph.compare.concept_ids import translate_shared_ids
from termgraph.compare.differences import differences
from termgraph.compare.fingerprints import fingerprints
from termgraph.compare.matching import Matching
from termgraph.compare.parts import BASE, OURS, THEIRS
from termgraph.compare.signs import name_of
from termgraph.compare.version import Version, versions_of
from termgraph.runtime.notices import Notices
from termgraph.tables.graph import Graph


class Comparison:
    def __init__(self, versions: Sequence[Version], *, is_merge: bool, is_same_file: bool) -> None:
        """`is_same_file` says that the versions are known to be those of one file."""
        self.versions = versions
        self.matching = Matching(versions, is_later=not is_merge, is_same_file=is_same_file)
        is_same_file = self.matching.sides.has_same_ids
        if is_merge or not is_same_file:
            translate_shared_ids(versions, is_same_file=is_same_file)
        self.differences = list(differences(versions, is_same_file=is_same_file))

    @classmethod
    def of(cls, graphs: Sequence[Graph], *, is_merge: bool, is_same_file: bool = False) -> Self:
        """Compare graphs of one format: OURS, THEIRS, and perhaps their BASE."""
        return cls(versions_of(fingerprints(graphs)), is_merge=is_merge, is_same_file=is_same_file)

    @property
    def has_base(self) -> bool:
        return len(self.versions) > BASE

    def warn_of_lone_files(self, notices: Notices) -> None:
        for side, other in ((OURS, THEIRS), (THEIRS, OURS)):
            for file in (x for root in self.versions[side].roots for x in root.children):
                if file.label == "File" and not file.on(other):
                    kind = "only one side has this companion file, so it is left out"
                    notices.add(kind, name_of(file))
