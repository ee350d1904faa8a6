"""Finds the things that a part needs: its link's target, and those that its text names."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from termgraph.compare.parts import Part
from termgraph.compare.signs import file_id_of
from termgraph.compare.version import Version
from termgraph.tables.mentions import OWN_IDS, mentioned_ids
from termgraph.tables.names import is_link_by_name
from termgraph.text.normalize import casefold_key, domain_code


class Needs:
    """Knows only the things that differ between the versions, since no other can be removed."""

    def __init__(self, version: Version) -> None:
        self._mapping = version.graph.mapping
        self._named: defaultdict[Hashable, list[Part]] = defaultdict(list)
        for part in version.walk():
            for name in _names(part):
                self._named[name].append(part)

    def of(self, part: Part) -> Iterator[Part]:
        if part.target and not part.target.is_stub:
            yield part.target
        if part.label in ("Text", "Trait"):
            for name in self._mentions(part):
                yield from (x for x in self._named.get(name, [])[:1] if x is not part.parent)

    def _mentions(self, part: Part) -> Iterator[Hashable]:
        row = part.row
        yield from mentioned_ids(row) if "markup" in row or "target" in row else ()
        if part.label == "Trait" and (value := row.get("value")) and part.parent:
            if part.parent.label == "Construct":
                yield value.strip()
            elif is_link_by_name(row, self._mapping):
                yield "term", casefold_key(value)
            yield category_key(row.get("name"), value)


def category_key(scheme: str | None, name: str) -> Hashable:
    """What a range element shares with the traits that name it."""
    return casefold_key(scheme or ""), domain_code(name) or casefold_key(name)


def _names(part: Part) -> Iterator[Hashable]:
    row = part.row
    if part.label == "Category":
        yield category_key(row.get("scheme"), row.get("name") or "")
    elif part.label == "Extra":
        yield from filter(None, [file_id_of(part)])
    elif part.label in ("Concept", "Section", "Sense", "Construct"):
        yield from filter(None, map(row.get, OWN_IDS))
        if part.parent and part.parent.label == "Section" and row.get("lemma"):
            yield "term", casefold_key(row["lemma"])
