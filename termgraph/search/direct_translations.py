"""Finds the direct translations of one sense: by its transfers, its concept and its glosses."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.restrictions.codec import decoded
from termgraph.restrictions.data_categories import SEMANTIC_TYPE
from termgraph.restrictions.describe import in_words
from termgraph.restrictions.evaluate import Fact, Facts, Verdict, evaluate
from termgraph.restrictions.parse import HEAD
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping, rank
from termgraph.search import sense_details
from termgraph.search.context import UserContext, own_values
from termgraph.search.languages import Tags
from termgraph.search.match import Match, is_gloss
from termgraph.text.glosses import equivalents, short_equivalents
from termgraph.text.languages import normalize_languages
from termgraph.text.normalize import normalize_space

STATUSES = ("applies", "unrestricted", "possible", "excluded")
_STATUS_OF = {True: "applies", None: "possible", False: "excluded"}
_EQUIVALENCE_ORDER = {"full": 0, "partial": 2, "alt": 3, "none": 4}
# What is true of a sentence's participants in whatever language it is put.
_LANGUAGE_NEUTRAL = (SEMANTIC_TYPE, "natGender")
_NOTHING_TO_TEST = Verdict(True, ())


@dataclass(frozen=True)
class Answer:
    source: Match
    headword: str
    lang: str | None
    """The headword's language tag, with its region if that is known."""
    via: str
    target: IndexedNode | None = None
    """None for a gloss, which is only text."""
    status: str = "unrestricted"
    restriction: str | None = None
    verdict: Verdict = _NOTHING_TO_TEST
    changes: list[Any] = field(default_factory=list)
    equivalence: str | None = None
    is_default: bool = False
    pivot: str | None = None

    @classmethod
    def of(cls, source: Match, target: IndexedNode, via: str) -> "Answer":
        return cls(source, target.headword or "", target.locale or target.lang, via, target)

    @property
    def tag(self) -> str:
        return normalize_languages(self.lang)

    @property
    def term_status(self) -> str | None:
        return self.target.term_status if self.target else None

    @property
    def word(self) -> tuple[int, str, str]:
        return self.source.node.n, normalize_space(self.headword), self.tag

    def order(self, targets: Tags | None = None) -> tuple[int, ...]:
        """A key that sorts the best first. Equal answers stay in the order of their files."""
        return (
            self.equivalence == "none",
            STATUSES.index(self.status),
            self.pivot is not None,
            self.term_status == "deprecated",
            (targets or {}).get(self.tag, 0),
            not self.is_default,
            rank(self.term_status),
            equivalence_order(self.equivalence),
        )


def equivalence_order(equivalence: str | None) -> int:
    return _EQUIVALENCE_ORDER.get(equivalence or "", 1)


@dataclass(frozen=True)
class Translator:
    index: WordIndex
    given: UserContext
    text: str | None
    targets: Tags | None
    notices: Notices

    def direct(self, source: Match, carried: Facts | None = None) -> list[Answer]:
        """Translate a sense. After a pivot, the `carried` facts take the place of the user's."""
        sense, found = source.node, sense_details.texts(self.index, source.node)
        if is_gloss(source):
            named = [self._glossed_word(source, found["forms"])] if sense.headword else []
            return [answer for answer in named if answer.tag != source.tag]

        answers = list(self._transfers(source, carried))
        # A transfer has the last word on its target, even if it rules it out.
        taken = {answer.word for answer in answers}
        terms = (term for term in self.index.same_concept(sense) if term.tag != sense.tag)
        others = [Answer.of(source, term, "concept") for term in terms]
        for via, texts, read in (
            ("gloss", (*found["glosses"], *found["reversals"]), equivalents),
            ("definition", found["definitions as glosses"], short_equivalents),
        ):
            words = ((x, text["lang"]) for text in texts for x in read(text["value"]) if x)
            others += (Answer(source, word, lang, via) for word, lang in words)
        for answer in others:
            if answer.word not in taken and (answer.target or answer.tag != sense.tag):
                taken.add(answer.word)
                answers.append(answer)
        return answers

    def carried_facts(self, first: Answer) -> Facts:
        """The user's facts that still hold after this step to a pivot language."""
        if first.changes:
            return {}
        facts = self.given.facts(first.source.tag, self.index.mapping(first.source.node))
        return {k: v for k, v in facts.items() if k[0] != HEAD and k[1] in _LANGUAGE_NEUTRAL}

    def _glossed_word(self, gloss: Match, forms: list[dict[str, Any]]) -> Answer:
        """The headword; or the entry's form in another writing system, if that is asked for."""
        sense, targets = gloss.node, self.targets or {}
        answer = Answer.of(gloss, sense, gloss.kind)
        spellings = [
            *((x["value"], x["lang"]) for x in forms if x["kind"] == "citation"),
            (sense.lemma, sense.lang),
            *((x["value"], x["lang"]) for x in forms if x["kind"] == "lexical-unit"),
        ]
        others = (replace(answer, headword=word, lang=lang) for word, lang in spellings if word)
        fitting = (x for x in (answer, *others) if x.tag in targets)
        return min(fitting, key=lambda x: targets[x.tag], default=answer)

    def _transfers(self, source: Match, carried: Facts | None) -> Iterator[Answer]:
        sense, mapping = source.node, self.index.mapping(source.node)
        own = own_values(self.index, sense).items()
        facts = {(HEAD, category): Fact(values, sense.lemma) for category, values in own}
        text = self.text if carried is None else None
        for transfer in sense_details.transfers(self.index, sense):
            target = transfer["target"]
            if not target.headword:
                if target.stub:
                    kind = "a transfer leads to no word in the store"
                    self.notices.add(kind, f"from {sense.lemma!r} to the ID {transfer['ref']!r}")
                continue
            flags = {name: transfer[name] for name in ("equivalence", "is_default")}
            answer = replace(Answer.of(source, target, "transfer"), **flags)
            if transfer["restriction"]:
                facts |= self.given.facts(sense.tag, mapping) if carried is None else carried
                verdict = evaluate(decoded(transfer["restriction"]), facts, text, mapping)
                status, words = _STATUS_OF[verdict.holds], transfer["restriction in words"]
                answer = replace(answer, status=status, restriction=words, verdict=verdict)
            yield replace(answer, changes=_changes(transfer["alternatives"], facts, text, mapping))


def _changes(
    alternatives: list[Any], facts: Facts, text: str | None, mapping: FormatMapping
) -> list[Any]:
    """The changes of the first alternative that holds. If none does, each has its `condition`."""
    if len(alternatives) < 2:
        return [change for _, changes in alternatives for change in changes]
    undecided: list[list[Any]] = []
    excluded: list[list[Any]] = []
    for encoded, changes in alternatives:
        restriction = decoded(encoded)
        holds = evaluate(restriction, facts, text, mapping).holds
        if holds:
            return list(changes)
        conditional = [change | {"condition": in_words(restriction)} for change in changes]
        (undecided if holds is None else excluded).append(conditional)
    return [change for changes in undecided or excluded for change in changes]
