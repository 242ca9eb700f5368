"""The record of the JSDA notices that Daicho has written. Each file is a load, so it is checked, replayed and withdrawn as others are."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pyarrow.parquet as pq

from daicho.ingest import landing
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading, batch_of_records
from daicho.ingest.readers.sources import Source
from daicho.outputs.exports.notice_files import Form
from daicho.outputs.text import as_text
from daicho.workspace import Workspace, ledger, record
from daicho.workspace.warehouse import Row

NEW, CANCELLATION, CORRECTION = "NEW", "CANCELLATION", "CORRECTION"


@dataclass(frozen=True)
class Notice:
    """A file. Each line has the columns of jgb_sent_lines, with `cells` as a dict and `notice_date` as ISO text."""

    name: str
    lines: list[Row]
    form: Form

    @property
    def layout(self) -> str:
        return str(self.lines[0]["layout"])


def written(workspace: Workspace, is_netting: bool) -> list[Notice]:
    """The netting or the execution notices written so far, oldest first. They come from raw, since no build need have followed."""
    loads = [
        load
        for load in ledger.refresh_index(workspace)
        if load.kind == ledger.SENT_KIND and (load.source_format == "jsda-netting") == is_netting
    ]
    record.refuse_damage(workspace, loads, lambda _: True)
    notices = []
    for load in loads:
        with load.path(workspace).open("rb") as file:
            rows = pq.ParquetFile(file).read(load.column_names.split()).to_pylist()
        lines = [row | {"cells": json.loads(row["cells"])} for row in rows]
        form = Form(load.source_file.rpartition(".")[2], lines[0]["has_header"] == "true")
        notices.append(Notice(load.source_file, lines, form))
    return notices


def draft_records(workspace: Workspace, notices: Sequence[Notice], folder: Path) -> list[tuple[Path, ledger.Load]]:
    """Prepares the record of files in a folder. Nothing counts until keep()."""
    last = ledger.last_sequence(ledger.current(workspace))
    columns = [column.name for column in kinds()[ledger.SENT_KIND].columns]
    drafts = []
    for sequence, notice in enumerate(notices, last + 1):
        path, draft = folder / notice.name, workspace.scratch / f"{notice.name}.parquet"
        source = Source(path, notice.name, "", ledger.checksum(path), repeated_on=notice.name)
        lines = [
            line | {"cells": json.dumps(line["cells"], ensure_ascii=False), "has_header": notice.form.has_header}
            for line in notice.lines
        ]
        records = [{name: text for name in columns if (text := as_text(line.get(name)))} for line in lines]
        reading = Reading(ledger.SENT_KIND, f"jsda-{notice.layout}", columns, iter([batch_of_records(1, records)]))
        drafts.append((draft, landing.write(draft, source, reading, sequence, lambda _: None)))
    return drafts


def keep(workspace: Workspace, drafts: Sequence[tuple[Path, ledger.Load]]) -> None:
    for draft, load in drafts:
        ledger.put_in_place(workspace, draft, load, [])
    ledger.refresh_index(workspace)
