"""Works out which translations a term asks for in its segment, by the rules of `translate`."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from termgraph.indexes.words.index import WordIndex
from termgraph.restrictions.codec import decoded
from termgraph.restrictions.parse import STRING, tests_in
from termgraph.runtime.notices import Notices
from termgraph.scan.senses import Reading
from termgraph.search.context import UserContext
from termgraph.search.direct_translations import Answer, Translator
from termgraph.search.languages import Tags
from termgraph.search.match import Match, is_gloss
from termgraph.search.sense_details import transfers
from termgraph.search.translate import direct_answers, untranslated
from termgraph.text.normalize import normalize_space

# No string that is tested reaches across this sign.
_BETWEEN_STRINGS = " \ufffc "


@dataclass(frozen=True)
class Expectation:
    accepted: list[Answer]
    """The best first, and the deprecated last."""
    excluded: list[Answer]
    is_binding: bool
    """Whether a translation that has none of the accepted is wrong in every sense."""
    is_idiom: bool

    @cached_property
    def usable(self) -> list[Answer]:
        return [answer for answer in self.accepted if answer.term_status != "deprecated"]

    @cached_property
    def senses(self) -> frozenset[int]:
        """The numbers of the accepted senses, but for those that only one spelling satisfies."""
        free = (answer for answer in self.accepted if not must_stay_unchanged(answer))
        return frozenset(answer.target.n for answer in free if answer.target)


class Expectations:
    """What the terms of a source ask for in one language."""

    def __init__(self, index: WordIndex, to: str, targets: Tags) -> None:
        self._index, self._to, self._targets = index, to, targets
        self._no_facts = UserContext(index, (), Notices())
        self.has_string_tests = STRING in index.vocabulary["categories"]
        self._strings: dict[Reading, list[str]] = {}
        self._known: dict[tuple[Reading, tuple[str, ...]], Expectation] = {}

    def tested_strings(self, reading: Reading) -> list[str]:
        """The strings that the restrictions of a term's transfers look for in a sentence."""
        if self.has_string_tests and reading not in self._strings:
            self._strings[reading] = sorted({x for y in reading.senses for x in self._tested(y)})
        return self._strings.get(reading, [])

    def of(self, reading: Reading, strings: tuple[str, ...]) -> Expectation:
        """What a term asks for in a segment that has these of its tested strings."""
        if (reading, strings) not in self._known:
            self._known[reading, strings] = self._worked_out(reading, strings)
        return self._known[reading, strings]

    def _tested(self, sense: Match) -> Iterator[str]:
        for transfer in transfers(self._index, sense.node):
            if transfer["restriction"]:
                tests = tests_in(decoded(transfer["restriction"]))
                yield from (test.value for test in tests if test.category == STRING)

    def _worked_out(self, reading: Reading, strings: tuple[str, ...]) -> Expectation:
        by_sense = [(sense, self._answers(sense, strings)) for sense in reading.senses]
        answers = [answer for _, own in by_sense for answer in own]
        answers.sort(key=lambda answer: answer.order(self._targets))
        idioms = self._idioms(reading, answers) if strings else []
        accepted = idioms or [answer for answer in answers if answer.status != "excluded"]
        words = {answer.word for answer in accepted}
        excluded = [answer for answer in answers if answer.word not in words]
        is_usable = any(answer.term_status != "deprecated" for answer in accepted)
        # A sense with no translation may be the one that is meant, unless its whole lexicon is
        # silent about the word in this language.
        speaking = {sense.node.lexicon for sense, own in by_sense if own}
        is_open = any(
            not own and not x.node.stub and x.node.lexicon in speaking for x, own in by_sense
        )
        is_binding = is_usable and (bool(idioms) or not is_open)
        return Expectation(accepted, excluded, is_binding, bool(idioms))

    def _idioms(self, reading: Reading, answers: list[Answer]) -> list[Answer]:
        """The translations that apply only because the segment has their strings."""
        otherwise = (answer for sense in reading.senses for answer in self._answers(sense, ()))
        anyway = {answer.word for answer in otherwise if answer.status == "applies"}
        return [x for x in answers if x.status == "applies" and x.word not in anyway]

    def _answers(self, sense: Match, strings: tuple[str, ...]) -> list[Answer]:
        text = _BETWEEN_STRINGS.join(strings)
        translator = Translator(self._index, self._no_facts, text, self._targets, Notices())
        answers = [x for x in direct_answers(translator, sense) if x.tag in self._targets]
        if kept := untranslated(self._index, sense, self._to, answers):
            answers.append(kept)
        return [answer for answer in answers if answer.equivalence != "none"]


def must_stay_unchanged(answer: Answer) -> bool:
    """Whether a translation is a term that is not to be translated, and not a word of its own."""
    term = answer.source.node
    if not term.untranslatable or is_gloss(answer.source):
        return False
    is_same = normalize_space(answer.headword) == normalize_space(term.headword or "")
    return is_same or answer.via == "untranslatable"
