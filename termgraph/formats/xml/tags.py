"""Elements without their values, which is how a grammar sees them."""

from typing import NamedTuple

# The other nodes are elements whose name is `#` and their kind.
COMMENT, INSTRUCTION, ENTITY, DOCTYPE = "#comment", "#instruction", "#entity", "#doctype"
DOCUMENT = "#document"
BLANKS = " \t\r\n"
# The parts of a node that hold a value. An attribute is known by its index, from 0.
TEXT, TAIL, PLAIN_TEXT, MARKUP = -1, -2, -3, -4


class Attribute(NamedTuple):
    part: int
    value: str
    """Empty, unless it is a namespace or one of the grammar's `telling_values`."""


class Tag(NamedTuple):
    name: str
    local_name: str
    attributes: dict[str, Attribute]
    """For an instruction, an entity or a DOCTYPE, its `name` and `value`."""
    declarations: tuple[tuple[str, str], ...] = ()
    """The attributes that declare namespaces, each with its URI."""


class Value(NamedTuple):
    """Where a value is: in which part of which node, counted from the record's own element."""

    node: int
    part: int


class Text(NamedTuple):
    value: Value
    blanks: str | None
    """The text itself, if it is only white space."""


class Element(NamedTuple):
    tag: Tag
    node: int
    content: list["Element | Text"]


def is_declaration(attribute: str) -> bool:
    """Whether an attribute declares a namespace."""
    return attribute.partition(":")[0] == "xmlns"
