"""The interface between termgraph and a format: what a format provides, and what it is given."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Self

from termgraph.convert.conversion import Conversion
from termgraph.formats.common.companions import Companions
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.common.findings import Finding
from termgraph.formats.common.record import WrittenRecords
from termgraph.formats.common.word_editor import WordEditor
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notice, Notices
from termgraph.runtime.progress import Advance, ignore
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Graph, Row
from termgraph.tables.working_copy import WorkingCopy

_TAKEN_OPTIONS = ("files", "name", "replace", "mapping", "encoding", "store", "json", "csv", "help")


@dataclass(frozen=True)
class IdCarryOver:
    """Carries node ids from writing a lexicon to reading it back, since files do not hold them."""

    reserved: Container[str]
    written: defaultdict[str, WrittenRecords] = field(default_factory=lambda: defaultdict(list))


@dataclass(frozen=True)
class FormatContext:
    """One reading or writing of a lexicon."""

    path: Path
    lexicon: str
    mapping: FormatMapping
    notices: Notices = field(default_factory=Notices)
    advance: Advance = ignore
    """Told of bytes as they are read, and of records as they are written."""
    options: Mapping[str, list[Any]] = field(default_factory=dict)
    """The values of each `LoadOption` that the user gave, by its name."""
    base_iri: str = DEFAULT_BASE
    id_carry_over: IdCarryOver | None = None
    companions: Companions = field(default_factory=Companions)
    """Finds each other file that a reader needs, so that a later load sees if one has changed."""
    handed_over: dict[str, Any] = field(default_factory=dict)
    """What a writer leaves for the reader that reads its file back, by the format's family."""

    @classmethod
    def of(cls, graph: Graph, path: Path, **fields: Any) -> Self:
        """Make the context for writing a lexicon to a file, and for reading it back."""
        return cls(path, graph.lexicon["name"], graph.mapping, **fields)

    def written_records(self, companion: str = "") -> WrittenRecords | None:
        return self.id_carry_over.written[companion] if self.id_carry_over else None


@dataclass(frozen=True)
class LoadOption:
    """An option that a format adds to `load`. `schema_path` is `--schema-path` in the command."""

    name: str
    metavar: str
    help: str
    parse: Callable[[str], object] = str
    """Raises ValueError for a value that the option cannot have."""

    def __post_init__(self) -> None:
        if not self.name.isidentifier() or self.name in _TAKEN_OPTIONS:
            raise ValueError(f"{self.name!r} cannot be the name of an option of load")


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
    """A file format. Only the first six fields are required."""

    name: str
    """What `--format` calls it. Its mapping is `NAME.toml`."""
    title: str
    suffixes: tuple[str, ...]
    """Those that its files may have, the usual one first. A file is never detected by these."""
    detect: Callable[[FileHead], bool]
    read: Callable[[FormatContext], Graph]
    """Returns the stated graph. Raises InputError."""
    write: Callable[[FormatContext, Graph], list[Path]]
    """Writes `ctx.path`, and returns the companion files that it wrote beside it."""
    record_label: str = "Entry"
    """The label of the nodes that are the file's top-level records."""
    options: tuple[LoadOption, ...] = ()
    validate: Callable[[Graph], Iterable[Finding]] = lambda _: ()
    """Finds where a lexicon breaks the format's own rules. Senses have their entries' lemmas."""
    complete_edit: Callable[[WorkingCopy], None] | None = None
    """Adds to an edit whatever the format needs. Without it, a lexicon cannot be edited."""
    refuse_invalid: Callable[[ChangeSet, Graph], None] = lambda *_: None
    """Given a completed edit and its result, raises EditError if the format's tools would."""
    editor: type[WordEditor] | None = None
    """Writes what `add`, `change` and `remove` ask for. It needs `complete_edit`."""
    record_modification: Callable[[WorkingCopy, datetime], None] = lambda *_: None
    """Adds to an edit the dates and ids by which the format's own tools would know of it."""
    adapt: Callable[[Conversion], None] | None = None
    """Fills an empty lexicon with what it can hold of another. Conversion needs this."""
    empty_document: str = ""
    """The text of a file with no entries, which `adapt` starts from."""
    is_read_as: str = ""
    """For a dialect that is only written, the format that its files are loaded as."""
    holds_any_lexicon: bool = False
    """Whether it holds a lexicon of any other format whole, derived meaning too, as RDF does."""
    media: Callable[[Graph], Iterable[MediaReference]] = lambda _: ()
    """Finds the files that a lexicon refers to, which an archive of it should hold."""
    companion_roots: Mapping[str, str] = field(default_factory=dict)
    """The root element of each kind of companion file, with advice for a user who loads one."""
    belongings: tuple[str, ...] = ()
    """Patterns for the files beside a lexicon that its tools need, though it does not name them."""
    records_are_independent: bool = False
    """Whether a record is read the same without the others, but for links by id or by lemma.

    An edit then writes and reads back only the records that it affects.
    """
    has_shared_parts: Callable[[Row], bool] = lambda _: False
    """Whether one lexicon's records are not independent after all. It is given the Lexicon row."""
    is_further_record: Callable[[str, Row], bool] = lambda *_: False
    """Whether a node is a part of a record in the graph, but a record of its own in the file."""
    has_synsets: bool = False
    """Whether its concepts are records beside its entries, and a sense links to its concept."""
    needs_whole_concepts: bool = False
    """Whether an edit must write a concept with all its terms, since they share a row."""
    family: str = ""
    """Formats of one family have the same graph, so each writes the others with no conversion."""
    has_room_for: Callable[[Graph], bool] = lambda _: True
    """Whether it can so write a lexicon of its family. It is given only the Lexicon node."""
    describe: Callable[[Graph], str] = lambda _: ""
    """Says how a file was understood, for `load` to show. It is given only the Lexicon node."""
    not_kept: Callable[[Graph], Notice | None] = lambda _: None
    """Warns of what a lexicon's file had and its export will not, such as a workbook's colours."""
    how_it_was_read: Callable[[Graph], tuple[str | None, dict[str, list[Any]]]] | None = None
    """Gives the encoding and the options that another version of a lexicon's file will need."""
    fit_to_part: Callable[[Graph], Graph] = lambda part: part
    """Takes out of the header of a part whatever only the rest of its lexicon needs."""
    follow_links: Callable[[WorkingCopy], None] = lambda _: None
    """Rewrites the texts that have links in their markup, after a part has lost those links."""
    has_shared_keys: bool = True
    """Whether it can have OLIF's five keys or universal IDs, by which lexicons are linked."""
    implied: tuple[str, ...] = ()
    """The tables that the reader works out from others, and the writer does not read."""

    def __post_init__(self) -> None:
        if self.adapt and not self.empty_document:
            raise ValueError(f"the format {self.name} has adapt, and so needs an empty_document")

    def is_record(self, label: str, row: Row) -> bool:
        if label == "Concept":
            return self.has_concept_records
        return label == self.record_label or self.is_further_record(label, row)

    @property
    def has_concept_records(self) -> bool:
        """Whether a concept has an element of its own, which holds what its terms share."""
        return self.record_label == "Concept" or self.has_synsets

    def is_like(self, other: "Format") -> bool:
        """Whether the two formats have the same graph."""
        return (self.family or self.name) == (other.family or other.name)

    @property
    def is_target(self) -> bool:
        """Whether a lexicon of another format can be exported in this one."""
        return self.holds_any_lexicon or self.adapt is not None
