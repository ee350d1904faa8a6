"""Where a LIFT file's ranges files are. An href only hints at a name in the same folder."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.companions import name_key
from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.parser import root_of
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.records import Records
from termgraph.runtime.notices import Notices

_SUFFIX = ".lift-ranges"


class RangesFile(NamedTuple):
    path: Path
    records: Records
    notices: Notices


def names_in(href: str) -> list[str]:
    """What the file may be called, given a path or URL from its author's machine."""
    names = (re.split(r"[/\\:]", text.strip())[-1] for text in (href, unquote(href)))
    return [name for name in dict.fromkeys(names) if name.strip(".") and "\0" not in name]


def read_companions(
    ctx: FormatContext, hrefs: Iterable[str], grammar: Binding
) -> Iterator[RangesFile]:
    """Yield each ranges file that can be read."""
    for path in _find(ctx, list(dict.fromkeys(hrefs))):
        found = Notices()
        try:
            if root_of(path).name != "lift-ranges":
                ctx.notices.add("a range's href names a file that holds no ranges", path.name)
                continue
            records = read_records(path, grammar, found, written=ctx.written_records(path.name))
        except InputError as error:
            kind = "the ranges file cannot be read, so the lexicon is loaded without it"
            ctx.notices.companion(path.name).add(kind, error.cause, error.line)
            continue
        notices = ctx.notices.companion(path.name)
        notices.extend(found)
        yield RangesFile(path, records, notices)


def _find(ctx: FormatContext, hrefs: list[str]) -> list[Path]:
    """The files beside the LIFT file that its header names, else the one named after it."""

    def first_present(names: list[str]) -> Path | None:
        return next(filter(None, (ctx.companions.find(ctx.path.parent / x) for x in names)), None)

    beside = {href: first_present(names_in(href)) for href in hrefs}
    found = list(dict.fromkeys(path for path in beside.values() if path))
    missing = [href for href, path in beside.items() if path is None]
    if not found and (namesake := first_present([ctx.path.stem + _SUFFIX])):
        found, missing = [namesake], missing[1:]
    for href in missing:
        ctx.notices.add(
            "the ranges file was not found beside the LIFT file, "
            "so the lexicon is loaded without it",
            (names_in(href) or [href])[0],
        )
    return found


def export_name(name: str, lift: Path, hrefs: Iterable[str]) -> str:
    """The name under which a ranges file will be found again from `lift`."""
    namesake = lift.stem + _SUFFIX
    sought = (namesake, *(x for href in hrefs for x in names_in(href)))
    return name if name_key(name) in map(name_key, sought) else namesake
