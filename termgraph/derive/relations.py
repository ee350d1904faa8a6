"""The edges that relations and transfers amount to, each once and in one direction."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.named_links import all_relations
from termgraph.derive.roles import relation_roles
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import INVERSE
from termgraph.tables.deleted import deleted_words
from termgraph.tables.denied import denied_transfers
from termgraph.tables.graph import ENDS, Graph, concatenate, distinct_rows, excluding, is_in, joined
from termgraph.text.normalize import casefold_key

# Each edge type, with the role of the node that it points to.
_EDGES = {
    "BROADER": "broader",
    "PART_OF": "whole",
    "INSTANCE_OF": "class",
    "SYNONYM": "synonym",
    "ANTONYM": "antonym",
}


def relation_edges(graph: Graph, notices: Notices) -> dict[str, pa.Table]:
    roles = relation_roles(graph, graph.mapping)
    links = all_relations(graph)
    types = links["type"].unique().drop_null().to_pylist()
    _note_unmapped(links, [name for name in types if casefold_key(name) not in roles], notices)

    left_out = [*deleted_words(graph), *graph["Form"]["id"].to_pylist()]
    links = links.filter(pc.invert(pc.or_(*(is_in(links[end], left_out) for end in ENDS))))

    def having(role: str) -> pa.Table:
        names = [name for name in types if roles.get(casefold_key(name)) == role]
        return links.filter(is_in(links["type"], names)).select(ENDS)

    edges = {}
    for edge_type, role in _EDGES.items():
        if INVERSE[role] == role:
            ends = having(role).columns
            pairs = pa.table([pc.min_element_wise(*ends), pc.max_element_wise(*ends)], names=ENDS)
        else:
            backward = having(INVERSE[role]).rename_columns(ENDS[::-1]).select(ENDS)
            pairs = concatenate([having(role), backward])
        edges[edge_type] = distinct_rows(pairs)
    return edges


def translation_edges(graph: Graph) -> pa.Table:
    transfers = excluding(graph.select("Transfer", "id"), "id", denied_transfers(graph))
    transfers = joined(transfers, "id", graph["HAS_TRANSFER"], "to_id", {"from_id": "from_id"})
    transfers = joined(transfers, "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    return distinct_rows(transfers.select(ENDS))


def _note_unmapped(links: pa.Table, names: list[str], notices: Notices) -> None:
    unmapped = links.filter(is_in(links["type"], names))
    if len(unmapped):
        kind = (
            "a relation type is not in the mapping, "
            "so its links are kept but not read as hierarchy, synonyms or antonyms"
        )
        shown = ", ".join(map(repr, names[:5])) + (", ..." if len(names) > 5 else "")
        notices.add(kind, shown, unmapped["line"][0].as_py(), len(unmapped))
