"""Change sets are found, composed and inverted without loss."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from termgraph.tables import diff
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import SERIAL, Graph, rows_of, table_of

VERSIONS = st.dictionaries(st.integers(0, 5), st.sampled_from([None, "", "a", "b"]))


def graph(values):
    rows = [{"id": f"t{x}", "value": values[x], SERIAL: x} for x in sorted(values)]
    return Graph({"Text": table_of("Text", rows)} if rows else {})


def values_of(graph):
    return {row[SERIAL]: row.get("value") for row in rows_of(graph["Text"])}


def between(old, new):
    found = diff.diff_table("Text", graph(old), graph(new), ["value"])
    return ChangeSet({"Text": found} if found else {})


@given(VERSIONS, VERSIONS, VERSIONS)
def test_two_change_sets_compose_and_invert(a, b, c):
    both = ChangeSet.of((*between(a, b).rows(), *between(b, c).rows()))
    assert both == between(a, c)
    assert values_of(both.applied_to(graph(a))) == c
    assert values_of(both.inverse().applied_to(graph(c))) == a


@given(VERSIONS, VERSIONS)
def test_large_tables_are_compared_as_small_ones_are(a, b):
    by_rows = between(a, b)
    with patch.object(diff, "_FEW_ROWS", 0):
        assert between(a, b) == by_rows
