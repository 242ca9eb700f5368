"""Commands that a user can copy into the shell."""

import shlex
import sys
from collections.abc import Iterable

from daicho import language
from daicho.project import ROOT
from daicho.workspace import Workspace, settings


def print_commands(workspace: Workspace, commands: Iterable[str]) -> None:
    start = "scripts/daicho" if sys.prefix == str(ROOT / ".venv") and sys.platform != "win32" else "daicho"
    if workspace != Workspace.locate(None):
        # Both of Windows' shells take double quotes, and no name there has one.
        start += " --workspace " + (
            f'"{workspace.root}"' if sys.platform == "win32" else shlex.quote(str(workspace.root))
        )
    if language.current() != settings.language_of(workspace):
        start += f" --lang {language.current()}"
    for words in commands:
        print(f"  {start} {words}")
