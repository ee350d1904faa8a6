"""A record as a tree of objects, which is what is matched, compared and merged."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from termgraph.tables.graph import Row

# The versions of a merge. A diff leads from OURS to THEIRS, and has no BASE.
OURS, THEIRS, BASE = range(3)
# Two facts that are no property: what a link leads to, and which part holds a part.
TARGET, PLACE = "(target)", "(place)"


class Role(Enum):
    """How a part stands to the nodes of the graph."""

    NODE = auto()
    MULTITEXT = auto()
    """A LIFT element with parallel forms. Each form is a node that repeats the element's row."""
    PARALLEL_FORM = auto()
    LEMMA = auto()
    """The parallel form that a LIFT entry has as its own `lemma`, and that is no node."""
    SEQUENCE = auto()
    """No node. It gathers siblings whose order is their meaning, as in a transfer restriction."""
    ONE_OF_MANY = auto()
    """Across formats: a field of which a word can have any number, such as a translation."""


class Match:
    """One thing, as the part that each version has for it."""

    __slots__ = ("parts",)

    def __init__(self) -> None:
        self.parts: list[Part | None] = [None, None, None]


@dataclass(eq=False, slots=True, repr=False)
class Part:
    label: str
    """That of its node. A `RELATES` edge is a part labelled `Relation`."""
    row: Row
    side: int
    role: Role = Role.NODE
    parent: "Part | None" = None
    children: list["Part"] = field(default_factory=list)
    uncompared: list["Part"] = field(default_factory=list)
    """Its other children: comments, records of changes, or content that counts only as a whole."""
    target: "Part | None" = None
    slot: tuple[str | None, ...] = ()
    """What it is, such as a gloss in English. Only parts with the same slot can match."""
    facts: dict[str, Hashable] = field(default_factory=dict)
    """What it says, by property, in a form that can be compared."""
    is_whole: bool = False
    """Whether its one fact stands for all its content."""
    match: Match = field(default_factory=Match)

    def __post_init__(self) -> None:
        self.match.parts[self.side] = self

    def __repr__(self) -> str:
        return f"<{self.label} {self.slot[1:]} {self.facts}>"

    def on(self, side: int) -> "Part | None":
        """The same thing in another version."""
        return self.match.parts[side]

    def join(self, other: "Part") -> bool:
        """Make two parts the same thing, unless that would then be twice in one version."""
        own, others = self.match, [x for x in other.match.parts if x]
        if any(own.parts[part.side] for part in others):
            return False
        for part in others:
            own.parts[part.side], part.match = part, own
        return True

    def adopt(self, child: "Part") -> None:
        child.parent = self
        self.children.append(child)

    def walk(self) -> Iterator["Part"]:
        """Yield it, and all its descendants that are compared."""
        pending = [self]
        while pending:
            yield (part := pending.pop())
            pending += reversed(part.children)

    def everything(self) -> Iterator["Part"]:
        """Yield it, and all its descendants."""
        yield self
        for child in (*self.children, *self.uncompared):
            yield from child.everything()

    def lineage(self) -> Iterator["Part"]:
        """Yield it, and then its ancestors."""
        part: Part | None = self
        while part:
            yield part
            part = part.parent

    @property
    def root(self) -> "Part":
        return self.parent.root if self.parent else self

    @property
    def is_stub(self) -> bool:
        """Whether a link to it leads to nothing that the file defines."""
        return bool(self.row.get("stub") or self.row.get("deleted"))
