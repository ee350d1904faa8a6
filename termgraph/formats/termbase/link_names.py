"""Chooses the term by which a link names its target, for a format whose links have no ids."""

from collections import Counter

from termgraph.formats.termbase.new_concepts import NewConcept
from termgraph.model.nodes import Sense
from termgraph.schema.mapping import rank
from termgraph.text.languages import primary_language
from termgraph.text.normalize import normalize_space

_FORMS = ("abbreviation", "variant", "designation")


class LinkNames:
    def __init__(self, concepts: list[NewConcept]) -> None:
        self._counts = Counter(key for concept in concepts for key in _keys(concept))

    def is_unique(self, term: Sense) -> bool:
        """Whether no other concept has this term in its language."""
        return self._counts[_key(term.headword, term.lang)] == 1

    def of_concept(self, concept: NewConcept, wanted: Sense) -> Sense | None:
        """The term `wanted`, or else the most like it of those that only this concept has."""
        if self.is_unique(wanted):
            return wanted
        unique = filter(self.is_unique, concept.terms)
        return min(unique, key=lambda x: (x.lang != wanted.lang, rank(x.term_status)), default=None)


def _keys(concept: NewConcept) -> set[tuple[str, str]]:
    words = [(term.headword, term.lang) for term in concept.terms]
    words += ((form.value, term.lang) for term in concept.terms for form in term.forms(*_FORMS))
    return {_key(*word) for word in (*words, *concept.words)}


def _key(word: str, lang: str | None) -> tuple[str, str]:
    return normalize_space(word), primary_language(lang)
