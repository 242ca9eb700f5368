"""The command line: arguments in, exit status out. Heavy libraries are imported only by the commands that need them."""

import argparse
import atexit
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from daicho import language, process
from daicho.cli import commands
from daicho.cli.arguments import build_parser
from daicho.errors import DaichoError, UsageError, is_broken_pipe, is_disk_full, is_warehouse_damaged, windows_advice
from daicho.language import foreign, retold, tr
from daicho.progress import say
from daicho.workspace import Workspace, settings

_NOT_IN_A_REPLAY = ("demo", "load", "unload", "build", "run", "replay", "export", "validate")
_SYSTEM_ERRORS = (
    foreign("Permission denied"),
    foreign("No such file or directory"),
    foreign("Not a directory"),
    foreign("Is a directory"),
    foreign("File exists"),
)


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command and gives its exit status. Without `argv` it is the `daicho` program, and owns the process."""
    if argv is None:
        _take_over_process()
    with language.speaking(_language_asked_for(argv)):
        return _run(argv)


def _language_asked_for(argv: Sequence[str] | None) -> str:
    """It is needed before the command line is parsed, for the help and for what is wrong with that line."""
    parser = argparse.ArgumentParser(add_help=False, exit_on_error=False, allow_abbrev=False)
    parser.add_argument("--workspace")
    parser.add_argument("--lang", choices=language.LANGUAGES)
    try:
        early = parser.parse_known_args(argv)[0]
        return str(early.lang or settings.language_of(Workspace.locate(early.workspace)))
    except (argparse.ArgumentError, DaichoError, OSError):  # which the command itself will meet, and explain
        return "en"


def _run(argv: Sequence[str] | None) -> int:
    arguments = build_parser().parse_args(argv)
    language.use(getattr(arguments, "lang", language.current()))
    if argv is None and arguments.command in ("validate", "export"):  # or their temporary folders would stay
        stop = getattr(signal, "SIGBREAK", signal.SIGTERM)  # Windows sends no SIGTERM
        signal.signal(stop, signal.default_int_handler)
    try:
        workspace = Workspace.locate(getattr(arguments, "workspace", None))
        if workspace.replay_note.exists() and arguments.command in _NOT_IN_A_REPLAY:
            raise UsageError(
                tr(
                    "{path} is a replay of a past day. Run this in the workspace that it was made from.",
                    path=workspace.root,
                )
            )
        if workspace.unpublished.exists():
            from daicho.workspace.publishing import catch_up

            catch_up(workspace)
        status: int = getattr(commands, arguments.command)(workspace, arguments)
        sys.stdout.flush()
        return status
    except DaichoError as error:
        say(f"daicho: {error}")
        return error.exit_status
    except KeyboardInterrupt:
        say("daicho: " + tr("interrupted. Nothing is lost; run the command again to finish."))
        return 3
    except Exception as error:
        if is_broken_pipe(error):
            if argv is None:  # or Python would fail to flush it at the exit
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0 if arguments.command in ("sql", "explain") else 3
        if os.environ.get("DAICHO_DEBUG"):
            raise
        say(f"daicho: {_in_words(error)}")
        return 3


def _take_over_process() -> None:
    # DuckDB takes every path as UTF-8. On Windows they are Unicode already, and execv would not wait for the command.
    if sys.platform != "win32" and sys.getfilesystemencoding() != "utf-8":
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    process.claim()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would otherwise add a carriage return to each line end, even inside a value of a CSV.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    atexit.register(gc.freeze)  # collecting at the exit would take over a second
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's threads spin when it is imported, and have no work


def _system_words(error: OSError) -> str:
    """Windows words its own errors in the system's language, but Python's C library has only English."""
    return retold(str(error.strerror).rstrip(".。"))


def _in_words(error: Exception) -> str:
    if is_disk_full(error):
        return tr("the disk is full. Nothing is lost: free some space and run the command again.")
    if is_warehouse_damaged(error):
        return tr("the warehouse is damaged. Nothing is lost: daicho build makes it again from raw.")
    if isinstance(error, OSError):
        # A failed rename has two names, of which the user knows the second.
        path = error.filename2 or error.filename
        return f"{path}: {_system_words(error)}.{windows_advice(error)}" if path else str(error)
    if type(error).__name__ in ("CatalogException", "BinderException"):
        return tr(
            "{cause} If another release built this warehouse, run daicho build first.", cause=str(error).splitlines()[0]
        )
    return tr("unexpected {kind}: {cause}. Set DAICHO_DEBUG=1 to see where.", kind=type(error).__name__, cause=error)
