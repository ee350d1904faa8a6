"""Places the boxes of a picture, which are trees that branch to the left and to the right.

Each depth on each side is a column. Each box has a band of its own, as high as all that is outside
it, and is in the middle of that band. So no boxes overlap, and no lines cross.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from rich.cells import cell_len

LEFT, RIGHT = -1, 1
LINE_HEIGHT = 16
_MARGIN, _BETWEEN_COLUMNS, _BETWEEN_BOXES, _BETWEEN_TREES = 8, 34, 7, 18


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
    branches: dict[int, list["Box"]] = field(default_factory=lambda: {LEFT: [], RIGHT: []})
    x: float = 0
    y: float = 0

    @property
    def width(self) -> int:
        widths = (7.8 * cell_len(self.title), *(6.4 * cell_len(note) for note in self.notes))
        return round(max(widths) + (8 if self.kind == "label" else 20))

    @property
    def height(self) -> int:
        return LINE_HEIGHT * (1 + len(self.notes)) + (4 if self.kind == "label" else 10)


class Layout:
    """Gives each box of these trees its centre. The trees are one below the other."""

    def __init__(self, roots: list[Box]) -> None:
        self._columns = {box: column for root in roots for box, column in _walk(root, 0)}
        self._widths: dict[int, int] = defaultdict(int)
        for box, column in self._columns.items():
            self._widths[column] = max(self._widths[column], box.width)
        self._middles, left = {}, _MARGIN
        for column, width in sorted(self._widths.items()):
            self._middles[column] = left + width / 2
            left += width + _BETWEEN_COLUMNS
        top = _MARGIN
        for root in roots:
            self._place(root, top)
            top += _band(root) + _BETWEEN_TREES
        self.width = left - _BETWEEN_COLUMNS + _MARGIN
        self.height = top - _BETWEEN_TREES + _MARGIN

    @property
    def boxes(self) -> list[Box]:
        return list(self._columns)

    def lines(self) -> Iterator[tuple[str, Box]]:
        """Yield the SVG path of each line, with the box that it leads to."""
        for inner, column in self._columns.items():
            for side, branches in inner.branches.items():
                # A line bends only between the columns, where it can meet no box.
                start, bend = inner.x + side * inner.width / 2, self._edge(column, side)
                middle, end = bend + side * _BETWEEN_COLUMNS / 2, bend + side * _BETWEEN_COLUMNS
                for outer in branches:
                    curve = f"{middle:g} {inner.y:g} {middle:g} {outer.y:g} {end:g} {outer.y:g}"
                    yield f"M{start:g} {inner.y:g}H{bend:g}C{curve}", outer

    def _edge(self, column: int, side: int) -> float:
        return self._middles[column] + side * self._widths[column] / 2

    def _place(self, box: Box, top: float) -> None:
        column = self._columns[box]
        inward = (column < 0) - (column > 0)
        box.x, box.y = self._edge(column, inward) - inward * box.width / 2, top + _band(box) / 2
        for branches in box.branches.values():
            top = box.y - _stacked(branches) / 2
            for branch in branches:
                self._place(branch, top)
                top += _band(branch) + _BETWEEN_BOXES


def _walk(box: Box, column: int) -> Iterator[tuple[Box, int]]:
    yield box, column
    for side, branches in box.branches.items():
        for branch in branches:
            yield from _walk(branch, column + side)


def _band(box: Box) -> int:
    return max(box.height, *map(_stacked, box.branches.values()))


def _stacked(boxes: list[Box]) -> int:
    return sum(_band(box) + _BETWEEN_BOXES for box in boxes) - _BETWEEN_BOXES
