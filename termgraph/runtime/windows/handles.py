"""Opens files and folders with rights that Python's `open` cannot ask for."""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID
from pathlib import Path

assert sys.platform == "win32"

READ, WRITE, DELETE = 0x1, 0x2, 0x10000
_SHARE_READ, _SHARE_WRITE, _SHARE_DELETE = 0x1, 0x2, 0x4
_OPEN_EXISTING, _FOLDERS_TOO = 3, 0x02000000

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateFileW.argtypes = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE)
_kernel.CreateFileW.restype = HANDLE
_kernel.CloseHandle.argtypes = (HANDLE,)


@contextmanager
def opened(path: Path, rights: int) -> Iterator[None]:
    """Keep a file or a folder open. Raises OSError.

    While it is open without the right to delete it, nobody can open it with that right.
    """
    shared = _SHARE_READ | _SHARE_WRITE | (_SHARE_DELETE if rights & DELETE else 0)
    handle = _kernel.CreateFileW(
        str(path), rights, shared, None, _OPEN_EXISTING, _FOLDERS_TOO, None
    )
    if handle == HANDLE(-1).value:
        raise ctypes.WinError(ctypes.get_last_error())
    try:
        yield
    finally:
        _kernel.CloseHandle(handle)
