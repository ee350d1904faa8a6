"""Chooses the senses that fit some words of a text, among those of the terms that they match."""

from collections.abc import Callable, Iterable, Sequence
from operator import itemgetter

from termgraph.indexes.words.index import REJECTED_SYNONYM, IndexedNode, WordIndex
from termgraph.runtime.notices import Notices
from termgraph.scan.comparison import Likeness
from termgraph.search.filters import in_subject, subjects_of
from termgraph.search.languages import Tags
from termgraph.search.match import Match, check_lexicon, is_gloss, once_each, spelled
from termgraph.search.replacements import use_instead
from termgraph.text.normalize import normalize_space

# OLIF demands a subject, and this is the one for a word that has none.
_NO_SUBJECT = {"general"}
# How nearly a term is spelled as the text has it, and that term's senses.
_Matched = tuple[Likeness, list[Match]]


class Reading:
    """The senses that fit some words."""

    def __init__(self, senses: list[Match]) -> None:
        self.senses = senses
        self.has_deprecated = any(map(is_deprecated, senses))
        self.is_deprecated = self.has_deprecated and are_deprecated(self.with_status())

    def terms(self) -> list[Match]:
        """The first sense of each distinct term, since a form may belong to several."""
        first: dict[str | None, Match] = {}
        for sense in self.senses:
            first.setdefault(lemma_of(sense), sense)
        return list(first.values())

    def with_status(self) -> list[Match]:
        """The senses that can have a status. A gloss has none, and neither has a stub."""
        return [sense for sense in self.senses if not (is_gloss(sense) or sense.node.stub)]


class Scope:
    """The senses that `--lexicon` and `--subject` leave."""

    def __init__(
        self, index: WordIndex, lexicon: str | None, subject: str | None, notices: Notices
    ) -> None:
        check_lexicon(index, lexicon)
        self.index = index
        self._lexicon, self._subject = lexicon, subject
        self._is_in_subject = in_subject(index, subject, notices)
        self._senses: dict[str, list[Match]] = {}

    def senses(self, name: str) -> list[Match]:
        if name not in self._senses:
            found = (x for x in spelled(self.index, name) if x.kind != "category")
            self._senses[name] = [x for x in found if self._lexicon in (None, x.node.lexicon)]
        return self._senses[name]

    def reading(self, matched: list[_Matched], tags: Tags) -> Reading | None:
        """Keep the senses of the subject, of the text's own case, and the nearest of a concept."""
        if self._subject is not None:
            matched = _only(matched, self._is_in_subject) or _only(matched, self._is_general)
        matched = [x for x in matched if x[0].has_its_case] or matched
        if not matched:
            return None
        ranked = [((like.is_inflected, tags[x.tag]), x) for like, own in matched for x in own]
        ranked.sort(key=itemgetter(0))
        best: dict[int, tuple[bool, int]] = {}
        nearest = (x for rank, x in ranked if best.setdefault(_meaning(x.node), rank) == rank)
        return Reading(once_each(sorted(nearest, key=is_gloss)))

    def _is_general(self, sense: IndexedNode) -> bool:
        return _NO_SUBJECT.issuperset(map(str.lower, subjects_of(self.index, sense)))


def _only(matched: list[_Matched], is_kept: Callable[[IndexedNode], bool]) -> list[_Matched]:
    kept = ((like, [x for x in senses if is_kept(x.node)]) for like, senses in matched)
    return [(like, senses) for like, senses in kept if senses]


def _meaning(sense: IndexedNode) -> int:
    return sense.n if sense.concept is None else sense.concept


def is_deprecated(sense: Match) -> bool:
    if sense.node.term_status == "deprecated":
        return not is_gloss(sense)
    return sense.kind == REJECTED_SYNONYM


def are_deprecated(senses: Sequence[Match]) -> bool:
    return bool(senses) and all(map(is_deprecated, senses))


def replacements(index: WordIndex, senses: Iterable[Match]) -> list[str]:
    """The terms to use in place of deprecated senses."""
    better = (
        use_instead(index, x.node) if x.node.term_status == "deprecated" else x.node.headword
        for x in senses
    )
    return list(dict.fromkeys(normalize_space(word) for word in better if word))


def lemma_of(sense: Match) -> str | None:
    return sense.name if _is_named_apart(sense) else sense.node.lemma


def headword_of(sense: Match) -> str:
    return sense.name if _is_named_apart(sense) else normalize_space(sense.node.headword or "")


def _is_named_apart(sense: Match) -> bool:
    """Whether a match is another word than its entry's, and not a form of that."""
    return is_gloss(sense) or sense.kind == REJECTED_SYNONYM
