"""Notices damage to raw, which is the only record of what was loaded."""

from collections.abc import Callable, Iterable

from daicho.errors import DaichoError
from daicho.language import N_, tr, translated
from daicho.workspace import Workspace, ledger
from daicho.workspace.ledger import Load

ADVICE = N_(
    "Load each of these files again, or restore its raw file from a backup. "
    "If one is gone for good, daicho unload withdraws it."
)
_MOST_NAMED = 20


def faults(workspace: Workspace, loads: Iterable[Load], is_read: Callable[[Load], bool] = lambda _: True) -> list[str]:
    """A line for each load whose raw file is missing, and for each of those to be read whose file has changed."""
    found = []
    for load in loads:
        path, source = load.path(workspace), load.source_file
        if load.archive_file:
            source = tr("{name} in {archive}", name=source, archive=load.archive_file)
        is_missing = not path.exists()
        if is_missing or (is_read(load) and not ledger.is_intact(workspace, load)):
            fields = {"source": source, "day": load.loaded_at[:10], "path": path.relative_to(workspace.root).as_posix()}
            found.append(
                tr("{source}, loaded {day}: {path} is missing", **fields)
                if is_missing
                else tr("{source}, loaded {day}: {path} has changed since it was written", **fields)
            )
    return found


def refuse_damage(workspace: Workspace, loads: Iterable[Load], is_read: Callable[[Load], bool]) -> None:
    if found := faults(workspace, loads, is_read):
        more = [tr("and {count:,} more, which daicho verify lists", count=len(found) - _MOST_NAMED)] * (
            len(found) > _MOST_NAMED
        )
        lines = "".join(f"  {line}\n" for line in found[:_MOST_NAMED] + more)
        raise DaichoError(tr("The record is damaged, so nothing was made from it.") + f"\n{lines}{translated(ADVICE)}")


def refuse_fewer_loads(found: int, expected: int) -> None:
    """Stops a build that saw only part of the record, since its figures would look right."""
    if found < expected:
        raise DaichoError(
            tr(
                "The build found only {found:,} of the workspace's {expected:,} loads, so nothing was made from it. "
                "Run daicho verify. If that finds no damage, move the workspace to a folder with a plainer path.",
                found=found,
                expected=expected,
            )
        )


def withdrawn_faults(workspace: Workspace) -> list[str]:
    """A line for each withdrawn load whose file is not as it was. No result depends on these."""
    return [
        tr(
            "{source}, withdrawn {day}: its rows in withdrawn/ are missing or damaged",
            source=load.source_file,
            day=load.withdrawn_at[:10],
        )
        for load in ledger.withdrawn(workspace)
        if load.raw_sha256
        and load.raw_sha256 not in map(ledger.checksum, workspace.withdrawn.glob(f"{load.load_id}.*.parquet"))
    ]
