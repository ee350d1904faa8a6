"""Makes nodes of trees of records, one at a time, and records of the graph's trees."""

from pathlib import Path

from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.identity.new_ids import Ids
from termgraph.schema.graph import OWNING_EDGE
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.graph import Graph, Row
from termgraph.tables.subtrees import Tree, subtrees


class Assembler:
    """Makes each record a node that its parent owns. A format overrides `add_child` for more."""

    def __init__(self, ctx: FormatContext) -> None:
        self.ctx = ctx
        self.notices = ctx.notices
        self.builder = GraphBuilder(ctx.lexicon)
        self.ids = new_ids(ctx)

    def add_lexicon(self, document: Record, format_name: str) -> str:
        id_ = self.ids.named("lexicon", format_name, document.ids.get("id"))
        document.fields |= lexicon_properties(self.ctx, format_name)
        self.add_node(document, id_)
        return id_

    def add_node(self, record: Record, id_: str) -> None:
        record.fields["id"] = id_
        self.builder.add(record.label, record.fields)
        for child in record.children:
            self.add_child(child, id_, record.label, id_)

    def add_child(self, record: Record, parent: str, owner_label: str, owner: str) -> None:
        """Add a record that stood in the element `parent`, from which `owner` was made."""
        self.add_owned(record, self.child_id(record, parent), owner_label, owner)

    def add_owned(self, record: Record, id_: str, owner_label: str, owner: str) -> None:
        self.builder.connect(OWNING_EDGE[owner_label, record.label], owner, id_)
        self.add_node(record, id_)

    def named_id(self, kind: str, key: str | None, record: Record, parent: str) -> str:
        keep = record.ids.get("id")
        return self.ids.named(kind, key, keep) if key else self.child_id(record, parent)

    def child_id(self, record: Record, parent: str) -> str:
        return self.ids.child(parent, record.fields["position"], record.ids.get("id"))


def new_ids(ctx: FormatContext) -> Ids:
    return Ids(ctx.lexicon, ctx.id_carry_over.reserved if ctx.id_carry_over else ())


def lexicon_properties(ctx: FormatContext, format_name: str) -> Row:
    names = {"name": ctx.lexicon, "file": file_name(ctx.path)}
    return names | {"format": format_name, "mapping": ctx.mapping.overlay}


def file_name(path: Path) -> str:
    return path.name.encode(errors="replace").decode()


def plain_record(tree: Tree) -> Record:
    """The record for a node that needs no more than its own properties."""
    children = [plain_record(child) for child in tree.children]
    return Record(tree.label, tree.row, children, {"id": tree.row["id"]})


def lexicon_tree(graph: Graph) -> Tree:
    return next(subtrees(graph, "Lexicon", graph["Lexicon"]))
