"""Chooses the format of an export, and compares it with what the file's name promises."""

from collections.abc import Iterator
from pathlib import Path

from termgraph.errors import StoreError
from termgraph.formats.base import Format
from termgraph.formats.registry import all_formats
from termgraph.runtime.files import inner_suffix
from termgraph.runtime.notices import Notice

# What other programs take a file for, by its suffix.
_OTHER_KINDS = {
    ".xml": "XML",
    ".lift-ranges": "LIFT ranges",
    **{f".{name}": name for name in ("xls", "ods", "docx", "pdf", "html")},
    **{f".{name}": name for name in ("tmx", "xliff", "xlf", "po", "sdltb")},
}


def choose_format(name: str, native: Format, loaded: str, wanted: str | None, path: Path) -> Format:
    """Choose the format to write. A suffix alone chooses only a sheet, or one that loses nothing.

    `native` is the lexicon's own format, and `loaded` its file's, which may be RDF.
    """
    choices, suffix = _choices(native), path.suffix.lower()
    if wanted is None:
        named = {x.suffixes[0]: x for x in choices.values() if x.holds_any_lexicon}
        sheets = {y: x for x in choices.values() if x.family for y in x.suffixes}
        by_suffix = sheets.get(inner_suffix(path)) or named.get(suffix)
        is_native = suffix in (".xml", *native.suffixes)
        return native if is_native else by_suffix or choices.get(loaded, native)
    if wanted.lower() not in choices:
        listed = ", ".join(choices)
        raise StoreError(f"{name!r} cannot be exported as {wanted!r}; the choices are: {listed}")
    return choices[wanted.lower()]


def misleading_suffix(path: Path, format_: Format, native: Format) -> Iterator[Notice]:
    suffix = inner_suffix(path)
    owners = (x.name for x in all_formats().values() if suffix in x.suffixes and suffix != ".xml")
    if suffix not in format_.suffixes and (named := next(owners, _OTHER_KINDS.get(suffix))):
        convert, usual = f"to convert, give --format {named}", format_.suffixes[0]
        advice = (
            convert if named in _choices(native) else f"the usual suffix of that format is {usual}"
        )
        yield Notice(
            "the file's suffix names another format",
            f"{path} is written as {format_.name}; {advice}",
        )


def _choices(native: Format) -> dict[str, Format]:
    return {x.name: x for x in (native, *all_formats().values()) if x is native or x.is_target}
