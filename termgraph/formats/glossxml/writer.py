"""Writes GlossXML from the graph."""

from pathlib import Path

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.glossxml.grammar import GRAMMAR
from termgraph.formats.xml.writer import write_lexicon
from termgraph.tables import spelling
from termgraph.tables.graph import Graph, joined
from termgraph.tables.subtrees import Tree, subtrees

_TARGET = {"lemma": "word", "lang": "word_lang", "entry": "target_entry"}


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = _join_targets(graph)
    entries = map(_record, subtrees(graph, "Sense", graph.records("Sense")))
    write_lexicon(ctx, GRAMMAR, plain_record(lexicon_tree(graph)), entries)
    return []


def _join_targets(graph: Graph) -> Graph:
    senses = joined(graph["Sense"], "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    entry = {"lemma": "lemma", "lang": "lang", "spelling": "entry_spelling"}
    senses = joined(senses, "entry", graph["Entry"], "id", entry)
    transfers = joined(graph["Transfer"], "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    links = {"Transfer": transfers, "RELATES": graph["RELATES"]}
    links = {name: joined(x, "to_id", senses, "id", _TARGET) for name, x in links.items()}
    return graph.replacing({**links, "Sense": senses})


def _record(tree: Tree) -> Record:
    row = as_written(tree.row)
    if tree.label == "Sense":
        row["lang"] = spelling.as_written(row.get("entry_spelling"), "lang", row.get("lang"))
    ids = {name: row.get(name) for name in ("id", "entry", "target_entry")}
    ids["target"] = row.get("to_id")
    return Record(tree.label, row, list(map(_record, tree.children)), ids)
