"""Supplies the libraries that the engines' wheels need, and that Windows does not come with.

Python has OpenSSL, and Arrow has Microsoft's C++ runtime, but under other names than the engines
ask for. Windows uses a library that the process has loaded before it searches for one of that name.
So it is enough to load a copy that has the right name. The copies are in %LOCALAPPDATA%\\termgraph.
"""

import os
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from zlib import crc32

from termgraph.runtime.files import replacing

assert sys.platform == "win32"

_CPP_RUNTIME = ("msvcp140", "msvcp140_atomic_wait")
_OPENSSL = ("libcrypto-3", "libssl-3")


def supply_openssl() -> None:
    """Let Ladybug find Python's own OpenSSL 3. Raises OSError.

    Some Pythons, such as conda's, have it under Ladybug's names. There, importing it is enough.
    """
    import _ssl

    folder = Path(_ssl.__file__).parent
    for name in _OPENSSL:
        if (library := folder / f"{name}.dll").exists():
            _load_as(f"{name}-x64.dll", library)


def supply_cpp_runtime() -> None:
    """Let Oxigraph find Arrow's C++ runtime, unless the computer has one that is as new.

    An older runtime is no better than none, since a program that was built for a newer one crashes.
    """
    arrow = find_spec("pyarrow")
    if not (arrow and arrow.origin):
        return
    folder = Path(arrow.origin).parent.with_name("pyarrow.libs")
    # Whoever needs no RDF should not be stopped by a failure here.
    with suppress(OSError, StopIteration):
        arrows = {f"{name}.dll": next(folder.glob(f"{name}-*.dll")) for name in _CPP_RUNTIME}
        if any(_installed_version(name) < _version(file) for name, file in arrows.items()):
            for name, file in arrows.items():
                _load_as(name, file)


def _installed_version(name: str) -> bytes:
    for folder in (Path(sys.base_prefix), Path(os.environ.get("SYSTEMROOT", ""), "System32")):
        with suppress(OSError):
            return _version(folder / name)
    return b""


def _version(library: Path) -> bytes:
    """The major and the minor version of the linker, which are also those of a runtime."""
    with library.open("rb") as file:
        head = file.read(1024)
    header = int.from_bytes(head[0x3C:0x40], "little")
    return head[header + 26 : header + 28]


def _load_as(name: str, library: Path) -> None:
    import ctypes

    data = library.read_bytes()
    home = Path(os.environ.get("LOCALAPPDATA") or Path.home(), "termgraph")
    copy = home / f"{crc32(data):08x}" / name
    if not _holds(copy, data):
        copy.parent.mkdir(parents=True, exist_ok=True)
        try:
            with replacing(copy) as scratch:
                scratch.write_bytes(data)
        except PermissionError:
            # Another process may have made the copy and loaded it in the meantime.
            if not _holds(copy, data):
                raise
    # The copy needs the original's neighbours, under their own names.
    with os.add_dll_directory(str(library.parent)):
        ctypes.WinDLL(str(copy.resolve()))


def _holds(file: Path, data: bytes) -> bool:
    with suppress(OSError):
        return file.read_bytes() == data
    return False
