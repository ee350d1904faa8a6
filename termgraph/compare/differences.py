"""Lists what differs between OURS and THEIRS, once their parts are matched."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from termgraph.compare.facts import FILE_IDS, GUIDS
from termgraph.compare.parts import BASE, OURS, THEIRS, Part
from termgraph.compare.version import Version

# In unrelated files these say nothing about the words.
_OF_ONE_FILE = frozenset((*FILE_IDS, *GUIDS, "lemma_id", "created"))


@dataclass(frozen=True, eq=False)
class Difference:
    """A part that only one side has, with its `own_parts`; or one fact of a part that both have."""

    old: Part | None
    new: Part | None
    fact: str | None = None

    @property
    def part(self) -> Part:
        part = self.new or self.old
        assert part
        return part


def differences(versions: Sequence[Version], *, is_same_file: bool) -> Iterator[Difference]:
    """A companion file that one side lacks is no difference, since it may only be elsewhere."""
    ignored = frozenset[str]() if is_same_file else _OF_ONE_FILE
    for new in versions[THEIRS].walk():
        if old := new.on(OURS):
            for fact in old.facts | new.facts if old.facts != new.facts else ():
                if old.facts.get(fact) != new.facts.get(fact) and fact not in ignored:
                    yield Difference(old, new, fact)
        elif _is_top(new, OURS) and new.label != "File":
            yield Difference(None, new)
    for old in versions[OURS].walk():
        if not old.on(THEIRS) and _is_top(old, THEIRS) and old.label != "File":
            yield Difference(old, None)


def own_parts(top: Part) -> Iterator[Part]:
    """Yield a part that the other side lacks, and the descendants that come and go with it."""
    other = THEIRS if top.side == OURS else OURS
    yield top
    for child in top.children:
        if not child.on(other) and not _is_top(child, other):
            yield from own_parts(child)


def _is_top(part: Part, other: int) -> bool:
    """Whether a part is lacking for a reason of its own, and not because its parent is."""
    parent = part.parent
    return not parent or bool(parent.on(other)) or bool(part.on(BASE) and not parent.on(BASE))
