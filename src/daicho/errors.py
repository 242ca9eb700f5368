"""Failures that are explained to the user in words, each with its exit status."""

import errno
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from daicho.language import tr

# DuckDB gives only the system's words, which Windows translates.
_DISK_FULL = "No space left|File too large|not enough space on the disk|ディスクに十分な空き領域がありません"
# Of a folder. Windows allows a file 12 more.
_LONGEST_WINDOWS_PATH = 247


class DaichoError(Exception):
    """The work could not be done."""

    exit_status = 3


class UnpublishedError(DaichoError):
    """A build is finished and kept, but another program holds the warehouse that it should replace."""


class UsageError(DaichoError):
    """A failure that the user can correct by changing the command."""

    exit_status = 2


class RefusedError(UsageError):
    """An input file cannot be read without guessing. The loader adds the file's name."""


class UnknownTableError(RefusedError):
    """No row is the header of a known table."""


def is_warehouse_damaged(error: BaseException) -> bool:
    return "Corrupt database file" in str(error)


def is_disk_full(error: BaseException) -> bool:
    has_number = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    return has_number or bool(re.search(_DISK_FULL, str(error)))


def is_broken_pipe(error: BaseException) -> bool:
    """Whether the reader of the output has gone. Windows calls that an invalid argument."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_invalid)


def windows_advice(error: OSError) -> str:
    """What to do about a file that Windows refused, to follow its own words. It is empty on other systems."""
    if sys.platform == "win32" and error.filename:
        if isinstance(error, PermissionError):
            return tr(" If it is open in another program, such as Excel, close it and run the command again.")
        if len(str(error.filename)) > _LONGEST_WINDOWS_PATH:
            return tr(" The path may be too long for Windows. Use a folder with a shorter one.")
    return ""


@contextmanager
def refusing_on_any_fault() -> Iterator[None]:
    """Turns a failure that no reader foresaw into a refusal of the one file, so that the others still load."""
    try:
        yield
    except Exception as error:
        if isinstance(error, DaichoError) or is_disk_full(error) or os.environ.get("DAICHO_DEBUG"):
            raise
        cause = error.strerror if isinstance(error, OSError) and error.strerror else f"{type(error).__name__}: {error}"
        raise RefusedError(
            tr("Daicho failed to read it ({cause}). Set DAICHO_DEBUG=1 to see where.", cause=cause[:300])
        ) from error
