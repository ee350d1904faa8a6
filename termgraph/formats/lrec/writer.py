"""Writes LREC from the graph."""

import json
from collections.abc import Iterator
from pathlib import Path

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import as_written
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree
from termgraph.formats.lrec.fields import OTHER_RECORD, RECORDS, SEPARATOR
from termgraph.runtime.files import text_output
from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.graph import Graph, Row
from termgraph.tables.subtrees import Tree, subtrees

_FORMS = ("inflection", "variant")
_ORDER = ("group", "lexeme", *_FORMS, "")
# A kind of record, its node, and its node's ids by role.
_Part = tuple[str, Tree, dict[str, str | None]]


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    trace = ctx.written_records()
    with text_output(ctx.path) as file:
        for number, (kind, record, lines) in enumerate(written(graph)):
            file.write(f"{record.fields.get('separator', SEPARATOR)}\n" * bool(number))
            file.writelines(f"{line}\n" for line in lines)
            ctx.advance(kind == "lexeme")
            if trace is not None:
                trace.append(record)
    return []


def written(graph: Graph) -> Iterator[tuple[str, Record, list[str]]]:
    """Each record of the file: its kind, its ids and first line, and its lines."""
    parts = list(_parts(graph))
    groups = [t.row["position"] for kind, t, _ in parts if kind in ("group", "metadata")]
    last_group = max((position for position in groups if position < FIRST_NEW_POSITION), default=0)

    def place(part: _Part) -> tuple[int, int, int]:
        """Sort a record: a new group goes before the lexemes, and a new form after them."""
        kind, position = part[0], part[1].row["position"]
        if position < FIRST_NEW_POSITION:
            return position, 0, 0
        after = last_group if kind == "group" else FIRST_NEW_POSITION
        return after, _ORDER.index(kind) + 1, position

    names = {kind: name for name, kind in reversed(graph.mapping.texts.items())}
    for kind, tree, ids in sorted(parts, key=place):
        fields = {"id": tree.row["id"], "line": tree.row.get("line")}
        record = Record(tree.label, fields, [], {"id": tree.row["id"], **ids})
        yield kind, record, list(_lines(kind, tree, record, names))


def _parts(graph: Graph) -> Iterator[_Part]:
    lexicon = lexicon_tree(graph)
    children, lexicon.children = lexicon.children, []
    for child in children:
        if child.label == "Extra" and child.row.get("name") == OTHER_RECORD:
            yield "", child, {}
        elif child.label != "Scheme":
            lexicon.children.append(child)
    if lexicon.row.get("layout") or lexicon.row.get("title"):
        yield "metadata", Tree("Lexicon", lexicon.row | {"position": -1}, lexicon.children), {}
    for group in subtrees(graph, "Category", graph["Category"]):
        if group.row.get("position") is not None:
            yield "group", group, {}
    for entry in subtrees(graph, "Entry", graph["Entry"]):
        lemma, ids = entry.row.get("lemma"), {"entry": entry.row["id"]}
        for form in _taken(entry, _FORMS):
            form.row["of" if form.row["kind"] == "inflection" else "for"] = lemma
            for inner in _taken(form, ("variant",)):
                inner.row |= {"for": form.row.get("value"), "of": lemma}
                yield "variant", inner, ids
            yield form.row["kind"], form, ids
        senses = [child for child in entry.children if child.label == "Sense"]
        entry.children = [child for child in entry.children if child.label != "Sense"]
        entry.children += (child for sense in senses for child in sense.children)
        if not entry.row["stub"]:
            yield "lexeme", entry, {"sense": senses[0].row["id"] if senses else None}


def is_form_record(label: str, row: Row) -> bool:
    return label == "Form" and row.get("kind") in _FORMS


def _taken(owner: Tree, kinds: tuple[str, ...]) -> list[Tree]:
    forms = [c for c in owner.children if c.label == "Form" and c.row.get("kind") in kinds]
    owner.children = [child for child in owner.children if child not in forms]
    return forms


def _lines(kind: str, tree: Tree, record: Record, names: dict[str, str]) -> Iterator[str]:
    """Each line. `record` gets the children in the order in which they are read back."""
    row = as_written(tree.row)
    layout = json.loads(row.get("layout") or "[]")
    placed = {item[1] for item in layout if item}
    if SEPARATOR in placed:
        record.fields["separator"] = layout[0][0]
    new = [
        [f"{name} : ", prop] for name, prop in RECORDS.get(kind, {}).items() if prop not in placed
    ]
    waiting = sorted(tree.children, key=lambda child: child.row["position"], reverse=True)
    slot, slots = 0, layout.count(None)
    for item in (*layout, *new, *[None] * (len(waiting) + 1)):
        if item:
            if row.get(item[1]) is not None:
                yield _started(item[0], row[item[1]])
            continue
        slot += 1
        if waiting and (waiting[-1].row["position"] < slot or slot > slots):
            child = waiting.pop()
            record.children.append(Record(child.label, {}, [], {"id": child.row["id"]}))
            yield _line(child.label, as_written(child.row), names)


def _line(label: str, row: Row, names: dict[str, str]) -> str:
    value: str = row.get("value") or ""
    if label == "Extra" and row.get("kind") != "element":
        return value
    kinds = names if label == "Text" else {"pronunciation": "Pronunciation"}
    name = row.get("name") if label in ("Trait", "Extra") else kinds.get(row.get("kind", ""))
    if not name or label not in ("Text", "Form", "Trait", "Extra"):
        raise EditError(f"LREC has no field for a {label} of the kind {row.get('kind')!r}")
    start: str = row.get("layout") or ""
    written = start.rpartition(":")[0].strip()
    is_same = written == name if "name" in row else written.lower() == name.lower()
    return _started(start if is_same else f"{name} : ", value)


def _started(start: str, value: str) -> str:
    """A field that was empty may have had no space after its colon."""
    needs_space = start.endswith(":") and value[:1] not in ("", "\n")
    return f"{start} {value}" if needs_space else start + value
