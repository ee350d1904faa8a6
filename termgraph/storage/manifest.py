"""The manifest: which lexicons a revision holds, and where their tables are."""

import json
import re
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from termgraph.errors import DamagedManifestError, StoreError
from termgraph.rdf.iris import DEFAULT_BASE
from termgraph.runtime.notices import Notice
from termgraph.schema.mapping import fingerprint
from termgraph.storage.dataset import Dataset
from termgraph.storage.locations import Location

# Format 3 only adds `dataset`. A store without one stays in format 2, which more releases read.
_FORMAT_VERSION, _FORMAT_WITHOUT_DATASET = 3, 2
TOKEN = re.compile(r"[0-9a-f]{16}")


@dataclass(frozen=True, kw_only=True)
class SourceFile:
    """The file that a lexicon was loaded from, as it was then."""

    location: Location
    digest: str
    companions: dict[str, str | None]
    """Each other file that the reader looked for, with its digest if it was there."""
    options: str
    """A digest of the options that it was read with."""
    warnings: list[Notice]


@dataclass(frozen=True, kw_only=True)
class StoredLexicon:
    name: str
    format: str
    """That of the file that was loaded. If it is RDF, the Lexicon node has another."""
    source: str
    """The absolute path of the file that was loaded, or the address that it was pulled from.

    It is empty for a lexicon that `create` made.
    """
    edited: bool
    folder: str
    """The name of this version. Its folder has its tables, or else the change set that made it."""
    base: str | None = None
    """The folder of the tables, if they are an earlier version's."""
    change_sets: list[str] = field(default_factory=list)
    """The folders of the change sets that make this version of those tables, the earliest first."""
    changed_rows: int = 0
    """How many rows those change sets have together."""
    tables: list[str]
    checksums: dict[str, int] = field(default_factory=dict)
    """The CRC-32 of each table's file."""
    counts: dict[str, int]
    derived_by: str = ""
    """The rules that gave its derived tables and properties. Format 1 did not record them."""
    file: SourceFile | None = None
    archive: str | None = None
    """The name of the list of members, if it was loaded from a zip archive."""
    retired: int | None = None
    """The CRC-32 of the table of retired ids, if it has one."""
    parent: str | None = None
    """The `folder` of the version whose edits this one carries on."""
    lineage: str = ""
    """Stays the same through edits and reloads, until edits are discarded."""
    merge_base: "StoredLexicon | None" = None
    """Of an edited lexicon: its source as that was last loaded or merged. Format 1 has none."""
    source_read_in: int = 0
    """The number of the revision that last loaded or merged its source."""

    @property
    def is_current(self) -> bool:
        return self.derived_by == fingerprint()

    @property
    def tables_folder(self) -> str:
        return self.base or self.folder

    @property
    def folders(self) -> list[str]:
        """All that has to be read to get this version: its tables, and then its change sets."""
        return [self.tables_folder, *self.change_sets]

    @property
    def kept_folders(self) -> set[str]:
        """All that the store keeps for this version, with its base for a merge."""
        base = self.merge_base.kept_folders if self.merge_base else ()
        return {self.folder, *self.folders, *base}

    def as_merge_base(self) -> "StoredLexicon":
        """Only what is needed to read this version's tables."""
        return replace(self, file=None, archive=None, merge_base=None)

    @property
    def is_pulled(self) -> bool:
        return "://" in self.source

    @property
    def location(self) -> Location:
        """Where the loaded file is. Format 1 has only its absolute path."""
        return self.file.location if self.file else Location(self.source)


@dataclass(frozen=True, kw_only=True)
class Revision:
    number: int = 0
    token: str = "0" * 16
    """Unlike the number, never used again, even by a new store in the same place."""
    action: str = ""
    query: str | None = None
    """The Cypher of an edit."""
    summary: str | None = None
    """What the commands of an edit did. An undo repeats the edit that it took back."""
    message: str | None = None
    """The user's own words for an edit."""
    time: str = ""
    undoes_to: int | None = None
    """The revision that `undo` goes back to, unless it is the one before this."""
    warns_of: list[int] = field(default_factory=list)
    """Old revisions whose removal it announced. They are kept while this is among the latest."""
    base_iri: str = DEFAULT_BASE
    """What each node's IRI has before its id."""
    dataset: Dataset = field(default_factory=Dataset)
    lexicons: tuple[StoredLexicon, ...] = ()

    @property
    def previous(self) -> int:
        return self.number - 1 if self.undoes_to is None else self.undoes_to

    @property
    def is_undo(self) -> bool:
        return self.action.startswith(("undo", "go back"))

    @property
    def done(self) -> str | None:
        """What an edit did, or what the edit did that an undo took back."""
        return self.summary or self.query

    def find(self, name: str) -> StoredLexicon | None:
        return next((lexicon for lexicon in self.lexicons if lexicon.name == name), None)

    def lexicon(self, name: str) -> StoredLexicon:
        if found := self.find(name):
            return found
        names = ", ".join(repr(lexicon.name) for lexicon in self.lexicons)
        others = f"the store holds: {names}" if names else "the store is empty"
        raise StoreError(f"there is no lexicon named {name!r}; {others}")

    def to_json(self) -> str:
        fields = {"format": _FORMAT_VERSION, **asdict(self)}
        fields["base"] = fields.pop("base_iri")
        if self.dataset == Dataset():
            fields["format"] = _FORMAT_WITHOUT_DATASET
            del fields["dataset"]
        return json.dumps(fields, indent=2) + "\n"


def parse_manifest(data: bytes, path: Path) -> Revision:
    try:
        fields = json.loads(data)
        version = fields.pop("format")
        if version > _FORMAT_VERSION:
            raise StoreError(
                f"{path.parent} is a store of format {version}, and this termgraph reads up to "
                f"format {_FORMAT_VERSION}; upgrade termgraph"
            )
        lexicons = tuple(map(parse_lexicon, fields.pop("lexicons")))
        fields["dataset"] = Dataset(**fields.get("dataset", {}))
        revision = Revision(base_iri=fields.pop("base", DEFAULT_BASE), **fields, lexicons=lexicons)
        _check_tokens(revision.token)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        fault = f"is damaged: {error}" if data.strip(b" \r\n\0") else "is empty"
        raise DamagedManifestError(f"{path} {fault}") from None
    return revision


def parse_lexicon(fields: dict[str, Any]) -> StoredLexicon:
    """Raises ValueError, KeyError or TypeError if the fields are damaged."""
    if file := fields.get("file"):
        file["location"] = Location(**file["location"])
        file["warnings"] = [Notice(**warning) for warning in file["warnings"]]
        fields["file"] = SourceFile(**file)
    if base := fields.get("merge_base"):
        fields["merge_base"] = parse_lexicon(base)
    lexicon = StoredLexicon(**fields)
    _check_tokens(lexicon.folder, *lexicon.folders, lexicon.archive or lexicon.folder)
    if not all(name.isidentifier() for name in lexicon.tables):
        raise ValueError("a table's name is not one that termgraph gives")
    if lexicon.checksums and lexicon.checksums.keys() != set(lexicon.tables):
        raise ValueError("its tables and its checksums differ")
    return lexicon


def _check_tokens(*names: str) -> None:
    if not all(map(TOKEN.fullmatch, names)):
        raise ValueError("a folder name is not one that termgraph gives")
