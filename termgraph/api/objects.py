"""Gives a store's entries and concepts as objects."""

from collections.abc import Iterator

from termgraph.model.nodes import Concept, Entry, Sense
from termgraph.model.view import LexiconView
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.repository import Repository
from termgraph.text.languages import distance, normalize_language, normalize_languages


def entries(repo: Repository, lexicon: str | None, lang: str | None) -> Iterator[Entry]:
    found = (entry for view in _views(repo, lexicon) for entry in view.entries)
    return (x for x in found if lang is None or any(_serves(term, lang) for term in x.terms))


def concepts(repo: Repository, lexicon: str | None, lang: str | None) -> Iterator[Concept]:
    found = (concept for view in _views(repo, lexicon) for concept in view.concepts)
    return (x for x in found if lang is None or any(_serves(term, lang) for term in x.terms))


def _views(repo: Repository, name: str | None) -> list[LexiconView]:
    """Read them all at once, so that a loop can edit the store without changing its own items."""
    with repo.reading() as revision:
        lexicons = revision.lexicons if name is None else [revision.lexicon(name)]
        return [LexiconView(LexiconReader(repo).read(lexicon)) for lexicon in lexicons]


def _serves(term: Sense, lang: str) -> bool:
    tags = normalize_languages(term.get("locale") or term.lang)
    return not term.is_stub and distance(normalize_language(lang), tags) is not None
