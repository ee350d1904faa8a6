"""Finds the senses that cross-references and transfers name, by ID or by keys."""

from functools import cached_property
from typing import NamedTuple

from termgraph.formats.olif.grammar import IDS, KEYS
from termgraph.graph.keys import loose, tidy
from termgraph.notices import Notices

Keys = tuple[str | None, ...]


class Target(NamedTuple):
    """A sense's node id, then what a link can call it: `grammar.NAMES`."""

    id: str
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
        return self[1 : 1 + len(KEYS)]

    @property
    def ids(self) -> Keys:
        return self[-len(IDS) :]


class Targets:
    """All senses of a file. Links are looked up only once the whole file has been read."""

    def __init__(self, notices: Notices) -> None:
        self._notices = notices
        self._all: list[Target] = []
        self._by_mono_id: dict[str, Target] = {}
        self._by_key_id: dict[str, Target] = {}

    def add(self, target: Target, mono_ids: Keys, line: int) -> None:
        self._all.append(target)
        for id_ in mono_ids:
            if id_ and self._by_mono_id.setdefault(id_, target) is not target:
                self._notices.add("ID repeated, links go to the first", repr(id_), line)
        for id_ in (target.key_id, target.key_universal_id):
            if id_ and self._by_key_id.setdefault(id_, target) is not target:
                self._notices.add("ID repeated, links go to the first", repr(id_), line)

    def by_id(self, ref: str) -> Target | None:
        exact = self._by_mono_id.get(ref) or self._by_key_id.get(ref)
        return exact or self._by_tidy_id.get(tidy(ref))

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
            self._notices.add("link fits several entries, kept as a stub", repr(keys[0]), line)
        return found[0] if len(found) == 1 else None

    @cached_property
    def _by_tidy_id(self) -> dict[str, Target]:
        by_id = {**self._by_key_id, **self._by_mono_id}
        return {tidy(id_): target for id_, target in by_id.items() if id_.strip()}

    @cached_property
    def _by_keys(self) -> dict[Keys, Target]:
        return {target.keys: target for target in reversed(self._all)}

    @cached_property
    def _by_lemma(self) -> dict[str | None, list[Target]]:
        by_lemma: dict[str | None, list[Target]] = {}
        for target in self._by_keys.values():
            if target.lemma is not None:
                by_lemma.setdefault(tidy(target.lemma), []).append(target)
        return by_lemma


def _loosely(keys: Keys) -> Keys:
    """Case matters in the canonical form, and in none of the other keys."""
    lemma, *others = keys
    return (lemma and tidy(lemma), *(key and loose(key) for key in others))
