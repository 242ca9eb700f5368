"""`daicho export auth030` and `auth108`: report tables as messages to send."""

import secrets
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import TextIO, cast

import pyarrow.parquet as pq

from daicho.errors import UsageError
from daicho.ingest.landing import row_count
from daicho.ingest.load import Voice
from daicho.ingest.load import load as load_files
from daicho.ingest.readers.reading import ReadOptions
from daicho.language import ngettext, pgettext, retold, tr
from daicho.outputs.exports.addressing import Addressing, addressing
from daicho.outputs.exports.delivery import all_or_none
from daicho.outputs.exports.iso20022_paths import Row
from daicho.outputs.exports.iso20022_records import FORMATS, UnwritableError, record
from daicho.outputs.exports.xml_writer import document, envelope
from daicho.outputs.text import printable
from daicho.progress import Progress, say
from daicho.workspace import Workspace, ledger, temporary_copy
from daicho.workspace.ledger import Load

MOST_RECORDS = 100_000
_MOST_FAULTS_SHOWN = 20


@dataclass
class Message:
    message_id: str
    sender: str
    # The header names it, so transfers to different repositories go in different messages.
    new_repository: str | None
    body: Path
    record_ids: set[str] = field(default_factory=set)


class Outbox:
    """Sorts rows into messages. Records wait on disk, since a message begins with their number."""

    def __init__(self, rules: Addressing, folder: Path) -> None:
        self.rules, self.form, self.messages = rules, rules.form, dict[str, Message]()
        self.left_out, self.left_out_of_valuations = Counter[str](), Counter[str]()
        self._folder, self._filling = folder, dict[tuple[str, str | None], Message]()
        self._stem = f"{datetime.now(UTC):%y%m%dT%H%M%S}-{secrets.token_hex(3).upper()}"
        self._open: TextIO | None = None

    def add(self, row: Row) -> None:
        kept = self.form.kept(row)
        self.left_out.update(row.keys() - kept.keys() - self.form.columns - {"message_id"})
        self.left_out_of_valuations.update((row.keys() - kept.keys()) & self.form.columns)
        self.left_out.update(["proprietary_id"] * ({"uti", "proprietary_id"} <= row.keys()))
        message = self._message_for(row)
        record_id = kept.setdefault("technical_record_id", f"{message.message_id}-{len(message.record_ids) + 1}")
        if record_id in message.record_ids:
            raise UnwritableError(
                tr(
                    "message {message_id} already has a record {record}",
                    message_id=message.message_id,
                    record=record_id,
                )
            )
        text = record(kept, self.form)
        message.record_ids.add(record_id)
        if not self._open or self._open.name != str(message.body):
            self.close()
            self._open = message.body.open("a", encoding="utf-8", newline="")
        self._open.write(text + "\n")

    def close(self) -> None:
        if self._open:
            self._open.close()

    def _message_for(self, row: Row) -> Message:
        sender = self.rules.sender_of(row)
        new_repository, message_id = row.get("new_sdr_identifier"), row.get("message_id")
        if message_id is None:
            filling = self._filling.get((sender, new_repository))
            if not filling or len(filling.record_ids) >= MOST_RECORDS:
                filling = self._start(f"{self._stem}-{len(self.messages) + 1}", sender, new_repository)
            self._filling[sender, new_repository] = filling
            return filling
        self.rules.check_message_id(message_id)
        message = self.messages.get(message_id) or self._start(message_id, sender, new_repository)
        self.rules.check_senders(message_id, message.sender, sender)
        if len(message.record_ids) >= MOST_RECORDS:
            raise UnwritableError(
                tr("message {message_id} is full at {limit:,} records", message_id=message_id, limit=MOST_RECORDS)
            )
        if row["action_type"] == "PRTO" and message.new_repository != new_repository:
            raise UnwritableError(
                tr(
                    "the header of message {message_id} cannot name this row's new_sdr_identifier too",
                    message_id=message_id,
                )
            )
        return message

    def _start(self, message_id: str, sender: str, new_repository: str | None) -> Message:
        self.messages[message_id] = Message(message_id, sender, new_repository, self._folder / str(len(self.messages)))
        return self.messages[message_id]


def write_message(path: Path, rules: Addressing, message: Message) -> None:
    before, after = envelope(rules.definition, message.message_id, message.sender, rules.receiver, ledger.now())
    header = [("NbRcrds", str(len(message.record_ids))), ("NewTradRpstryIdr/LEI", message.new_repository)]
    with path.open("w", encoding="utf-8", newline="") as file, message.body.open(encoding="utf-8", newline="") as body:
        file.write(before)
        file.writelines(document(rules.form.version, header, body))
        file.write(after)


def export_messages(
    workspace: Workspace,
    kind: str,
    paths: Sequence[Path],
    options: ReadOptions,
    out: Path | None,
    sender: str | None,
    receiver: str | None,
    repository: str | None = None,
) -> None:
    """Writes every row or, if any cannot be written, none."""
    rules, folder = addressing(workspace, kind, repository, sender, receiver), out or workspace.root / "export"
    with (
        temporary_copy.workspace_like(workspace, has_history=False) as landing,
        tempfile.TemporaryDirectory() as bodies,
    ):
        result = load_files(landing, paths, options, voice=Voice.NOTES)
        if result.refused:
            raise UsageError(tr("Nothing was written, since a file was refused."))
        outbox = Outbox(rules, Path(bodies))
        _fill(outbox, kind, ((load, row) for load in ledger.current(landing) for row in _rows(load, landing)))
        is_one_file = folder.suffix.lower() == ".xml" and not folder.is_dir()
        if is_one_file and len(outbox.messages) > 1:
            raise UsageError(tr("These rows make {count} messages. Give --out a folder.", count=len(outbox.messages)))
        folder, given = (folder.parent, folder.name) if is_one_file else (folder, None)
        files = {rules.file_name(m.message_id, m.sender, given): m for m in outbox.messages.values()}
        if len(set(map(str.casefold, files))) < len(outbox.messages):
            raise UsageError(
                tr("Two message ids differ only in case, so their files would have the same name on Windows.")
            )
        for target in filter(Path.exists, map(folder.joinpath, files)):
            raise UsageError(
                tr(
                    "{target} exists, and may be the only copy of what was sent. Move it, or use a new message_id.",
                    target=target,
                )
            )
        with all_or_none(folder) as staging:
            for name, message in files.items():
                write_message(staging / name, rules, message)
        for name, message in files.items():
            count = len(message.record_ids)
            print(
                ngettext(
                    "Wrote {count:,} report to {path}", "Wrote {count:,} reports to {path}", count, path=folder / name
                )
            )


def _rows(load: Load, landing: Workspace) -> Iterator[dict[str, str]]:
    if load.kind != "reports" or load.source_format == "dtcc":
        what = tr("DTCC's public rows") if load.kind == "reports" else load.kind
        raise UsageError(
            tr("{source_file} holds {what}, and only reports can be sent.", source_file=load.source_file, what=what)
        )
    columns = ["_source_row", "_unreadable_reason", *load.column_names.split()]
    # In a table these are the user's own columns, of which the load has told.
    columns += ["_extra"] * load.source_format.startswith("auth")
    with load.path(landing).open("rb") as file:
        for batch in pq.ParquetFile(file).iter_batches(5_000, columns=columns):
            filled = batch.select(
                [
                    n
                    for n, column in zip(batch.column_names, batch.columns, strict=True)
                    if column.null_count < len(column)
                ]
            )
            yield from ({name: text for name, text in row.items() if text is not None} for row in filled.to_pylist())


def _fill(outbox: Outbox, kind: str, rows: Iterable[tuple[Load, dict[str, str]]]) -> None:
    (other_kind,) = FORMATS.keys() - {kind}
    faults, others, without_element = [], 0, Counter[str]()
    with Progress(pgettext("export", "Writing")) as progress:
        for count, (load, row) in enumerate(rows):
            number, action = row.pop("_source_row"), row.get("action_type", "")
            without_element.update({path for path, _ in cast(list[tuple[str, str]], row.pop("_extra", []))})
            try:
                if reason := row.get("_unreadable_reason"):
                    if reason.startswith("a total"):
                        raise UnwritableError(tr("it is {reason}", reason=retold(reason)))
                    raise UnwritableError(tr("it has {reason}", reason=retold(reason)))
                if broken := row.get("_unexpected_paths") or row.get("_missing_paths"):
                    raise UnwritableError(tr("its XML departs from the schema at {broken}", broken=broken))
                if action in FORMATS[other_kind].tags:
                    others += 1
                elif action in outbox.form.tags:
                    outbox.add(row)
                else:
                    raise UnwritableError(tr("action_type {action!r} is not an action", action=action[:20]))
            except UnwritableError as error:
                faults.append(
                    printable(tr("{file}, row {row}: {error}.", file=load.source_file, row=number, error=error))
                )
            if count % 1000 == 0:
                progress.update(row_count(count))
    outbox.close()
    if faults:
        lines = [
            tr("Nothing was written: {rows} would not be valid, or would lose a value.", rows=row_count(len(faults))),
            *faults[:_MOST_FAULTS_SHOWN],
        ]
        if len(faults) > _MOST_FAULTS_SHOWN:
            lines.append(tr("… and {count:,} more.", count=len(faults) - _MOST_FAULTS_SHOWN))
        raise UsageError("\n".join(lines))
    elsewhere = tr("{rows} left for daicho export {kind}.", rows=row_count(others), kind=other_kind)
    if not outbox.messages:
        raise UsageError(
            tr("No row belongs in {version}; {elsewhere}", version=outbox.form.version, elsewhere=elsewhere)
        )
    if others:
        say(elsewhere)
    for column, count in sorted(outbox.left_out.items()):
        say(
            tr(
                "{column} has no place in {version}, and is left out of {records}.",
                column=column,
                version=outbox.form.version,
                records=_record_count(count),
            )
        )
    for path, count in without_element.most_common(_MOST_FAULTS_SHOWN):
        say(
            printable(
                tr(
                    "{path} is not copied: it fills no element. It is left out of {records}.",
                    path=path,
                    records=_record_count(count),
                )
            )
        )
    if outbox.left_out_of_valuations:
        say(tr("A valuation is sent without {columns}.", columns=", ".join(sorted(outbox.left_out_of_valuations))))


def _record_count(count: int) -> str:
    return ngettext("{count:,} record", "{count:,} records", count)
