"""The result of every command: rows of plain values."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from termgraph.errors import TermgraphError
from termgraph.notices import Notice

if TYPE_CHECKING:
    import pandas
    import pyarrow


class Rows(Sequence[dict[str, Any]]):
    """A sequence of dictionaries, one for each row, whose values are those that JSON has."""

    def __init__(
        self,
        columns: Iterable[str],
        values: Iterable[Sequence[Any]],
        warnings: Iterable[Notice] = (),
        *,
        view: str = "table",
    ) -> None:
        self._view = view
        self.columns = tuple(columns)
        self.warnings = tuple(warnings)
        self._values = list(values)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.columns, values, strict=True)) for values in self._values)

    @overload
    def __getitem__(self, index: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, index: slice) -> "Rows": ...
    def __getitem__(self, index: int | slice) -> "dict[str, Any] | Rows":
        if isinstance(index, slice):
            return Rows(self.columns, self._values[index], self.warnings, view=self._view)
        return dict(zip(self.columns, self._values[index], strict=True))

    def __eq__(self, other: object) -> bool:
        return list(self) == list(other) if isinstance(other, Rows | list) else NotImplemented

    def __repr__(self) -> str:
        shown = [repr(row) for row in self[:10]]
        shown += [f"... {len(self):,} rows in all"] if len(self) > 10 else []
        return "Rows([" + ",\n      ".join(shown) + "])"

    def to_arrow(self) -> "pyarrow.Table":
        import pyarrow

        columns = enumerate(self.columns)
        return pyarrow.table({name: [row[at] for row in self._values] for at, name in columns})

    def to_pandas(self) -> "pandas.DataFrame":
        try:
            import pandas
        except ImportError:
            raise TermgraphError("to_pandas needs pandas: pip install pandas") from None
        return pandas.DataFrame(self._values, columns=list(self.columns))
