"""Decides which node of an earlier version of a lexicon each node of a new version is.

Records are paired first, then their children, and so on down. At each level the surer signs come
first. A node that no sign pairs is new: a link that breaks is better than one that changes meaning.
"""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.hashing import hashed, mixed, without_repeats
from termgraph.identity.outline import levels
from termgraph.identity.similarity import similar_pairs
from termgraph.tables.columns import Column, arange, index_in
from termgraph.tables.graph import concatenate, excluding, is_in, joined, strings, with_column

# `scope` is the row of a node's parent in the earlier version. This is the scope of a record.
_TOP = -1
_IS_LIVE, _HAS_WORDS = pc.field("is_live"), pc.field("has_words")
_IS_CHILD, _ANY = pc.field("scope") != _TOP, pc.scalar(True)
_IS_ONLY, _IS_ONLY_NAME = _IS_CHILD & pc.field("is_only_slot"), pc.field("is_only_name")
_IS_UNNUMBERED = pc.field("file_id").is_null()
_COMPARED = ("label", "slot", "name", "content", "has_words", "guid", "file_id", "numbering")


def match(old: pa.Table, live: int, new: pa.Table, *, is_same_file: bool) -> pa.Array:
    """For each row of the `new` outline, its row in the `old` one, or null.

    The first `live` rows of `old` are the version before. The others are retired, and come back
    only for a node with the same guid or the same content.
    """
    return _Matcher(old, live, new, is_same_file).run()


class _Matcher:
    def __init__(self, old: pa.Table, live: int, new: pa.Table, is_same_file: bool) -> None:
        self._old, self._new = _numbered(old, live), _numbered(new, len(new))
        self._matches = pa.nulls(len(new), pa.int64())
        self._is_same_file = is_same_file
        scopes = pc.if_else(pc.is_null(old["parent"]), _TOP, self._old["up"])
        self._free = _scoped(self._old, scopes)
        self._waiting = self._free[:0]

    def run(self) -> pa.Array:
        is_gathering = is_in(self._new["id"], self._new["entry"].drop_null())
        for rows in levels(strings(self._new["up"])):
            nodes = self._new.take(rows.filter(pc.invert(is_gathering.take(rows))))
            scopes = pc.if_else(pc.is_null(nodes["up"]), _TOP, self._matches.take(nodes["up"]))
            self._waiting = _scoped(nodes, scopes)
            self._pair_level()
        self._pair_gathering_entries(self._new.filter(is_gathering))
        return self._matches

    def _pair_level(self) -> None:
        self._pair(("slot",), pc.field("label") == "Lexicon")
        same = self._pair(("scope", "content", "numbering"), in_order=True)
        self._is_same_file |= same["file_id"].null_count < len(same)
        self._pair(("guid",), in_order=True)
        self._pair_originals_of_copies()
        by_words = [
            self._pair(("scope", "content"), _IS_LIVE & _HAS_WORDS, in_order=True),
            self._pair(("scope", "name"), _IS_LIVE & _IS_UNNUMBERED, if_ids_allow=True),
            self._pair(("scope", "slot"), _IS_ONLY & _IS_UNNUMBERED, if_ids_allow=True),
            self._pair(("scope", "name", "file_id"), _IS_LIVE & _IS_ONLY_NAME, if_ids_allow=True),
            self._pair_similar(self._free.filter(_IS_LIVE), self._waiting),
        ]
        if self._is_same_file:
            self._pair_by_file_id(concatenate(by_words))
        self._pair(("scope", "content"), _IS_CHILD | _HAS_WORDS, in_order=True, if_ids_allow=True)
        self._pair(("scope", "name"), _IS_LIVE, if_ids_allow=True)
        self._pair(("scope", "slot"), _IS_ONLY, if_ids_allow=True)

    def _pair_originals_of_copies(self) -> None:
        """Pair the nodes that keep their ids and most of their words, though a copy is closer."""
        new = self._waiting.filter(~_IS_UNNUMBERED)
        old = self._free.filter(_IS_LIVE & ~_IS_UNNUMBERED) if len(new) else new
        old_keys, new_keys = (mixed(x["scope"], x["content"]) for x in (old, new))
        old = old.filter(is_in(old_keys, new_keys))
        new = new.filter(pc.invert(is_in(new_keys, old_keys)))
        self._pair_similar(*(with_column(x, "slot", x["file_id"]) for x in (old, new)))

    def _pair_similar(self, old: pa.Table, new: pa.Table) -> pa.Table:
        return self._accept(*similar_pairs(self._old, old, self._new, new), if_ids_allow=True)

    def _pair_by_file_id(self, by_words: pa.Table) -> None:
        """Pair by id, except among siblings whose words show that a tool has renumbered them."""
        moved = by_words.filter(pc.fill_null(self._is_id_reused(by_words), False))
        renumbered = mixed(moved["scope"], hashed(moved["label"]))
        groups = mixed(self._waiting["scope"], hashed(self._waiting["label"]))
        ids = pc.if_else(is_in(groups, renumbered), None, self._waiting["file_id"])
        self._waiting = with_column(self._waiting, "file_id", ids)
        self._pair(("file_id",), _IS_LIVE, if_ids_allow=True)

    def _is_id_reused(self, pairs: pa.Table) -> Column:
        """Whether the file has passed one of a pair's ids to or from another node.

        Null if either node has no id.
        """
        old, new = pairs["old_file_id"], pairs["file_id"]
        live = self._old["file_id"].filter(self._old["is_live"])
        is_used = pc.or_(is_in(old, self._new["file_id"]), is_in(new, live))
        return pc.and_(pc.not_equal(old, new), is_used)

    def _pair_gathering_entries(self, entries: pa.Table) -> None:
        """Pair each entry that has no element of its own by its word, or else by its senses."""
        senses = self._new.select(["entry"]).append_column("was", self._matches).drop_null()
        earlier = index_in(self._old["entry"].take(senses["was"]), self._old["id"])
        senses = senses.append_column("scope", earlier)
        entries = joined(entries, "id", senses, "entry", {"scope": "scope"})
        self._waiting = _scoped(entries, entries["scope"])
        self._free = with_column(self._free, "scope", self._free["row"])
        self._pair(("scope", "name"), in_order=True)
        self._pair(("name",), in_order=True)
        self._pair(("scope",), _IS_LIVE, in_order=True)

    def _pair(
        self,
        keys: tuple[str, ...],
        only: pc.Expression = _ANY,
        *,
        in_order: bool = False,
        if_ids_allow: bool = False,
    ) -> pa.Table:
        """Pair the nodes that have the same keys. Returns the pairs.

        Where several nodes have the same keys, they are paired `in_order`, or else not at all.
        """
        new = self._waiting.filter(only)
        old = self._free.filter(only) if len(new) else self._free[:0]
        distinct = _numbered_repeats if in_order else without_repeats
        old_keys, new_keys = (distinct(mixed(*(x[key] for key in keys))) for x in (old, new))
        found = old["row"].take(index_in(new_keys, old_keys))
        rows = new["row"].filter(pc.is_valid(found))
        return self._accept(found.drop_null(), rows, if_ids_allow=if_ids_allow)

    def _accept(self, old: Column, new: Column, *, if_ids_allow: bool) -> pa.Table:
        """Record pairs. `if_ids_allow` leaves out those that the file's ids tell apart."""
        columns = {"old": old, "new": new, "label": self._new["label"].take(new)}
        columns["scope"] = self._waiting["scope"].take(index_in(new, self._waiting["row"]))
        for name in ("guid", "file_id"):
            columns[name] = self._new[name].take(new)
            columns[f"old_{name}"] = self._old[name].take(old)
        pairs = pa.table(columns)
        if if_ids_allow and len(pairs):
            guids, ids = (pc.not_equal(pairs[x], pairs[f"old_{x}"]) for x in ("guid", "file_id"))
            is_replaced = pc.and_(pc.and_not(ids, self._is_id_reused(pairs)), self._is_same_file)
            pairs = pairs.filter(pc.invert(pc.coalesce(guids, is_replaced, False)))
        if len(pairs):
            places = pc.inverse_permutation(strings(pairs["new"]), max_index=len(self._new) - 1)
            self._matches = pc.coalesce(self._matches, strings(pairs["old"]).take(places))
            self._free = excluding(self._free, "row", pairs["old"])
            self._waiting = excluding(self._waiting, "row", pairs["new"])
        return pairs


def _numbered(nodes: pa.Table, live: int) -> pa.Table:
    """The outline with each node's `row`, and the row of its parent as `up`."""
    rows = arange(len(nodes))
    nodes = nodes.append_column("row", rows).append_column("is_live", pc.less(rows, live))
    return nodes.append_column("up", index_in(nodes["parent"], nodes["id"]))


def _scoped(nodes: pa.Table, scopes: Column) -> pa.Table:
    """What is compared, and whether each node is alone among its siblings in its slot and name."""
    nodes = nodes.select(["row", "is_live", *_COMPARED]).append_column("scope", scopes)
    for key in ("slot", "name"):
        keys = pc.if_else(nodes["is_live"], mixed(scopes, nodes[key]), None)
        nodes = nodes.append_column(f"is_only_{key}", pc.is_valid(without_repeats(keys)))
    return nodes


def _numbered_repeats(keys: Column) -> Column:
    """Each key, mixed with the number of earlier rows that have the same key."""
    earlier = pc.subtract(pc.rank(keys, tiebreaker="first"), pc.rank(keys, tiebreaker="min"))
    return mixed(keys, earlier)
