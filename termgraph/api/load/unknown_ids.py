"""Corrects the warnings about unknown IDs, which a reader gives although it sees only one file."""

from collections.abc import Iterator
from dataclasses import replace

import pyarrow.compute as pc

from termgraph.derive.cross_lexicon import LINKING_TABLES, defining_senses
from termgraph.runtime.notices import Notice
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.repository import Repository
from termgraph.tables.columns import Column, col
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, joined, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.stubs import UNKNOWN_ID


def without_ids_defined_elsewhere(
    repo: Repository, warnings: dict[str, list[Notice]]
) -> list[Notice]:
    """The warnings about these lexicons, which count only the IDs that the whole store lacks."""
    given = [(name, notice) for name, notices in warnings.items() for notice in notices]
    with repo.reading() as revision:
        if len(revision.lexicons) < 2 or all(x.kind != UNKNOWN_ID for _, x in given):
            return [notice for _, notice in given]
        reader, tables = LexiconReader(repo), (*LINKING_TABLES, "Transfer", "TARGET")
        graphs = {lexicon.name: reader.read(lexicon, tables) for lexicon in revision.lexicons}
    defined = defining_senses(Graph.union(list(graphs.values())))["from_id"]
    return [x for name, notice in given for x in _corrected(notice, graphs.get(name), defined)]


def _corrected(notice: Notice, graph: Graph | None, defined: Column) -> Iterator[Notice]:
    if notice.kind != UNKNOWN_ID or graph is None:
        yield notice
        return
    senses = with_entry_properties(graph, ["lemma"])
    unnamed = senses.filter(pc.and_(senses["stub"], pc.is_null(col(senses, "lemma"))))
    stubs = excluding(unnamed, "id", defined)
    transfers = graph.select("Transfer", "id", "line")
    transfers = joined(transfers, "id", graph["TARGET"], "from_id", {"to_id": "to_id"})
    links = concatenate([graph.select("RELATES", "id", "line", "to_id"), transfers])
    links = links.filter(is_in(links["to_id"], stubs["id"])).sort_by("line")
    for first in rows_of(joined(links[:1], "to_id", stubs, "id", {"source_id": "ref"})):
        example = repr(first.get("ref", ""))
        yield replace(notice, example=example, count=len(links), line=first.get("line"))
