"""Opens a place for a child in a layout, inside the same elements as in another layout."""

import re
from collections.abc import Iterator, Mapping, Sequence
from urllib.parse import unquote

from termgraph.formats.xml.layout import ATTRIBUTE_SLOT, CLOSE, SLOT, namespace_token

_DECLARATION = re.compile(r" =xmlns:([^= ]+)=(\S*)")


def is_xml_layout(layout: str | None) -> bool:
    return (layout or "").startswith("(")


def elements_around(layout: str, position: int) -> list[str]:
    """The names of the elements between a record's own and the child that has this position."""
    slots = (
        path for _, token, path in _scanned(layout.split(" ")) if token in (SLOT, ATTRIBUTE_SLOT)
    )
    return next((list(path) for at, path in enumerate(slots) if at == position), [])


def with_slot(
    layout: str, path: Sequence[str], before: int | None, *, is_attribute: bool
) -> tuple[str, int]:
    """Return the layout with a new slot, and its position. Later children move up by one.

    The slot is in the element at `path`, which is made if it is missing: before the child that has
    the position `before` if that is there too, and otherwise at the end.
    """
    tokens = layout.split(" ")
    depth = next(x for x in range(len(path), -1, -1) if _inside(tokens, path[:x]))
    inside = _inside(tokens, path[:depth])
    slots = [at for at, token in enumerate(tokens) if token in (SLOT, ATTRIBUTE_SLOT)]
    new = [*(f"({name}" for name in path[depth:]), ATTRIBUTE_SLOT if is_attribute else SLOT]
    new += [CLOSE] * (len(path) - depth)
    if is_attribute and depth == len(path):
        at = inside[0] + 1
    else:
        at = inside[-1]
        if before is not None and before < len(slots) and slots[before] in inside:
            at = slots[before] if tokens[slots[before]] == SLOT and depth == len(path) else at
        at -= tokens[at - 1].startswith("_")
        new = [tokens[x] for x in inside[:-2] if tokens[x].startswith("_")][:1] + new
    tokens[at:at] = new
    return " ".join(tokens), sum(slot < at for slot in slots)


def with_element_around(layout: str, position: int, name: str) -> str:
    """Put a new element around the child that has this position."""
    tokens = layout.split(" ")
    at = [at for at, token in enumerate(tokens) if token in (SLOT, ATTRIBUTE_SLOT)][position]
    return " ".join([*tokens[:at], f"({name}", SLOT, CLOSE, *tokens[at + 1 :]])


def namespaces_in(layout: str) -> dict[str, str]:
    """The address that each prefix is declared with."""
    return {prefix: unquote(address) for prefix, address in _DECLARATION.findall(layout)}


def with_namespaces(layout: str, addresses: Mapping[str, str]) -> str:
    """Declare prefixes on a layout's outermost element. For a document, that is its root."""
    tokens = layout.split(" ")
    is_document = tokens[0] == "(" and any(token.startswith("(") for token in tokens[1:])
    at = next(x for x in range(is_document, len(tokens)) if tokens[x].startswith("(")) + 1
    tokens[at:at] = (namespace_token(f"xmlns:{x}", y) for x, y in addresses.items())
    return " ".join(tokens)


def _inside(tokens: list[str], path: Sequence[str]) -> list[int]:
    """The tokens that are directly in the first element at a path, from its start to its end."""
    found, wanted = [], [name.rpartition(":")[2] for name in path]
    for at, token, names in _scanned(tokens):
        if [name.rpartition(":")[2] for name in names] == wanted:
            found.append(at)
            if token == CLOSE:
                break
    return found


def _scanned(tokens: list[str]) -> Iterator[tuple[int, str, tuple[str, ...]]]:
    """Yield each token, with the elements that are open at it, below the outermost one."""
    path: tuple[str, ...] = ()
    for at, token in enumerate(tokens):
        path += (token[1:],) if at and token.startswith("(") else ()
        yield at, token, path
        path = path[:-1] if token == CLOSE else path
