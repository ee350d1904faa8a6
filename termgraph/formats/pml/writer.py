"""Writes PML from the graph, with its schemas and layers beside it. It needs no schema."""

from collections import Counter
from pathlib import Path

from termgraph.errors import EditError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree
from termgraph.formats.pml.constructs import BRACKETS
from termgraph.formats.pml.files import DOCUMENT
from termgraph.formats.xml.writer import write_records
from termgraph.tables.graph import Graph
from termgraph.tables.subtrees import Tree
from termgraph.tables.working_copy import WorkingCopy


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    document = plain_record(lexicon_tree(graph))
    files = document.take("File")
    write_records(ctx.path, DOCUMENT, document, trace=ctx.written_records())
    paths = [ctx.path.with_name(file.fields["name"]) for file in files]
    for file, path in zip(files, paths, strict=True):
        if path == ctx.path:
            raise StoreError(f"{path.name} is the name of one of the lexicon's schemas or layers")
        write_records(path, DOCUMENT, file, trace=ctx.written_records(path.name))
    ctx.advance(len(graph["Construct"]))
    return paths


def plain_record(tree: Tree) -> Record:
    """Each construct and trait as the plain element or attribute that it was read from."""
    row, label = tree.row, tree.label
    if label in ("Construct", "Trait"):
        opening, _, rest = (row.get("layout") or "( )").partition(" ")
        name = row.get("name")
        if opening[1:].rpartition(":")[2] in (name, *BRACKETS.values()):
            name = opening[1:]
        kind = "attribute" if opening == "@" else "element"
        label, row = "Extra", row | {"kind": kind, "name": name, "layout": f"( {rest}"}
    # A constant that the file leaves out has no position.
    written = (child for child in tree.children if child.row.get("position") is not None)
    return Record(label, row, list(map(plain_record, written)), {"id": row["id"]})


def complete_edit(edit: WorkingCopy) -> None:
    """Refuse a second member of one name: it would be an element that its list cannot take."""
    for edge_type, label in (("CHILD", "Construct"), ("HAS_TRAIT", "Trait")):
        parents = (edge["from_id"] for edge in edit.created(edge_type))
        edges = edit.graph.where(edge_type, "from_id", parents)
        nodes = edit.graph.find(edge["to_id"] for edge in edges)
        members = {e["to_id"]: (e["from_id"], nodes[e["to_id"]][1].get("name")) for e in edges}
        uses = Counter(members.values())
        owners = edit.graph.find(edge["from_id"] for edge in edges)
        for edge in edit.created(edge_type):
            owner, name = member = members[edge["to_id"]]
            if uses[member] > 1 and owners[owner][1].get("kind") != "sequence":
                raise EditError(f"a second {label} named {name!r} cannot be added to one construct")
