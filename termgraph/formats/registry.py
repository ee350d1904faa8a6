"""The list of formats. Detection, help texts and messages all derive from it."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from warnings import warn

from termgraph.errors import InputError, StoreError
from termgraph.formats.base import Format, FormatContext, LoadOption
from termgraph.formats.common.file_head import FileHead
from termgraph.runtime.file_names import unrestricted
from termgraph.runtime.plugins import format_plugins
from termgraph.runtime.scratch import scratch_folder
from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import Graph
from termgraph.tables.row_source import RowSource

# Each is a package here with a list named FORMATS. If two formats detect a file, the later wins.
_PACKAGES = (
    "sheets",
    "olif",
    "lift",
    "tbx",
    "multiterm",
    "glossxml",
    "lrec",
    "pml",
    "wn_lmf",
    "rdf",
)


@cache
def all_formats() -> dict[str, Format]:
    """Return the formats by name: the built-in ones, and then those of other packages."""
    packages = [*(import_module(f"{__package__}.{x}") for x in _PACKAGES), *format_plugins()]
    formats: dict[str, Format] = {}
    for format_ in (x for package in packages for x in package.FORMATS):
        formats.setdefault(format_.name, format_)
    return formats


def format_of(graph: Graph | RowSource) -> Format:
    """Return a lexicon's own format. Raises StoreError if the package that adds it is gone."""
    name, format_name = graph.lexicon["name"], graph.lexicon["format"]
    if format_name not in all_formats():
        raise StoreError(
            f"{name!r} is in the format {format_name!r}; install the package that reads this format"
        )
    return all_formats()[format_name]


def empty_lexicon(format_name: str, name: str, file_name: str) -> Graph:
    """Make a lexicon with no entries, by reading the format's `empty_document`."""
    format_ = all_formats()[format_name]
    with scratch_folder() as scratch:
        (path := unrestricted(scratch) / file_name).write_text(format_.empty_document, "utf-8")
        mapping = mapping_for(format_.is_read_as or format_name)
        return format_.read(FormatContext(path, name, mapping))


def load_options() -> dict[str, LoadOption]:
    return {option.name: option for x in all_formats().values() for option in x.options}


def titles(formats: Iterable[Format], conjunction: str) -> str:
    """Name formats in words, as in `OLIF, LIFT and TBX`."""
    *others, last = dict.fromkeys(format_.title for format_ in formats)
    return f"{', '.join(others)} {conjunction} {last}"


def detect(path: Path) -> Format:
    """Tell a file's format by its content. Raises InputError if no format knows it."""
    head, formats = FileHead(path), all_formats().values()
    for format_ in reversed(formats):
        try:
            if format_.detect(head):
                return format_
        # A fault in someone else's format must not keep a file from the others.
        except Exception as error:
            warn(f"{format_.title} could not look at {path}: {error!r}", stacklevel=1)
    if head.xml_error:
        raise head.xml_error
    known = titles(formats, "and")
    unknown = f"unknown format: the root element is <{head.root}>, and termgraph reads {known}"
    raise InputError(path, _companion_roots().get(head.root, unknown), head.line)


def is_companion(path: Path) -> bool:
    """Tell whether a file is only a part of a lexicon, as LIFT ranges and PML schemas are."""
    with suppress(InputError, OSError):
        if not path.is_file():
            return False
        if root := FileHead(path).root:
            return root in _companion_roots()
    return path.suffix.lower()[1:] in _companion_roots()


def _companion_roots() -> dict[str, str]:
    return {root: y for x in all_formats().values() for root, y in x.companion_roots.items()}
