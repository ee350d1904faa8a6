"""Translates by way of a third language, within a lexicon or from one lexicon to another."""

from dataclasses import replace

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.restrictions.evaluate import Verdict
from termgraph.runtime.notices import Notices
from termgraph.search.direct_translations import STATUSES, Answer, Translator, equivalence_order
from termgraph.search.filters import subjects_of
from termgraph.search.languages import Tags
from termgraph.search.match import EXACT, Match, closest, find, is_gloss, once_each, senses_named
from termgraph.text.glosses import bare_words
from termgraph.text.languages import is_same_language, primary_language
from termgraph.text.normalize import casefold_key

# OLIF requires a subject field, and has this for a word with none.
_NO_SUBJECT = "general"


def indirect_answers(translator: Translator, direct: list[Answer], pivots: Tags) -> list[Answer]:
    taken = {answer.word for answer in direct}
    found = [
        _chained(first, second)
        for first in direct
        if first.tag in pivots and first.equivalence != "none"
        for middle in _middles(translator.index, first, translator.notices)
        for second in translator.direct(middle, translator.carried_facts(first))
        if second.tag not in (*pivots, first.source.tag)
    ]
    answers = []
    for answer in sorted(found, key=Answer.order):
        if answer.word not in taken:
            taken.add(answer.word)
            answers.append(answer)
    return answers


def _middles(index: WordIndex, first: Answer, notices: Notices) -> list[Match]:
    """Where to go on from: the pivot's own sense, and its namesakes in other lexicons."""
    language, sense = primary_language(first.tag), first.target
    bare = [] if sense else bare_words(first.headword, is_english=language == "en")
    named = once_each(
        match
        for word in (first.headword, *bare)
        for match in find(index, word)
        if match.kind != "category" and match.has_same_letters
        if is_same_language(match.tag.partition(" ")[0], language)
    )
    if sense is None:
        return senses_named(named)
    others = closest(x for x in named if x.kind == "headword" and x.node.lexicon != sense.lexicon)
    # A term is often deprecated because it means something else.
    namesakes = [
        match
        for match in others
        if "deprecated" not in (sense.term_status, match.node.term_status)
        if _may_be_alike(index, sense, match.node, notices)
    ]
    return [
        Match(EXACT, first.headword, "headword", first.tag, sense),
        *namesakes,
        *filter(is_gloss, named),
    ]


def _may_be_alike(
    index: WordIndex, sense: IndexedNode, other: IndexedNode, notices: Notices
) -> bool:
    """Whether two files may mean one word: their parts of speech and subjects do not differ."""
    parts = {node.part_of_speech for node in (sense, other)} - {None}
    subjects = ({*map(casefold_key, subjects_of(index, node))} for node in (sense, other))
    ours, theirs = (names - {_NO_SUBJECT} for names in subjects)
    if len(parts) < 2 and ours and theirs and ours.isdisjoint(theirs):
        where = f"{other.headword!r} is in {', '.join(sorted(theirs))} in {other.lexicon}"
        notices.add("a pivot term with another subject was not followed", where)
        return False
    return len(parts) < 2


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
