"""Warnings, grouped by kind so that a file with thousands of them still reads as a few lines."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Notice:
    """One kind of warning: how often it arose, and its first occurrence."""

    kind: str
    example: str
    count: int = 1
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"line {self.line}" if self.line else None)))
        times = f" ({self.count:,} times), first" if self.count > 1 else ""
        return f"{self.kind}{times}: {self.example}" + (f" [{place}]" if place else "")


class Notices:
    """Collects the warnings about one file."""

    def __init__(self, file: str | None = None) -> None:
        self._file = file
        self._first: dict[str, Notice] = {}
        self._counts: dict[str, int] = {}
        self._companions: list[Notices] = []

    def add(self, kind: str, example: str, line: int | None = None, count: int = 1) -> None:
        if kind not in self._first:
            self._first[kind] = Notice(kind, example, file=self._file, line=line)
        self._counts[kind] = self._counts.get(kind, 0) + count

    def extend(self, notices: Iterable[Notice]) -> None:
        for notice in notices:
            self.add(notice.kind, notice.example, notice.line, notice.count)

    def companion(self, file: str) -> "Notices":
        """A collector for a file that is read along with this one."""
        self._companions.append(Notices(file))
        return self._companions[-1]

    def __contains__(self, kind: object) -> bool:
        return kind in self._first

    def __iter__(self) -> Iterator[Notice]:
        for kind, first in self._first.items():
            yield replace(first, count=self._counts[kind])
        for companion in self._companions:
            yield from companion
