"""Keeps an RDF list, such as the members of an ordered collection, whole when an item is gone."""

from termgraph.tables.graph import Graph, Row
from termgraph.tables.working_copy import WorkingCopy

FIRST, _REST = "rdf:first", "rdf:rest"


def close_gaps(edit: WorkingCopy) -> None:
    """Take each cell that has no item out of its list."""
    for id_ in [rest["id"] for rest in edit.graph.where("Trait", "name", [_REST])]:
        for cell in edit.ends("HAS_TRAIT", "to_id", [id_]):
            traits = edit.where("Trait", "id", edit.ends("HAS_TRAIT", "from_id", [cell]))
            if [trait["name"] for trait in traits] == [_REST] and "target" in traits[0]:
                _skip(edit, cell, traits[0])


def without_gaps(part: Graph) -> Graph:
    close_gaps(edit := WorkingCopy(part))
    return edit.graph


def _skip(edit: WorkingCopy, cell: str, rest: Row) -> None:
    """The first cell of a list is the trait that has the list. Each later one is a resource."""
    if resource := edit.get("Resource", cell):
        for link in edit.graph.where("Trait", "target", [resource.get("source_id", "")]):
            edit.update("Trait", link["id"], target=rest["target"])
        edit.delete([cell])
    elif edit.get("Trait", cell):
        edit.update("Trait", cell, target=rest["target"])
        edit.delete([rest["id"]])
