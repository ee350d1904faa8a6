import numpy as np
import pyarrow as pa
import pytest

from termgraph.tables.forest import forest_of, trees_of
from termgraph.tables.graph import Graph, table_of
from termgraph.tables.row_numbers import equal_pairs


def edges(name, *pairs):
    return table_of(name, [{"from_id": a, "to_id": b} for a, b in pairs])


@pytest.fixture
def graph():
    """The senses a and c share the text x, which has a trait."""
    ids = {"Sense": "abc", "Text": "zyx", "Trait": "t"}
    tables = {label: table_of(label, [{"id": x} for x in ids[label]]) for label in ids}
    tables["HAS_TEXT"] = edges("HAS_TEXT", "cz", "ax", "cx", "ay")
    tables["HAS_TRAIT"] = edges("HAS_TRAIT", "xt")
    return Graph(tables)


@pytest.fixture
def forest(graph):
    return forest_of(graph, "Sense", graph["Sense"])


def as_text(_, row, children):
    return f"{row['id']}({''.join(children)})"


def shown(forest):
    return list(forest.fold(as_text))


def test_a_shared_node_is_whole_under_each_owner(forest):
    assert shown(forest) == ["a(x(t())y())", "b()", "c(z()x(t()))"]


def test_a_part_of_a_forest_has_whole_trees(forest):
    assert shown(forest.filter(np.array([False, True, True]))) == shown(forest)[1:]
    assert [shown(batch) for batch in forest.batches(1)] == [[tree] for tree in shown(forest)]


def test_trees_are_the_same_from_several_forests(graph, forest, monkeypatch):
    monkeypatch.setattr("termgraph.tables.forest._LEAST_ROOTS", 2)
    assert list(trees_of(graph, "Sense", graph["Sense"], as_text)) == shown(forest)


@pytest.mark.parametrize(("left", "right"), [("abad", "cbaab"), ("cbaab", "abad"), ("", "a")])
def test_equal_pairs(left, right):
    columns = (pa.chunked_array([list(x)], pa.string()) for x in (left, right))
    expected = [(i, j) for i, a in enumerate(left) for j, b in enumerate(right) if a == b]
    assert list(zip(*equal_pairs(*columns), strict=True)) == expected
