"""The result of every command: rows of plain values."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, overload

from termgraph.errors import TermgraphError
from termgraph.runtime.notices import Notice

if TYPE_CHECKING:
    import networkx
    import pandas
    import pyarrow


class Rows(Sequence[dict[str, Any]]):
    """The result of a method: a sequence with a dictionary for each row.

    The dictionaries are the objects that `--json` prints. `columns` has the names of their keys,
    and `warnings` has a `Notice` for each kind of warning. `summary` says in words what a writing
    query, a diff or a merge did, or how a load understood a sheet.
    """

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
        self.summary: str | None = None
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

    def _repr_html_(self) -> str | None:
        from termgraph.output.html import for_notebook

        if self._view == "picture" and self:
            return None
        return for_notebook(self._view, self.columns, self, self.warnings, self.summary)

    def _repr_svg_(self) -> str | None:
        """Draw a picture apart from the HTML, where Jupyter drops SVG until a notebook is run."""
        if not (self._view == "picture" and self):
            return None
        from termgraph.output.picture import picture

        return str(picture(self))

    def to_networkx(self) -> "networkx.MultiDiGraph":
        """Return the rows as a NetworkX graph.

        A tree or a neighbourhood gives its nodes by their ids. Otherwise each row is an edge, from
        `subject` to `object` if there are such columns, or else from the first column to the
        second.
        """
        import networkx

        graph = networkx.MultiDiGraph()
        ends = ("subject", "object") if {"subject", "object"} <= set(self.columns) else self.columns
        for row in self:
            if self._view == "tree":
                graph.add_edges_from((parent, row["id"]) for parent in row.pop("parents"))
                graph.add_nodes_from([(row.pop("id"), row)])
            elif self._view == "picture":
                source, target = row["source_id"], row["id"] or (row["lemma"], row["lang"])
                graph.add_node(source, lemma=row["source"], lang=row["source_lang"])
                graph.add_node(target, lemma=row["lemma"], lang=row["lang"])
                link = {"relation": row["relation"], "restriction": row["restriction"]}
                graph.add_edge(source, target, **link)
            elif self._view == "translations":
                graph.add_edges_from([(row["source"], row["lemma"], row)])
            elif self._view == "table" and len(ends) > 1:
                graph.add_edges_from([(*(_node(row.pop(end)) for end in ends[:2]), row)])
            else:
                raise TermgraphError(
                    "these rows cannot be made into edges; each row must have two nodes or values"
                )
        return graph

    def to_arrow(self) -> "pyarrow.Table":
        """Return the rows as an Arrow table. Raises `TermgraphError` if a column mixes types."""
        import pyarrow

        columns = enumerate(self.columns)
        try:
            return pyarrow.table({name: [row[at] for row in self._values] for at, name in columns})
        except (pyarrow.ArrowException, OverflowError) as error:
            raise TermgraphError(f"a column has values of several types: {error}") from None

    def to_pandas(self) -> "pandas.DataFrame":
        """Return the rows as a data frame. You must have installed pandas."""
        try:
            import pandas
        except ImportError:
            raise TermgraphError("to_pandas needs pandas: pip install pandas") from None
        return pandas.DataFrame(self._values, columns=list(self.columns))


def _node(value: Any) -> Any:
    node = value.get("id") if isinstance(value, dict) else value
    if node is None or isinstance(node, list):
        raise TermgraphError(f"{value!r} cannot be the end of an edge")
    return node
