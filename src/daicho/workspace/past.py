"""Makes a second workspace that has the files of a past time."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from daicho.errors import DaichoError, UsageError
from daicho.language import tr
from daicho.workspace import Workspace, ledger, record
from daicho.workspace.ledger import Load

_UNDATED = ("waivers", "comments", ledger.SENT_KIND)


@dataclass(frozen=True)
class Choice:
    # In force now.
    kept: list[Load]
    # In force then, and withdrawn since.
    restored: list[Load]
    # Withdrawn by then.
    gone: list[Load]


def was_loaded(load: Load, moment: datetime) -> bool:
    return load.loaded_at <= _stamp(moment)


def _stamp(moment: datetime) -> str:
    return f"{moment:%Y-%m-%dT%H:%M:%SZ}"


def choose(in_force: list[Load], withdrawn: list[Load], moment: datetime, is_as_loaded: bool) -> Choice:
    """The files that count at a UTC time. Unless `is_as_loaded`, later files do too, for their rows of before that time."""
    then = [load for load in withdrawn if was_loaded(load, moment)]
    restored = list({load.load_id: load for load in then if load.withdrawn_at > _stamp(moment)}.values())
    ids, names = {load.load_id for load in restored}, {load.source_file for load in restored}
    # What is left of a load of FpML files takes a new time when some of them are withdrawn.
    split = {load.load_sequence for load in restored if load.kind == "confirmations"}

    def counts(load: Load) -> bool:
        if was_loaded(load, moment) or (load.kind == "confirmations" and load.load_sequence in split):
            return load.load_id not in ids
        return not (is_as_loaded or load.kind in _UNDATED or load.load_id in ids or load.source_file in names)

    return Choice(
        list(filter(counts, in_force)), restored, [load for load in then if load.withdrawn_at <= _stamp(moment)]
    )


@contextmanager
def copied(real: Workspace, copy: Workspace, moment: datetime, is_as_loaded: bool) -> Iterator[Choice]:
    """Fills `copy`, in place of an earlier replay there, and holds its lock. It locks the real workspace only while it copies."""
    if not real.marker.exists():
        raise UsageError(tr("Nothing has been loaded in {path}.", path=real.root))
    if copy.root.exists() and not copy.replay_note.exists() and (copy.root.is_file() or any(copy.root.iterdir())):
        raise UsageError(tr("{path} holds other files. Give --out a new or empty folder.", path=copy.root))
    if not _has_any(real, moment, is_as_loaded):
        raise UsageError(tr("Nothing had been loaded in {path} by {moment}.", path=real.root, moment=_stamp(moment)))
    with copy.writing():
        copy.write_text(copy.replay_note, f"{_stamp(moment)}\n")
        _empty(copy)
        with real.writing():
            choice = choose(ledger.current(real), ledger.withdrawn(real), moment, is_as_loaded)
            _fill(real, copy, choice)
        yield choice


def _has_any(real: Workspace, moment: datetime, is_as_loaded: bool) -> bool:
    choice = choose(ledger.current(real), ledger.withdrawn(real), moment, is_as_loaded)
    return bool(choice.kept or choice.restored)


def _empty(copy: Workspace) -> None:
    for folder in (copy.raw, copy.withdrawn, copy.root / "report"):
        if folder.exists():
            shutil.rmtree(folder)
    for path in (copy.warehouse, copy.unpublished, copy.checksums, *_settings_of(copy)):
        path.unlink(missing_ok=True)


def _settings_of(workspace: Workspace) -> list[Path]:
    return [workspace.root / "settings.csv", workspace.checks, workspace.scope]


def _fill(real: Workspace, copy: Workspace, choice: Choice) -> None:
    record.refuse_damage(real, choice.kept, lambda _: False)
    for load in choice.kept:
        _share(load.path(real), load.path(copy))
    for load in choice.restored:
        if not (path := _withdrawn_file(real, load)):
            raise DaichoError(
                tr(
                    "{name} counted then, but its rows in withdrawn/ are missing or damaged. Restore them from a backup.",
                    name=load.source_file,
                )
            )
        _share(path, load.path(copy))
    # Of the files that were already withdrawn, only the history of waivers reads any.
    for path in filter(None, (_withdrawn_file(real, load) for load in choice.gone if load.kind == "waivers")):
        _share(path, copy.withdrawn / path.name)
    for path in filter(Path.exists, _settings_of(real)):
        shutil.copyfile(path, copy.root / path.name)
    if real.demo.is_dir():  # which marks the figures as synthetic
        copy.demo.mkdir(exist_ok=True)
    ledger.start_lists(
        copy, [*choice.kept, *(replace(load, withdrawn_at="") for load in choice.restored), *choice.gone]
    )


def _withdrawn_file(workspace: Workspace, load: Load) -> Path | None:
    stamp = load.withdrawn_at.replace("-", "").replace(":", "").removesuffix("Z")
    found = workspace.withdrawn.glob(f"{load.load_id}.{stamp}*Z.parquet")
    return next(
        (path for path in found if path.stat().st_size and load.raw_sha256 in ("", ledger.checksum(path))), None
    )


def _share(source: Path, target: Path) -> None:
    """A raw file is never changed in its place, so a second name for it is as good as a copy."""
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)
    try:
        target.hardlink_to(source)
    except OSError:
        shutil.copyfile(source, target)
