"""Keeps the file's ids unique after a merge, and each mention of an id or a name on its thing."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count

from termgraph.compare.comparison import Comparison
from termgraph.compare.concept_ids import free_id
from termgraph.compare.facts import FILE_IDS
from termgraph.compare.parts import OURS, THEIRS, Part
from termgraph.compare.signs import file_id_of
from termgraph.merge.mentions import category_key
from termgraph.merge.trees import Trees
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import LABELS
from termgraph.tables.graph import Graph, Row, is_in
from termgraph.tables.mentions import retargeted
from termgraph.tables.spelling import is_implied

# A LIFT trait's id counts only within its parent, and an entry of OLIF shares its id with others.
_WITH_IDS = ("Entry", "Sense", "Concept", "Section", "Text", "Relation")
_NUMBER = re.compile(r"[0-9]{1,18}")


def give_free_ids(trees: Trees, comparison: Comparison, notices: Notices) -> None:
    """Replace each id that came from their side, and that the result has more often than a side."""
    _name_targets(trees)
    before = Counter(
        id_
        for rows in trees.before.values()
        for (name, _), row in rows.items()
        for id_ in _ids(name, row).values()
    )
    now = [(x, *pair) for x in trees.changed_parts() for pair in _ids(x.label, x.row).items()]
    added = Counter(id_ for *_, id_ in now) - before
    graphs = [comparison.versions[side].graph for side in (OURS, THEIRS)]
    ours, theirs = (_uses(graph, list(added)) for graph in graphs)
    repeated = {x for x in added if ours[x] + added[x] > max(1, ours[x], theirs[x])}
    taken: Callable[[], set[str]] = cache(lambda: {x for graph in graphs for x in _uses(graph)})
    numbers = cache(lambda: _numbers_after(taken()))
    for part, name, id_ in now:
        original = trees.copies.get(part) or part.on(THEIRS)
        is_theirs = original and original.row.get(name) == id_
        earlier = trees.before[part.root].get((_table(part), part.row["id"]), {}).get(name)
        if id_ in repeated and is_theirs and earlier != id_:
            is_number = part.label == "Concept" and _NUMBER.fullmatch(id_)
            new = next(numbers()) if is_number else free_id(id_, taken())
            trees.update(part, **{name: new})
            taken().add(new)
            notices.add(
                "both sides use the same id for different things, so their id is replaced",
                f"{id_!r} by {new!r}",
            )


def _numbers_after(ids: set[str]) -> Iterator[str]:
    """MultiTerm takes only a number as the id of a concept."""
    return map(str, count(max(map(int, filter(_NUMBER.fullmatch, ids))) + 1))


def follow_names(trees: Trees, comparison: Comparison, old_rows: dict[Part, Row]) -> None:
    """Make what each side mentions by an id or a name mention the thing as the result has it.

    `old_rows` has the rows that our things had before the merge.
    """
    moves: tuple[dict[object, str], ...] = ({}, {})
    for part in comparison.versions[OURS].walk():
        theirs = part.on(THEIRS)
        for side, row in ((OURS, old_rows.get(part)), (THEIRS, theirs and theirs.row)):
            moves[side].update(_renamed(part, row) if row else {})
    for part in comparison.versions[OURS].walk() if any(moves) else ():
        if part.label in ("Text", "Trait"):
            theirs = part.on(THEIRS)
            is_theirs = theirs and _mentioning(theirs.row) == _mentioning(part.row)
            is_ours = part in old_rows and _mentioning(old_rows[part]) == _mentioning(part.row)
            if is_ours != bool(is_theirs):
                _follow(trees, part, moves[OURS if is_ours else THEIRS])


def _renamed(thing: Part, row: Row) -> dict[object, str]:
    now = thing.row
    if thing.label == "Category":
        is_renamed = row.get("name") and now.get("name") and row["name"] != now["name"]
        return {category_key(row.get("scheme"), row["name"]): now["name"]} if is_renamed else {}
    names = (x for x in FILE_IDS if thing.label in ("Concept", "Section", "Sense"))
    return {row[x]: now[x] for x in names if row.get(x) and now.get(x) and row[x] != now[x]}


def _mentioning(row: Row) -> tuple[str | None, ...]:
    return row.get("value"), row.get("markup"), row.get("target")


def _follow(trees: Trees, part: Part, moves: dict[object, str]) -> None:
    row = part.row
    ids = {x: y for x, y in moves.items() if isinstance(x, str)} if "markup" in row else {}
    if ids and (markup := retargeted(row["markup"], ids)) != row["markup"]:
        trees.update(part, markup=markup)
    if target := moves.get(row.get("target", "").lstrip("#")):
        trees.update(part, target=target)
    key = category_key(row.get("name"), row.get("value") or "")
    if part.label == "Trait" and (name := moves.get(key)):
        trees.update(part, value=name)


def _name_targets(trees: Trees) -> None:
    """One of their links may lead to a thing that has no id on our side, and so needs theirs."""
    for link in trees.changed_parts():
        theirs = link.target if link.target and link.target.side == THEIRS else None
        ours = theirs and theirs.on(OURS)
        if theirs and ours and not file_id_of(ours) and (ids := _ids(theirs.label, theirs.row)):
            trees.update(ours, **ids)


def _ids(name: str, row: Row) -> dict[str, str]:
    if name not in _WITH_IDS and name != "RELATES":
        return {}
    return {
        x: row[x] for x in FILE_IDS if row.get(x) and not is_implied(row, x) and not row.get("stub")
    }


def _table(part: Part) -> str:
    return "RELATES" if part.label == "Relation" else part.label


def _uses(graph: Graph, wanted: list[str] | None = None) -> Counter[str]:
    """How often a lexicon gives each id, or each of some ids."""
    uses = Counter[str]()
    for name in (*(x for x in _WITH_IDS if x in LABELS), "RELATES"):
        table = graph[name]
        for prop in (x for x in FILE_IDS if x in table.schema.names):
            rows = table if wanted is None else table.filter(is_in(table[prop], wanted))
            names = [x for x in (prop, "spelling", "stub") if x in table.schema.names]
            found = (_ids(name, row) for row in rows.select(names).to_pylist())
            uses.update(id_ for ids in found for id_ in ids.values())
    return uses
