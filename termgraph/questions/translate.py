"""A word's translations in a context, best first. docs/translating.md has the rules."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from termgraph.derive.data_categories import SEMANTIC_TYPE
from termgraph.derive.restrictions import HEAD
from termgraph.derive.wording import decoded
from termgraph.graph.keys import tidy
from termgraph.graph.languages import standard
from termgraph.mapping import rank
from termgraph.notices import Notices
from termgraph.questions import articles, finding
from termgraph.questions.evaluation import Verdict, evaluate
from termgraph.questions.facts import Context, Fact, Facts, Given, own_values
from termgraph.questions.finding import BUT_FOR_CASE, Match, closest, find, is_word, once_each
from termgraph.questions.index import Node, WordIndex
from termgraph.questions.languages import tags_for
from termgraph.rows import Rows

_STATUSES = ("applies", "unrestricted", "possible", "excluded")
_STATUS_OF = {True: "applies", None: "possible", False: "excluded"}
_EQUIVALENCE_ORDER = {"full": 0, "partial": 2, "alt": 3, "none": 4}
# What is true of a sentence's participants in whatever language it is put.
_LANGUAGE_NEUTRAL = (SEMANTIC_TYPE, "natGender")
_NOTHING_TO_TEST = Verdict(True, ())
_COLUMNS = (
    *("lemma", "lang", "status", "via", "changes", "restriction", "reason", "needs"),
    *("equivalence", "is_default", "deprecated", "indirect", "pivot", "pos", "lexicon", "id"),
    *("source", "source_lang", "source_pos", "meaning", "source_lexicon", "sense"),
)


@dataclass(frozen=True)
class _Answer:
    source: Match
    lemma: str
    lang: str | None
    via: str
    target: Node | None = None
    """None for a gloss, which is only text."""
    status: str = "unrestricted"
    restriction: str | None = None
    verdict: Verdict = _NOTHING_TO_TEST
    changes: list[Any] = field(default_factory=list)
    equivalence: str | None = None
    is_default: bool = False
    pivot: str | None = None

    @property
    def word(self) -> tuple[int, str, str]:
        return self.source.node.n, tidy(self.lemma), standard(self.lang)


def translate(
    index: WordIndex,
    word: str,
    *,
    from_: str | None,
    to: str | None,
    context: Context,
    text: str | None,
    pivot: str | None,
    with_excluded: bool,
) -> Rows:
    notices = Notices()
    translator = _Translator(index, Given(index, context, notices), text, notices)
    languages = index.vocabulary["languages"]
    sources, targets, pivots = (tags_for(lang, languages, notices) for lang in (from_, to, pivot))

    def is_source(match: Match) -> bool:
        return match.kind != "category" and (sources is None or match.tag in sources)

    matches = _senses_named([match for match in find(index, word) if is_source(match)])
    if not matches:
        finding.note_no_match(index, word, is_source, notices)
    for match in matches:
        if match.kind == "deprecated-synonym":
            notices.add(
                f"{match.name!r} is deprecated", f"the entry's term is {match.node.lemma!r}"
            )

    answers = [answer for match in matches for answer in translator.direct(match)]
    if pivots is not None:
        answers += translator.indirect(answers, pivots)
    answers = [a for a in answers if targets is None or standard(a.lang) in targets]
    shown = [answer for answer in answers if with_excluded or answer.status != "excluded"]
    if answers and not shown:
        notices.add("every translation is excluded in this context", "--all shows why")
    return Rows(_COLUMNS, map(_row, sorted(shown, key=_order)), notices, view="translations")


def _senses_named(matches: list[Match]) -> list[Match]:
    """The best spelling among words; glosses in any case; and other accents as a last resort."""
    near = [match for match in matches if match.rank <= BUT_FOR_CASE] or matches
    glosses = once_each(match for match in near if not is_word(match))
    return closest(filter(is_word, near)) + glosses


class _Translator:
    def __init__(self, index: WordIndex, given: Given, text: str | None, notices: Notices) -> None:
        self._index = index
        self._given = given
        self._text = text
        self._notices = notices

    def direct(self, source: Match, carried: Facts | None = None) -> list[_Answer]:
        """`carried` are the facts to use in place of the user's, on the way on from a pivot."""
        sense = source.node
        glosses = articles.texts(self._index, sense)["glosses"]
        if source.kind == "gloss":
            named = (
                [_Answer(source, sense.lemma, sense.lang, "gloss", sense)] if sense.lemma else []
            )
            return [answer for answer in named if sense.tag != source.tag]

        answers = list(self._transfers(source, carried))
        # A transfer has the last word on its target, even if it rules it out.
        taken = {answer.word for answer in answers}
        mates = (m for m in self._index.same_concept(sense) if m.lemma)
        others = [_Answer(source, m.lemma or "", m.lang, "concept", m) for m in mates]
        others += (_Answer(source, tidy(g["value"]), g["lang"], "gloss") for g in glosses)
        for answer in others:
            if answer.word not in taken and standard(answer.lang) != sense.tag:
                taken.add(answer.word)
                answers.append(answer)
        return answers

    def indirect(self, direct: list[_Answer], pivots: set[str]) -> list[_Answer]:
        taken = {answer.word for answer in direct}
        found = [
            _chained(first, second)
            for first in direct
            if standard(first.lang) in pivots and first.equivalence != "none"
            for middle in self._middles(first)
            for second in self.direct(middle, self._carried(first))
            if standard(second.lang) not in (*pivots, first.source.tag)
        ]
        answers = []
        for answer in sorted(found, key=_order):
            if answer.word not in taken:
                taken.add(answer.word)
                answers.append(answer)
        return answers

    def _middles(self, first: _Answer) -> list[Match]:
        """Where to go on from: the pivot's own sense if it is known, else each of that name."""
        tag, sense = standard(first.lang), first.target
        language = tag.partition("-")[0]
        named = [
            match
            for match in find(self._index, first.lemma)
            if match.kind != "category" and match.rank <= BUT_FOR_CASE
            if match.tag.partition("-")[0] == language
        ]
        if sense is None:
            return _senses_named(named)
        glossed = once_each(match for match in named if match.kind == "gloss")
        return [Match(0, first.lemma, "headword", tag, sense), *glossed]

    def _carried(self, first: _Answer) -> Facts:
        if first.changes:
            return {}
        facts = self._given.facts(first.source.tag, self._index.mapping(first.source.node))
        return {k: v for k, v in facts.items() if k[0] != HEAD and k[1] in _LANGUAGE_NEUTRAL}

    def _transfers(self, source: Match, carried: Facts | None) -> Iterator[_Answer]:
        sense, mapping = source.node, self._index.mapping(source.node)
        own = own_values(self._index, sense).items()
        facts = {(HEAD, category): Fact(values, sense.lemma) for category, values in own}
        for transfer in articles.transfers(self._index, sense):
            target = transfer["target"]
            if not (target.lemma or "").strip():
                kind = "a transfer leads to no word in the store"
                self._notices.add(kind, f"from {sense.lemma!r} to the ID {transfer['ref']!r}")
                continue
            answer = _Answer(
                *(source, target.lemma or "", target.lang, "transfer", target),
                changes=list(transfer["changes"]),
                **{name: transfer[name] for name in ("equivalence", "is_default")},
            )
            if transfer["restriction"]:
                given = self._given.facts(sense.tag, mapping) if carried is None else carried
                text = self._text if carried is None else None
                verdict = evaluate(decoded(transfer["restriction"]), facts | given, text, mapping)
                status, words = _STATUS_OF[verdict.holds], transfer["restriction in words"]
                answer = replace(answer, status=status, restriction=words, verdict=verdict)
            yield answer


def _chained(first: _Answer, second: _Answer) -> _Answer:
    """Two steps are as good as the worse of them."""
    restricted = [step for step in (first, second) if step.restriction]
    status = max((step.status for step in restricted), key=_STATUSES.index, default="unrestricted")
    telling = [step.verdict for step in restricted if step.status == status]
    conditions = [
        first.restriction,
        second.restriction and f'for "{first.lemma}", {second.restriction}',
    ]
    return replace(
        second,
        source=first.source,
        pivot=first.lemma,
        status=status,
        restriction="; and ".join(filter(None, conditions)) or None,
        verdict=Verdict(
            None,
            tuple(dict.fromkeys(reason for verdict in telling for reason in verdict.reasons)),
            tuple(dict.fromkeys(need for verdict in telling for need in verdict.needs)),
        ),
        changes=first.changes + second.changes,
        equivalence=max(first.equivalence, second.equivalence, key=_equivalence_order),
        is_default=False,
    )


def _equivalence_order(equivalence: str | None) -> int:
    return _EQUIVALENCE_ORDER.get(equivalence or "", 1)


def _order(answer: _Answer) -> tuple[int, ...]:
    """Sorting is stable, and answers come in the order of their files."""
    standing = answer.target.standing if answer.target else None
    return (
        _STATUSES.index(answer.status),
        answer.pivot is not None,
        not answer.is_default,
        rank(standing),
        _equivalence_order(answer.equivalence),
    )


def _row(answer: _Answer) -> tuple[Any, ...]:
    source, sense, target = answer.source, answer.source.node, answer.target
    is_gloss = source.kind == "gloss"
    return (
        *(answer.lemma, answer.lang, answer.status, answer.via, answer.changes, answer.restriction),
        *("; ".join(answer.verdict.reasons) or None, list(answer.verdict.needs)),
        *(answer.equivalence, answer.is_default, bool(target and target.standing == "deprecated")),
        *(answer.pivot is not None, answer.pivot),
        *((target.pos, target.lexicon, target.id) if target else (None, sense.lexicon, None)),
        *((source.name, source.tag) if is_gloss else (sense.lemma, sense.lang)),
        *(sense.pos, sense.meaning, sense.lexicon, sense.id),
    )
