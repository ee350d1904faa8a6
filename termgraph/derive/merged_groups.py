"""Joins groups of numbered nodes along links."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import Column


def merged_groups(groups: Column, links: pa.Table) -> Column:
    """Each node's group, once the groups that links join are made one, under their least number.

    A link's ends, `a` and `b`, are places in `groups`.
    """
    if not len(links):
        return groups
    from networkx.utils import UnionFind

    sets = UnionFind()
    for a, b in zip(*(groups.take(links[end]).to_pylist() for end in "ab"), strict=True):
        sets.union(a, b)
    least = {member: low for group in sets.to_sets() for low in [min(group)] for member in group}
    found = pc.index_in(groups, value_set=pa.array(least, pa.int64()))
    return pc.coalesce(pa.array(least.values(), pa.int64()).take(found), groups)
