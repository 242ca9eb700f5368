"""Moving and reading files in ways that hold on Windows, where a file that is open can seldom be moved."""

import os
import sys
import time
from collections.abc import Callable
from io import FileIO
from pathlib import Path

_SECONDS_OF_PATIENCE = 10.0
# Windows' own constants.
_GENERIC_READ, _OPEN_EXISTING, _SHARING_VIOLATION = 0x80000000, 3, 32
_OTHERS_MAY_READ, _OTHERS_MAY_WRITE, _OTHERS_MAY_MOVE = 1, 2, 4


def patiently(change: Callable[[], object]) -> None:
    """Renames or deletes a file. On Windows it outwaits a brief reader, such as a virus scanner or another command."""
    deadline = time.monotonic() + _SECONDS_OF_PATIENCE * (sys.platform == "win32")
    while True:
        try:
            change()
            return
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(0.1)


def open_unobtrusively(path: Path) -> FileIO:
    """Opens a file for reading, and leaves other programs free to move it. On Windows, Python's own `open` does not."""
    return _open(path, _OTHERS_MAY_READ | _OTHERS_MAY_WRITE | _OTHERS_MAY_MOVE)


def has_writer_on_windows(path: Path) -> bool:
    """Whether a program has the file open for writing, on this machine or, for a shared folder, on any."""
    try:
        _open(path, _OTHERS_MAY_READ | _OTHERS_MAY_MOVE).close()
    except OSError as error:
        return getattr(error, "winerror", None) == _SHARING_VIOLATION
    return False


def _open(path: Path, sharing: int) -> FileIO:
    if sys.platform != "win32":
        return FileIO(path)
    import ctypes
    import msvcrt
    from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

    create = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
    create.argtypes, create.restype = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE), HANDLE
    handle = create(str(path), _GENERIC_READ, sharing, None, _OPEN_EXISTING, 0, None)
    if handle == HANDLE(-1).value:
        number = ctypes.get_last_error()
        raise OSError(None, ctypes.FormatError(number), str(path), number)
    return FileIO(msvcrt.open_osfhandle(handle, os.O_RDONLY))
