"""Finds the senses of other lexicons that may mean what a sense of the same spelling does."""

from collections import defaultdict
from collections.abc import Iterable

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.search.filters import subjects_of
from termgraph.search.match import Match
from termgraph.text.normalize import casefold_key

# OLIF requires a subject field, and has this for a word with none.
_NO_SUBJECT = "general"
# Every sense is also in a group with this subject, which no lexicon has.
_ANY_SUBJECT = ""
# A part of speech and a subject. Either is None if it is not known.
Group = tuple[str | None, str | None]


class Namesakes:
    """A word's senses, grouped so that those which may mean what another does are found at once."""

    def __init__(self, index: WordIndex, matches: Iterable[Match]) -> None:
        self._index = index
        self.groups: dict[Group, list[Match]] = defaultdict(list)
        self._subjects: dict[int, frozenset[str]] = {}
        # For each part of speech, one sense for each combination of subjects.
        self._by_part: dict[str | None, dict[frozenset[str], IndexedNode]] = defaultdict(dict)
        for match in matches:
            node = match.node
            self._by_part[node.part_of_speech].setdefault(self._subjects_of(node), node)
            for subject in (*(self._subjects_of(node) or [None]), _ANY_SUBJECT):
                self.groups[node.part_of_speech, subject].append(match)

    def like(self, sense: IndexedNode) -> list[Group]:
        """The groups whose parts of speech and subjects do not differ from a sense's."""
        own = self._subjects_of(sense) if self.groups else ()
        subjects = [*sorted(own), None] if own else [_ANY_SUBJECT]
        return [(x, y) for x in self._parts_like(sense) for y in subjects if (x, y) in self.groups]

    def of_another_subject(self, sense: IndexedNode) -> str | None:
        """Describe the first namesake that differs from a sense only in its subjects, if any."""
        ours = self._subjects_of(sense) if self.groups else frozenset()
        for part in self._parts_like(sense) if ours and sense.term_status != "deprecated" else ():
            for theirs, other in self._by_part[part].items():
                if theirs and ours.isdisjoint(theirs):
                    return (
                        f"{other.headword!r} has the subject {', '.join(sorted(theirs))} in "
                        f"{other.lexicon}"
                    )
        return None

    def _parts_like(self, sense: IndexedNode) -> list[str | None]:
        own = sense.part_of_speech
        return [part for part in self._by_part if None in (own, part) or part == own]

    def _subjects_of(self, node: IndexedNode) -> frozenset[str]:
        if node.n not in self._subjects:
            names = map(casefold_key, subjects_of(self._index, node))
            self._subjects[node.n] = frozenset(names) - {_NO_SUBJECT}
        return self._subjects[node.n]
