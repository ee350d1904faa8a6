"""Picks out the lexicons among the files that a user names, and gives each a name."""

import os
import unicodedata
from pathlib import Path
from typing import NoReturn

from termgraph.errors import InputError, StoreError, unreadable
from termgraph.formats.registry import detect, is_companion


def lexicon_files(paths: list[Path]) -> list[Path]:
    """Leave out the folders and the companions, which a pattern such as `*` names as well."""
    return [path for path in paths if not (os.path.isdir(path) or is_companion(path))]  # noqa: PTH112


def refuse(path: Path) -> NoReturn:
    """Raise the InputError that says why a folder or a companion is no lexicon."""
    _check_is_file(path)
    detect(path)
    raise InputError(
        path,
        "this file is named as a ranges file, so it is not loaded as a lexicon; "
        "if it is a lexicon, rename it",
    )


def name_files(paths: list[Path], name: str | None) -> dict[str, Path]:
    """Give each file's lexicon a name, and return the files by those names."""
    if name is not None and len(paths) > 1:
        raise StoreError("a name can be given to only one file at a time")
    named: dict[str, Path] = {}
    for path in paths:
        _check_is_file(path)
        lexicon = _name_of(path) if name is None else name
        check_name(lexicon, "give another name with --name")
        if named.setdefault(lexicon, path).resolve() != path.resolve():
            raise StoreError(
                f"{named[lexicon]} and {path} would both be named {lexicon!r}; "
                "load one of them with --name"
            )
    return named


def check_name(name: str, advice: str) -> None:
    if not name.strip() or any(unicodedata.category(c) in ("Cc", "Cs") for c in name):
        raise StoreError(f"{name!r} cannot be a lexicon's name; {advice}")


def _name_of(path: Path) -> str:
    inner = path.stem if path.suffix.lower() in (".gz", ".zip") else path.name
    text = Path(inner).stem.encode(errors="replace").decode()
    # macOS takes a file name's accents apart, and a keyboard does not.
    return unicodedata.normalize("NFC", "".join(" " if c < " " else c for c in text))


def _check_is_file(path: Path) -> None:
    try:
        path.stat()
    except OSError as error:
        raise unreadable(path, error) from None
    if path.is_dir():
        raise InputError(path, "this is a folder; name the files in it")
    if not path.is_file():
        raise InputError(path, "this is not a regular file; save its contents to a file first")
