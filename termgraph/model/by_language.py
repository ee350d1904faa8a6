"""A concept's terms by language, so that a question about one term need not look at them all."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from termgraph.schema.mapping import rank
from termgraph.text.languages import primary_language

if TYPE_CHECKING:
    from termgraph.model.nodes import Sense


class TermsByLanguage:
    """Languages are compared without script or region. Every answer keeps the terms' order."""

    def __init__(self, terms: Iterable["Sense"]) -> None:
        self.terms = list(terms)
        self._within: dict[str, list[Sense]] = {}
        for term in self.terms:
            self._within.setdefault(primary_language(term.lang), []).append(term)
        self._outside: dict[str, list[Sense]] = {}
        self._best = {lang: _best(terms) for lang, terms in self._within.items()}
        self.best = _best(self.terms)
        """The first of the terms that have the best status."""

    def best_within(self, lang: str | None) -> "Sense | None":
        return self._best.get(primary_language(lang))

    def within(self, lang: str | None) -> list["Sense"]:
        return self._within.get(primary_language(lang), [])

    def outside(self, lang: str | None) -> list["Sense"]:
        if (key := primary_language(lang)) not in self._outside:
            self._outside[key] = [x for x in self.terms if primary_language(x.lang) != key]
        return self._outside[key]

    def first_outside(self, *langs: str | None) -> "Sense | None":
        keys = set(map(primary_language, langs))
        return next((terms[0] for key, terms in self._within.items() if key not in keys), None)

    def count_outside(self, *langs: str | None) -> int:
        keys = set(map(primary_language, langs))
        return len(self.terms) - sum(len(self._within.get(key, ())) for key in keys)


def _best(terms: list["Sense"]) -> "Sense | None":
    return min(terms, key=lambda term: rank(term.term_status), default=None)
