"""Writes TBX from the graph."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree, plain_record
from termgraph.formats.tbx.grammar import ITEM, TYPED, element_of, grammar, holder_of
from termgraph.formats.xml.writer import write_lexicon
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Graph, Row, is_in, joined
from termgraph.tables.subtrees import Tree, subtrees

_CONCEPTS_AT_A_TIME = 20_000


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    is_2008 = graph.lexicon.get("version") == "2008"
    records = _Records(ctx.mapping, "tig" if is_2008 else "termSec")
    graph = _join_targets(graph)
    rows = graph.records("Concept")

    def concepts() -> Iterator[Record]:
        for start in range(0, len(rows), _CONCEPTS_AT_A_TIME):
            some = rows.slice(start, _CONCEPTS_AT_A_TIME)
            senses = graph["Sense"].filter(is_in(graph["Sense"]["concept"], some["id"]))
            records.terms.clear()
            for sense in subtrees(graph, "Sense", senses):
                records.terms[sense.row.get("section")].append(sense)
            yield from map(records.of, subtrees(graph, "Concept", some))

    write_lexicon(ctx, grammar(is_2008, ctx.mapping), plain_record(lexicon_tree(graph)), concepts())
    return []


def _join_targets(graph: Graph) -> Graph:
    senses = graph["Sense"]
    for name, column in (("DENOTES", "concept"), ("IN_SECTION", "section")):
        senses = joined(senses, "id", graph[name], "from_id", {"to_id": column})
    senses = joined(senses, "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    senses = joined(senses, "entry", graph["Entry"], "id", {"lemma": "lemma"})
    targets = graph.nodes("source_id", labels=("Concept", "Sense"))
    links = joined(graph["RELATES"], "to_id", targets, "id", {"source_id": "target"})
    return graph.replacing({"Sense": senses, "RELATES": links})


class _Records:
    def __init__(self, mapping: FormatMapping, sense_element: str) -> None:
        self.terms: defaultdict[str | None, list[Tree]] = defaultdict(list)
        self._mapping = mapping
        self._sense_element = sense_element

    def of(self, tree: Tree) -> Record:
        row, label = as_written(tree.row), tree.label
        if label == "Extra":
            return plain_record(tree)
        inner = [*tree.children, *self.terms.get(row["id"], ())]
        if label == "Sense":
            row["element"] = element_of(row["layout"]) if row.get("layout") else self._sense_element
        elif label in ("Text", "Trait", "Relation"):
            label, row = ITEM, self._item(tree, row)
        ids = {"id": row["id"], "entry": row.get("entry"), "target": row.get("to_id")}
        return Record(label, row, [self.of(child) for child in inner], ids)

    def _item(self, tree: Tree, row: Row) -> Row:
        if tree.label == "Trait":
            row["type"] = row.get("name")
        elif tree.label == "Relation":
            row["lang"] = row.get("xml_lang")
        layout = row.get("layout")
        # In the DCT style the type is the element's name, so another type needs another element.
        if layout and (row.get("type") is None or holder_of(layout) in (*TYPED, "note")):
            element = element_of(layout)
        else:
            row["layout"], element = None, self._element_for(tree, row)
        is_described = any(child.label != "Extra" for child in tree.children)
        if is_described and element in ("termNote", "descrip", "admin", "transac"):
            row["layout"], element = None, f"{element}Grp"
        value = row.get("value") if layout else row.get("value") or ""
        return row | {"element": element, "value": value}

    def _element_for(self, tree: Tree, row: Row) -> str:
        if tree.label == "Text" and row.get("type") is None:
            if row.get("kind") == "note":
                return "note"
            types = {kind: name for name, kind in reversed(self._mapping.texts.items())}
            if row.get("kind") not in types:
                raise EditError(f"in TBX, a Text's kind is one of: {', '.join(sorted(types))}")
            row["type"] = types[row["kind"]]
        if row.get("type") is None:
            raise EditError(
                f"a new {tree.label} needs a {'name' if tree.label == 'Trait' else 'type'}"
            )
        usual = "ref" if tree.label == "Relation" else "descrip"
        return self._mapping.elements.get(row["type"], usual)
