"""A word's senses, as a dictionary would show them."""

from typing import Any

from termgraph.graph.keys import loose
from termgraph.notices import Notices
from termgraph.questions.finding import Match, check_lexicon, find, note_no_match, once_each
from termgraph.questions.index import WordIndex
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
            and (subject is None or loose(subject) in _subjects(index.stored("article", node)))
            and (
                community is None or loose(community) in _communities(index.stored("article", node))
            )
        )

    matches = once_each(filter(wanted, find(index, word, how)))
    if not matches:
        note_no_match(index, word, wanted, notices)
    return Rows(_COLUMNS, [_row(index, match) for match in matches], notices)


def _subjects(article: dict[str, Any]) -> set[str]:
    names = (category["name"] for category in article.get("categories", ()))
    return {loose(name) for name in (article.get("subject"), *names) if name}


def _communities(article: dict[str, Any]) -> set[str]:
    return {loose(article[name]) for name in ("community", "community_url") if name in article}


def _row(index: WordIndex, match: Match) -> tuple[Any, ...]:
    node = match.node
    article = index.stored("article", node)
    for other in index.same_concept(node):
        word = {"lemma": other.lemma, "lang": other.lang}
        if other.tag == node.tag:
            section, item = "relations", {"type": "synonym", **word}
        else:
            section, item = "translations", {**word, "via": "concept", "restriction": None}
        items = article.setdefault(section, [])
        same = (x for x in items if x["lemma"] == other.lemma and x["lang"] == other.lang)
        if not any(x.get("type") == item.get("type") for x in same):
            items.append(item)
    return (
        *(node.lemma, node.lang, node.lexicon, node.pos, bool(node.stub)),
        *(node.standing == "deprecated", match.name, match.kind),
        *map(article.get, _DETAILS),
        article.get("data_categories", {}),
        *[article.get(section, []) for section in _SECTIONS],
        node.id,
    )
