"""Messages and progress on stderr, which leaves stdout to results."""

import sys
import time

_SECONDS_BETWEEN_LOG_LINES = 10.0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Progress:
    """One line that rewrites itself on a terminal, and an occasional line in a log."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._is_terminal = sys.stderr.isatty()
        self._last_logged = time.monotonic()

    def update(self, detail: str) -> None:
        if self._is_terminal:
            print(f"\r\033[K{self._label}: {detail}"[:110], end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self._last_logged > _SECONDS_BETWEEN_LOG_LINES:
            self._last_logged = time.monotonic()
            say(f"{self._label}: {detail}")

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_terminal:
            print("\r\033[K", end="", file=sys.stderr, flush=True)
