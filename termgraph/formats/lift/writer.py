"""Writes LIFT from the graph."""

from pathlib import Path

from termgraph.errors import StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree
from termgraph.formats.lift.grammar import PARALLEL_FORM, SINGLE_FORM_KINDS, grammars
from termgraph.formats.lift.ranges_files import export_name
from termgraph.formats.xml.layout import has_place_for
from termgraph.formats.xml.writer import UNWRITTEN, write_lexicon, write_records
from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.graph import Graph, Row, joined
from termgraph.tables.spelling import as_written
from termgraph.tables.subtrees import Tree, subtrees

# An owner may have one multitext of each of these kinds, and one of each type of the next ones.
SINGLE = ("definition", "citation", "lexical-unit", "usage", "label", "abbrev", "description")
ONE_PER_TYPE = ("note", "field", "translation")
_GROUP_FIELDS = {"kind", "type", "source", "pos", "created", "modified", "ref"}


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    graph = _join_targets(graph.without(UNWRITTEN))
    document = _record(lexicon_tree(graph))
    files = document.take("File")
    hrefs = [child.fields["href"] for child in document.children if _has_href(child)]
    lift, ranges = grammars(document.fields.get("version"))
    entries = map(_record, subtrees(graph, "Entry", graph.records("Entry")))
    write_lexicon(ctx, lift, document, entries)

    paths = [ctx.path.with_name(export_name(f.fields["name"], ctx.path, hrefs)) for f in files]
    for file, path in zip(files, paths, strict=True):
        if path == ctx.path or paths.count(path) > 1:
            raise StoreError(f"{path.name} cannot be both a ranges file and another file")
        write_records(path, ranges, file, trace=ctx.written_records(path.name))
    return paths


def _has_href(record: Record) -> bool:
    return record.label == "Scheme" and record.fields.get("href") is not None


def _join_targets(graph: Graph) -> Graph:
    """Add to each link the name by which the file knows its target."""
    targets = graph.nodes("source_id", labels=("Entry", "Sense"))
    link = {"to_id": "to_id", "spelling": "link_spelling"}
    forms = joined(graph["Form"], "id", graph["REFERS_TO"], "from_id", link)
    categories = joined(graph["Category"], "id", graph["SUBCATEGORY_OF"], "from_id", link)
    return graph.replacing(
        {
            "RELATES": joined(graph["RELATES"], "to_id", targets, "id", {"source_id": "ref"}),
            "Form": joined(forms, "to_id", targets, "id", {"source_id": "ref"}),
            "Category": joined(categories, "to_id", categories, "id", {"name": "parent"}),
        }
    )


def _record(tree: Tree) -> Record:
    row = tree.row
    if tree.label == "Entry":
        row["lemma_kind"] = row.get("lemma_kind") or "lexical-unit"
    elif tree.label == "Relation":
        row["ref"] = as_written(row.get("spelling"), "ref", row.get("ref"))
    elif tree.label == "Category":
        row["parent"] = as_written(row.get("link_spelling"), "parent", row.get("parent"))
    children = _records(tree.children, row.get("lemma_kind")) if tree.children else []
    return Record(tree.label, row, children, {"id": row["id"], "target": row.get("to_id")})


def _records(trees: list[Tree], lemma_kind: str | None = None) -> list[Record]:
    """The records of one element's children, with parallel forms gathered into multitexts."""
    records = []
    groups: list[list[Tree]] = []
    by_id: dict[tuple[str, str | None], list[Tree]] = {}
    for tree in sorted(trees, key=_order) if len(trees) > 1 else trees:
        kind = tree.row.get("kind") if tree.label in ("Text", "Form") else None
        if kind is None or kind == lemma_kind or kind in SINGLE_FORM_KINDS:
            records.append(_record(tree))
            continue
        key = (tree.row.get("group_id") or tree.row["id"], kind)
        group = by_id.get(key) or (_group_to_join(tree.row, groups) if groups else [])
        if not group:
            groups.append(group := [])
        by_id[key] = group
        group.append(tree)
    records += map(_multitext, groups)
    return records


def _order(tree: Tree) -> tuple[int, int]:
    return tree.row.get("position") or 0, tree.row.get("group_position") or 0


def _group_to_join(row: Row, groups: list[list[Tree]]) -> list[Tree]:
    is_new = row["position"] >= FIRST_NEW_POSITION or row.get("group_layout") is None
    return next((group for group in groups if _belongs(row, group)), []) if is_new else []


def _belongs(row: Row, group: list[Tree]) -> bool:
    """Whether a form that is new to its owner has to join a multitext that is there."""
    head = group[0].row
    if row.get("kind") != head.get("kind"):
        return False
    if row["kind"] in ONE_PER_TYPE:
        is_taken = any(member.row.get("lang") == row.get("lang") for member in group)
        return row.get("type") == head.get("type") and not is_taken
    return row["kind"] in SINGLE


def _multitext(members: list[Tree]) -> Record:
    head = members[0].row
    fields = {"layout": head.get("group_layout"), "position": head["position"]}
    target = None
    for member in reversed(members):
        target = member.row.get("to_id") or target
        for name in member.row.keys() & _GROUP_FIELDS:
            if member.row[name] is not None:
                fields[name] = member.row[name]
    fields["ref"] = as_written(head.get("link_spelling"), "ref", fields.get("ref"))

    children = []
    others: dict[str, Tree] = {}
    for member in members:
        row, own = member.row, []
        for child in member.children:
            if child.row.get("about") == "form":
                own.append(child)
            else:
                others[child.row["id"]] = child
        layout = row.get("layout")
        if row is head and layout is None and has_place_for(fields["layout"], "value"):
            fields |= {"value": row.get("value"), "markup": row.get("markup")}
        elif own or layout is not None or (row.get("lang"), row.get("value")) != (None, None):
            children.append(_parallel_form(row, own))
    if others:
        children += _records(list(others.values()))
    ids = {"id": head["id"], "group": head.get("group_id"), "target": target}
    return Record(members[0].label, fields, children, ids)


def _parallel_form(row: Row, own: list[Tree]) -> Record:
    children = _records(own) if own else []
    for child in children:
        child.fields["about"] = None
    position = row.get("group_position")
    fields = {name: row.get(name) for name in ("lang", "value", "markup", "layout")}
    is_new = position in (None, -1)
    fields["position"] = FIRST_NEW_POSITION + row["position"] if is_new else position
    return Record(PARALLEL_FORM, fields, children, {"id": row["id"]})
