"""Rows as HTML. Templates escape every value, and a link leads only to a node's id."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from termgraph.output import articles, differences, edits, phrases
from termgraph.output.phrases import Row

if TYPE_CHECKING:
    from termgraph.output.scan_result import ScanResult

_MOST_ROWS = {"table": 30, "articles": 30, "translations": 60, "differences": 200}
_MOST_NODES = 150
_NOT_IN_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def direction(text: str | None) -> str:
    """The direction of a text, by its first letter, as `dir="auto"` would have it."""
    classes = (unicodedata.bidirectional(character) for character in text or "")
    return "ltr" if next((x for x in classes if x in ("L", "R", "AL")), "L") == "L" else "rtl"


def _drawable(text: str) -> str:
    """Replace control characters, which an LREC file can hold and SVG, being XML, cannot."""
    return _NOT_IN_XML.sub("\ufffd", " ".join(text.split()))


def cell(value: Any) -> str:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def nested(nodes: Sequence[Row]) -> Iterator[tuple[Row, int]]:
    """The top of a tree: each node, with how many levels deeper the next one is."""
    kept = sorted(sorted(range(len(nodes)), key=lambda at: nodes[at]["depth"])[:_MOST_NODES])
    depths = [0]
    for at in kept[1:]:
        depths.append(min(nodes[at]["depth"], depths[-1] + 1))
    steps = (after - before for before, after in zip(depths, [*depths[1:], 0], strict=True))
    return zip((nodes[at] for at in kept), steps, strict=False)


@cache
def templates(*packages: str) -> Environment:
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(name) for name in (*packages, __package__)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {"phrases": phrases, "layout": articles, "notes": differences}
    environment.globals |= {
        "nested": nested,
        "most_nodes": _MOST_NODES,
        "sentences": edits.sentences,
    }
    environment.filters |= {"direction": direction, "drawable": _drawable}
    environment.filters |= {"cell": cell, "number": "{:,}".format}
    return environment


@cache
def style_sheet() -> str:
    return (files(__package__) / "views.css").read_text("utf-8")


def for_notebook(
    view: str,
    columns: Sequence[str],
    rows: Sequence[Row],
    warnings: Iterable[object],
    summary: str | None,
) -> str:
    template = templates().get_template("notebook.html")
    return template.render(
        view=view,
        columns=columns,
        rows=list(rows[: _MOST_ROWS.get(view)]),
        count=len(rows),
        warnings=warnings,
        summary=summary,
        style=_inline_style(),
        href=None,
    )


def scan_for_notebook(scan: "ScanResult") -> str:
    template = templates().get_template("notebook_scan.html")
    return template.render(scan=scan, style=_inline_style(), href=None)


def _inline_style() -> Markup:
    return Markup(" ".join(style_sheet().split()))
