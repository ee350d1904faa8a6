"""Checks that a lexicon, written and read back, says all that its edit said."""

import json
from collections import defaultdict
from collections.abc import Container

from termgraph.errors import EditError
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, LABELS, TABLES
from termgraph.tables.change_set import ChangeSet, differing, key_of
from termgraph.tables.diff import diff_table, keys_of
from termgraph.tables.graph import ENDS, Graph, Row, is_in, rows_of
from termgraph.tables.spelling import is_implied
from termgraph.text.normalize import casefold_key

# These come back in the file's own spelling, so only their presence is checked.
_RESPELLED = ("markup", "group_id")
_STATED_AS = {
    "TRANSLATES_TO": "a Transfer",
    "DEPENDS_ON": "CHILD edges",
    "NAMES": "the value of a Trait",
    "SAME_AS": "keys and universal IDs",
    "REPRESENTED_BY": "concepts, keys and universal IDs",
    **dict.fromkeys(("HOLDS_IF", "REQUIRES", "Clause", "Test"), "a transfer's Condition nodes"),
}
_INSTEAD = {
    "TRANSLATES_TO": (
        "use `termgraph change WORD --translation de=Wort`, which works in every format, or in "
        "OLIF create or delete the Transfer in (a)-[:HAS_TRANSFER]->(:Transfer)-[:TARGET]->(b)"
    ),
    **{
        name: f"change those edges instead, or use `termgraph change WORD {option} OTHER`"
        for name, option in (
            ("BROADER", "--kind-of"),
            ("IS_KIND_OF", "--kind-of"),
            ("PART_OF", "--part-of"),
            ("IS_PART_OF", "--part-of"),
            ("SYNONYM", "--synonym-of"),
        )
    },
}


def check_kept(
    intended: Graph,
    changes: ChangeSet,
    reread: Graph,
    tables: Container[str] = TABLES,
    moved_links: Notices | None = None,
) -> None:
    """Compare a reread lexicon with its edit. Raises EditError at the first loss or change.

    With `moved_links`, a link whose id or word now fits another node is only a warning there.
    """
    check = _Check(intended, changes, reread, moved_links)
    for name in (name for name in TABLES if name in tables):
        check.deletions(name)
        if not TABLES[name].derived:
            check.table(name)


def derived_refusal(name: str) -> EditError:
    source = _STATED_AS.get(name, "RELATES edges, by their type")
    advice = _INSTEAD.get(name, "change what it is derived from instead")
    return EditError(f"{name} is derived from {source}; {advice}")


def _described(name: str, row: Row) -> str:
    known = (row.get(key) for key in ("lemma", "name", "value", "type", "source_id"))
    text = next(filter(None, known), None)
    return f"{name} {text[:60]!r}" if text else name


class _Check:
    def __init__(
        self, intended: Graph, changes: ChangeSet, reread: Graph, moved_links: Notices | None
    ) -> None:
        self._moved_links = moved_links
        self._intended = intended
        self._changes = changes
        self._reread = reread
        self._format = format_of(intended).title
        self._implied = {"IN_CATEGORY", *format_of(intended).implied}
        # What the user gave each node or edge, by label and key.
        self._given: dict[tuple[str, str], Row] = {}
        for name, found in changes.items():
            for old, new in (*found.changed, *(({"stub": False}, row) for row in found.created)):
                self._given[name, key_of(name, new)] = differing(name, old, new)

    def deletions(self, name: str) -> None:
        deleted = {key_of(name, row) for row in self._changes[name].deleted}
        if deleted and name == "Entry":
            # The format may have put a record of the deletion in the entry's place.
            deleted -= {row["id"] for row in self._intended.where(name, "id", deleted)}
        table = self._reread[name]
        if not deleted or not len(table.filter(is_in(keys_of(name, table), deleted))):
            return
        if TABLES[name].derived:
            raise derived_refusal(name)
        raise EditError(
            f"this {name} cannot be deleted alone: in {self._format}, the rest of the lexicon "
            "implies it"
        )

    def table(self, name: str) -> None:
        found = diff_table(name, self._intended, self._reread, TABLES[name].stated_names)
        deleted, changed = found.deleted, found.changed
        if name in self._implied:
            # These follow from other rows, so only what the user gave has to be there.
            deleted = [row for row in deleted if (name, key_of(name, row)) in self._given]
            changed = [pair for pair in changed if (name, pair[0].get("id")) in self._given]
        for intended, reread in changed:
            self._values(name, intended, reread)
        if name in LABELS:
            self._lost_nodes(name, deleted)
        elif name == "RELATES":
            if deleted:
                raise self._no_place(_described(name, deleted[0]))
            self._lost_edges(name, [(old, [new]) for old, new in changed])
        else:
            self._lost_edges(name, self._with_replacements(name, deleted))

    def _values(self, name: str, intended: Row, reread: Row) -> None:
        given = self._given.get((name, intended["id"]), {})
        for prop in TABLES[name].stated_names:
            wanted, got = intended.get(prop), reread.get(prop)
            if prop in _RESPELLED:
                is_plain = prop == "markup" and "<" not in (wanted or "")
                holds = got is not None or not given.get(prop) or is_plain
            elif prop in given:
                holds = wanted == got
            else:
                holds = wanted in (None, got) or prop == "stub" or is_implied(intended, prop)
            if not holds:
                outcome = "it would be lost" if got is None else f"it would become {_shown(got)}"
                raise EditError(
                    f"{self._format} cannot keep {prop} = {_shown(wanted)} on "
                    f"{_described(name, intended)}: in an exported file, {outcome}"
                )

    def _lost_nodes(self, label: str, lost: list[Row]) -> None:
        """A node with no element of its own may go when nothing names it, or merge with another."""
        spared = [row for row in lost if (label, row["id"]) in self._given or not _is_shared(row)]
        spared = [row for row in spared if self._moved_links is None or not row["stub"]]
        index: defaultdict[object, list[Row]] = defaultdict(list)
        for row in rows_of(self._reread[label]) if spared else ():
            index[_telling(row)].append(row)
            index[None].append(row)
        for row in spared:
            may_merge = _is_shared(row) or row["position"] >= FIRST_NEW_POSITION
            is_empty = label == "Relation" and not self._is_used(row["id"])
            twins = (other for other in index[_telling(row)] if _stands_for(label, other, row))
            if is_empty or not (may_merge and any(twins)):
                raise self._no_place(_described(label, row))

    def _is_used(self, id_: str) -> bool:
        return bool(self._intended.where("RELATES", "id", [id_]))

    def _with_replacements(self, name: str, lost: list[Row]) -> list[tuple[Row, list[Row]]]:
        """Each lost edge that matters, with the edges that may have taken its place."""
        near: defaultdict[tuple[str, str], list[Row]] = defaultdict(list)
        for end in ENDS:
            for edge in self._reread.where(name, end, (edge[end] for edge in lost)):
                near[end, edge[end]].append(edge)
        return [(edge, [e for end in ENDS for e in near[end, edge[end]]]) for edge in lost]

    def _lost_edges(self, name: str, lost: list[tuple[Row, list[Row]]]) -> None:
        intended = self._intended.find({edge[end] for edge, _ in lost for end in ENDS})
        others = {edge[end] for _, edges in lost for edge in edges for end in ENDS}
        reread = self._reread.find(others | intended.keys())

        def stands_in(new: str, old: str) -> bool:
            label, row = intended[old]
            is_resolved = row["stub"] and old not in reread
            may_move = _is_shared(row) or old not in reread
            is_twin = may_move and reread[new][0] == label
            is_twin = is_twin and _stands_for(label, reread[new][1], row)
            return new == old or is_resolved or is_twin

        for edge, candidates in lost:
            if any(all(stands_in(other[end], edge[end]) for end in ENDS) for other in candidates):
                continue
            ends = [intended[edge[end]] for end in ENDS]
            # Lost nodes have been accounted for, and what only joined them goes with them.
            is_moot = EDGE_TYPES[name].owning or name == "IN_CATEGORY"
            is_implied_part = name == "HAS_TRAIT" and _is_shared(ends[1][1])
            is_gone = edge["to_id"] not in reread and (name == "HAS_SENSE" or is_implied_part)
            needed = ends[1:] if is_gone else ends
            if is_moot and all(row["id"] not in reread or row["stub"] for _, row in needed):
                continue
            what = f"{name} from {_described(*ends[0])} to {_described(*ends[1])}"
            is_link = not EDGE_TYPES[name].owning
            is_named = is_link or format_of(self._intended).is_further_record(*ends[1])
            if candidates and is_named and self._moved_links is not None:
                kind = (
                    "a link now leads to another target, "
                    "since its word or id fits more than one entry"
                )
                self._moved_links.add(kind, what)
                continue
            if candidates and is_link:
                raise EditError(
                    f"{what} would lead elsewhere once exported: in {self._format}, its target "
                    "needs an id or keys that nothing else has"
                )
            raise self._no_place(what)

    def _no_place(self, what: str) -> EditError:
        return EditError(f"{self._format} has no place for this {what}, so it would be lost")


def _is_shared(row: Row) -> bool:
    """Whether a node has no element of its own, like a stub, or an OLIF lemma or concept."""
    return bool(row["stub"]) or row.get("position") is None


def _telling(row: Row) -> object:
    """A value that a node shares with its twin, and with few others."""
    return next((casefold_key(row[key]) for key in ("lemma", "name") if row.get(key)), None)


def _stands_for(label: str, twin: Row, row: Row) -> bool:
    props = (p for p in TABLES[label].stated_names if p != "stub" and not is_implied(row, p))
    return all(row.get(prop) in (None, twin.get(prop)) for prop in props)


def _shown(value: object) -> str:
    return json.dumps(value) if value is None or isinstance(value, bool) else repr(value)
