"""Failures that are explained to the user in words, each with its exit status."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager


class DaichoError(Exception):
    """The work could not be done."""

    exit_status = 3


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
    return has_number or bool(re.search("No space left|File too large", str(error)))


@contextmanager
def refusing_on_any_fault() -> Iterator[None]:
    """Turns a failure that no reader foresaw into a refusal of the one file, so that the others still load."""
    try:
        yield
    except Exception as error:
        if isinstance(error, DaichoError) or is_disk_full(error) or os.environ.get("DAICHO_DEBUG"):
            raise
        cause = error.strerror if isinstance(error, OSError) and error.strerror else f"{type(error).__name__}: {error}"
        raise RefusedError(f"Daicho failed to read it ({cause[:300]}). Set DAICHO_DEBUG=1 to see where.") from error
