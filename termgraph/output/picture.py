"""A neighbourhood as a static SVG picture.

Graphviz places boxes whose sizes it is given. It never sees a lexicon's text, and needs no font.
"""

import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest
from threading import Lock

from markupsafe import Markup
from pygraphviz import AGraph
from rich.cells import cell_len

from termgraph.output.html import templates
from termgraph.output.phrases import NAMELESS, Row, by_language, grouped, relation_name, shortened

_MOST_SENSES, _MOST_LABELS, _MOST_IN_A_FAN = 6, 10, 6
_LEFTWARD = ("broader", "whole", "class", "main-entry", "component", "category", "translation of")
_TRANSLATIONS = ("translation", "translation of", "gloss")
_POINTS_PER_INCH, _LINE, _MARGIN = 72, 16, 8
# Graphviz keeps its state in globals.
_graphviz = Lock()


@dataclass(eq=False)
class Box:
    kind: str
    """`centre`, `word`, `translation`, `label` or `more`."""
    title: str
    notes: tuple[str, ...] = ()
    lang: str | None = None
    id: str | None = None
    tip: str | None = None
    """All that had to be shortened."""
    x: float = 0
    y: float = 0

    @property
    def width(self) -> float:
        widths = (7.8 * cell_len(self.title), *(6.4 * cell_len(note) for note in self.notes))
        return round(max(widths) + (8 if self.kind == "label" else 20))

    @property
    def height(self) -> float:
        return _LINE * (1 + len(self.notes)) + (4 if self.kind == "label" else 10)


# From the word outward, and whether that is to the left.
_Line = tuple[Box, Box, bool]


def picture(edges: Iterable[Row], href: Callable[[str], str] | None = None) -> Markup:
    senses = grouped(edges, lambda edge: edge["source_id"])
    shown = list(senses.values())[:_MOST_SENSES]
    most = max(3, _MOST_IN_A_FAN + 1 - len(shown))
    lines = [line for own in shown for line in _around(own, most)]
    boxes = list(dict.fromkeys(box for line in lines for box in line[:2]))
    if len(senses) > len(shown):
        boxes.append(Box("more", f"+{len(senses) - len(shown):,} more senses"))
    width, height = _lay_out(boxes, lines)
    template = templates().get_template("picture.svg")
    paths = [(_curve(*line), line[1].kind != "label") for line in lines]
    title = f"The words around {shown[0][0]['source_headword'] or NAMELESS}"
    size = {"width": width, "height": height, "line": _LINE}
    return Markup(template.render(size, title=title, boxes=boxes, paths=paths, href=href))


def _around(edges: list[Row], most: int) -> Iterator[_Line]:
    """Yield the lines around one sense. Edges with one label share it, and fan out from it."""
    first = edges[0]
    centre = _word("centre", first["source_headword"], first["source_lang"], first["source_id"])
    centre.notes, centre.tip = _wrapped(first["meaning"], 24, 2), first["meaning"]
    fans = grouped(edges, lambda edge: (edge["formation"] or edge["relation"], edge["restriction"]))
    for (relation, restriction), fan in list(fans.items())[:_MOST_LABELS]:
        condition = restriction and f"if {restriction}"
        label = Box("label", shortened(relation_name(relation), 24), _wrapped(condition, 30, 5))
        label.tip, is_left = condition, relation in _LEFTWARD
        yield centre, label, is_left
        some = fan if len(fan) <= most else _of_each_language(fan)[: most - 1]
        for edge in some:
            kind = "translation" if relation in _TRANSLATIONS else "word"
            box = _word(kind, edge["headword"], edge["lang"], edge["id"])
            if edge["lang"] and edge["lang"] != first["source_lang"]:
                box.notes = (shortened(edge["lang"], 20),)
            if edge["term_status"] == "deprecated":
                box.notes += ("deprecated",)
            if edge["equivalence"] == "none":
                box.notes += ("not a translation",)
            yield label, box, is_left
        if len(some) < len(fan):
            yield label, Box("more", f"+{len(fan) - len(some):,} more"), is_left
    if len(fans) > _MOST_LABELS:
        yield centre, Box("more", f"+{len(fans) - _MOST_LABELS:,} more kinds of link"), False


def _of_each_language(edges: list[Row]) -> list[Row]:
    """The first of each language, then the second of each, and so on."""
    rounds = zip_longest(*by_language(edges).values())
    return [edge for edges in rounds for edge in edges if edge]


def _word(kind: str, lemma: str | None, lang: str | None, id_: str | None) -> Box:
    title = shortened(lemma or NAMELESS, 26)
    return Box(kind, title, lang=lang, id=id_, tip=None if title == lemma else lemma)


def _wrapped(text: str | None, width: int, most_lines: int) -> tuple[str, ...]:
    text = shortened(text, 2 * width * most_lines)
    return tuple(textwrap.wrap(text, width, max_lines=most_lines, placeholder=" …"))


def _lay_out(boxes: list[Box], lines: list[_Line]) -> tuple[int, int]:
    """Give each box its centre. Returns the size of the whole."""
    numbers = {box: str(number) for number, box in enumerate(boxes)}
    with _graphviz, AGraph(directed=True, rankdir="LR", nodesep=0.1, ranksep=0.4) as graph:
        graph.node_attr.update(shape="box", fixedsize="true", label="")
        for box, number in numbers.items():
            width, height = box.width / _POINTS_PER_INCH, box.height / _POINTS_PER_INCH
            graph.add_node(number, width=width, height=height)
        for inner, outer, is_left in lines:
            ends = (numbers[inner], numbers[outer])
            graph.add_edge(*(ends[::-1] if is_left else ends))
        graph.layout("dot")
        *_, width, height = map(float, graph.graph_attr["bb"].split(","))
        for box, number in numbers.items():
            x, y = map(float, graph.get_node(number).attr["pos"].split(","))
            box.x, box.y = round(x + _MARGIN), round(height - y + _MARGIN)
    return round(width + 2 * _MARGIN), round(height + 2 * _MARGIN)


def _curve(inner: Box, outer: Box, is_left: bool) -> str:
    side = -1 if is_left else 1
    start, end = inner.x + side * inner.width / 2, outer.x - side * outer.width / 2
    middle = (start + end) / 2
    controls = f"{middle:g} {inner.y:g} {middle:g} {outer.y:g}"
    return f"M{start:g} {inner.y:g}C{controls} {end:g} {outer.y:g}"
