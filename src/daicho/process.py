"""Keeps Daicho's work out of a calling program's process.

dbt, GX and Spark change the process that they run in: its directory, its environment, its logging. The `daicho` command owns
its process, and runs them there. Called from another program, Daicho runs them in a child process.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Any, BinaryIO, ParamSpec, TypeVar, cast

from daicho import language
from daicho.errors import DaichoError
from daicho.language import tr

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_is_own = False


def claim() -> None:
    """Declares that this process is Daicho's own, to change as it needs."""
    global _is_own
    _is_own = True
    if may_take_shortcuts():
        # dbt and GX make millions of short-lived objects, and collecting them often is a waste of time.
        gc.set_threshold(5_000_000, 20, 100)


def is_own() -> bool:
    return _is_own


def may_take_shortcuts() -> bool:
    """Whether Daicho may use the shortcuts in docs/performance.md, which save time and change no result."""
    return _is_own and not os.environ.get("DAICHO_NO_SHORTCUTS")


def start(module: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    """Runs a module's `serve` in a child process that imports what this one does, with pipes to and from it."""
    command = [sys.executable, "-P", "-X", f"utf8={sys.flags.utf8_mode}", "-m", __name__, module, language.current()]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    return subprocess.Popen(
        [*command, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, **options
    )


def in_own_process(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Makes a function run in a child process, unless this one is Daicho's. Its arguments and result must pickle."""

    @wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        if _is_own:
            return function(*arguments, **keywords)
        with start(__name__) as child:
            assert child.stdin and child.stdout
            try:
                pickle.dump((call, arguments, keywords), child.stdin)
                child.stdin.flush()
                result, error = pickle.load(child.stdout)
                child.wait()
            except (EOFError, OSError):
                raise DaichoError(
                    tr("Daicho's child process ended with status {status}.", status=child.wait())
                ) from None
            finally:
                child.kill()
        if error:
            raise error
        return cast(_Result, result)

    return call


def pipe_from_parent() -> BinaryIO:
    """Moves the pipe away from standard input. On Windows, loading a library hangs while a thread waits to read that."""
    pipe = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)
    return pipe


def serve() -> None:
    """Answers one call from the parent process."""
    claim()
    # What a library prints must not mix with the answer.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    calls = pipe_from_parent()
    function, arguments, keywords = pickle.load(calls)
    # The pipe closes when the parent dies, and the workspace's lock has then gone with it.
    threading.Thread(target=lambda: os.read(calls.fileno(), 1) or os._exit(1), daemon=True).start()
    try:
        pickle.dump((function(*arguments, **keywords), None), answers)
    except Exception as error:
        pickle.dump((None, error if isinstance(error, DaichoError | OSError) else DaichoError(repr(error))), answers)
    answers.flush()
    gc.freeze()  # collecting at the exit would take over a second


if __name__ == "__main__":
    language.use(sys.argv.pop(2))
    import_module(sys.argv.pop(1)).serve()
