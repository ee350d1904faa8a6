"""Keeps the operators between restrictions, contexts, tests and changes in step with an edit.

An operator goes with the operand after it: deleting B from `A NOT B OR C` leaves `A OR C`, and a
new operand that was given no operator is joined by AND.
"""

from collections import defaultdict
from collections.abc import Iterator

from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.graph import Graph, Row
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.normalize import casefold_key

_EDGES = {"HAS_CONDITION": "Condition", "HAS_CHANGE": "Change", "HAS_TRAIT": "Trait"}
_SEQUENCE_OF_KIND = {"context": "contexts", "test": "tests"}

# An owner's id, and which of its sequences is meant.
_Sequence = tuple[str, str | None]


def repair_operators(edit: WorkingCopy) -> None:
    edges = (edit.created(name) + edit.deleted(name) for name in ("HAS_CONDITION", "HAS_CHANGE"))
    owners = {edge["from_id"] for some in edges for edge in some}
    before, after = sequences_of(edit.before, owners), sequences_of(edit.graph, owners)
    present = {item["id"] for items in after.values() for item in items}
    stranded = {id_ for items in before.values() for id_ in _stranded(items, present)}
    edit.delete(stranded)
    for (owner, part), items in after.items():
        previous: Row | None = None
        for item in (item for item in items if item["id"] not in stranded):
            joins_operand = previous and not is_operator(previous) and not is_operator(item)
            if joins_operand and item["position"] >= FIRST_NEW_POSITION:
                _add_and(edit, owner, part, item)
            previous = item


def _stranded(items: list[Row], present: set[str]) -> Iterator[str]:
    """The operators that have lost an operand."""
    operators: list[Row] = []
    operands = survivors = 0
    for item in items:
        if is_operator(item):
            operators.append(item)
            continue
        if item["id"] not in present:
            yield from (operator["id"] for operator in operators)
        elif operands and not survivors:
            yield from (x["id"] for x in operators if casefold_key(x.get("value") or "") != "not")
        operands += 1
        survivors += item["id"] in present
        operators = []


def _add_and(edit: WorkingCopy, owner: str, part: str | None, operand: Row) -> None:
    # Created nodes are numbered in steps of two, which leaves room for this.
    row = {"value": "AND", "position": operand["position"] - 1}
    if part == "changes":
        edit.create("Trait", row | {"name": "logOp"}, owner=("HAS_TRAIT", owner))
    elif part != "transfer":
        row |= {"kind": "operator", "about": part}
        edit.create("Condition", row, owner=("HAS_CONDITION", owner))


def is_operator(item: Row) -> bool:
    return item.get("kind") == "operator" or item.get("name") == "logOp"


def sequences_of(graph: Graph, owners: set[str]) -> dict[_Sequence, list[Row]]:
    transfers = {row["id"] for row in graph.where("Transfer", "id", owners)}
    sequences: defaultdict[_Sequence, list[Row]] = defaultdict(list)
    for edge_type, label in _EDGES.items():
        owner_of = {e["to_id"]: e["from_id"] for e in graph.where(edge_type, "from_id", owners)}
        for item in graph.where(label, "id", owner_of):
            owner = owner_of[item["id"]]
            if label == "Condition":
                part = item.get("about") or _SEQUENCE_OF_KIND.get(item.get("kind") or "")
                sequences[owner, "transfer" if owner in transfers else part].append(item)
            elif label == "Change" or is_operator(item):
                sequences[owner, "changes"].append(item)
    return {key: sorted(items, key=lambda i: i["position"]) for key, items in sequences.items()}
