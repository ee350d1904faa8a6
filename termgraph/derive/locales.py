"""Works out the region of each sense, and warns of languages that are written in words."""

import pyarrow.compute as pc

from termgraph.runtime.notices import Notices
from termgraph.tables.columns import col, looked_up
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.text import languages

_SOURCES = ("geog_usage", "xml_lang", "locale")


def with_locales(graph: Graph, notices: Notices) -> Graph:
    """Adds a sense's `locale`."""
    _note_names(graph, notices)
    if {*graph["Sense"].schema.names, *graph["Entry"].schema.names}.isdisjoint(_SOURCES):
        return graph
    senses = with_entry_properties(graph, ("lang", "locale"))
    senses = senses.select([x for x in ("id", "lang", *_SOURCES) if x in senses.schema.names])
    given = pc.is_valid(pc.coalesce(*(col(senses, name) for name in _SOURCES)))
    locales = {sense["id"]: _locale(sense) for sense in rows_of(senses.filter(given))}
    return graph.with_columns("Sense", locale=looked_up(graph["Sense"]["id"], locales))


def _locale(sense: Row) -> str | None:
    lang, places, xml_lang = map(sense.get, ("lang", "geog_usage", "xml_lang"))
    found = languages.regional_tags(lang, places) if lang and places else None
    own = languages.normalize_language(lang)
    if not found and xml_lang and languages.is_same_language(xml_lang, lang):
        found = xml_lang if len(languages.normalize_language(xml_lang)) > len(own) else None
    return found if found and found.lower() != own else sense.get("locale")


def _note_names(graph: Graph, notices: Notices) -> None:
    langs = graph.column("Entry", "lang")
    for name in langs.unique().drop_null().to_pylist():
        if tag := languages.tag_of_name(name):
            notices.add(
                "a language is given by its name, not by a tag", f"{name!r} is read as {tag}"
            )
