"""Finds a sense of a file by ID or by keys."""

from functools import cached_property
from typing import NamedTuple

import pyarrow as pa

from termgraph.formats.olif.grammar import IDS, NAMES
from termgraph.runtime.notices import Notices
from termgraph.tables.columns import col
from termgraph.text.normalize import casefold_key, normalize_space

Keys = tuple[str | None, ...]


class Target(NamedTuple):
    """A sense's row, then what a link can call it: `grammar.NAMES`."""

    row: int
    lemma: str | None
    lang: str | None
    pos: str | None
    subject: str | None
    reading: str | None
    source_id: str | None
    universal_id: str | None
    key_id: str | None
    key_universal_id: str | None

    @property
    def keys(self) -> Keys:
        return self[1:6]

    @property
    def ids(self) -> Keys:
        return self[6:]


class Targets:
    """Finds the sense that a link names. Each way to do so is prepared when it is needed."""

    def __init__(self, senses: pa.Table, notices: Notices) -> None:
        self._senses = senses
        self._notices = notices

    def by_id(self, ref: str) -> Target | None:
        return self._by_id.get(ref) or self._by_tidy_id.get(normalize_space(ref))

    def by_keys(self, keys: Keys, line: int) -> Target | None:
        """The sense with these keys. A key that the link leaves out matches any value."""
        if exact := self._by_keys.get(keys):
            return exact
        wanted = _loosely(keys)
        found = [
            target
            for target in self._by_lemma.get(wanted[0], ())
            if all(a in (None, b) for a, b in zip(wanted, _loosely(target.keys), strict=True))
        ]
        if len(found) > 1:
            self._notices.add(
                "a link fits several entries, so its target is only a placeholder (stub)",
                repr(keys[0]),
                line,
            )
        return found[0] if len(found) == 1 else None

    @cached_property
    def all(self) -> list[Target]:
        columns = (col(self._senses, name).to_pylist() for name in NAMES)
        return list(map(Target, range(len(self._senses)), *columns))

    @cached_property
    def _by_id(self) -> dict[str, Target]:
        """The first sense wins, and a mono ID wins over a keyDC ID."""
        return {
            id_: target
            for name in reversed(IDS)
            if name in self._senses.schema.names
            for target in reversed(self.all)
            if (id_ := getattr(target, name))
        }

    @cached_property
    def _by_tidy_id(self) -> dict[str, Target]:
        return {normalize_space(id_): target for id_, target in self._by_id.items() if id_.strip()}

    @cached_property
    def _by_keys(self) -> dict[Keys, Target]:
        return {target.keys: target for target in reversed(self.all)}

    @cached_property
    def _by_lemma(self) -> dict[str | None, list[Target]]:
        by_lemma: dict[str | None, list[Target]] = {}
        for target in self._by_keys.values():
            if target.lemma is not None:
                by_lemma.setdefault(normalize_space(target.lemma), []).append(target)
        return by_lemma


def _loosely(keys: Keys) -> Keys:
    """Case matters in the canonical form, and in none of the other keys."""
    lemma, *others = keys
    return (lemma and normalize_space(lemma), *(key and casefold_key(key) for key in others))
