"""An error that points at its place in a query."""

from rich.cells import cell_len

from termgraph.errors import QueryError

# How much of a long line is shown before the place, and in all.
_BEFORE, _WIDTH = 48, 76


class CypherError(QueryError):
    def __init__(self, query: str, start: int, end: int, cause: str, *advice: str) -> None:
        super().__init__(query, start, end, cause, *advice)

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def lines(self) -> list[str]:
        query, start, end, cause, *advice = self.args
        line_start = query.rfind("\n", 0, start) + 1
        line = query[line_start:].partition("\n")[0].rstrip().replace("\t", " ")
        column = start - line_start
        first = column - _BEFORE if column > _BEFORE and len(line) > _WIDTH else 0
        before = "..." * bool(first) + line[first:column]
        rest = line[column : first + _WIDTH]
        marks = "^" * max(1, cell_len(rest[: end - start]))
        return [
            f"{place_in(query, start)}: {cause}",
            f"  {before}{rest}{'...' * (len(line) > first + _WIDTH)}",
            f"  {' ' * cell_len(before)}{marks}",
            *(f"  {text}" for text in advice),
        ]


def place_in(query: str, start: int) -> str:
    line, column = query.count("\n", 0, start) + 1, start - query.rfind("\n", 0, start)
    return f"line {line}, column {column}"
