"""Writes GlossXML from the graph."""

from collections.abc import Iterator
from pathlib import Path

import pyarrow.compute as pc

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.glossxml.grammar import GRAMMAR
from termgraph.formats.xml.writer import write_records
from termgraph.tables import spelling
from termgraph.tables.graph import Graph, joined
from termgraph.tables.subtrees import Tree, subtrees

_TARGET = {"lemma": "word", "lang": "word_lang", "entry": "target_entry"}


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = _join_targets(graph)
    senses = graph["Sense"].filter(pc.invert(graph.column("Sense", "stub")))

    def entries() -> Iterator[Record]:
        for tree in subtrees(graph, "Sense", senses.sort_by("position") if len(senses) else senses):
            row = tree.row
            row["lang"] = spelling.as_written(row.get("entry_spelling"), "lang", row.get("lang"))
            yield _record(tree)
            ctx.advance(1)

    write_records(
        ctx.path, GRAMMAR, plain_record(lexicon_tree(graph)), entries(), ctx.written_records()
    )
    return []


def _join_targets(graph: Graph) -> Graph:
    senses = joined(graph["Sense"], "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    entry = {"lemma": "lemma", "lang": "lang", "spelling": "entry_spelling"}
    senses = joined(senses, "entry", graph["Entry"], "id", entry)
    transfers = joined(graph["Transfer"], "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    return graph.replacing(
        {
            "Sense": senses,
            "Transfer": joined(transfers, "to_id", senses, "id", _TARGET),
            "RELATES": joined(graph["RELATES"], "to_id", senses, "id", _TARGET),
        }
    )


def _record(tree: Tree) -> Record:
    row = as_written(tree.row)
    ids = {name: row.get(name) for name in ("id", "entry", "target_entry")}
    return Record(
        tree.label, row, list(map(_record, tree.children)), ids | {"target": row.get("to_id")}
    )
