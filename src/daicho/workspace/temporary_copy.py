"""A temporary copy of a workspace, in which files can be loaded and judged without changing the real one."""

import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from daicho.workspace import Workspace

PARSE_CACHE = Path("dbt/partial_parse.msgpack")
_PREFIX = "daicho-"
_SECONDS_UNTIL_ABANDONED = 24 * 3600

# Makes a new path, the first, give the content of an existing file.
_Link = Callable[[Path, Path], object]


@contextmanager
def workspace_like(real: Workspace, has_history: bool = True) -> Iterator[Workspace]:
    """Makes a temporary copy of a workspace. It takes no lock on the real one, so neither waits for the other."""
    place, link = _cheapest_way(real) if has_history else (None, _copy)
    with _folder_in(place) as folder:
        copy = Workspace(Path(folder), real.root)
        with copy.writing():
            for settings in filter(Path.is_dir, (real.mappings, real.lookups)):
                shutil.copytree(settings, copy.root / settings.name, ignore_dangling_symlinks=True)
            if has_history:
                _link_history(real, copy, link)
            yield copy


def _folder_in(place: Path | None) -> TemporaryDirectory[str]:
    # On Windows a virus scanner may still have a file open, which is no reason to lose the result.
    return TemporaryDirectory(prefix=_PREFIX, dir=place, ignore_cleanup_errors=True)


def _copy(new: Path, existing: Path) -> None:
    shutil.copyfile(existing, new)


def _cheapest_way(real: Workspace) -> tuple[Path | None, _Link]:
    """Where to put the copy, None being the system's temporary folder, and how to give it the raw files.

    Windows lets few users make symbolic links, and a hard link cannot lead to another drive.
    """
    _remove_abandoned(real)
    if sample := next(real.raw.glob("*/*.parquet"), None):
        for place, link in ((None, Path.symlink_to), (None, Path.hardlink_to), (real.cache, Path.hardlink_to)):
            with suppress(OSError), _folder_in(place) as folder:
                link(Path(folder) / sample.name, sample)
                if (Path(folder) / sample.name).is_file():
                    return place, link
    return None, _copy


def _remove_abandoned(real: Workspace) -> None:
    """Removes the copies that killed commands left in the workspace, which nothing else would."""
    for folder in real.cache.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                shutil.rmtree(folder)


def _link_history(real: Workspace, copy: Workspace, link: _Link) -> None:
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
        new = copy.root / path.relative_to(real.root)
        new.parent.mkdir(exist_ok=True)
        with suppress(FileNotFoundError):  # withdrawn meanwhile, which the build will notice
            link(new, path)
