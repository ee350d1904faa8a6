"""The texts, forms, traits and media of each node: all that its article prints but its links."""

from collections.abc import Callable, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.node_numbers import NodeNumbers
from termgraph.indexes.words.index import Mappings
from termgraph.schema.graph import LABELS
from termgraph.tables.columns import (
    Column,
    arange,
    blank_to_null,
    col,
    empty_to_null,
    index_in,
    mask_of,
)
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, rows_of, with_column
from termgraph.text.normalize import casefold_key
from termgraph.text.xrefs import field_of, is_list_of_links

EDGES = {"Form": "HAS_FORM", "Text": "HAS_TEXT", "Trait": "HAS_TRAIT", "Media": "HAS_MEDIA"}
GLOSSES = ("gloss", "reversal")
_COLUMNS = ("owner", "label", "kind", "type", "lang", "value", "source", "serves_as", "is_detail")
_PLACE = ("owner", "position", "group_position", "row")
# A node's own row has these, or they are of no use in an answer.
_NOT_PROPERTIES = ("source_id", "pos", "subject", "reading", "ordinal", "stub")


def items(graph: Graph, numbering: NodeNumbers, mappings: Mappings) -> pa.Table:
    """The table of each owner's items, in the order of the file.

    An item is followed by its details: an example by its translations, an etymon by its glosses.
    """
    owned = {label: _owned(graph, numbering, label) for label in EDGES}
    owned |= _with_each_link_once(owned["Text"], owned["Trait"], graph)
    owned["Trait"] = _without_those_shown_otherwise(owned["Trait"], graph, mappings)
    parts = list(_properties(graph, numbering))
    for table in filter(len, owned.values()):
        details = [x for x in _details(graph, numbering, table, mappings) if len(x)]
        parents = concatenate([x.select(["parent"]) for x in details])["parent"] if details else []
        is_kept = pc.or_(_is_said(table), is_in(table["id"], parents))
        parts += table if pc.all(is_kept).as_py() else table.filter(is_kept), *details
    found = concatenate([part for part in parts if len(part)] or [owned["Text"][:0]])
    keys = found.select([x for x in (*_PLACE, "within") if x in found.schema.names])
    keys = keys.combine_chunks()
    order = pc.sort_indices(keys, [(name, "ascending", "at_start") for name in keys.schema.names])
    found = with_column(found, "is_detail", pc.if_else(pc.is_valid(col(found, "within")), 1, None))
    return pa.table({name: col(found, name) for name in _COLUMNS}).take(order)


def _rows(graph: Graph, label: str, ids: Column) -> pa.Table:
    names = ("id", "kind", "type", "lang", "position", "group_position", "source", "serves_as")
    table = graph.select(label, *(name for name in names if name in LABELS[label].by_name))
    nodes = graph[label]
    values = pc.coalesce(*(col(nodes, name) for name in ("readable", "value", "href")))
    table = table.append_column("value", values)
    if label == "Trait":
        addresses = col(nodes, "target")
        addresses = pc.if_else(pc.match_substring_regex(addresses, r"[/.]"), addresses, None)
        table = table.append_column("type", col(nodes, "name"))
        table = table.append_column("source", addresses)
        table = table.append_column("lexicon", col(nodes, "lexicon"))
    return _with(table.take(index_in(ids, table["id"])), "label", label)


def _owned(graph: Graph, numbering: NodeNumbers, label: str) -> pa.Table:
    edges = numbering.edges(EDGES[label])
    table = _rows(graph, label, graph[EDGES[label]]["to_id"].take(edges["row"]))
    return with_column(with_column(table, "owner", edges["a"]), "row", edges["row"])


def _details(
    graph: Graph, numbering: NodeNumbers, parents: pa.Table, mappings: Mappings
) -> Iterator[pa.Table]:
    """What these items hold, each in the place of its `parent`."""
    place = [name for name in _PLACE if name in parents.schema.names]
    for label, edge_type in EDGES.items():
        if len(numbering.edges(edge_type)) == len(graph[edge_type]):
            continue
        found = parents.select(["id", *place])
        found = found.join(graph[edge_type], "id", "from_id", join_type="inner").sort_by("to_id")
        table = _rows(graph, label, found["to_id"])
        within = pc.multiply(pc.fill_null(table["position"], 0), 1 << 20)
        if "group_position" in table.schema.names:
            within = pc.add(within, pc.fill_null(table["group_position"], 0))
            table = table.drop_columns("group_position")
        table = table.append_column("within", within).append_column("parent", found["id"])
        for name in place:
            table = with_column(table, name, found[name])
        if label == "Trait":
            table = _without(table, lambda x, name: mappings[x].is_field_of("bookkeeping", name))
        yield table.filter(_is_said(table))


def _is_said(table: pa.Table) -> Column:
    return pc.is_valid(pc.coalesce(*(blank_to_null(col(table, x)) for x in ("value", "source"))))


def _with(table: pa.Table, name: str, value: object) -> pa.Table:
    return with_column(table, name, pa.repeat(value, len(table)))


def _with_each_link_once(texts: pa.Table, traits: pa.Table, graph: Graph) -> dict[str, pa.Table]:
    """A sentence is shown in place of its links to terms, and the links in place of their list."""
    unplaced = traits.filter(pc.and_(pc.is_null(traits["position"]), pc.is_null(traits["source"])))
    fields = {x["id"]: (y, x["owner"]) for x in rows_of(unplaced) if (y := field_of(x))}
    if not fields:
        return {}
    rows = graph.where("Text", "id", (field for field, _ in fields.values()))
    listing = (x["id"] for x in rows if x["kind"] == "field" and is_list_of_links(x.get("markup")))
    lists = {(x["id"], x["owner"]) for x in rows_of(texts.filter(is_in(texts["id"], listing)))}
    lists &= set(fields.values())
    return {
        "Text": excluding(texts, "id", (id_ for id_, _ in lists)),
        "Trait": excluding(traits, "id", (x for x, field in fields.items() if field not in lists)),
    }


def _without_those_shown_otherwise(traits: pa.Table, graph: Graph, mappings: Mappings) -> pa.Table:
    """Drop the traits that an article shows as properties, categories or relations, or hides."""
    ranges = {(x["lexicon"], casefold_key(x.get("name") or "")) for x in rows_of(graph["Scheme"])}

    def is_hidden(lexicon: str, name: str) -> bool:
        mapping = mappings[lexicon]
        return (
            (lexicon, casefold_key(name)) in ranges
            or casefold_key(name) in mapping.properties
            or mapping.is_range_of("categories", name)
            or mapping.is_field_of("bookkeeping", name)
        )

    traits = traits.filter(pc.invert(is_in(traits["id"], graph["NAMES"]["from_id"])))
    return _without(traits, is_hidden)


def _without(traits: pa.Table, is_hidden: Callable[[str, str], bool]) -> pa.Table:
    """`is_hidden` gets a trait's lexicon and name."""
    keys = pc.binary_join_element_wise(traits["lexicon"], pc.fill_null(traits["type"], ""), "\0")
    return traits.filter(mask_of(keys, lambda key: not is_hidden(*key.split("\0", 1))))


def _properties(graph: Graph, numbering: NodeNumbers) -> Iterator[pa.Table]:
    senses = graph["Sense"]
    stated = LABELS["Sense"].stated_names
    names = [x for x in stated if x in senses.schema.names and x not in _NOT_PROPERTIES]
    owners = index_in(senses["id"], numbering.nodes["id"]) if names else None
    for name in names:
        table = pa.table({"owner": owners, "value": empty_to_null(senses[name])}).drop_null()
        yield _with(
            _with(_with(table, "label", "Sense"), "kind", name), "position", stated.index(name)
        )


def first_meanings(all_items: pa.Table, owners: list[Column]) -> Column:
    """For each node, the row of the first definition that its owners have, or else of a gloss."""
    is_text = pc.and_(pc.equal(all_items["label"], "Text"), is_written(all_items))
    found = [pa.nulls(len(owners[0]), pa.int64())]
    for kinds in (["definition"], GLOSSES):
        is_wanted = pc.and_(is_text, is_in(all_items["kind"], kinds))
        if pc.any(is_wanted).as_py():
            holders = pc.if_else(is_wanted, all_items["owner"], None)
            # The first row of each node, by its number.
            rows = index_in(arange(len(owners[0])), holders)
            found += map(rows.take, owners)
    return pc.coalesce(*found)


def is_written(all_items: pa.Table) -> Column:
    """A mask of the items that have a text, and are neither a detail nor a recording."""
    is_recording = is_in(all_items["serves_as"], ["recording"])
    is_own = pc.and_not(pc.is_null(all_items["is_detail"]), is_recording)
    return pc.and_(is_own, pc.is_valid(blank_to_null(all_items["value"])))
