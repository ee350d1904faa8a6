"""Chooses the term that a concept is shown by, in the language of the word that was asked about."""

from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.schema.mapping import rank
from termgraph.text.languages import is_same_language


def has_named_concepts(index: WordIndex, lexicon: str) -> bool:
    """Whether a lexicon's links are about concepts. In OLIF, each names the very word it means."""
    return bool(index.vocabulary["lexicons"][lexicon][0] != "olif")


def best_term(
    index: WordIndex, concept: IndexedNode, tag: str, *, only_own: bool = False
) -> IndexedNode:
    """The term that stands for a concept, if possible in this language; or else the concept.

    Unless `only_own`, a concept that has no term in the language takes one of the same meaning.
    With no `tag`, it is the term that the lexicon itself shows the concept by.
    """

    def order(term: IndexedNode) -> tuple[int, ...]:
        return (
            not (is_same_language(term.tag, tag) if tag else term.names_concept),
            term.term_status == "deprecated",
            term.own_concept != concept.n,
            term.tag != tag,
            rank(term.term_status),
            not term.names_concept,
        )

    terms = (x for x in index.same_concept(concept) if not only_own or x.own_concept == concept.n)
    return min(terms, key=order, default=concept)


def shown_in(index: WordIndex, node: IndexedNode, tag: str) -> IndexedNode:
    """The best term of a concept, or of a term's concept. Any other node stands for itself."""
    if node.kind == "concept":
        return best_term(index, node, tag)
    if node.own_concept is None or not has_named_concepts(index, node.lexicon):
        return node
    return best_term(index, index.where("n = ?", node.own_concept)[0], tag)
