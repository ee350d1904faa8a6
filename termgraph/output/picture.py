"""A neighbourhood as a static SVG picture, which needs no script and no particular font."""

import textwrap
from collections.abc import Callable, Iterable
from itertools import zip_longest

from markupsafe import Markup

from termgraph.output.html import templates
from termgraph.output.phrases import NAMELESS, Row, by_language, grouped, relation_name, shortened
from termgraph.output.picture_layout import LEFT, LINE_HEIGHT, RIGHT, Box, Layout

_MOST_SENSES, _MOST_LABELS, _MOST_IN_A_FAN = 6, 10, 6
_LONGEST_WORD = 26
_LEFTWARD = ("broader", "whole", "class", "main-entry", "component", "category", "translation of")
_TRANSLATIONS = ("translation", "translation of", "gloss")


def picture(edges: Iterable[Row], href: Callable[[str], str] | None = None) -> Markup:
    senses = grouped(edges, lambda edge: edge["source_id"])
    shown = list(senses.values())[:_MOST_SENSES]
    most = max(3, _MOST_IN_A_FAN + 1 - len(shown))
    roots = [_around(own, most) for own in shown]
    if len(senses) > len(shown):
        roots.append(Box("more", f"+{len(senses) - len(shown):,} more senses"))
    layout, template = Layout(roots), templates().get_template("picture.svg")
    paths = [(path, box.kind != "label") for path, box in layout.lines()]
    title = f"The words around {shown[0][0]['source_headword'] or NAMELESS}"
    size = {"width": layout.width, "height": layout.height, "line": LINE_HEIGHT}
    return Markup(template.render(size, title=title, boxes=layout.boxes, paths=paths, href=href))


def _around(edges: list[Row], most: int) -> Box:
    """The tree around one sense. Edges with one label share it, and fan out from it."""
    first = edges[0]
    centre = _word("centre", first["source_headword"], first["source_lang"], first["source_id"])
    centre.notes, centre.tip = _wrapped(first["meaning"], 24, 2), first["meaning"]
    fans = grouped(edges, lambda edge: (edge["formation"] or edge["relation"], edge["restriction"]))
    for (relation, restriction), fan in list(fans.items())[:_MOST_LABELS]:
        condition = restriction and f"if {restriction}"
        label = Box("label", shortened(relation_name(relation), 24), _wrapped(condition, 30, 5))
        label.tip, side = condition, LEFT if relation in _LEFTWARD else RIGHT
        centre.branches[side].append(label)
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
            label.branches[side].append(box)
        if len(some) < len(fan):
            label.branches[side].append(Box("more", f"+{len(fan) - len(some):,} more"))
    if len(fans) > _MOST_LABELS:
        more = Box("more", f"+{len(fans) - _MOST_LABELS:,} more kinds of link")
        centre.branches[RIGHT].append(more)
    return centre


def _of_each_language(edges: list[Row]) -> list[Row]:
    """The first of each language, then the second of each, and so on."""
    rounds = zip_longest(*by_language(edges).values())
    return [edge for edges in rounds for edge in edges if edge]


def _word(kind: str, lemma: str | None, lang: str | None, id_: str | None) -> Box:
    title = shortened(lemma or NAMELESS, _LONGEST_WORD)
    if lemma and title != lemma and "://" in lemma and not lang:
        # The IRIs of one vocabulary differ only at their ends.
        title = "…" + lemma[-_LONGEST_WORD:]
    return Box(kind, title, lang=lang, id=id_, tip=None if title == lemma else lemma)


def _wrapped(text: str | None, width: int, most_lines: int) -> tuple[str, ...]:
    text = shortened(text, 2 * width * most_lines)
    return tuple(textwrap.wrap(text, width, max_lines=most_lines, placeholder=" …"))
