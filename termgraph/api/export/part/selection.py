"""What `--lang`, `--subject` and `--status` ask for."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from termgraph.schema.mapping import TERM_STATUSES
from termgraph.search.match import choose

NO_STATUS = "none"
STATUSES = (*TERM_STATUSES, NO_STATUS)
Values = str | Iterable[str] | None


@dataclass(frozen=True)
class Selection:
    """A word must fit one value of each field that has any."""

    langs: tuple[str, ...] = ()
    subjects: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()

    @classmethod
    def of(cls, lang: Values, subject: Values, status: Values) -> Self:
        statuses = tuple(choose("status", name, STATUSES) for name in _each(status))
        return cls(_each(lang), _each(subject), statuses)

    @property
    def is_part(self) -> bool:
        return bool(self.langs or self.subjects or self.statuses)


def _each(values: Values) -> tuple[str, ...]:
    return (values,) if isinstance(values, str) else tuple(dict.fromkeys(values or ()))
