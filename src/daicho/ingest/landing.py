"""Writes one source's rows as a raw Parquet file."""

import json
import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from daicho.ingest import readers
from daicho.ingest.readers.keys import refuse_conflicts
from daicho.ingest.readers.reading import OWN_ROWS, TEXT, TEXT_MAP, Batch, ReadAgain, Reading, ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.language import ngettext, retold, speaking, tr
from daicho.workspace.ledger import FOOTER_KEY, Load, now

_BOOKKEEPING = [
    ("_load_id", TEXT),
    ("_source_file", TEXT),
    ("_source_row", pa.int64()),
    ("_unreadable_reason", TEXT),
    ("_raw_text", TEXT),
    ("_extra", TEXT_MAP),
    ("_original", TEXT_MAP),
]


def land(
    draft: Path,
    source: Source,
    read: Callable[[ReadOptions], Reading],
    options: ReadOptions,
    sequence: int = 0,
    on_rows: Callable[[int], None] = lambda _: None,
) -> Load:
    """Writes a draft and checks its keys. It reads a second time if the end of the file shows how to read its start."""

    def attempt(settled: ReadOptions) -> Load:
        reading = read(settled)
        landed = write(draft, source, reading, sequence, on_rows, options)
        refuse_conflicts(draft, reading)
        return landed

    try:
        return attempt(options)
    except ReadAgain as again:
        return attempt(again.options)


def write(
    draft: Path,
    source: Source,
    reading: Reading,
    sequence: int,
    on_rows: Callable[[int], None],
    options: ReadOptions | None = None,
) -> Load:
    own_rows = [("_own_rows", OWN_ROWS)] * bool(reading.own_layout)
    schema = pa.schema(_BOOKKEEPING + own_rows + [(name, TEXT) for name in reading.columns])
    rows = unreadable = 0
    filled: set[str] = set()
    with (
        draft.open("wb") as file,
        pq.ParquetWriter(file, schema, store_schema=False, write_statistics=["_load_id"]) as writer,
        ThreadPoolExecutor(1) as beside,
    ):
        # One batch is written while the next is read.
        writing = beside.submit(lambda: None)
        for batch in reading.batches:
            if len(batch.rows):
                writing.result()
                writing = beside.submit(writer.write_batch, _record_batch(schema, source, batch))
            rows += len(batch.rows)
            filled.update(name for name, cells in batch.columns.items() if cells.null_count < len(cells))
            if "_unreadable_reason" in batch.columns:
                unreadable += len(batch.rows) - batch.columns["_unreadable_reason"].null_count
            on_rows(rows)
        writing.result()
        with speaking("ja"):
            warnings_ja = [retold(warning) for warning in reading.warnings]
        load = Load(
            load_id=source.load_id,
            load_sequence=sequence,
            kind=reading.kind,
            source_format=reading.source_format,
            source_file=source.name,
            archive_file=source.archive,
            sha256=source.sha256,
            rows_read=rows,
            rows_unreadable=unreadable,
            values_normalised=reading.values_normalised,
            column_names=" ".join(reading.columns),
            notes="\n".join(reading.notes),
            loaded_at=now(),
            reader_version=readers.VERSION,
            read_options=json.dumps((options or ReadOptions()).given()),
            warnings="\n".join(reading.warnings),
            warnings_ja="\n".join(warnings_ja),
            origin=source.origin_id,
            size=source.size,
            state_date=reading.state_date,
            pages=" ".join(reading.pages),
            mapping=reading.mapping,
            own_columns=json.dumps(reading.own_columns),
            own_layout=reading.own_layout,
            empty_columns=" ".join(name for name in reading.columns if name not in filled),
        )
        writer.add_key_value_metadata(footer_of(load))
    return load


def footer_of(load: Load) -> dict[str, str]:
    # No two landings are the same to the byte, so a withdrawn file that is put back is known.
    return {FOOTER_KEY: json.dumps(asdict(load)), "landing": uuid.uuid4().hex}


def _record_batch(schema: pa.Schema, source: Source, batch: Batch) -> pa.RecordBatch:
    first = pa.array(np.zeros(len(batch.rows), np.int32))
    columns = {
        "_load_id": pa.DictionaryArray.from_arrays(first, [source.load_id]),
        "_source_file": pa.DictionaryArray.from_arrays(first, [source.name]),
        "_source_row": pa.array(batch.rows, pa.int64()),
        **batch.columns,
    }
    empty = {kind: pa.nulls(len(batch.rows), kind) for kind in (TEXT, TEXT_MAP)}
    return pa.record_batch([columns[f.name] if f.name in columns else empty[f.type] for f in schema], schema=schema)


def row_count(count: int) -> str:
    return ngettext("{count:,} row", "{count:,} rows", count)


def rows_of_kind(count: int, kind: str, source_format: str) -> str:
    return tr("{rows} of {kind} ({format})", rows=row_count(count), kind=kind, format=source_format)


def description(landed: Load, is_stored: bool = True) -> str:
    text = rows_of_kind(landed.rows_read - landed.rows_unreadable, landed.kind, landed.source_format)
    if count := landed.rows_unreadable:
        text += (
            tr(", {count:,} left out", count=count) if landed.own_layout else tr(", {count:,} unreadable", count=count)
        )
        text += tr(" (see marts.fct_unreadable_rows)") * is_stored
    if count := landed.values_normalised:
        text += ngettext(", {count:,} spelling normalised", ", {count:,} spellings normalised", count)
    return f"{landed.source_file}: {text}"
