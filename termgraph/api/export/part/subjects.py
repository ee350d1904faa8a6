"""Finds the words that are in a subject, by the names that `lookup --subject` takes."""

from collections.abc import Iterator

from termgraph.api.export.part.ids import Ids, sources, targets, union
from termgraph.tables.columns import mask_of
from termgraph.tables.graph import Graph, is_in, joined, rows_of, strings
from termgraph.tables.ownership import entries_of_senses
from termgraph.text.normalize import casefold_key, domain_code, split_names


def in_subject(graph: Graph, subject: str) -> Ids:
    """The senses and the entries. A sense is also in the subjects of its entry."""
    key = casefold_key(subject)

    def is_named(own: str) -> bool:
        return bool(key) and key in map(casefold_key, (own, *split_names(own)))

    by_field = graph["Sense"]["id"].filter(mask_of(graph.column("Sense", "subject"), is_named))
    categories = strings(id_ for id_, name in _category_names(graph) if casefold_key(name) == key)
    members = sources(graph["IN_CATEGORY"], categories)
    return union(by_field, members, targets(entries_of_senses(graph), members))


def subjects_in(graph: Graph) -> list[str]:
    """The subject fields and semantic domains that have words."""
    used = graph["Category"].filter(is_in(graph["Category"]["id"], graph["IN_CATEGORY"]["to_id"]))
    rows = (x for x in rows_of(used) if graph.mapping.is_subject_range(x.get("scheme")))
    return sorted({name for x in rows if (name := x.get("full_name") or x.get("name"))})


def _category_names(graph: Graph) -> Iterator[tuple[str, str]]:
    names = {}
    for row in rows_of(graph.select("Category", "id", "name", "full_name")):
        names[row["id"]] = row.get("name")
        yield from ((row["id"], row[x]) for x in ("name", "full_name") if row.get(x))
    edges = graph["HAS_TEXT"].filter(is_in(graph["HAS_TEXT"]["from_id"], names))
    texts = graph.select("Text", "id", "kind", "value")
    for text in rows_of(joined(edges, "to_id", texts, "id", {"kind": "kind", "value": "value"})):
        id_, value = text["from_id"], text.get("value")
        if value and text.get("kind") in ("label", "abbrev"):
            yield id_, value
            if text["kind"] == "label" and (code := domain_code(names[id_])):
                yield id_, f"{code} {value}"
