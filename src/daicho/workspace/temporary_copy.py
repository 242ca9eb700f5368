"""A temporary copy of a workspace, in which files can be loaded and judged without changing the real one."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from daicho.workspace import Workspace

PARSE_CACHE = Path("dbt/partial_parse.msgpack")


@contextmanager
def workspace_like(real: Workspace, has_history: bool = True) -> Iterator[Workspace]:
    """Makes a temporary copy of a workspace. It takes no lock on the real one, so neither waits for the other."""
    with tempfile.TemporaryDirectory(prefix="daicho-") as folder:
        copy = Workspace(Path(folder), real.root)
        with copy.writing():
            for settings in filter(Path.is_dir, (real.mappings, real.lookups)):
                (copy.root / settings.name).symlink_to(settings)
            if has_history:
                _link_history(real, copy)
            yield copy


def _link_history(real: Workspace, copy: Workspace) -> None:
    """Links the copy to the real raw files, which never change, and copies the files that do change."""
    (copy.cache / PARSE_CACHE).parent.mkdir()
    for path in (
        real.root / "settings.csv",
        real.checks,
        real.scope,
        real.checksums,
        real.index,
        real.cache / PARSE_CACHE,
    ):
        with suppress(FileNotFoundError):
            shutil.copyfile(path, copy.root / path.relative_to(real.root))
    # After the lists, so that a file that another run loads meanwhile is not listed without its link.
    for path in (*real.raw.glob("*/*.parquet"), *real.withdrawn.glob("*.parquet")):
        link = copy.root / path.relative_to(real.root)
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(path)
