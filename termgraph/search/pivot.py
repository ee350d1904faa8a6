"""Translates by way of a third language, within a lexicon or from one lexicon to another."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

from termgraph.restrictions.evaluate import Facts, Verdict
from termgraph.search.direct_translations import STATUSES, Answer, Translator, equivalence_order
from termgraph.search.languages import Tags
from termgraph.search.match import EXACT, Match, closest, find, is_gloss, once_each, senses_named
from termgraph.search.namesakes import Namesakes
from termgraph.text.glosses import bare_words
from termgraph.text.languages import is_same_language, primary_language


def indirect_answers(translator: Translator, direct: list[Answer], pivots: Tags) -> list[Answer]:
    steps = _SecondSteps(translator, pivots)
    found = [
        _chained(first, second)
        for first in direct
        if first.tag in pivots and first.equivalence != "none"
        for second in steps.after(first)
        if second.tag != first.source.tag
    ]
    answers, taken = [], {answer.word for answer in direct}
    for answer in sorted(found, key=Answer.order):
        if answer.word not in taken:
            taken.add(answer.word)
            answers.append(answer)
    return answers


class _Spelling(NamedTuple):
    """What decides which words of the store are spelled like a pivot."""

    word: str
    language: str
    lexicon: str | None
    """That of the pivot's sense. None for a gloss, which is only text."""


class _SecondSteps:
    """Finds the steps that go on from each pivot.

    A word with many homographs leads to the same pivot many times. So what follows from the pivot's
    spelling is worked out once, and the time grows with the answers and not with all the pairs.
    """

    def __init__(self, translator: Translator, pivots: Tags) -> None:
        self._translator, self._index, self._pivots = translator, translator.index, pivots
        self._by_spelling = cache(self._spelled)
        self._known: dict[tuple[Any, ...], list[Answer]] = {}

    def after(self, first: Answer) -> Iterator[Answer]:
        """Go on from the pivot's own sense, its namesakes in other lexicons, and like glosses."""
        sense, facts = first.target, self._translator.carried_facts(first)
        spelling = _Spelling(first.headword, primary_language(first.tag), sense and sense.lexicon)
        namesakes, others = self._by_spelling(spelling)
        if sense:
            own = Match(EXACT, first.headword, "headword", first.tag, sense)
            yield from self._steps([own], facts)
            # A term is often deprecated because it means something else.
            for group in namesakes.like(sense) if sense.term_status != "deprecated" else ():
                yield from self._steps_once((spelling, group), namesakes.groups[group], facts)
            if other := namesakes.of_another_subject(sense):
                self._translator.notices.add(
                    "a term in the pivot language was not followed, since it has another subject",
                    other,
                )
        yield from self._steps_once(spelling, others, facts)

    def _spelled(self, spelling: _Spelling) -> tuple[Namesakes, list[Match]]:
        """The senses that must resemble a pivot to be followed, and the matches that need not."""
        word, language, lexicon = spelling
        bare = [] if lexicon else bare_words(word, is_english=language == "en")
        named = once_each(
            match
            for text in (word, *bare)
            for match in find(self._index, text)
            if match.kind != "category" and match.has_same_letters
            if is_same_language(match.tag.partition(" ")[0], language)
        )
        if not lexicon:
            return Namesakes(self._index, []), senses_named(named)
        others = closest(x for x in named if x.kind == "headword" and x.node.lexicon != lexicon)
        usable = (match for match in others if match.node.term_status != "deprecated")
        return Namesakes(self._index, usable), list(filter(is_gloss, named))

    def _steps_once(self, key: object, middles: list[Match], facts: Facts) -> list[Answer]:
        whole_key = (key, repr(facts))
        if whole_key not in self._known:
            self._known[whole_key] = self._steps(middles, facts)
        return self._known[whole_key]

    def _steps(self, middles: list[Match], facts: Facts) -> list[Answer]:
        """The translations of these senses. Of those that would rank alike, the first is kept."""
        found: dict[tuple[Any, ...], Answer] = {}
        for step in chain.from_iterable(self._translator.direct(x, facts) for x in middles):
            if step.tag not in self._pivots:
                found.setdefault((step.headword, step.tag, step.equivalence, step.order()), step)
        return list(found.values())


def _chained(first: Answer, second: Answer) -> Answer:
    """Join two steps into one answer, which is as good as the worse of them."""
    restricted = [step for step in (first, second) if step.restriction]
    status = max((step.status for step in restricted), key=STATUSES.index, default="unrestricted")
    deciding = [step.verdict for step in restricted if step.status == status]
    onward = second.restriction and f'for "{first.headword}", {second.restriction}'
    return replace(
        second,
        source=first.source,
        pivot=first.headword,
        status=status,
        restriction="; and ".join(filter(None, (first.restriction, onward))) or None,
        verdict=Verdict.merged(None, deciding),
        changes=first.changes + second.changes,
        equivalence=max(first.equivalence, second.equivalence, key=equivalence_order),
        is_default=False,
    )
