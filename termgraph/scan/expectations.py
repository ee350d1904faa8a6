"""Works out which translations a term asks for in its segment, by the rules of `translate`."""

from collections.abc import Iterator
from dataclasses import dataclass

from termgraph.indexes.words.index import WordIndex
from termgraph.restrictions.codec import decoded
from termgraph.restrictions.parse import STRING, tests_in
from termgraph.runtime.notices import Notices
from termgraph.scan.senses import Reading
from termgraph.search.context import UserContext
from termgraph.search.direct_translations import Answer, Translator
from termgraph.search.languages import Tags
from termgraph.search.match import Match
from termgraph.search.sense_details import transfers
from termgraph.search.translate import direct_answers, untranslated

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

    @property
    def usable(self) -> list[Answer]:
        return [answer for answer in self.accepted if answer.term_status != "deprecated"]


class Expectations:
    """What the terms of a source ask for in one language."""

    def __init__(self, index: WordIndex, to: str, targets: Tags) -> None:
        self._index, self._to, self._targets = index, to, targets
        self._has_strings = STRING in index.vocabulary["categories"]
        self._strings: dict[Reading, list[str]] = {}
        self._known: dict[tuple[Reading, tuple[str, ...]], Expectation] = {}

    def tested_strings(self, reading: Reading) -> list[str]:
        """The strings that the restrictions of a term's transfers look for in a sentence."""
        if self._has_strings and reading not in self._strings:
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
        excluded = [answer for answer in answers if answer not in accepted]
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
        notices, text = Notices(), _BETWEEN_STRINGS.join(strings)
        no_facts = UserContext(self._index, (), notices)
        translator = Translator(self._index, no_facts, text, self._targets, notices)
        answers = [x for x in direct_answers(translator, sense) if x.tag in self._targets]
        if kept := untranslated(self._index, sense, self._to, answers):
            answers.append(kept)
        return [answer for answer in answers if answer.equivalence != "none"]
