"""The names that a file gives to the elements of its ranges, besides their ids."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from termgraph.tables.columns import looked_up, mask_of
from termgraph.tables.graph import Graph, is_in
from termgraph.tables.subtrees import Tree, subtrees
from termgraph.text.normalize import casefold_key, domain_code, normalize_space


@dataclass(eq=False)
class RangeElement:
    names: list[str]
    """Its id, its labels, and the name that FieldWorks' catalogue has for it."""
    parent: "RangeElement | None" = None

    def lineage(self) -> Iterator["RangeElement"]:
        """The element, and then its ancestors."""
        seen: set[RangeElement] = set()
        element: RangeElement | None = self
        while element and element not in seen:
            seen.add(element)
            yield element
            element = element.parent


def range_elements(graph: Graph, is_wanted: Callable[[str], bool]) -> dict[str, RangeElement]:
    """The elements of the wanted ranges, by `casefold_key` id, label or abbreviation."""
    wanted = graph["Category"].filter(mask_of(graph.column("Category", "scheme"), is_wanted))
    trees = list(subtrees(graph, "Category", wanted))
    by_id = {tree.row["id"]: RangeElement(_names(tree)) for tree in trees}
    for edge in graph.where("SUBCATEGORY_OF", "from_id", by_id):
        by_id[edge["from_id"]].parent = by_id.get(edge["to_id"])
    found: dict[str, RangeElement] = {}
    for names in (_own_name, _names, lambda tree: _texts(tree, "abbrev")):
        for tree in trees:
            for name in names(tree):
                found.setdefault(casefold_key(name), by_id[tree.row["id"]])
    return found


def with_domain_names(graph: Graph) -> Graph:
    """Adds `full_name`: older FieldWorks has a domain's number as its id, and its name apart."""
    categories = graph.select("Category", "id", "scheme", "name")
    categories = categories.filter(mask_of(categories["scheme"], graph.mapping.is_subject_range))
    is_number = mask_of(categories["name"], lambda x: domain_code(x) == normalize_space(x))
    numbered = categories["id"].filter(is_number)
    rows = graph["Category"].filter(is_in(graph["Category"]["id"], numbered))
    names = {
        tree.row["id"]: normalize_space(f"{tree.row['name']} {labels[0]}")
        for tree in subtrees(graph, "Category", rows)
        if (labels := _texts(tree, "label"))
    }
    return graph.with_columns("Category", full_name=looked_up(graph["Category"]["id"], names))


def _own_name(element: Tree) -> list[str]:
    return [element.row["name"]] if element.row.get("name") else []


def _names(element: Tree) -> list[str]:
    traits = (child.row for child in element.children if child.label == "Trait")
    catalogued = (x.get("value") for x in traits if x.get("name") == "catalog-source-id")
    return [*_own_name(element), *_texts(element, "label"), *filter(None, catalogued)]


def _texts(element: Tree, kind: str) -> list[str]:
    texts = [x.row for x in element.children if x.label == "Text" and x.row.get("kind") == kind]
    texts.sort(key=lambda text: (text.get("position") or 0, text.get("group_position") or 0))
    return [text["value"] for text in texts if (text.get("value") or "").strip()]
