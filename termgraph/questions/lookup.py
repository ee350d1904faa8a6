"""A word's senses, as a dictionary would show them."""

from collections.abc import Iterable
from typing import Any

from termgraph.graph.keys import loose
from termgraph.notices import Notice, Notices
from termgraph.questions.articles import Article, article, texts
from termgraph.questions.finding import EXACT, Match, check_lexicon, find, note_no_match, once_each
from termgraph.questions.index import Node, WordIndex
from termgraph.questions.languages import tags_for
from termgraph.rows import Rows

_DETAILS = ("subject", "reading", "status", "community")
_SECTIONS = (
    *("forms", "glosses", "definitions", "examples", "notes"),
    *("categories", "relations", "translations"),
)
_COLUMNS = (
    *("lemma", "lang", "lexicon", "pos", "stub", "deprecated", "matched", "matched_as"),
    *(*_DETAILS, "data_categories", *_SECTIONS, "id"),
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
    notices = Notices()
    check_lexicon(index, lexicon)
    tags = tags_for(lang, index.vocabulary["languages"], notices)
    known = index.vocabulary["parts of speech"]
    if pos is not None and loose(pos) not in map(loose, known):
        notices.add(f"no sense is a {pos!r}", f"the parts of speech are: {', '.join(known)}")

    def wanted(match: Match) -> bool:
        node = match.node
        return (
            match.kind != "category"
            and (tags is None or match.tag in tags or node.tag in tags)
            and lexicon in (None, node.lexicon)
            and (pos is None or loose(pos) == loose(node.pos or ""))
            and (subject is None or loose(subject) in _subjects(article(index, node)))
            and (community is None or loose(community) in _communities(texts(index, node)))
        )

    matches = once_each(filter(wanted, find(index, word, how)))
    if not matches:
        note_no_match(index, word, wanted, notices)
    return matched(index, matches, notices)


def matched(index: WordIndex, matches: Iterable[Match], notices: Iterable[Notice] = ()) -> Rows:
    return Rows(_COLUMNS, [_row(index, match) for match in matches], notices, view="articles")


def _subjects(found: Article) -> set[str]:
    names = (category["name"] for category in found["categories"])
    return {loose(name) for name in (found["subject"], *names) if name}


def _communities(found: Article) -> set[str]:
    return {loose(found[name]) for name in ("community", "community_url") if found[name]}


def senses(index: WordIndex, nodes: list[Node]) -> Rows:
    """The rows that a look-up would give for these nodes."""
    return matched(index, (Match(EXACT, x.lemma or "", "headword", x.tag, x) for x in nodes))


def _row(index: WordIndex, match: Match) -> tuple[Any, ...]:
    node = match.node
    found = article(index, node)
    return (
        *(node.lemma, node.lang, node.lexicon, node.pos, bool(node.stub)),
        *(node.standing == "deprecated", match.name, match.kind),
        *[found[name] for name in (*_DETAILS, "data_categories", *_SECTIONS)],
        node.id,
    )
