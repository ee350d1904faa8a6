"""Layouts: the shape of a record's element, without its values.

A layout is stored as tokens with spaces between them:

    (name  )        an element opens, and closes
    @name=field     an attribute that holds a field
                    `@name=field=DEFAULT` if the file left it to a default in its DOCTYPE
    =name=URI       a namespace declaration
    $field          text that is a field; `$field=MARKUP` if it had inline markup
    *  @*           the place of the child record with the next position; as an attribute
    #12n            the places of 12 streamed records, each after the blanks `n`
    _nss            blanks: `n`ewline, `s`pace, `t`ab, `r`eturn

URI, MARKUP and DEFAULT are percent-encoded. This is part of the store format.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from urllib.parse import quote, unquote

from termgraph.formats.xml.grammar import Binding

CLOSE, SLOT, ATTRIBUTE_SLOT = ")", "*", "@*"
# Stands for a streamed record until `with_runs` joins it to its neighbours.
ONE_RECORD = "#"
_GAP = "\0"
_MARKUP = re.compile(r" \$(\w+)=(\S+)")
_TO_LETTERS = str.maketrans("\n \t\r", "nstr")
_TO_BLANKS = str.maketrans("nstr", "\n \t\r")


@lru_cache(maxsize=256)
def blanks_token(blanks: str) -> str:
    return "_" + blanks.translate(_TO_LETTERS)


def attribute_token(name: str, bound: str, default: str | None = None) -> str:
    return f"@{name}={bound}" if default is None else f"@{name}={bound}={quote(default)}"


def namespace_token(name: str, uri: str) -> str:
    return f"={name}={quote(uri)}"


def text_token(bound: str, *, has_markup: bool = False) -> str:
    """If the text has markup, the token has a gap for it, which `with_markup` fills."""
    return f"${bound}={_GAP}" if has_markup else f"${bound}"


def with_markup(tokens: str, markups: Iterable[str]) -> str:
    for markup in markups:
        tokens = tokens.replace(_GAP, quote(markup), 1)
    return tokens


@lru_cache(maxsize=4096)
def markups_in(tokens: str) -> dict[str, str]:
    """The inline markup that a layout holds, by field. The result may not be changed."""
    return {bound: unquote(markup) for bound, markup in _MARKUP.findall(tokens)}


def with_markup_of(tokens: str, bound: str, markup: str | None) -> str:
    """The layout with other markup for one field's text, or with none."""
    token = f"${bound}={quote(markup)}" if markup else f"${bound}"
    return " ".join(token if x.partition("=")[0] == f"${bound}" else x for x in tokens.split(" "))


def run_token(count: int, lead: str) -> str:
    return f"#{count}{lead.translate(_TO_LETTERS)}"


def with_runs(text: str) -> str:
    """Join runs that follow each other. One record takes in any blanks before it."""
    tokens: list[str] = []
    for token in text.split(" "):
        if token == ONE_RECORD:
            token = "#1" + (tokens.pop()[1:] if tokens[-1][0] == "_" else "")
        if token[0] == "#" and tokens[-1][0] == "#":
            (earlier, lead), (count, own_lead) = _run(tokens[-1]), _run(token)
            if lead == own_lead:
                tokens[-1] = run_token(earlier + count, lead)
                continue
        tokens.append(token)
    return " ".join(tokens)


def count_streamed(tokens: str) -> int:
    """Count the streamed records that a layout has places for."""
    return sum(_run(token)[0] for token in tokens.split(" ") if token.startswith("#"))


def _run(token: str) -> tuple[int, str]:
    count = token.rstrip("nstr")
    return int(count[1:]), token[len(count) :].translate(_TO_BLANKS)


@dataclass(slots=True)
class FieldRef:
    """The place of a field: an attribute if it has a `name`, else the element's text."""

    field: str
    name: str | None = None
    markup: str | None = None
    default: str | None = None
    """The value with which the attribute is left out."""


@dataclass(slots=True)
class ChildRef:
    """The place of one child record."""

    position: int
    lead: str = ""


@dataclass(slots=True)
class RecordSpan:
    """The place of the streamed records whose positions are below `stop`."""

    stop: float
    lead: str = ""


@dataclass(slots=True, eq=False)
class ElementLayout:
    """One element of a layout. Each of its `items` has the blanks before it as its `lead`."""

    name: str
    binding: Binding
    lead: str = ""
    attributes: list[FieldRef | ChildRef | tuple[str, str]] = field(default_factory=list)
    text: FieldRef | None = None
    items: list["ElementLayout | ChildRef | RecordSpan"] = field(default_factory=list)
    trail: str = ""


@dataclass(slots=True)
class Layout:
    """A parsed layout, with the places of its fields and children indexed."""

    root: ElementLayout
    fields: set[str] = field(default_factory=set)
    slots: list[Binding | None] = field(default_factory=list)
    """For each position, the binding of the element it is in; None for an attribute."""
    runs: list[RecordSpan] = field(default_factory=list)


def parse(tokens: str, binding: Binding) -> Layout:
    opening, *rest = tokens.split(" ")
    layout = Layout(ElementLayout(opening[1:], binding))
    stack = [layout.root]
    lead = ""
    streamed = 0
    for token in rest:
        shape, mark, body = stack[-1], token[0], token[1:]
        name, _, value = body.partition("=")
        if mark == "_":
            lead = body.translate(_TO_BLANKS)
            continue
        if mark == "(":
            part = shape.binding.child(body) or Binding(body)
            stack.append(ElementLayout(body, part, lead))
            shape.items.append(stack[-1])
        elif mark == CLOSE:
            stack.pop().trail = lead
        elif token == SLOT:
            shape.items.append(ChildRef(len(layout.slots), lead))
            layout.slots.append(shape.binding)
        elif token == ATTRIBUTE_SLOT:
            shape.attributes.append(ChildRef(len(layout.slots)))
            layout.slots.append(None)
        elif mark == "#":
            count, blanks = _run(token)
            streamed += count
            layout.runs.append(RecordSpan(streamed, blanks))
            shape.items.append(layout.runs[-1])
        elif mark == "=":
            shape.attributes.append((name, unquote(value)))
        elif mark == "@":
            bound, has_default, default = value.partition("=")
            implied = unquote(default) if has_default else None
            shape.attributes.append(FieldRef(bound, name, default=implied))
            layout.fields.add(bound)
        else:
            shape.text = FieldRef(name, markup=unquote(value) or None)
            layout.fields.add(name)
        lead = ""
    return layout


@lru_cache(maxsize=4096)
def element_of(layout: str) -> str:
    return layout.partition(" ")[0][1:].rpartition(":")[2]


@lru_cache(maxsize=4096)
def has_place_for(tokens: str | None, bound: str) -> bool:
    """Whether the element that a layout came from gave this field."""
    return any(f"{mark}{bound}{end}" in (tokens or "") for mark in "=$" for end in " =")
