"""Finds the term to use in place of a deprecated one."""

from collections.abc import Iterable, Iterator

from termgraph.indexes.words.index import REJECTED_SYNONYM, IndexedNode, WordIndex
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import rank
from termgraph.search.match import EXACT, Match, find
from termgraph.search.sense_details import links
from termgraph.text.languages import distance, is_same_language

# OLIF's link from a word to what a controlled language has in its place.
_REPLACEMENT = "repl-controlled"


def use_instead(index: WordIndex, term: IndexedNode) -> str | None:
    better = replacement(index, term)
    return better.headword if better else None


def replacement(index: WordIndex, term: IndexedNode) -> IndexedNode | None:
    """The best term of the same meaning and language. None unless the term is deprecated."""
    if term.term_status != "deprecated":
        return None
    linked = list(links(index, term))
    others = index.same_concept(term)
    for candidates in (
        [link.target for link in linked if link.type.lower() == _REPLACEMENT],
        [*others, *(link.target for link in linked if link.type == "synonym")],
        _of_other_pairs(index, term, others),
    ):
        if best := _best(term, candidates):
            return best
    return None


def _best(term: IndexedNode, candidates: Iterable[IndexedNode]) -> IndexedNode | None:
    """The best of the candidates. A term of another region is no replacement."""
    usable = [
        (rank(other.term_status), other.pos != term.pos, apart, other.n, other)
        for other in candidates
        if other.term_status != "deprecated" and other.headword not in (None, term.headword)
        if (apart := distance(term.headword_tag.partition(" ")[0], other.headword_tag)) is not None
    ]
    return min(usable)[-1] if usable else None


def _of_other_pairs(
    index: WordIndex, term: IndexedNode, others: list[IndexedNode]
) -> Iterator[IndexedNode]:
    """The other translations of a term's source, since Weblate has an entry for each pair."""
    if len(others) != 1 or is_same_language(others[0].lang, term.lang):
        return
    [source] = others
    wanted = (term.lexicon, source.tag, term.subject)
    for match in find(index, source.headword or ""):
        other = match.node
        is_twin = (other.lexicon, other.tag, other.subject) == wanted
        is_unlike = source.meaning and other.meaning and source.meaning != other.meaning
        if match.rank == EXACT and match.kind == "headword" and is_twin and not is_unlike:
            yield from index.same_concept(other)


def note_rejected_synonyms(matches: Iterable[Match], notices: Notices) -> None:
    """Warn of each match that is a deprecated synonym of its entry."""
    for match in matches:
        if match.kind == REJECTED_SYNONYM:
            advice = f"the entry's term is {match.node.headword!r}"
            notices.add(f"{match.name!r} is deprecated", advice)
