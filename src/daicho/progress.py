"""Messages and progress on stderr, which leaves stdout to results."""

import shutil
import sys
import time
import unicodedata

_SECONDS_BETWEEN_LOG_LINES = 10.0
_WIDEST = 110


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _cut(text: str, columns: int) -> tuple[str, int]:
    """As much of the text as fits, and its width. A character of ambiguous width is wide on a Japanese console."""
    width = 0
    for position, character in enumerate(text):
        step = 2 if unicodedata.east_asian_width(character) in "WFA" else 1
        if width + step > columns:
            return text[:position], width
        width += step
    return text, width


class Progress:
    """One line that rewrites itself on a terminal, and an occasional line in a log."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._is_terminal = sys.stderr.isatty()
        self._last_logged = time.monotonic()
        self._width_shown = 0

    def update(self, detail: str) -> None:
        if self._is_terminal:
            self._show(f"{self._label}: {detail}")
        elif time.monotonic() - self._last_logged > _SECONDS_BETWEEN_LOG_LINES:
            self._last_logged = time.monotonic()
            say(f"{self._label}: {detail}")

    def _show(self, text: str) -> None:
        # A line that wrapped could not be rewritten. Spaces erase it, since Windows' console may print an escape code as it is.
        line, width = _cut(text, min(shutil.get_terminal_size().columns - 1, _WIDEST))
        print(f"\r{' ' * self._width_shown}\r{line}", end="", file=sys.stderr, flush=True)
        self._width_shown = width

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_terminal:
            self._show("")
