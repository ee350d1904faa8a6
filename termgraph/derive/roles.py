"""Which role each of a lexicon's relation names gives to its target."""

from termgraph.schema.mapping import INVERSE, FormatMapping
from termgraph.tables.columns import mask_of
from termgraph.tables.graph import Graph
from termgraph.tables.subtrees import Tree, subtrees
from termgraph.text.normalize import casefold_key


def relation_roles(graph: Graph, mapping: FormatMapping) -> dict[str, str]:
    """Find the role of each `casefold_key`: by the user's mapping, the ranges, or the format's."""
    ranges = mapping.ranges.get("relations", ())
    is_wanted = mask_of(graph.column("Category", "scheme"), lambda x: casefold_key(x) in ranges)
    by_name: dict[str, str] = {}
    by_label: dict[str, str] = {}
    for element in subtrees(graph, "Category", graph["Category"].filter(is_wanted)):
        name = casefold_key(element.row.get("name") or "")
        labels, reverse_labels = _labels(element)
        guid = casefold_key(element.row.get("guid") or "")
        role = (
            _role(mapping.own_relations, [name, *labels], reverse_labels)
            or _role(mapping.relations, [name, *labels], reverse_labels)
            or mapping.relation_guids.get(guid)
        )
        if role:
            by_name.setdefault(name, role)
            by_label = dict.fromkeys(reverse_labels, INVERSE[role]) | by_label
            by_label = dict.fromkeys(labels, role) | by_label
    return mapping.relations | by_label | by_name | mapping.own_relations


def _labels(element: Tree) -> tuple[list[str], list[str]]:
    """A range element's labels and reverse labels, in every language."""
    texts = [child.row for child in element.children if child.label == "Text"]
    texts = [text for text in texts if casefold_key(text.get("value") or "")]
    return (
        [casefold_key(text["value"]) for text in texts if text["kind"] == "label"],
        [casefold_key(text["value"]) for text in texts if text.get("type") == "reverse-label"],
    )


def _role(known: dict[str, str], names: list[str], reverse_names: list[str]) -> str | None:
    roles = [known[name] for name in names if name in known]
    roles += [INVERSE[known[name]] for name in reverse_names if name in known]
    return roles[0] if roles else None
