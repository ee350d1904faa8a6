"""Compares lexicons of two formats, on the words and the fields that both can hold.

The conversions say what that is. A field of one side counts as a difference if it survives the
conversion to the other format, and if the other side lacks it both before and after its own
conversion. So a lexicon never differs from its export.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from termgraph.compare.comparison import Comparison
from termgraph.compare.differences import Difference
from termgraph.compare.parts import OURS, THEIRS, Part
from termgraph.compare.version import Version
from termgraph.compare.words import TRANSLATION, word_key, words_of_lexicon
from termgraph.formats.registry import format_of
from termgraph.tables.graph import Graph

FIELDS = (
    *("words", "parts of speech", "statuses", "subjects", "definitions", "notes", "examples"),
    *("translations", "synonyms", "hierarchies"),
)
# A field's slot or name, and its value. The word itself is a statement too.
_Statement = tuple[Hashable, Hashable]
_Statements = dict[Hashable, set[_Statement]]


def compare_words(
    graphs: Sequence[Graph], converted: Sequence[Graph | None], *, is_merge: bool
) -> Comparison:
    """`converted` has OURS and THEIRS, each in the other's format if it can be written in that."""
    versions = [Version(x, words_of_lexicon(x, side)) for side, x in enumerate(graphs)]
    shared = _SharedFields(versions, converted)
    for side in (OURS, THEIRS):
        words = _without_glosses(versions[side].roots, versions[THEIRS - side])
        versions[side].roots = [word for word in words if shared.has(word, word)]
        for word in versions[side].roots:
            word.children = [field for field in word.children if shared.has(word, field)]
    comparison = Comparison(versions, is_merge=is_merge, is_same_file=False)
    comparison.differences = list(filter(shared.counts, comparison.differences))
    return comparison


class _SharedFields:
    def __init__(self, versions: Sequence[Version], converted: Sequence[Graph | None]) -> None:
        self._stated = [_statements(version.roots) for version in versions[:2]]
        self._converted = [
            _statements(words_of_lexicon(graph, side)) if graph else self._in_use(side)
            for side, graph in enumerate(converted)
        ]

    def has(self, word: Part, field: Part) -> bool:
        """Whether a word or its field is worth comparing."""
        statement, other = _statement(field), self._stated[THEIRS - word.side]
        return statement in other.get(word_key(word), ()) or self._is_news(word, statement)

    def counts(self, difference: Difference) -> bool:
        part, fact = difference.part, difference.fact
        if part.parent and not fact:
            # A format with no senses has the fields of all homonyms on one word.
            return self._is_news(part.parent, _statement(part))
        if part.parent or fact == "lemma":
            return True
        if fact:
            sides = filter(None, (difference.old, difference.new))
            return any(self._is_news(word, (fact, word.facts.get(fact))) for word in sides)
        # A conversion may repeat a word, as a term of each concept that it translates.
        return any(self._is_news(part, statement) for statement in _said_by(part))

    def _is_news(self, word: Part, statement: _Statement) -> bool:
        key, other = word_key(word), THEIRS - word.side
        known = (x[other].get(key, ()) for x in (self._stated, self._converted))
        survives = statement in self._converted[word.side].get(key, ())
        return survives and not any(statement in statements for statements in known)

    def _in_use(self, side: int) -> _Statements:
        """With no conversion, a side keeps the kinds of field that the other side has anywhere."""
        others = self._stated[THEIRS - side].values()
        used = {"lemma", *(slot for statements in others for slot, _ in statements)}
        return {x: {y for y in own if y[0] in used} for x, own in self._stated[side].items()}


def _without_glosses(words: list[Part], other: Version) -> list[Part]:
    """Leave out the terms that the other side can only have as translations of its headwords."""
    if format_of(other.graph).has_concept_records or not other.roots:
        return words
    langs = {word_key(word)[0] for word in other.roots}
    fields = (x for word in words if word_key(word)[0] in langs for x in word.children)
    glosses = {word_key(x) for x in fields if x.row.get("kind") == TRANSLATION}
    return [x for x in words if word_key(x)[0] in langs or word_key(x) not in glosses]


def _statements(words: list[Part]) -> _Statements:
    found: _Statements = defaultdict(set)
    for word in words:
        found[word_key(word)].update(_said_by(word))
    return found


def _said_by(word: Part) -> Iterator[_Statement]:
    yield from word.facts.items()
    yield from map(_statement, word.children)


def _statement(part: Part) -> _Statement:
    return (part.slot, part.facts["value"]) if part.parent else ("lemma", part.facts["lemma"])
