"""Refuses a table that gives one key two different rows, since neither can be preferred."""

from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading
from daicho.ingest.readers.reference import gleif, upi_records
from daicho.language import tr


def refuse_conflicts(draft: Path, reading: Reading) -> None:
    key = [name for name in kinds()[reading.kind].key_columns if name in reading.columns]
    # GLEIF's own files repeat an LEI while it moves between issuers, and the Bureau's a UPI whose record has changed.
    if not key or reading.source_format in gleif.FORMATS or reading.kind == upi_records.KIND:
        return
    with draft.open("rb") as file:
        table = pq.ParquetFile(file).read(["_source_row", "_unreadable_reason", *reading.columns])
    if table["_unreadable_reason"].null_count < len(table):
        table = table.filter(table["_unreadable_reason"].is_null())
    if "trade_reference" in reading.columns:
        # A trade goes by its reference only until it has a UTI.
        lacks_uti = table["uti"].is_null() if "uti" in key else pa.repeat(True, len(table))
        _refuse_repeats(table.filter(lacks_uti), [*(n for n in key if n != "uti"), "trade_reference"], reading)
        table = table.filter(pc.invert(lacks_uti))
    _refuse_repeats(table, key, reading)


def _refuse_repeats(table: pa.Table, key: list[str], reading: Reading) -> None:
    if len(table.group_by(key).aggregate([])) == len(table):
        return
    variants = table.group_by(reading.columns).aggregate([("_source_row", "min")])
    keys = variants.group_by(key).aggregate([("_source_row_min", "min"), ("_source_row_min", "max"), ([], "count_all")])
    for conflict in keys.filter(pc.field("count_all") > 1).sort_by("_source_row_min_min").slice(0, 1).to_pylist():
        first, last = conflict["_source_row_min_min"], conflict["_source_row_min_max"]
        same = ", ".join(f"{name} {conflict[name]}" for name in key if conflict[name] is not None)
        if reading.own_layout:
            rows = (
                tr("row {row}", row=first) if first == last else tr("rows {first} and {last}", first=first, last=last)
            )
            raise RefusedError(
                tr(
                    "mappings/{mapping} makes two different results of {rows} with the same {same}. Look for a key that "
                    "a lookup has twice, or a column that differs within a group.",
                    mapping=reading.mapping.partition(" ")[2],
                    rows=rows,
                    same=same,
                )
            )
        raise RefusedError(
            tr(
                "rows {first} and {last} differ but have the same {same}. Remove one.",
                first=first,
                last=last,
                same=same,
            )
        )
