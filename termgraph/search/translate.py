"""Chooses a word's translations. See docs/explanation/how-a-translation-is-chosen.md."""

from operator import itemgetter
from typing import Any

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.browse import senses_of
from termgraph.search.context import Context, UserContext
from termgraph.search.direct_translations import Answer, Translator
from termgraph.search.filters import in_subject, subjects_of
from termgraph.search.languages import tags_for
from termgraph.search.match import Match, find, in_scope, is_gloss, note_no_match, senses_named
from termgraph.search.pivot import indirect_answers
from termgraph.search.replacements import note_rejected_synonyms, replacement, use_instead
from termgraph.search.sense_details import links
from termgraph.text.languages import conventional, distance, normalize_language

_COLUMNS = (
    *("lemma", "lang", "status", "via", "changes", "restriction", "reason", "needs"),
    *("equivalence", "is_default", "deprecated", "indirect", "pivot", "pos", "lexicon", "id"),
    *("source", "source_lang", "source_pos", "meaning", "source_lexicon", "sense"),
    *("headword", "homograph", "locale", "term_status", "subject", "subjects"),
    *("source_headword", "source_homograph", "source_locale"),
    *("source_term_status", "source_use_instead", "source_untranslatable"),
)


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
    subject: str | None = None,
    lexicon: str | None = None,
) -> Rows:
    notices, about_target = Notices(), Notices()
    is_in_scope = in_scope(index, from_, lexicon, notices)
    languages = index.vocabulary["languages"]
    pivots = tags_for(pivot, languages, notices)
    targets = tags_for(to, languages, about_target)
    translator = Translator(index, UserContext(index, context, notices), text, targets, notices)
    is_in_subject = in_subject(index, subject, notices)

    def is_source(match: Match) -> bool:
        return match.kind != "category" and is_in_scope(match) and is_in_subject(match.node)

    matches = senses_named([match for match in find(index, word) if is_source(match)])
    if not matches:
        note_no_match(index, word, is_source, notices)
    note_rejected_synonyms(matches, notices)

    answers = [answer for match in matches for answer in direct_answers(translator, match)]
    if pivots is not None:
        answers += indirect_answers(translator, answers, pivots)
    answers = [answer for answer in answers if targets is None or answer.tag in targets]
    answers += [kept for match in matches if (kept := untranslated(index, match, to, answers))]
    shown = [answer for answer in answers if with_excluded or answer.status != "excluded"]
    if answers and not shown:
        notices.add("every translation is excluded in this context", "add --all to see why")
    _note_unanswered(index, matches, shown, notices)
    shown.sort(key=lambda answer: answer.order(targets))
    fields = (_of_the_answer(answer) | _of_the_source(index, answer.source) for answer in shown)
    rows = list(map(itemgetter(*_COLUMNS), fields))
    return Rows(_COLUMNS, rows, (*([] if rows else about_target), *notices), view="translations")


def direct_answers(translator: Translator, source: Match) -> list[Answer]:
    """A sense's translations. A variant that has none of its own has those of its main entry."""
    answers = translator.direct(source)
    for main in () if answers or is_gloss(source) else main_entries(translator.index, source.node):
        kind = f"{source.node.headword!r} is a variant"
        translator.notices.add(kind, f"its main entry is {main.headword!r}")
        for sense in senses_of(translator.index, main):
            answers += translator.direct(source._replace(node=sense))
    return answers


def main_entries(index: WordIndex, variant: IndexedNode) -> list[IndexedNode]:
    """The entries or senses that a word is a variant of."""
    linked = (link.target for link in links(index, variant) if link.formation == "main-entry")
    return [main for main in linked if main.headword]


def untranslated(
    index: WordIndex, source: Match, to: str | None, found: list[Answer]
) -> Answer | None:
    """The term itself, if it is not to be translated and has no other translation.

    A deprecated term is wrong in every language, so the term to use instead takes its place.
    """
    term = source.node
    if not term.untranslatable or is_gloss(source) or not term.headword:
        return None
    direct = (x for x in found if x.source is source and x.pivot is None)
    if any(answer.term_status != "deprecated" for answer in direct):
        return None
    if to is not None and distance(normalize_language(to), term.headword_tag) is not None:
        return None
    kept = replacement(index, term) or term
    return Answer(source, kept.headword or "", to and conventional(to), "untranslatable", kept)


def _note_unanswered(
    index: WordIndex, matches: list[Match], shown: list[Answer], notices: Notices
) -> None:
    """Warn of each deprecated source that has no row to say so."""
    answered = {answer.source.node.n for answer in shown}
    for term in (x.node for x in matches if x.node.n not in answered and not is_gloss(x)):
        if term.term_status == "deprecated":
            better = use_instead(index, term)
            advice = (
                f"use {better!r} instead"
                if better
                else "the lexicon has no term to use in its place"
            )
            notices.add(f"{term.headword!r} is deprecated", advice)


def _of_the_answer(answer: Answer) -> dict[str, Any]:
    target = answer.target
    lang = target.lang if target and answer.via != "untranslatable" else answer.lang
    own = ("headword", "status", "via", "changes", "restriction", "equivalence", "is_default")
    return {name: getattr(answer, name) for name in (*own, "pivot", "term_status")} | {
        "lemma": (target and target.lemma) or answer.headword,
        "lang": lang,
        "locale": answer.lang if answer.lang != lang else None,
        "reason": "; ".join(answer.verdict.reasons) or None,
        "needs": list(answer.verdict.needs),
        "deprecated": answer.term_status == "deprecated",
        "indirect": answer.pivot is not None,
        "lexicon": (target or answer.source.node).lexicon,
        **{name: target and getattr(target, name) for name in ("pos", "id", "homograph")},
    }


def _of_the_source(index: WordIndex, source: Match) -> dict[str, Any]:
    """The fields of the source. If it was found as a gloss, the sense gives its meaning."""
    sense = source.node
    word = None if is_gloss(source) else sense
    return {
        "source": sense.lemma if word else source.name,
        "source_headword": sense.headword if word else source.name,
        "source_lang": sense.lang if word else source.tag,
        "source_homograph": word and word.homograph,
        "source_locale": word and word.locale,
        "source_term_status": word and word.term_status,
        "source_use_instead": word and use_instead(index, word),
        "source_untranslatable": bool(word and word.untranslatable),
        "source_pos": sense.pos,
        "source_lexicon": sense.lexicon,
        "sense": sense.id,
        "meaning": sense.meaning,
        "subject": sense.subject or None,
        "subjects": subjects_of(index, sense),
    }
