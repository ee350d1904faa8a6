"""Ranks the rows of the library's queries about ancestors.

To count each ancestor's own ancestors in a query takes a walk from each of them, whose time grows
with the square of the result. So the queries give their links, and those are counted here.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from typing import Any

from termgraph.output.phrases import Row
from termgraph.output.rows import Rows

_ANCESTOR = ("lemma", "lang", "ancestors", "id", "headword")
_LINK = ("lemma", "link", "above", "id", "above_id", "headword", "above_headword")


def ranked_ancestors(links: Rows) -> Rows:
    """One row for each word, with the number of the words above it, the most specific first."""
    words = {row["id"]: row for row in links}
    upward = [(("place", row["below"]), row["id"]) for row in links]
    upward += ((row["id"], ("place", row["place"])) for row in links)
    heights = _heights(upward, words)
    rows = [row | {"ancestors": heights[id_] - 1} for id_, row in words.items()]
    rows.sort(key=lambda row: (-row["ancestors"], row["lemma"] is None, row["lemma"], row["id"]))
    return _table(_ANCESTOR, rows)


def links_to_the_meeting_point(links: Rows) -> Rows:
    """The links from the first word up to the lowest place above both, and down to the second."""
    import networkx

    first, second = ({row["below"] for row in links if row["side"] == side} for side in (1, 2))
    if not (common := first & second):
        return _table(_LINK, [])
    upward = [(row["below"], row["place"]) for row in links]
    heights = _heights(upward, first | second)
    top = max(sorted(common), key=heights.__getitem__)
    lower = networkx.ancestors(networkx.DiGraph(upward), top)

    def order(row: Row) -> tuple[Any, ...]:
        is_first, height = row["below"] in first, heights[row["below"]]
        return (
            not is_first,
            -height if is_first else height,
            row["id"],
            row["above_id"],
            row["link"],
        )

    on_the_way = (
        row
        for row in links
        if row["below"] in lower and row["place"] != row["below"]
        if row["place"] == top or row["place"] in lower
    )
    return _table(_LINK, sorted(on_the_way, key=order))


def _heights(
    edges: Iterable[tuple[Hashable, Hashable]], counted: Collection[Hashable]
) -> dict[Any, int]:
    """For each node, how many `counted` nodes it leads to, with itself.

    A set of nodes is the bits of a number, and is dropped once all that lead to it have used it.
    """
    import networkx

    groups = networkx.condensation(networkx.DiGraph(edges))
    uses_left = Counter(dict(groups.in_degree))
    reached: dict[int, int] = {}
    heights: dict[Any, int] = {}
    first_bit = 0
    for group in reversed(list(networkx.topological_sort(groups))):
        members = groups.nodes[group]["members"]
        size = sum(member in counted for member in members)
        bits = ((1 << size) - 1) << first_bit
        first_bit += size
        for upper in groups.successors(group):
            uses_left[upper] -= 1
            bits |= reached[upper] if uses_left[upper] else reached.pop(upper)
        reached[group] = bits
        heights |= dict.fromkeys(members, bits.bit_count())
    return heights


def _table(columns: tuple[str, ...], rows: list[Row]) -> Rows:
    return Rows(columns, dict.fromkeys(tuple(row[name] for name in columns) for row in rows))
