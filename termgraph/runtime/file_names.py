"""Makes and spells the names of files, within the limits that Windows puts on them."""

import os
import re
import sys
from pathlib import Path

PathLike = str | os.PathLike[str]
_NOT_ALLOWED = re.compile(r'[<>"|?*\x00-\x1f]')
_UNRESTRICTED, _DEVICE = "\\\\?\\", "\\\\.\\"


def unique_name() -> str:
    return os.urandom(8).hex()


def allowed_name(name: str) -> str:
    """A name or a relative path, with `_` for each character that this system does not allow."""
    return _NOT_ALLOWED.sub("_", name) if sys.platform == "win32" else name


def can_name_a_file(path: Path) -> bool:
    """Whether this system allows a file's name. Before Windows 11, `con.lift` names a device."""
    if sys.platform != "win32":
        return True
    is_device = os.path.abspath(path).startswith(_DEVICE)  # noqa: PTH100, it asks Windows
    return not (is_device or ":" in path.name or _NOT_ALLOWED.search(path.name))


def unrestricted(folder: Path) -> Path:
    """The same folder, spelled so that a path in it may be long, or be named like `con.lift`.

    Only Python's own functions can be relied on to understand such a path.
    """
    if sys.platform != "win32" or str(folder).startswith(_UNRESTRICTED):
        return folder
    path = os.path.abspath(folder)  # noqa: PTH100, it must not have `..`, and may have links
    return Path(_UNRESTRICTED + (f"UNC{path[1:]}" if path.startswith("\\\\") else path))


def with_home(path: str | os.PathLike[str]) -> Path:
    """A path, with the user's folder in place of a leading `~`. A name like `~$a.xml` stays."""
    path = Path(path)
    # Windows would take whatever follows the `~` for the name of a user.
    if sys.platform == "win32" and path.parts[:1] != ("~",):
        return path
    return Path(os.path.expanduser(path))  # noqa: PTH111, it raises for an unknown user
