"""Writes OLIF from the graph."""

from functools import lru_cache
from pathlib import Path

from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.olif.grammar import IDS, KEYS, NAMES, grammar
from termgraph.formats.xml.layout import has_place_for
from termgraph.formats.xml.writer import UNWRITTEN, write_lexicon
from termgraph.tables.forest import trees_of
from termgraph.tables.graph import Graph, Row, joined
from termgraph.tables.spelling import as_written, decode
from termgraph.text.normalize import casefold_key

_TARGET_COLUMNS = {name: f"target_{name}" for name in (*NAMES, "entry", "spelling")}
_TARGET_IDS = [_TARGET_COLUMNS[name] for name in IDS]


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = _join_targets(graph.without(UNWRITTEN))
    entries = map(_entry, trees_of(graph, "Sense", graph.records("Sense"), _record))
    write_lexicon(ctx, grammar(ctx.mapping), plain_record(lexicon_tree(graph)), entries)
    return []


def _join_targets(graph: Graph) -> Graph:
    """Add to each link and sense what its element repeats of its target, entry or concept."""
    senses = joined(graph["Sense"], "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    entry = {"lemma": "lemma", "lang": "lang", "source_id": "lemma_id"}
    senses = joined(senses, "entry", graph["Entry"], "id", entry)
    denotes = {"to_id": "concept", "spelling": "denotes_spelling"}
    senses = joined(senses, "id", graph["DENOTES"], "from_id", denotes)
    concept = {name: f"concept_{name}" for name in ("source_id", "universal_id", "spelling")}
    senses = joined(senses, "concept", graph["Concept"], "id", concept)

    transfers = joined(graph["Transfer"], "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    links = {"Transfer": transfers, "RELATES": graph["RELATES"]}
    links = {name: joined(x, "to_id", senses, "id", _TARGET_COLUMNS) for name, x in links.items()}
    return graph.replacing({**links, "Sense": senses})


def _record(label: str, row: Row, children: list[Record]) -> Record:
    return Record(label, row, children, {"id": row["id"]})


def _entry(entry: Record) -> Record:
    row = entry.fields
    row["source_id"] = as_written(row.get("spelling"), "source_id", row.get("source_id"))
    if row.get("concept"):
        mention = row.get("denotes_spelling")
        user = as_written(row.get("concept_spelling"), "source_id", row.get("concept_source_id"))
        row["concept_id"] = as_written(mention, "source_id", user)
        universal = row.get("concept_universal_id")
        row["concept_universal_id"] = as_written(mention, "universal_id", universal)
    for child in entry.children:
        _complete(child, row.get("lang"))
    if _is_said_by_xml_lang(row, row.get("lang")):
        row["lang"] = None
    entry.ids = {"id": row["id"], "entry": row.get("entry"), "concept": row.get("concept")}
    return entry


def _complete(record: Record, lang: str | None) -> None:
    """Give the child of an entry in the language `lang` the fields that its element has."""
    row = record.fields
    if record.label in ("Relation", "Transfer"):
        _name_target(row)
        if record.label == "Relation":
            _follow_language(row, lang)
        target = {"target": row.get("to_id"), "target_entry": row.get("target_entry")}
        record.ids = {"id": row["id"], **target}
    if record.label == "Transfer":
        written, meant = decode(row.get("spelling")).get("default", (None, False))
        is_default = bool(row.get("is_default"))
        row["default"] = written if meant == is_default else "yes" if is_default else "no"
    elif record.label in ("Text", "Form"):
        is_new = row.get("layout") is None and row.get("kind") not in ("note", "usage")
        unsaid = is_new and row.get("lang") == lang
        row["lang"] = None if unsaid else as_written(row.get("spelling"), "lang", row.get("lang"))


def _name_target(link: Row) -> None:
    """Name a link's target in the way that the link did; a new link names it by its keys."""
    layout, spelled = link.get("layout"), link.get("spelling")
    ids = [*map(link.get, _TARGET_IDS)]
    ids[0] = as_written(link.get("target_spelling"), "source_id", ids[0])
    best_id = next((id_ for id_ in ids if id_ is not None), None)

    if layout is None:
        by_keys = link.get("target_lemma") is not None
        link["ref"] = None if by_keys else best_id
    else:
        named_by = _names_in(layout)
        by_keys = not named_by.isdisjoint(KEYS)
        if "ref" in named_by:
            written, meant = decode(spelled).get("ref", (best_id, None))
            link["ref"] = written if meant is None or meant in ids else best_id
            by_keys = by_keys or link["ref"] is None
        for name in IDS[2:]:
            if name in named_by:
                link[name] = as_written(spelled, name, link.get(f"target_{name}"))
    if by_keys:
        for key in KEYS:
            link[key] = as_written(spelled, key, link.get(f"target_{key}"))


@lru_cache(maxsize=4096)
def _names_in(layout: str) -> frozenset[str]:
    """The fields by which a link's element names its target."""
    return frozenset(name for name in ("ref", *NAMES) if has_place_for(layout, name))


def _follow_language(link: Row, source_lang: str | None) -> None:
    """A cross-reference that left out its language needs one only once it crosses languages."""
    layout = link.get("layout")
    if layout is None or link.get("lemma") is None or has_place_for(layout, "lang"):
        return
    target_lang = link.get("target_lang")
    crosses = source_lang and casefold_key(source_lang) != casefold_key(target_lang or "")
    is_needed = crosses and link.get("ref") is None and not _is_said_by_xml_lang(link, target_lang)
    link["lang"] = target_lang if is_needed else None


def _is_said_by_xml_lang(row: Row, lang: str | None) -> bool:
    """Whether an element that had no `language` still needs none."""
    layout = row.get("layout")
    is_said = bool(layout and lang) and row.get("xml_lang") == lang
    return is_said and not has_place_for(layout, "lang")
