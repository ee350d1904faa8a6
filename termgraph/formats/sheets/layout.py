"""The `layout` of a sheet's nodes: all that export needs besides their values."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any, NamedTuple, Self

from termgraph.errors import EditError
from termgraph.formats.common.record import Record
from termgraph.formats.sheets.cells import Cells, Worksheet, plain, restored
from termgraph.formats.sheets.columns import Column
from termgraph.formats.sheets.delimited import Dialect
from termgraph.formats.sheets.headings import IDS, LANGUAGES, TERMS
from termgraph.tables.graph import Row

FAMILY = "sheet"
# The kind of the Extra that holds the rows above a header, or a worksheet that is no glossary.
ROWS = "rows"
# Rows as JSON holds them: each with the number of times that it stands there in a row.
Runs = list[tuple[int, list[Any]]]


@dataclass
class SheetLayout:
    name: str
    is_hidden: bool = False
    columns: list[Column] = field(default_factory=list)
    """None at all if the worksheet is no glossary."""
    header: list[Any] | None = None
    """Its cells, as `plain` gives them."""
    after: Runs = field(default_factory=list)
    """The empty rows at the end."""
    width: int = 0
    """How many cells most rows have."""
    separator: str = "|"
    """What stands between the terms of a cell."""
    languages: dict[str, str] = field(default_factory=dict)
    """How a column of languages writes each tag."""
    is_continued: bool = False
    """Whether a row whose first term is empty belongs to the concept above."""

    def with_columns(
        self, columns: list[Column], order: list[int], headings: dict[int, str] | None = None
    ) -> Self:
        """The layout with some of these columns, in this order. `headings` has the new ones."""
        cells = dict(enumerate(self.header or ())) | (headings or {})
        header = None if self.header is None else [cells.get(at, "") for at in order]
        moved = [
            x if x.term is None else x._replace(term=order.index(x.term))
            for x in map(columns.__getitem__, order)
        ]
        return replace(self, columns=moved, header=header, width=len(order))

    @cached_property
    def ids(self) -> int | None:
        return next((at for at, x in enumerate(self.columns) if x.use == IDS), None)

    @cached_property
    def first_terms(self) -> int:
        return next((at for at, x in enumerate(self.columns) if x.use == TERMS), 0)

    @cached_property
    def language_columns(self) -> dict[int | None, int]:
        """For each column of terms that has one, its column of languages."""
        return {x.term: at for at, x in enumerate(self.columns) if x.use == LANGUAGES}


@dataclass
class FileLayout:
    """The layout of the Lexicon node."""

    sheets: list[SheetLayout]
    dialect: Dialect = field(default_factory=Dialect)
    has_formatting: bool = False
    options: dict[str, list[Any]] = field(default_factory=dict)
    """The options of `load` that it was read with."""

    @classmethod
    def of(cls, lexicon: Row) -> Self:
        try:
            data = json.loads(lexicon["layout"])
            sheets = [
                SheetLayout(**x | {"columns": [Column(*column) for column in x["columns"]]})
                for x in data["sheets"]
            ]
            return cls(**data | {"sheets": sheets, "dialect": Dialect(**data["dialect"])})
        except (ValueError, LookupError, TypeError):
            raise EditError("the lexicon's record of its columns is damaged") from None

    def encoded(self) -> str:
        return as_json(asdict(self))


class Shape(NamedTuple):
    """The layout of a concept. Its rows are numbered from 0, and each mapping is by that number."""

    sheet: str = ""
    before: dict[str, Runs] = {}  # noqa: RUF012
    """The empty rows above a row."""
    widths: dict[str, int] = {}  # noqa: RUF012
    without_terms: dict[str, bool] = {}  # noqa: RUF012
    """The rows that have only fields. Any other row goes when its last term does."""
    distances: dict[str, int] = {}  # noqa: RUF012
    """How far each row is from the concept's position, if other concepts stand in between."""


@lru_cache(maxsize=1024)
def shape_of(layout: str | None) -> Shape:
    return Shape(**json.loads(layout or "{}"))


class Home(NamedTuple):
    """The layout of a term or a field."""

    rows: Sequence[int]
    repeat: int
    """Which of the columns for such a value it is in."""
    has_language_cell: bool = False
    """For a term, whether a cell of its row gives its language."""


@lru_cache(maxsize=1024)
def home_of(layout: str) -> Home:
    return Home(*json.loads(layout))


def as_runs(rows: Iterable[Cells]) -> Runs:
    return [(len(list(same)), row) for row, same in groupby(list(map(plain, x)) for x in rows)]


def from_runs(runs: Runs) -> list[Cells]:
    return [list(map(restored, row)) for count, row in runs for _ in range(count)]


def as_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


@dataclass
class Written:
    """What the writer hands to the reader that checks an edit.

    Such a file may hold only a few rows, and it cannot say what `--columns` said.
    """

    layout: FileLayout
    sheets: list[Worksheet] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    """For each worksheet, the first row that may hold a concept."""
    places: dict[tuple[int, int], tuple[int, int | None]] = field(default_factory=dict)
    """By worksheet and row: its concept's position, and its item of `Shape.distances`."""
    records: dict[tuple[Any, ...], Record] = field(default_factory=dict)
    """The ids of the nodes, by the keys that `to_graph` finds them with."""
