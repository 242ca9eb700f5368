"""The command line: arguments in, exit status out. Heavy libraries are imported only by the commands that need them."""

import atexit
import errno
import gc
import io
import os
import re
import signal
import sys
from collections.abc import Sequence

from daicho import commands
from daicho.arguments import build_parser
from daicho.errors import DaichoError
from daicho.progress import say
from daicho.workspace import Workspace


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None and sys.getfilesystemencoding() == "ascii":  # under which DuckDB cannot open a Japanese path
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # dbt and GX make millions of short-lived objects, and by default spend a quarter of their time collecting them.
    gc.set_threshold(1_000_000, 20, 100)
    if argv is None:  # nor is there any use in collecting them at the exit, which takes over a second
        atexit.register(gc.freeze)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's threads spin when it is imported, and have no work
    arguments = build_parser().parse_args(argv)
    if argv is None and arguments.command in ("load", "build", "run"):
        _spare_pyarrow_pandas()
    if argv is None and arguments.command in ("validate", "export"):  # or their temporary folders would stay
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        workspace = Workspace.locate(getattr(arguments, "workspace", None))
        status: int = getattr(commands, arguments.command)(workspace, arguments)
        sys.stdout.flush()
        return status
    except DaichoError as error:
        say(f"daicho: {error}")
        return error.exit_status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0 if arguments.command in ("sql", "explain") else 3
    except KeyboardInterrupt:
        say("daicho: interrupted. Nothing is lost; run the command again to finish.")
        return 3
    except Exception as error:
        if os.environ.get("DAICHO_DEBUG"):
            raise
        say(f"daicho: {_in_words(error)}")
        return 3


def _spare_pyarrow_pandas() -> None:
    """It imports pandas just to ask whether a list is a Series. Told once that there is none, it asks only when it needs it."""
    import pyarrow as pa

    path, sys.path = sys.path, []
    try:
        pa.array([0])
    finally:
        sys.path = path


def _in_words(error: Exception) -> str:
    if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG) or re.search(
        "No space left|File too large", str(error)
    ):
        return "the disk is full. Nothing is lost: free some space and run the command again."
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}." if error.filename else str(error)
    if type(error).__name__ in ("CatalogException", "BinderException"):
        return f"{str(error).splitlines()[0]} If another release built this warehouse, run daicho build first."
    return f"unexpected {type(error).__name__}: {error}. Set DAICHO_DEBUG=1 to see where."
