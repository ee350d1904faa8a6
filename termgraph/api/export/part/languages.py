"""Finds what a lexicon has in other languages than the wanted ones."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.api.export.part.ids import (
    Ids,
    besides,
    defined,
    owning_edges,
    sources,
    union,
    with_all_below,
)
from termgraph.schema.graph import HEADWORD_FORMS
from termgraph.tables.columns import Column, blank_to_null, col, mask_of
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, joined
from termgraph.tables.ownership import entries_of_senses, with_entry_properties
from termgraph.text.languages import distance, normalize_language, normalize_languages
from termgraph.text.languages import primary_language as primary

_MEANINGS = ("gloss", "definition")


class Languages:
    """A lexicon's words and texts, by their languages."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        words = _words(graph)
        self._headwords = words.filter(pc.invert(words["stub"]))
        self._spellings = concatenate([self._headwords.drop_columns("stub"), _further_forms(graph)])
        self._stubs = words.filter(words["stub"])
        texts = graph.select("Text", "id", "kind", "lang")
        # A termbase's texts go with their sections, and a header's always stay.
        self._texts = texts[:0] if "Section" in graph.tables else _of_words(graph, texts)

    def tags(self) -> list[str]:
        tables = (self._spellings, self._stubs, self._texts)
        tags = union(*(table["lang"] for table in tables)).drop_null().to_pylist()
        return sorted(filter(str.strip, tags))

    def others(self, wanted: Sequence[str]) -> Ids:
        """The senses, senseless entries, sections and texts that these languages leave out."""
        graph, headwords = self._graph, self._headwords
        sections = graph.select("Section", "id", "lang")
        rest = [self._stubs, self._texts, sections]
        found = concatenate([table.select(["id", "lang"]) for table in rest])
        found = found.filter(pc.is_valid(blank_to_null(found["lang"])))
        found = found.filter(pc.invert(_is_in_any(found["lang"], wanted)))
        if len(sections) or any(map(self._is_of_headwords, wanted)):
            return union(found["id"], besides(headwords["id"], self._written_in(wanted)))
        own = set(map(primary, self._spellings["lang"].unique().to_pylist()))
        return union(found["id"].filter(mask_of(found["lang"], lambda x: primary(x) not in own)))

    def _written_in(self, langs: Sequence[str]) -> Ids:
        return union(self._spellings["id"].filter(_is_in_any(self._spellings["lang"], langs)))

    def _is_of_headwords(self, lang: str) -> bool:
        """A few headwords in the language of the glosses are slips, or loans."""
        graph, texts, own = self._graph, self._texts, self._written_in([lang])
        is_meaning = pc.and_(is_in(texts["kind"], _MEANINGS), _is_in_any(texts["lang"], [lang]))
        glossed = union(sources(graph["HAS_TEXT"], texts["id"].filter(is_meaning)))
        return len(own) > 0 and len(own) * 10 >= len(besides(glossed, own))


def serves(wanted: str, tags: str) -> bool:
    return distance(normalize_language(wanted), normalize_languages(tags)) is not None


def _is_in_any(langs: Column, wanted: Sequence[str]) -> Column:
    return mask_of(langs, lambda tags: any(serves(lang, tags) for lang in wanted))


def _words(graph: Graph) -> pa.Table:
    """The `id`, `stub` and `lang` of each sense, and of each entry that has none."""
    entries = excluding(graph["Entry"], "id", entries_of_senses(graph)["from_id"])
    parts = []
    for table in filter(len, (with_entry_properties(graph, ("lang",)), entries)):
        lang = pc.coalesce(col(table, "locale"), col(table, "lang"))
        parts.append(pa.table({"id": table["id"], "stub": table["stub"], "lang": lang}))
    return concatenate([graph.select("Entry", "id", "stub", "lang")[:0], *parts])


def _further_forms(graph: Graph) -> pa.Table:
    """The `id` of a word, with each further `lang` that its entry has a headword in."""
    forms = graph.select("Form", "id", "kind", "lang")
    forms = forms.filter(is_in(forms["kind"], HEADWORD_FORMS))
    forms = joined(forms, "id", graph["HAS_FORM"], "to_id", {"from_id": "entry"})
    entries = graph.select("Entry", "id", "lang").rename_columns({"id": "entry"})
    lemmas = entries.filter(is_in(entries["entry"], forms["entry"]))
    found = concatenate([lemmas, forms.select(["entry", "lang"])])
    found = found.join(entries_of_senses(graph), "entry", "from_id")
    return pa.table({"id": pc.coalesce(found["to_id"], found["entry"]), "lang": found["lang"]})


def _of_words(graph: Graph, texts: pa.Table) -> pa.Table:
    owners = union(defined(graph, "Entry"), defined(graph, "Concept"))
    owned = with_all_below(owning_edges(graph), owners)
    return texts.filter(is_in(texts["id"], owned))
