"""What a scan finds, and the words in which it says so."""

from typing import NamedTuple

from termgraph.output.scan_result import DEPRECATED_TERM, MISSING_TRANSLATION, TERM
from termgraph.scan.documents.passages import Passage
from termgraph.scan.expectations import must_stay_unchanged
from termgraph.scan.senses import headword_of, lemma_of
from termgraph.scan.translation_check import Fault
from termgraph.search.match import Match, is_gloss
from termgraph.text.normalize import normalize_space

_CONTEXT, _LONGEST_TARGET = 60, 500


class Finding(NamedTuple):
    """What is said of a term, wherever it occurs."""

    code: str
    lemma: str | None
    lang: str | None
    suggestion: str | None
    message: str
    headword: str
    lexicon: str
    id: str
    target: str | None = None
    target_lang: str | None = None

    def row(self, passage: Passage, start: int, end: int) -> tuple[object, ...]:
        """The values of `scan_result.COLUMNS`, for one occurrence."""
        text = passage.text
        before = "…" * (start > _CONTEXT) + text[max(start - _CONTEXT, 0) : start]
        after = text[end : end + _CONTEXT] + "…" * (end + _CONTEXT < len(text))
        place = (passage.file, *passage.place_of(start))
        return (self.code, *place, text[start:end], *self[1:], before, after)


def term(sense: Match, lang: str) -> Finding:
    status = None if is_gloss(sense) else sense.node.term_status
    remark = f" ({status})" if status else ""
    message = f"{headword_of(sense)!r} is a term of {sense.node.lexicon}{remark}"
    return _about(TERM, sense, lang, None, message)


def deprecated_term(sense: Match, lang: str, better: list[str]) -> Finding:
    advice = " or ".join(map(repr, better))
    advice = f"use {advice}" if better else "the lexicon has no term to use in its place"
    message = f"{headword_of(sense)!r} is deprecated; {advice}"
    return _about(DEPRECATED_TERM, sense, lang, next(iter(better), None), message)


def missing_translation(fault: Fault, lang: str, target: Passage) -> Finding:
    sense = (fault.usable or fault.excluded)[0].source
    word = repr(headword_of(sense))
    better = list(dict.fromkeys(normalize_space(answer.headword) for answer in fault.usable))
    if not better:
        message = f"{word} has no translation that fits here"
    elif must_stay_unchanged(fault.usable[0]):
        message = f"{word} is not to be translated; write {better[0]!r} in {target.lang} too"
    else:
        choices = " or ".join(map(repr, better[:3])) + " or another" * (len(better) > 3)
        message = (
            f"{word} is not translated with the lexicon's term in {target.lang}; use {choices}"
        )
    for used in fault.excluded[:1]:
        reasons = "; ".join(used.verdict.reasons or fault.usable[0].verdict.reasons)
        message += f" ({used.headword!r} does not fit, since {reasons})"
    found = _about(MISSING_TRANSLATION, sense, lang, next(iter(better), None), message)
    text = target.text[:_LONGEST_TARGET] + "…" * (len(target.text) > _LONGEST_TARGET)
    return found._replace(target=text, target_lang=target.lang)


def _about(code: str, sense: Match, lang: str, suggestion: str | None, message: str) -> Finding:
    names = (headword_of(sense), sense.node.lexicon, sense.node.id)
    return Finding(code, lemma_of(sense), lang, suggestion, message, *names)
