"""Notices damage to raw, which is the only record of what was loaded."""

from collections.abc import Callable, Iterable

from daicho.errors import DaichoError
from daicho.workspace import Workspace, ledger
from daicho.workspace.ledger import Load

ADVICE = "Load each of these files again, or restore its raw file from a backup. If one is gone for good, daicho unload withdraws it."
_MOST_NAMED = 20


def faults(workspace: Workspace, loads: Iterable[Load], is_read: Callable[[Load], bool] = lambda _: True) -> list[str]:
    """A line for each load whose raw file is missing, and for each of those to be read whose file has changed."""
    found = []
    for load in loads:
        path, source = load.path(workspace), load.source_file + f" in {load.archive_file}" * bool(load.archive_file)
        is_missing = not path.exists()
        if is_missing or (is_read(load) and not ledger.is_intact(workspace, load)):
            fault = "is missing" if is_missing else "has changed since it was written"
            found.append(
                f"{source}, loaded {load.loaded_at[:10]}: {path.relative_to(workspace.root).as_posix()} {fault}"
            )
    return found


def refuse_damage(workspace: Workspace, loads: Iterable[Load], is_read: Callable[[Load], bool]) -> None:
    if found := faults(workspace, loads, is_read):
        more = [f"and {len(found) - _MOST_NAMED:,} more, which daicho verify lists"] * (len(found) > _MOST_NAMED)
        lines = "".join(f"  {line}\n" for line in found[:_MOST_NAMED] + more)
        raise DaichoError(f"The record is damaged, so nothing was made from it.\n{lines}{ADVICE}")


def withdrawn_faults(workspace: Workspace) -> list[str]:
    """A line for each withdrawn load whose file is not as it was. No result depends on these."""
    return [
        f"{load.source_file}, withdrawn {load.withdrawn_at[:10]}: its rows in withdrawn/ are missing or damaged"
        for load in ledger.withdrawn(workspace)
        if load.raw_sha256
        and load.raw_sha256 not in map(ledger.checksum, workspace.withdrawn.glob(f"{load.load_id}.*.parquet"))
    ]
