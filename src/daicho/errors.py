"""Failures that are explained to the user in words, each with its exit status."""


class DaichoError(Exception):
    """The work could not be done."""

    exit_status = 3


class UsageError(DaichoError):
    """A failure that the user can correct by changing the command."""

    exit_status = 2


class RefusedError(UsageError):
    """An input file cannot be read without guessing. The loader adds the file's name."""
