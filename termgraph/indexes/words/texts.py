"""The texts, forms, traits and media of each node: all that its article prints but its links."""

from collections.abc import Iterator
from collections.abc import Mapping as ByName

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.node_numbers import Places
from termgraph.schema.graph import LABELS
from termgraph.schema.mapping import Mapping
from termgraph.tables.columns import Column, counting, filled, places_in, text, unless_blank, where
from termgraph.tables.graph import Graph, among, concatenate, rows_of, with_column
from termgraph.text.normalize import loose

EDGES = {"Form": "HAS_FORM", "Text": "HAS_TEXT", "Trait": "HAS_TRAIT", "Media": "HAS_MEDIA"}
GLOSSES = ("gloss", "reversal")
_COLUMNS = ("owner", "label", "kind", "type", "lang", "value", "source", "serves_as", "is_detail")
_PLACE = ("owner", "position", "group_position", "row")
# A node's own row has these, or they are of no use in an answer.
_NOT_PROPERTIES = ("source_id", "pos", "subject", "reading", "ordinal", "stub")


def items(graph: Graph, places: Places, mappings: ByName[str, Mapping]) -> pa.Table:
    """Each owner's, in the order of the file.

    An item is followed by its details: an example by its translations, an etymon by its glosses.
    """
    owned = {label: _owned(graph, places, label) for label in EDGES}
    owned["Trait"] = _without_those_shown_otherwise(owned["Trait"], graph, mappings)
    parts = list(_properties(graph, places))
    for table in filter(len, owned.values()):
        details = [x for x in _details(graph, places, table) if len(x)]
        parents = concatenate([x.select(["parent"]) for x in details])["parent"] if details else []
        is_kept = pc.or_(_is_said(table), among(table["id"], parents))
        parts += table if pc.all(is_kept).as_py() else table.filter(is_kept), *details
    found = concatenate([part for part in parts if len(part)] or [owned["Text"]])
    keys = found.select([x for x in (*_PLACE, "within") if x in found.column_names])
    keys = keys.combine_chunks()
    order = pc.sort_indices(keys, [(name, "ascending", "at_start") for name in keys.column_names])
    found = with_column(found, "is_detail", pc.if_else(pc.is_valid(text(found, "within")), 1, None))
    return pa.table({name: text(found, name) for name in _COLUMNS}).take(order)


def _rows(graph: Graph, label: str, ids: Column) -> pa.Table:
    names = ("id", "kind", "type", "lang", "position", "group_position", "source", "serves_as")
    table = graph.select(label, *(name for name in names if name in LABELS[label].by_name))
    nodes = graph[label]
    values = pc.coalesce(*(text(nodes, name) for name in ("readable", "value", "href")))
    table = table.append_column("value", values)
    if label == "Trait":
        addresses = text(nodes, "target")
        addresses = pc.if_else(pc.match_substring_regex(addresses, r"[/.]"), addresses, None)
        table = table.append_column("type", text(nodes, "name"))
        table = table.append_column("source", addresses)
        table = table.append_column("lexicon", text(nodes, "lexicon"))
    return _with(table.take(places_in(ids, table["id"])), "label", label)


def _owned(graph: Graph, places: Places, label: str) -> pa.Table:
    edges = places.edges(EDGES[label])
    table = _rows(graph, label, graph[EDGES[label]]["to_id"].take(edges["row"]))
    return with_column(with_column(table, "owner", edges["a"]), "row", edges["row"])


def _details(graph: Graph, places: Places, parents: pa.Table) -> Iterator[pa.Table]:
    """What these items hold, each in the place of its `parent`."""
    place = [name for name in _PLACE if name in parents.column_names]
    for label, edge_type in EDGES.items():
        if len(places.edges(edge_type)) == len(graph[edge_type]):
            continue
        found = parents.select(["id", *place])
        found = found.join(graph[edge_type], "id", "from_id", join_type="inner").sort_by("to_id")
        table = _rows(graph, label, found["to_id"])
        within = pc.multiply(pc.fill_null(table["position"], 0), 1 << 20)
        if "group_position" in table.column_names:
            within = pc.add(within, pc.fill_null(table["group_position"], 0))
            table = table.drop_columns("group_position")
        for name, column in (("within", within), ("parent", found["id"])):
            table = with_column(table, name, column)
        for name in place:
            table = with_column(table, name, found[name])
        yield table.filter(_is_said(table))


def _is_said(table: pa.Table) -> Column:
    return pc.is_valid(pc.coalesce(*(unless_blank(text(table, x)) for x in ("value", "source"))))


def _with(table: pa.Table, name: str, value: object) -> pa.Table:
    return with_column(table, name, pa.repeat(value, len(table)))


def _without_those_shown_otherwise(
    traits: pa.Table, graph: Graph, mappings: ByName[str, Mapping]
) -> pa.Table:
    """An article shows some traits as properties, categories or relations, and leaves out a few."""
    ranges = {(x["lexicon"], loose(x.get("name") or "")) for x in rows_of(graph["Scheme"])}

    def is_shown(key: str) -> bool:
        lexicon, _, name = key.partition("\0")
        mapping = mappings[lexicon]
        return not (
            (lexicon, loose(name)) in ranges
            or loose(name) in mapping.properties
            or mapping.is_range_of("categories", name)
            or mapping.is_field_of("bookkeeping", name)
        )

    keys = pc.binary_join_element_wise(traits["lexicon"], traits["type"], "\0")
    is_relation = among(traits["id"], graph["NAMES"]["from_id"])
    return traits.filter(pc.and_not(where(keys, is_shown), is_relation))


def _properties(graph: Graph, places: Places) -> Iterator[pa.Table]:
    senses = graph["Sense"]
    stated = LABELS["Sense"].stated_names
    names = [x for x in stated if x in senses.column_names and x not in _NOT_PROPERTIES]
    owners = places_in(senses["id"], places.nodes["id"]) if names else None
    for position, name in enumerate(names):
        table = pa.table({"owner": owners, "value": filled(senses[name])}).drop_null()
        yield _with(_with(_with(table, "label", "Sense"), "kind", name), "position", position)


def first_meanings(all_items: pa.Table, owners: list[Column]) -> Column:
    """For each node, the row of the first definition that its owners have, or else of a gloss."""
    is_text = pc.and_(pc.equal(all_items["label"], "Text"), is_written(all_items))
    found = [pa.nulls(len(owners[0]), pa.int64())]
    for kinds in (["definition"], GLOSSES):
        is_wanted = pc.and_(is_text, among(all_items["kind"], kinds))
        if pc.any(is_wanted).as_py():
            holders = pc.if_else(is_wanted, all_items["owner"], None)
            # The first row of each node, by its number.
            rows = places_in(counting(len(owners[0])), holders)
            found += map(rows.take, owners)
    return pc.coalesce(*found)


def is_written(all_items: pa.Table) -> Column:
    """A mask of the items that have a text, and are neither a detail nor a recording."""
    is_own = pc.and_not(
        pc.is_null(all_items["is_detail"]), among(all_items["serves_as"], ["recording"])
    )
    return pc.and_(is_own, pc.is_valid(unless_blank(all_items["value"])))
