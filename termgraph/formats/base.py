"""What a format provides, and what it is given."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from termgraph.convert.source import Source
from termgraph.formats.common.companions import Companions
from termgraph.formats.common.findings import Finding
from termgraph.formats.common.record import WrittenRecords
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Advance, ignore
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.graph import Graph
from termgraph.tables.modification import Modification
from termgraph.tables.working_copy import WorkingCopy


@dataclass(frozen=True)
class IdCarryOver:
    """Carries node ids from writing a lexicon to reading it back, since files do not hold them."""

    reserved: Collection[str]
    traces: defaultdict[str, WrittenRecords] = field(default_factory=lambda: defaultdict(list))


@dataclass(frozen=True, kw_only=True)
class FormatContext:
    """One reading or writing of a lexicon."""

    path: Path
    lexicon: str
    mapping: FormatMapping
    notices: Notices
    advance: Advance = ignore
    """Told of bytes as they are read, and of records as they are written."""
    id_carry_over: IdCarryOver | None = None
    schema_path: tuple[Path, ...] = ()
    """Folders to look in for a schema that is not beside the file."""
    companions: Companions = field(default_factory=Companions)
    """Finds each other file that a reader needs, so that a later load sees if one has changed."""

    def written_records(self, companion: str = "") -> WrittenRecords | None:
        return self.id_carry_over.traces[companion] if self.id_carry_over else None


@dataclass(frozen=True)
class MediaReference:
    """A lexicon's mention of a recording, a picture or another file."""

    href: str
    places: tuple[str, ...]
    """The paths, within the lexicon's folder, at which the file may be."""
    id: str
    line: int | None


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str
    record_label: str
    """The label of the nodes that are the file's top-level records."""
    read: Callable[[FormatContext], Graph]
    """Returns the stated graph. Raises InputError."""
    write: Callable[[FormatContext, Graph], list[Path]]
    """Writes `ctx.path`, and returns the companion files that it wrote beside it."""
    complete_edit: Callable[[WorkingCopy], None]
    """Adds to a user's edit whatever the format needs in order to say the same thing."""
    validate: Callable[[Graph], Iterable[Finding]]
    """Finds where a lexicon breaks the format's own rules. Senses have their entries' lemmas."""
    record_modification: Callable[[WorkingCopy, Modification, Notices], None] = lambda *_: None
    """Adds to an edit the dates and ids by which the format's own tools would know of it."""
    adapt: Callable[[FormatContext, Source], None] | None = None
    """Writes `ctx.path` from a lexicon of another format, taking from it what this one can hold."""
    media: Callable[[Graph], Iterable[MediaReference]] = lambda _: ()
    """Finds the files that a lexicon refers to, which an archive of it should hold."""
    belongings: tuple[str, ...] = ()
    """Patterns for the files beside a lexicon that its tools need, though it does not name them."""
    entries_are_independent: bool = False
    """Whether an entry is read the same without the others, but for links by id or by lemma."""
    implied: tuple[str, ...] = ()
    """The tables that the reader works out from others, and the writer does not read."""
