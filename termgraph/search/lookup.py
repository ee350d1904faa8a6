"""A word's senses, as a dictionary would show them."""

from collections.abc import Iterable
from typing import Any

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice, Notices
from termgraph.search.filters import in_subject, of_part_of_speech
from termgraph.search.full_text import find_in_texts
from termgraph.search.languages import tags_for
from termgraph.search.match import EXACT, Match, check_lexicon, find, note_no_match, once_each
from termgraph.search.replacements import note_rejected_synonyms, use_instead
from termgraph.search.sense_details import Article, article, texts
from termgraph.text.normalize import casefold_key

_FOUND = (
    *("subject", "reading", "status", "community", "data_categories"),
    *("forms", "glosses", "definitions", "examples", "notes"),
    *("categories", "relations", "translations"),
)
_ALSO_FOUND = ("reversals", "traits", "media")
_COLUMNS = (
    *("lemma", "lang", "lexicon", "pos", "stub", "deprecated", "matched", "matched_as"),
    *(*_FOUND, "id", "headword", "homograph", "sense_number", "locale", "part_of_speech"),
    *("term_status", "use_instead", "untranslatable", *_ALSO_FOUND),
)


def lookup(
    index: WordIndex,
    word: str,
    how: str,
    *,
    lang: str | None,
    lexicon: str | None,
    subject: str | None,
    pos: str | None,
    community: str | None,
) -> Rows:
    """Look a word up, with a row for each sense. `how` is as in `find`, or `full_text`."""
    notices = Notices()
    check_lexicon(index, lexicon)
    tags = tags_for(lang, index.vocabulary["languages"], notices)
    is_of_pos = of_part_of_speech(index, pos, notices)
    is_in_subject = in_subject(index, subject, notices)

    def wanted(match: Match) -> bool:
        node = match.node
        return (
            match.kind != "category"
            and (tags is None or match.tag in tags or node.headword_tag in tags)
            and lexicon in (None, node.lexicon)
            and is_of_pos(node)
            and is_in_subject(node)
            and (community is None or casefold_key(community) in _communities(texts(index, node)))
        )

    if how == "full_text":
        found = find(index, word) + find_in_texts(index, word)
    else:
        found = find(index, word, how)
    matches = once_each(filter(wanted, found))
    if not matches:
        note_no_match(index, word, wanted, notices)
    note_rejected_synonyms(matches, notices)
    return matched(index, matches, notices)


def matched(index: WordIndex, matches: Iterable[Match], notices: Iterable[Notice] = ()) -> Rows:
    return Rows(_COLUMNS, [_row(index, match) for match in matches], notices, view="articles")


def _communities(found: Article) -> set[str]:
    return {casefold_key(found[name]) for name in ("community", "community_url") if found[name]}


def senses(index: WordIndex, nodes: list[IndexedNode]) -> Rows:
    """The rows that a look-up would give for these nodes."""
    return matched(index, (Match(EXACT, x.headword or "", "headword", x.tag, x) for x in nodes))


def _row(index: WordIndex, match: Match) -> tuple[Any, ...]:
    node = match.node
    found = article(index, node)
    return (
        *(node.lemma, node.lang, node.lexicon, node.pos, bool(node.stub)),
        *(node.term_status == "deprecated", match.name, match.kind),
        *[found[name] for name in _FOUND],
        *(node.id, node.headword, node.homograph, node.sense_number, node.locale),
        *(node.part_of_speech, node.term_status),
        *(use_instead(index, node), bool(node.untranslatable)),
        *[found[name] for name in _ALSO_FOUND],
    )
