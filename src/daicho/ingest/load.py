"""`daicho load` and `daicho unload`."""

import dataclasses
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path

from daicho.errors import RefusedError, UsageError, refusing_on_any_fault
from daicho.ingest import bundles, landing, readers
from daicho.ingest.readers import mappings, notes, sources
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.xml.fpml import files as fpml
from daicho.language import ngettext, retold, tr
from daicho.progress import Progress, say
from daicho.workspace import Workspace, ledger
from daicho.workspace.ledger import Load


class Voice(Enum):
    """How much a load tells."""

    FULL = auto()
    # How each file was read, and not what became of it, since a trial stores nothing.
    NOTES = auto()
    REFUSALS = auto()


@dataclass
class LoadResult:
    loaded: list[Load] = field(default_factory=list)
    already_loaded: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)
    # Of every file offered and not refused, whether or not it was new.
    load_ids: list[str] = field(default_factory=list)
    # The name and rows of each new file. Files that land together are one of `loaded`, and several of these.
    files: list[tuple[str, int]] = field(default_factory=list)

    def refuse(self, label: str, error: RefusedError) -> None:
        self.refused[label] = str(error)
        say(tr("Refused {label}: {error}", label=label, error=error))


def load(
    workspace: Workspace,
    paths: Sequence[Path],
    options: ReadOptions | None = None,
    replace: bool = False,
    voice: Voice = Voice.FULL,
) -> LoadResult:
    """Land every file under the paths. The caller holds the workspace's lock."""
    result = LoadResult()
    tell = print if voice is Voice.FULL else lambda _: None
    options = mappings.with_mappings(options or ReadOptions(), workspace.mappings, workspace.scratch)
    digests = {mapping.name: mapping.digest for mapping in options.mappings or ()}
    earlier = ledger.refresh_index(workspace)
    in_force = {known.load_id: known for known in earlier}
    sequence = ledger.last_sequence(earlier)
    offered: dict[str, set[str]] = {}
    withdrawn_on = {old.load_id: old.withdrawn_at[:10] for old in ledger.withdrawn(workspace)}

    def load_one(source: sources.Source) -> None:
        nonlocal sequence
        source = _on_its_own_day(source, in_force, options.state_date)
        known = in_force.get(source.load_id)
        is_damaged = bool(known and not ledger.is_intact(workspace, known))
        if known and not is_damaged and not _is_outdated(known, digests):
            result.already_loaded.append(source.name)
            is_other_way = not options.given().items() <= json.loads(known.read_options).items()
            hint = tr("; to read it another way, unload it first") if is_other_way else ""
            tell(tr("{name}: already loaded as {earlier}", name=source.name, earlier=known.source_file) + hint)
        else:
            replaced = [known] if known else _beginning_of(source, list(in_force.values()))
            try:
                if known:
                    landed = _land_again(workspace, source, options, known)
                else:
                    landed = _land(workspace, source, options, sequence + 1, replaced)
            except RefusedError as error:
                result.refuse(source.label, error)
                return
            sequence = max(sequence, landed.load_sequence)
            result.loaded.append(landed)
            result.files.append((landed.source_file, landed.rows_read))
            tell(landing.description(landed))
            sys.stdout.flush()
            for note in landed.notes.splitlines() if voice is not Voice.REFUSALS else ():
                say(f"  {landed.source_file}: {notes.told(note)}")
            if not known and voice is Voice.FULL and (day := withdrawn_on.get(landed.load_id)):
                say(
                    tr(
                        "  {name}: this file was withdrawn on {day}, and now counts again.",
                        name=landed.source_file,
                        day=day,
                    )
                )
            for old in replaced:
                del in_force[old.load_id]
                done = tr("mended its missing or damaged raw file") if is_damaged else _withdrawal(old, bool(known))
                tell(f"{landed.source_file}: {done}")
            in_force[source.load_id] = landed
        offered.setdefault(source.name, set()).add(source.load_id)
        result.load_ids.append(source.load_id)

    def confirmations_among(found: Iterator[sources.Source]) -> Iterator[sources.Source]:
        """Gives the FpML files, and lands each other file as it comes."""
        for source in found:
            if _is_fpml(source):
                yield source
            else:
                load_one(source)

    found = confirmations_among(sources.find(paths, workspace, result.refuse, fpml.is_fpml))
    _take_in(bundles.land(workspace, found, options, result.refuse), workspace, result, tell, replace, voice)

    still_in_force = [in_force[known.load_id] for known in earlier if known.load_id in in_force]
    old_ids = {known.load_id for known in earlier}
    if voice is Voice.FULL:
        new_files = [new for new in result.loaded if new.load_id not in old_ids]
        _settle_namesakes(workspace, still_in_force, offered, new_files, replace)
    ledger.refresh_index(workspace)
    return result


def _withdrawal(old: Load, is_read_again: bool) -> str:
    """Says why the rows of an earlier load are gone."""
    rows = landing.row_count(old.rows_read)
    if not is_read_again:
        return tr("withdrew the {rows} that it held before it grew", rows=rows)
    if old.reader_version < readers.VERSION:
        return tr("withdrew the {rows} that an older reader landed from it", rows=rows)
    return tr("withdrew the {rows} that the earlier mapping landed from it", rows=rows)


def _is_fpml(source: sources.Source) -> bool:
    try:
        return bool(source.content) or fpml.is_fpml(sources.start_of(source.path))
    except OSError:
        return False


def _take_in(
    outcome: bundles.Outcome,
    workspace: Workspace,
    result: LoadResult,
    tell: Callable[[str], None],
    replace: bool,
    voice: Voice,
) -> None:
    """Tells what became of each FpML file, and settles their namesakes."""
    result.already_loaded += (name for name, _ in outcome.known)
    result.loaded += filter(None, [outcome.bundle])
    result.files += ((name, rows) for name, rows, _ in outcome.landed)
    for name, earlier_name in outcome.known:
        tell(tr("{name}: already loaded as {earlier}", name=name, earlier=earlier_name))
    for name, rows, unreadable in outcome.landed:
        tradeless = ngettext(
            ", {count:,} message with no trade", ", {count:,} messages with no trade", unreadable
        ) + tr(" (see marts.fct_unreadable_rows)")
        tell(f"{name}: {landing.rows_of_kind(rows - unreadable, fpml.KIND, fpml.FORMAT)}{tradeless * bool(unreadable)}")
    namesakes = set(outcome.namesakes) if voice is Voice.FULL else set()
    if replace and namesakes:
        for gone in bundles.withdraw(workspace, namesakes.__contains__):
            _tell_replaced(gone)
    elif names := sorted({old.name for old in namesakes} & {name for name, _, _ in outcome.landed}):
        name = names[0] + tr(" and {count:,} more", count=len(names) - 1) * (len(names) > 1)
        say(
            tr(
                "  {name}: a different file of this name was loaded before, and both now count. If this one corrects "
                "it, load it again with --replace.",
                name=name,
            )
        )


def _tell_replaced(old: Load) -> None:
    print(
        tr(
            "{name}: withdrew the earlier file of this name ({load_id})",
            name=retold(old.source_file),
            load_id=old.load_id,
        )
    )


def _is_outdated(known: Load, digests: dict[str, str]) -> bool:
    """Whether a load must be read again, because its reader has improved or its CSV mapping has changed."""
    digest, _, name = known.mapping.partition(" ")
    # When a waiver or a comment was loaded is part of the record.
    has_better_reader = known.reader_version < readers.VERSION and known.kind not in ("waivers", "comments")
    return has_better_reader or (not known.own_layout and digests.get(name, digest) != digest)


def _on_its_own_day(source: sources.Source, in_force: dict[str, Load], state_date: str | None) -> sources.Source:
    """Gives an undated state a load id for its day. On a quiet day its content is the same as the last one's."""
    twins = [known for known in in_force.values() if known.sha256 == source.sha256 and known.state_date]
    same = [known for known in twins if known.source_file == source.name or known.state_date == state_date]
    if same:
        return (
            source if same[0].load_id == source.load_id else dataclasses.replace(source, repeated_on=same[0].state_date)
        )
    return dataclasses.replace(source, repeated_on=state_date) if twins and state_date else source


def _beginning_of(source: sources.Source, in_force: list[Load]) -> list[Load]:
    """The last load from this path, if the file has only grown since: its writer had paused, or adds to it daily."""
    origin = source.origin_id
    last = next((known for known in reversed(in_force) if origin and known.origin == origin), None)
    # A state that does not date its rows may begin as yesterday's did, and is another day's all the same.
    is_undated_state = last and last.state_date and "state_date" not in last.column_names.split()
    return [last] if last and not is_undated_state and source.begins_with(last.size, last.sha256) else []


def _land_again(workspace: Workspace, source: sources.Source, options: ReadOptions, old: Load) -> Load:
    """Lands a file again under its old name and number, which decide its place among the other files."""
    # --state-date is for today's file, and the folder may hold older ones.
    given = dataclasses.replace(options, state_date=None).given()
    options = ReadOptions(**json.loads(old.read_options) | given, mappings=options.mappings)
    try:
        landed = _land(workspace, dataclasses.replace(source, name=old.source_file), options, old.load_sequence, [old])
    except RefusedError as error:
        raise RefusedError(
            tr(
                "{error} What was landed from it before still counts; daicho unload {load_id} withdraws that.",
                error=error,
                load_id=old.load_id,
            )
        ) from error
    return landed


def _land(
    workspace: Workspace, source: sources.Source, options: ReadOptions, sequence: int, replaced: list[Load]
) -> Load:
    draft = workspace.scratch / "landing.parquet"
    with Progress(tr("Loading {source}", source=source.name)) as progress, refusing_on_any_fault():
        try:
            landed = landing.land(
                draft,
                source,
                lambda settled: readers.read(source, settled, workspace.scratch),
                options,
                sequence,
                lambda rows: progress.update(landing.row_count(rows)),
            )
        finally:
            # Whatever else went wrong, this is the cause.
            source.refuse_if_changed()
    ledger.put_in_place(workspace, draft, landed, replaced)
    return landed


def _settle_namesakes(
    workspace: Workspace, earlier: list[Load], offered: dict[str, set[str]], loaded: list[Load], replace: bool
) -> None:
    """Warns of a new file under an old name, or replaces the old one. Only the user knows whether it is a correction."""
    new_names = {landed.source_file for landed in loaded}
    for old in earlier:
        if old.source_file not in offered or old.load_id in offered[old.source_file] or old.kind == ledger.SENT_KIND:
            continue
        if replace:
            ledger.withdraw(workspace, old)
            _tell_replaced(old)
        elif old.source_file in new_names and old.kind != "comments":  # a desk's list has one name every day
            new_names.remove(old.source_file)
            say(
                tr(
                    "  {source_file}: a different file of this name was loaded on {loaded_at}, and both now count. If "
                    "this one corrects it, load it again with --replace.",
                    source_file=old.source_file,
                    loaded_at=old.loaded_at[:10],
                )
            )


def unload(workspace: Workspace, name: str) -> list[Load]:
    """Withdraws a file by its name, its archive's name or its load id, or a folder's FpML files. The caller holds the workspace's lock."""
    in_force = ledger.refresh_index(workspace)
    path = Path(name)
    bundled = {known.load_id: bundles.members(workspace, known) for known in in_force}
    # Each file, with the load that holds it.
    files = [
        (known, file) for known in in_force for file in bundled[known.load_id] or bundles.files_in(workspace, known)
    ]
    matches = [
        (known, file)
        for known, file in files
        if path.name in (file.name, file.archive, known.load_id)
        or (bundled[known.load_id] and path.name == file.sha256[:16])
    ]
    is_by_name = all(path.name != known.load_id for known, _ in matches)
    is_ambiguous = is_by_name and len({file.name for _, file in matches}) < len(matches)
    if (is_ambiguous or not matches) and path.exists():
        hashes = {source.sha256 for source in sources.find([path], workspace, lambda *_: None)}
        candidates = [(known, file) for known, file in files if path.is_file() or known.kind == fpml.KIND]
        if same_content := [(known, file) for known, file in candidates if file.sha256 in hashes]:
            matches, is_ambiguous = same_content, False
    if not matches:
        raise UsageError(tr("No loaded file is called {path}. marts.dim_source_files lists them.", path=path.name))
    if is_ambiguous:
        choices = "; ".join(
            tr("{load_id} (loaded {time})", load_id=file.sha256[:16], time=m.loaded_at)
            if m.kind == fpml.KIND
            else tr(
                "{load_id} ({rows}, loaded {time})",
                load_id=m.load_id,
                rows=landing.row_count(m.rows_read),
                time=m.loaded_at,
            )
            for m, file in matches[:20]
        )
        raise UsageError(
            tr(
                "Several loaded files are called {path}. Name one by its load id: {choices}.",
                path=path.name,
                choices=choices,
            )
        )
    gone = [known for known, _ in matches if not bundled[known.load_id]]
    for known in gone:
        ledger.withdraw(workspace, known)
    gone += bundles.withdraw(workspace, {file for known, file in matches if bundled[known.load_id]}.__contains__)
    for match in gone:
        rows = landing.row_count(match.rows_read)
        print(
            tr(
                "{source_file}: withdrew {rows}. Run daicho build to update the marts.",
                source_file=retold(match.source_file),
                rows=rows,
            )
        )
    if any(match.kind == "waivers" for match in gone):
        say(tr("Any earlier waiver that it replaced counts again."))
    ledger.refresh_index(workspace)
    return gone
